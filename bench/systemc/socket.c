#include "socket.h"

#include "cli/report.h"
#include "fdc/765.h"
#include "host/pin_bus.h"

#include <math.h>

/* The rig's time starts after a reset of this many clocks. */
enum { POWER_UP_CLOCKS = 16, MOST_PLANNED = 4096 };

/* Outputs change on clock edges. The bench looks, and acts, this much later. */
static const double SETTLE_PS = 2;
static const double FLUX_PULSE_PS = 200e3;
/* A host would wait for seconds, which take minutes here. */
static const double LONGEST_SILENCE_PS = 0.3e12;

typedef struct {
    double ps;
    lines_t which, levels;
} change_t;

static struct {
    engine_t engine;
    engine_setup_t *setup;
    double clock_ps, answered_ps;
    unsigned output_clocks;
    uint64_t now, next_tick;
    fdc_pins_t present, read_pin;
    fdc_pins_t inputs, outputs; /* as of this tick */
    lines_t driven, sensed;     /* as of this moment */
    bus_cycle_t cycle;
    bool in_cycle;
    size_t planned;
    change_t plan[MOST_PLANNED]; /* the latest first */
} socket;

void socket_set_clock(double period_ps)
{
    socket.clock_ps = period_ps;
}

double socket_clock_ps(void)
{
    return socket.clock_ps;
}

unsigned socket_output_clocks(const fdc_part_t *part)
{
    const unsigned reply_clocks = (50 * DUT_MHZ + 999) / 1000;

    if (pin_bus_fitted(part))
        return reply_clocks > 2 ? reply_clocks - 1 : 1;
    return fdc_part_is_controller(part);
}

uint64_t socket_tick(void)
{
    return socket.now;
}

static double origin_ps(void)
{
    return POWER_UP_CLOCKS * socket.clock_ps;
}

double socket_moment(void)
{
    return kernel_now() - origin_ps();
}

static double tick_ps(uint64_t tick)
{
    return timebase_ps(&socket.setup->timebase, tick);
}

/* What a tick changes reaches the pins at the tick's time, or on the first edge after it. */
static double edge_of_tick(uint64_t tick)
{
    return (ceil((tick_ps(tick) - 1) / socket.clock_ps) - socket.output_clocks) * socket.clock_ps;
}

bool socket_is_tick(double edge_ps)
{
    const bool tick = socket.setup && edge_ps - origin_ps() + 1 >= edge_of_tick(socket.next_tick);

    socket.next_tick += tick;
    return tick;
}

double socket_tick_before(double ps)
{
    uint64_t tick = socket.next_tick;

    while (tick > 0 && edge_of_tick(tick) > ps + 1)
        tick--;
    return edge_of_tick(tick) - socket.clock_ps;
}

static void note_levels(void)
{
    log_note(socket_moment(), (lines_t){socket.driven.pins | socket.sensed.pins,
                                        socket.driven.bus | socket.sensed.bus});
}

void socket_outputs_changed(lines_t outputs)
{
    if (socket.setup) {
        if (outputs.pins != socket.sensed.pins)
            socket.answered_ps = socket_moment();
        socket.sensed = bus_from_pins(outputs);
        note_levels();
    }
}

double socket_place(double earliest_ps, double length_ps)
{
    static const double SHARES[] = {0, 0.25, 0.5, 0.75, 1};
    const unsigned phase = socket.engine.phase;
    const double clock = socket.clock_ps;
    const double offset =
        SETTLE_PS + SHARES[phase / 2 % 5] * (clock - 2 * SETTLE_PS) - (phase % 2 ? length_ps : 0);
    const double from = fmax(earliest_ps, socket_moment());

    /* Every other pair takes the next clock, which is another place against the ticks. */
    return (ceil((from - offset - 1) / clock) + (phase / 2 % 2 ? 1 : 0)) * clock + offset;
}

void socket_plan_levels(double ps, lines_t which, lines_t levels)
{
    size_t place = socket.planned++;

    if (socket.planned > MOST_PLANNED)
        die("timing: more than %d changes are planned at once", MOST_PLANNED);
    for (; place > 0 && socket.plan[place - 1].ps <= ps; place--)
        socket.plan[place] = socket.plan[place - 1];
    socket.plan[place] = (change_t){ps, which, levels};
}

void socket_plan(double ps, lines_t which, bool high)
{
    socket_plan_levels(ps, which, high ? which : (lines_t){0});
}

double socket_pulse(rig_t *rig, fdc_pins_t pin, bool level, double width_ps)
{
    const double start = socket_place(0, width_ps);

    rig->board.forced |= pin;
    socket_plan(start, PINS(pin), level);
    socket_plan(start + width_ps, PINS(pin), !level);
    return start;
}

void socket_pass_until(rig_t *rig, double ps)
{
    if (ps > rig_now_ps(rig))
        rig_pass(rig, rig_ticks(rig, ps - rig_now_ps(rig)));
}

