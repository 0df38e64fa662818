/* The Verilated RTL as an engine. It uses all the freedom that doc/timing-contract.md allows, at
 * random: clocks between ticks, long strobes, and accesses and flux pulses on or between ticks. */
#include "engine/engine.h"
#include "engine/verilated_top.h"
#include "parts/fdc_parts.h"
#include "util/random.h"
#include "util/report.h"

#include <stdlib.h>

enum {
    LONGEST_STROBE = 100, /* clocks */
    LONGEST_PULSE = 6,
    LONGEST_GAP = 3,
    STRETCH_TICKS = 256, /* gaps come in stretches of this length... */
    GAPPY_ONE_IN = 8     /* ...this rarely, since each costs a clock */
};

typedef struct {
    engine_t engine;
    engine_setup_t *setup;
    verilated_top_t top;
    uint64_t random;
    uint64_t now;
    fdc_pins_t inputs, present;
    fdc_pins_t read_pin, read_pin_rest; /* and its level between pulses */
    bool gappy;

    bool reading, writing;
    uint8_t address, d_in;
    unsigned strobe_clocks; /* left */
    bool strobe_is_new, bus_rested;
    uint8_t read_value;
    unsigned pulse_clocks; /* left */
    bool read_pin_rested;

    uint64_t traced_ps;
    struct {
        const fdc_chip_t *chip; /* or NULL */
        unsigned bus_at_rest, bus_in_strobe;
        uint64_t tick;
        fdc_pins_t pins;
        uint8_t read_value;
    } model;
} rtl_t;

/* From 0 to `count` - 1; always 0 with seed 0. */
static unsigned pick(rtl_t *self, unsigned count)
{
    return self->setup->seed ? (unsigned)random_below(&self->random, count) : 0;
}

static fdc_pins_t pins(const fdc_port_t *port)
{
    const rtl_t *self = (const rtl_t *)port;
    return (fdc_pins_t)*self->top.outputs << 32 | self->inputs;
}

/* Ticks keep their true time; the clocks between two of them crowd in behind the first. */
static void trace_edge(rtl_t *self, bool is_tick, double ticks_on)
{
    enum { CROWDED_PS = 10 };
    const timebase_t *timebase = &self->setup->timebase;
    const double ps =
        timebase_ps(timebase, self->now) + (is_tick ? ticks_on * timebase->ps_per_tick : 0);
    const uint64_t earliest = self->traced_ps + CROWDED_PS;

    if (self->now + (is_tick && *self->top.clk & VERILATED_LEVEL) >= self->model.tick) {
        *self->top.model_outputs = (uint32_t)(self->model.pins >> 32);
        self->top.eval(self->top.model);
    }
    self->traced_ps = ps > (double)earliest ? (uint64_t)(ps + 0.5) : earliest;
    self->top.dump(self->top.model, self->traced_ps);
}

static void scramble_bus(rtl_t *self)
{
    self->address = (uint8_t)pick(self, 256);
    self->d_in = (uint8_t)pick(self, 256);
}

static void check_bus(rtl_t *self)
{
    const bool reading = self->reading;
    const unsigned wanted =
        self->strobe_clocks ? self->model.bus_in_strobe : self->model.bus_at_rest;

    if (*self->top.bus_outputs != wanted && self->model.chip)
        engine_compare_bus(self->setup, self->now, wanted, *self->top.bus_outputs);
    if (reading && self->strobe_is_new)
        self->read_value = *self->top.d_out;
    else if (reading && *self->top.d_out != self->read_value)
        engine_note_mismatch(self->setup,
                             (mismatch_t){true, self->now, "d_out", " late in a strobe",
                                          self->read_value, *self->top.d_out});
}

