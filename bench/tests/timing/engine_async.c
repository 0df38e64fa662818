/* Drives an asynchronous form's pins in nanoseconds. */
#include "engine_async.h"

#include "fdc/765.h"
#include "host/pin_bus.h"
#include "util/report.h"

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
    unsigned built_for_mhz, output_clocks;
    uint64_t now, next_tick;
    fdc_pins_t present, read_pin;
    fdc_pins_t inputs, outputs; /* as of this tick */
    lines_t driven, sensed;     /* as of this moment */
    bus_cycle_t cycle;
    bool in_cycle;
    size_t planned;
    change_t plan[MOST_PLANNED]; /* the latest first */
} self;

void async_set_clock(unsigned built_for_mhz, double period_ps)
{
    self.built_for_mhz = built_for_mhz;
    self.clock_ps = period_ps;
}

double async_clock_ps(void)
{
    return self.clock_ps;
}

unsigned async_output_clocks(const fdc_part_t *part)
{
    const unsigned reply_clocks = (50 * self.built_for_mhz + 999) / 1000;

    if (pin_bus_fitted(part))
        return reply_clocks > 2 ? reply_clocks - 1 : 1;
    return fdc_part_is_controller(part);
}

uint64_t async_tick(void)
{
    return self.now;
}

static double origin_ps(void)
{
    return POWER_UP_CLOCKS * self.clock_ps;
}

double async_moment(void)
{
    return kernel_now() - origin_ps();
}

static double tick_ps(uint64_t tick)
{
    return timebase_ps(&self.setup->timebase, tick);
}

/* What a tick changes reaches the pins at the tick's time, or on the first edge after it. */
static double edge_of_tick(uint64_t tick)
{
    return (ceil((tick_ps(tick) - 1) / self.clock_ps) - self.output_clocks) * self.clock_ps;
}

bool async_is_tick(double edge_ps)
{
    const bool tick = self.setup && edge_ps - origin_ps() + 1 >= edge_of_tick(self.next_tick);

    self.next_tick += tick;
    return tick;
}

double async_tick_before(double ps)
{
    uint64_t tick = self.next_tick;

    while (tick > 0 && edge_of_tick(tick) > ps + 1)
        tick--;
    return edge_of_tick(tick) - self.clock_ps;
}

static void note_levels(void)
{
    log_note(async_moment(),
             (lines_t){self.driven.pins | self.sensed.pins, self.driven.bus | self.sensed.bus});
}

uint32_t async_bus_lines(const verilated_top_t *top)
{
    const unsigned outputs = *top->bus_outputs;
    const uint32_t data = (uint32_t)fdc_pins_of_value(*top->d_out, LINE_DATA_OUT);

    return (outputs & FDC_BUS_D_OE ? LINE_DRIVEN | data : 0) |
           (outputs & FDC_BUS_RD7EN ? LINE_RD7EN : 0U) | (outputs & VERILATED_RD7 ? LINE_RD7 : 0U);
}

void async_outputs_changed(lines_t outputs)
{
    if (self.setup) {
        if (outputs.pins != self.sensed.pins)
            self.answered_ps = async_moment();
        self.sensed = bus_from_pins(outputs);
        note_levels();
    }
}

double async_place(double earliest_ps, double length_ps)
{
    static const double SHARES[] = {0, 0.25, 0.5, 0.75, 1};
    const unsigned phase = self.engine.phase;
    const double clock = self.clock_ps;
    const double offset =
        SETTLE_PS + SHARES[phase / 2 % 5] * (clock - 2 * SETTLE_PS) - (phase % 2 ? length_ps : 0);
    const double from = fmax(earliest_ps, async_moment());

    /* Every other pair takes the next clock, which is another place against the ticks. */
    return (ceil((from - offset - 1) / clock) + (phase / 2 % 2 ? 1 : 0)) * clock + offset;
}

void async_plan_levels(double ps, lines_t which, lines_t levels)
{
    size_t place = self.planned++;

    if (self.planned > MOST_PLANNED)
        die("timing: more than %d changes are planned at once", MOST_PLANNED);
    for (; place > 0 && self.plan[place - 1].ps <= ps; place--)
        self.plan[place] = self.plan[place - 1];
    self.plan[place] = (change_t){ps, which, levels};
}

void async_plan(double ps, lines_t which, bool high)
{
    async_plan_levels(ps, which, high ? which : (lines_t){0});
}

double async_pulse(rig_t *rig, fdc_pins_t pin, bool level, double width_ps)
{
    const double start = async_place(0, width_ps);

    rig->board.forced |= pin;
    async_plan(start, PINS(pin), level);
    async_plan(start + width_ps, PINS(pin), !level);
    return start;
}

void async_pass_until(rig_t *rig, double ps)
{
    if (ps > rig_now_ps(rig))
        rig_pass(rig, rig_ticks(rig, ps - rig_now_ps(rig)));
}