static void apply_plan(void)
{
    const size_t before = socket.planned;

    for (; socket.planned > 0 && socket.plan[socket.planned - 1].ps < socket_moment() + 0.75;
         socket.planned--) {
        const change_t *change = &socket.plan[socket.planned - 1];
        socket.driven.pins ^= (socket.driven.pins ^ change->levels.pins) & change->which.pins;
        socket.driven.bus ^= (socket.driven.bus ^ change->levels.bus) & change->which.bus;
    }
    if (socket.planned != before) {
        kernel_drive(bus_as_pins(socket.driven));
        note_levels();
    }
}

/* To that tick, or to the first by which an output has changed. */
static void advance(uint64_t tick)
{
    const double period = socket.setup->timebase.ps_per_tick;

    if (period < socket.clock_ps - 0.5)
        die("clk is slower than the ticks");
    for (apply_plan(); socket_moment() + 0.75 < tick_ps(tick) + SETTLE_PS; apply_plan()) {
        const double end = tick_ps(tick) + SETTLE_PS;

        kernel_wait(origin_ps() +
                        (socket.planned ? fmin(end, socket.plan[socket.planned - 1].ps) : end),
                    true);
        if (socket_moment() + SETTLE_PS < end) { /* woken by an output, or for the plan */
            const double ticks = ceil((socket_moment() - SETTLE_PS - tick_ps(socket.now)) / period);
            if (socket.sensed.pins != socket.outputs && (double)socket.now + ticks < (double)tick)
                tick = socket.now + (uint64_t)fmax(ticks, 1);
        }
    }
    if (socket_moment() - socket.answered_ps > LONGEST_SILENCE_PS)
        die("the part no longer answers: its bus rows may be too tight for this clk");
    socket.now = tick;
    socket.outputs = socket.sensed.pins;
}

static void follow_access(void)
{
    bus_access_t *access = socket.engine.access;

    if (access && !socket.in_cycle) {
        socket.cycle =
            (bus_cycle_t){.access = *access,
                          .acknowledged = socket.setup->part->sheet->core == FDC_CORE_765 &&
                                          !(socket.inputs & FDC_765_DACK_N),
                          .start_ps = socket.engine.strobe_at_ps};
        socket.in_cycle = true;
        bus_plan(&socket.cycle);
    } else if (access && socket_moment() >= socket.cycle.over_ps) {
        access->value = access->write ? access->value : bus_read_value(&socket.cycle);
        socket.engine.strobe_at_ps = socket.cycle.end_ps;
        socket.engine.access = NULL;
        socket.in_cycle = false;
    }
}

static uint64_t run(fdc_port_t *port, uint64_t ticks, fdc_flux_t *flux)
{
    const uint64_t start = socket.now;
    const fdc_pins_t outputs = socket.outputs;

    (void)port;
    if (!socket.in_cycle)
        follow_access();
    while (socket.now - start < ticks && socket.outputs == outputs) {
        if (fdc_flux_skip_to(flux, socket.now + 1)) {
            const bool rest = socket.inputs & socket.read_pin;
            socket_plan(socket_moment(), PINS(socket.read_pin), !rest);
            socket_plan(socket_moment() + FLUX_PULSE_PS, PINS(socket.read_pin), rest);
        }
        const uint64_t left = ticks - (socket.now - start);
        const uint64_t to_pulse = flux->next != flux->end ? *flux->next - socket.now : left;
        advance(socket.now + (to_pulse < left ? to_pulse : left));
    }
    follow_access();
    return socket.now - start;
}

static void set_pins(fdc_port_t *port, fdc_pins_t which, fdc_pins_t levels)
{
    const fdc_pins_t changed = (socket.inputs ^ levels) & which & socket.present & FDC_INPUT_PINS;

    (void)port;
    socket.inputs ^= changed;
    if (changed)
        socket_plan_levels(socket.engine.phase ? socket_place(0, 0) : socket_moment(),
                           PINS(changed), PINS(levels));
}

static fdc_pins_t pins(const fdc_port_t *port)
{
    (void)port;
    return socket.inputs | socket.outputs;
}

static void destroy(engine_t *engine)
{
    (void)engine;
    shadow_compare(false);
}

engine_t *engine_open(engine_kind_t kind, engine_setup_t *setup)
{
    const fdc_part_t *part = setup->part;
    const fdc_pins_t reset = fdc_part_reset_pin(part);

    (void)kind;
    socket.engine = (engine_t){.port = {set_pins, pins, run}, .destroy = destroy, .phases = 10};
    socket.setup = setup;
    socket.output_clocks = socket_output_clocks(part);
    socket.next_tick = 1;
    socket.present = fdc_part_pin_set(part);
    socket.read_pin = fdc_part_read_pin(part);
    socket.inputs = engine_idle_inputs(part);
    socket.driven = PINS(socket.inputs ^ reset);
    shadow_begin(setup, socket.driven);
    kernel_drive(bus_as_pins(socket.driven));
    kernel_wait(origin_ps() / 2 + SETTLE_PS, false);
    socket.driven.pins ^= reset;
    kernel_drive(bus_as_pins(socket.driven));
    kernel_wait(origin_ps() + SETTLE_PS, false);
    socket.outputs = socket.sensed.pins;
    note_levels();
    shadow_compare(true);
    return &socket.engine;
}