static void clock_once(rtl_t *self, bool is_tick)
{
    const verilated_top_t *top = &self->top;
    const bool tracing = engine_traces(self->setup, self->now);
    const fdc_pins_t inputs = self->pulse_clocks ? self->inputs ^ self->read_pin : self->inputs;
    const uint64_t lines = verilated_lines(is_tick, self->reading, self->writing, self->address,
                                           self->d_in, (uint32_t)inputs);

    *top->load = lines != *top->lines;
    *top->lines = lines;
    if (*top->load || *top->clk & VERILATED_LEVEL) {
        *top->clk &= VERILATED_CYCLE;
        top->eval(top->model);
    }
    if (tracing)
        trace_edge(self, is_tick, 0.5);
    check_bus(self);
    *top->clk ^= tracing ? VERILATED_LEVEL : VERILATED_CYCLE;
    *top->load = 0;
    top->eval(top->model);
    if (tracing)
        trace_edge(self, is_tick, 1.0);

    self->now += is_tick;
    self->read_pin_rested = (inputs & self->read_pin) == self->read_pin_rest;
    self->pulse_clocks -= self->pulse_clocks > 0;
    self->bus_rested = self->strobe_clocks == 0;
    if (self->strobe_clocks) {
        /* Only the first clock of a strobe may count, so the lines carry noise after it. */
        self->strobe_is_new = false;
        scramble_bus(self);
        if (--self->strobe_clocks == 0)
            self->reading = self->writing = false;
    }
}

/* A clock with no tick and no new access, on which no output may move. */
static void idle_clock(rtl_t *self)
{
    const fdc_pins_t before = pins(&self->engine.port);

    clock_once(self, false);
    engine_compare_pins(self->setup, self->now, before, pins(&self->engine.port), " between ticks");
}

static void rest_bus(rtl_t *self)
{
    while (!self->bus_rested)
        idle_clock(self);
}

static void rest_read_pin(rtl_t *self)
{
    self->pulse_clocks = 0;
    if (!self->read_pin_rested)
        idle_clock(self);
}

/* Runs the clocks that come before the next tick, and starts its flux pulse on one of them or on
 * the tick's own. */
static void lead_up_to_tick(rtl_t *self, fdc_flux_t *flux, bool gappy)
{
    const unsigned gaps = gappy ? pick(self, LONGEST_GAP + 1) : 0;
    unsigned pulse_at = LONGEST_GAP + 1;

    if (flux->next != flux->end && *flux->next == self->now) {
        flux->next++;
        rest_read_pin(self);
        pulse_at = pick(self, gaps + 1);
    }
    for (unsigned clock = 0; clock <= gaps; clock++) {
        if (clock == pulse_at)
            self->pulse_clocks = 1 + pick(self, LONGEST_PULSE);
        if (clock < gaps)
            idle_clock(self);
    }
}

static unsigned models_bus(const rtl_t *self, fdc_strobe_t strobe, unsigned address)
{
    return self->model.chip ? fdc_chip_bus_outputs(self->model.chip, strobe, address) : 0;
}

static void begin_strobe(rtl_t *self, const bus_access_t *access)
{
    self->reading = !access->write;
    self->writing = access->write;
    self->address = (uint8_t)access->address;
    self->d_in = access->value;
    *self->top.model_d_out = self->model.read_value;
    self->model.bus_in_strobe =
        models_bus(self, access->write ? FDC_WRITE_STROBE : FDC_READ_STROBE, access->address);
    self->strobe_clocks = 1 + pick(self, LONGEST_STROBE);
    self->strobe_is_new = true;
}

static void run_access(rtl_t *self, bus_access_t *access, fdc_flux_t *flux)
{
    const bool on_the_tick = pick(self, 2) == 0;

    rest_bus(self);
    lead_up_to_tick(self, flux, true);
    if (access->write && !on_the_tick)
        clock_once(self, true);
    begin_strobe(self, access);
    clock_once(self, on_the_tick);
    if (!access->write && !on_the_tick)
        clock_once(self, true);
    if (!access->write)
        access->value = self->read_value;
}

/* Most ticks change no line, and need none of the above. Runs such ticks, to `end` at most. */
static void run_calm_ticks(rtl_t *self, uint64_t end, const fdc_flux_t *flux)
{
    const verilated_top_t top = self->top;
    const uint32_t outputs = *top.outputs;
    const uint8_t bus_outputs = *top.bus_outputs;
    const uint64_t stretch_end = (self->now + STRETCH_TICKS - 1) / STRETCH_TICKS * STRETCH_TICKS;
    uint64_t now = self->now;

    if (end > stretch_end)
        end = stretch_end;
    if (flux->next != flux->end && end > *flux->next)
        end = *flux->next;
    for (; now < end && *top.outputs == outputs && *top.bus_outputs == bus_outputs; now++) {
        *top.clk ^= VERILATED_CYCLE;
        top.eval(top.model);
    }
    self->now = now;
}