static void apply_plan(void)
{
    const size_t before = self.planned;

    for (; self.planned > 0 && self.plan[self.planned - 1].ps < async_moment() + 0.75;
         self.planned--) {
        const change_t *change = &self.plan[self.planned - 1];
        self.driven.pins ^= (self.driven.pins ^ change->levels.pins) & change->which.pins;
        self.driven.bus ^= (self.driven.bus ^ change->levels.bus) & change->which.bus;
    }
    if (self.planned != before) {
        kernel_drive(bus_as_pins(self.driven));
        note_levels();
    }
}

/* To that tick, or to the first by which an output has changed. */
static void advance(uint64_t tick)
{
    const double period = self.setup->timebase.ps_per_tick;

    if (period < self.clock_ps - 0.5)
        die("clk is slower than the ticks");
    for (apply_plan(); async_moment() + 0.75 < tick_ps(tick) + SETTLE_PS; apply_plan()) {
        const double end = tick_ps(tick) + SETTLE_PS;

        kernel_wait(origin_ps() + (self.planned ? fmin(end, self.plan[self.planned - 1].ps) : end),
                    true);
        if (async_moment() + SETTLE_PS < end) { /* woken by an output, or for the plan */
            const double ticks = ceil((async_moment() - SETTLE_PS - tick_ps(self.now)) / period);
            if (self.sensed.pins != self.outputs && (double)self.now + ticks < (double)tick)
                tick = self.now + (uint64_t)fmax(ticks, 1);
        }
    }
    if (async_moment() - self.answered_ps > LONGEST_SILENCE_PS)
        die("the part no longer answers: its bus rows may be too tight for this clk");
    self.now = tick;
    self.outputs = self.sensed.pins;
}

static void follow_access(void)
{
    bus_access_t *access = self.engine.access;

    if (access && !self.in_cycle) {
        self.cycle = (bus_cycle_t){.access = *access,
                                   .acknowledged = self.setup->part->sheet->core == FDC_CORE_765 &&
                                                   !(self.inputs & FDC_765_DACK_N),
                                   .start_ps = self.engine.strobe_at_ps};
        self.in_cycle = true;
        bus_plan(&self.cycle);
    } else if (access && async_moment() >= self.cycle.over_ps) {
        access->value = access->write ? access->value : bus_read_value(&self.cycle);
        self.engine.strobe_at_ps = self.cycle.end_ps;
        self.engine.access = NULL;
        self.in_cycle = false;
    }
}

static uint64_t run(fdc_port_t *port, uint64_t ticks, fdc_flux_t *flux)
{
    const uint64_t start = self.now;
    const fdc_pins_t outputs = self.outputs;

    (void)port;
    if (!self.in_cycle)
        follow_access();
    while (self.now - start < ticks && self.outputs == outputs) {
        if (fdc_flux_skip_to(flux, self.now + 1)) {
            const bool rest = self.inputs & self.read_pin;
            async_plan(async_moment(), PINS(self.read_pin), !rest);
            async_plan(async_moment() + FLUX_PULSE_PS, PINS(self.read_pin), rest);
        }
        const uint64_t left = ticks - (self.now - start);
        const uint64_t to_pulse = flux->next != flux->end ? *flux->next - self.now : left;
        advance(self.now + (to_pulse < left ? to_pulse : left));
    }
    follow_access();
    return self.now - start;
}

static void set_pins(fdc_port_t *port, fdc_pins_t which, fdc_pins_t levels)
{
    const fdc_pins_t changed = (self.inputs ^ levels) & which & self.present & FDC_INPUT_PINS;

    (void)port;
    self.inputs ^= changed;
    if (changed)
        async_plan_levels(self.engine.phase ? async_place(0, 0) : async_moment(), PINS(changed),
                          PINS(levels));
}

static fdc_pins_t pins(const fdc_port_t *port)
{
    (void)port;
    return self.inputs | self.outputs;
}

static void destroy(engine_t *engine)
{
    (void)engine;
    shadow_compare(false);
}

engine_t *engine_async(engine_kind_t kind, engine_setup_t *setup)
{
    const fdc_part_t *part = setup->part;
    const fdc_pins_t reset = fdc_part_reset_pin(part);

    (void)kind;
    self.engine = (engine_t){.port = {set_pins, pins, run, NULL}, .destroy = destroy, .phases = 10};
    self.setup = setup;
    self.output_clocks = async_output_clocks(part);
    self.next_tick = 1;
    self.present = fdc_part_pin_set(part);
    self.read_pin = fdc_part_read_pin(part);
    self.inputs = engine_idle_inputs(part);
    self.driven = PINS(self.inputs ^ reset);
    shadow_begin(setup, self.driven);
    kernel_drive(bus_as_pins(self.driven));
    kernel_wait(origin_ps() / 2 + SETTLE_PS, false);
    self.driven.pins ^= reset;
    kernel_drive(bus_as_pins(self.driven));
    kernel_wait(origin_ps() + SETTLE_PS, false);
    self.outputs = self.sensed.pins;
    note_levels();
    shadow_compare(true);
    return &self.engine;
}