/* After a tick: its lines will do for the next, and the bus is as it should be. */
static bool is_calm(const rtl_t *self)
{
    return !self->gappy && self->bus_rested && self->read_pin_rested && !self->pulse_clocks &&
           !self->setup->trace.path && *self->top.bus_outputs == self->model.bus_at_rest &&
           (uint32_t)*self->top.lines == (uint32_t)self->inputs;
}

static uint64_t run(fdc_port_t *port, uint64_t ticks, fdc_flux_t *flux)
{
    rtl_t *self = (rtl_t *)port;
    const uint64_t start = self->now;
    const uint32_t before = *self->top.outputs;

    if (self->engine.access) {
        run_access(self, self->engine.access, flux);
        self->engine.access = NULL;
        return 1;
    }
    while (self->now - start < ticks && *self->top.outputs == before) {
        if (self->now % STRETCH_TICKS == 0)
            self->gappy = pick(self, GAPPY_ONE_IN) == 1;
        lead_up_to_tick(self, flux, self->gappy);
        clock_once(self, true);
        if (*self->top.outputs == before && is_calm(self))
            run_calm_ticks(self, ticks > UINT64_MAX - start ? UINT64_MAX : start + ticks, flux);
    }
    return self->now - start;
}

static void set_pins(fdc_port_t *port, fdc_pins_t which, fdc_pins_t levels)
{
    rtl_t *self = (rtl_t *)port;
    const fdc_pins_t changed = (self->inputs ^ levels) & which & self->present & FDC_INPUT_PINS;

    if (changed & self->setup->part->sheet->bus_pins)
        rest_bus(self);
    if (changed & self->read_pin & (levels ^ self->read_pin_rest))
        rest_read_pin(self);
    if (changed & self->read_pin)
        self->pulse_clocks = 0;
    self->inputs ^= changed;
    self->model.bus_at_rest = models_bus(self, FDC_NO_STROBE, 0);
    if (changed) /* reset and pulses act on a clock, not on a tick */
        clock_once(self, false);
}

void engine_rtl_show_model(engine_t *rtl, uint64_t tick, fdc_pins_t pins,
                           const bus_access_t *access)
{
    rtl_t *self = (rtl_t *)rtl;

    *self->top.model_outputs = (uint32_t)(self->model.pins >> 32);
    self->model.tick = tick;
    self->model.pins = pins;
    if (access && !access->write)
        self->model.read_value = access->value;
}

static void destroy(engine_t *engine)
{
    const verilated_top_t *top = &((rtl_t *)engine)->top;

    top->close(top->model);
    free(engine);
}

engine_t *engine_rtl(engine_setup_t *setup, const fdc_chip_t *model)
{
    rtl_t *self = allocate(sizeof *self);
    char name[64];

    self->engine = (engine_t){.port = {set_pins, pins, run, NULL}, .destroy = destroy};
    self->setup = setup;
    self->model.chip = model;
    self->random = setup->seed;
    snprintf(name, sizeof name, "%s%s%s", setup->part->module,
             setup->separator == FDC_SEPARATOR_COMPENSATED ? "_compensated" : "",
             setup->strict ? "_strict" : "");
    self->top = verilated_top_load(name, setup->seed, setup->waveform);
    self->present = fdc_part_pin_set(setup->part);
    self->inputs = engine_idle_inputs(setup->part);
    self->read_pin = fdc_part_read_pin(setup->part);
    self->read_pin_rest = self->inputs & self->read_pin;

    /* From a random power-up state, one clock of reset must do. */
    const fdc_pins_t reset = fdc_part_reset_pin(setup->part);
    *self->top.model_outputs = *self->top.model_d_out = *self->top.clk = *self->top.load = 0;
    *self->top.lines = UINT64_MAX;
    self->top.eval(self->top.model);
    self->inputs ^= reset;
    clock_once(self, false);
    set_pins(&self->engine.port, reset, ~self->inputs);
    return &self->engine;
}
