/* The Verilated RTL as an engine. It uses all the freedom that doc/timing-contract.md allows, at
 * random: clocks between ticks, long strobes, and accesses and flux pulses on or between ticks. */
#include "cli/report.h"
#include "engine/engine.h"
#include "engine/verilated_top.h"
#include "parts/fdc_parts.h"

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
    verilated_top_t *top;
    verilated_ports_t io;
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
    return (fdc_pins_t)*self->io.outputs << 32 | self->inputs;
}

/* Ticks keep their true time; the clocks between two of them crowd in behind the first. */
static void trace_edge(rtl_t *self, bool is_tick, double ticks_on)
{
    enum { CROWDED_PS = 10 };
    const timebase_t *timebase = &self->setup->timebase;
    const double ps =
        timebase_ps(timebase, self->now) + (is_tick ? ticks_on * timebase->ps_per_tick : 0);
    const uint64_t earliest = self->traced_ps + CROWDED_PS;

    if (self->now + (is_tick && *self->io.clk) >= self->model.tick) {
        *self->io.model_outputs = (uint32_t)(self->model.pins >> 32);
        verilated_top_eval(self->top);
    }
    self->traced_ps = ps > (double)earliest ? (uint64_t)(ps + 0.5) : earliest;
    verilated_top_dump(self->top, self->traced_ps);
}

static void scramble_bus(rtl_t *self)
{
    self->address = (uint8_t)pick(self, 256);
    self->d_in = (uint8_t)pick(self, 256);
}

static void check_bus(rtl_t *self)
{
    const bool reading = self->reading;

    if (*self->io.d_oe != reading)
        engine_note_mismatch(self->setup,
                             (mismatch_t){true, self->now, "d_oe", "", reading, !reading});
    if (reading && self->strobe_is_new)
        self->read_value = *self->io.d_out;
    else if (reading && *self->io.d_out != self->read_value)
        engine_note_mismatch(self->setup,
                             (mismatch_t){true, self->now, "d_out", " late in a strobe",
                                          self->read_value, *self->io.d_out});
}

static void clock_once(rtl_t *self, bool is_tick)
{
    const verilated_ports_t *io = &self->io;
    const bool tracing = engine_traces(self->setup, self->now);
    const fdc_pins_t inputs = self->pulse_clocks ? self->inputs ^ self->read_pin : self->inputs;
    const uint64_t lines = verilated_lines(is_tick, self->reading, self->writing, self->address,
                                           self->d_in, (uint32_t)inputs);

    *io->load = lines != *io->lines;
    *io->lines = lines;
    *io->clk = 0;
    verilated_top_eval(self->top);
    if (tracing)
        trace_edge(self, is_tick, 0.5);
    check_bus(self);
    *io->clk = 1;
    *io->load = 0;
    verilated_top_eval(self->top);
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

static void begin_strobe(rtl_t *self, const bus_access_t *access)
{
    self->reading = !access->write;
    self->writing = access->write;
    self->address = (uint8_t)access->address;
    self->d_in = access->value;
    *self->io.model_d_out = self->model.read_value;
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

static uint64_t run(fdc_port_t *port, uint64_t ticks, fdc_flux_t *flux)
{
    rtl_t *self = (rtl_t *)port;
    const uint64_t start = self->now;
    const uint32_t before = *self->io.outputs;

    if (self->engine.access) {
        run_access(self, self->engine.access, flux);
        self->engine.access = NULL;
        return 1;
    }
    while (self->now - start < ticks && *self->io.outputs == before) {
        if (self->now % STRETCH_TICKS == 0)
            self->gappy = pick(self, GAPPY_ONE_IN) == 1;
        lead_up_to_tick(self, flux, self->gappy);
        clock_once(self, true);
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
    if (changed) /* reset and pulses act on a clock, not on a tick */
        clock_once(self, false);
}

void engine_rtl_show_model(engine_t *rtl, uint64_t tick, fdc_pins_t pins,
                           const bus_access_t *access)
{
    rtl_t *self = (rtl_t *)rtl;

    *self->io.model_outputs = (uint32_t)(self->model.pins >> 32);
    self->model.tick = tick;
    self->model.pins = pins;
    if (access && !access->write)
        self->model.read_value = access->value;
}

static void destroy(engine_t *engine)
{
    verilated_top_free(((rtl_t *)engine)->top);
    free(engine);
}

engine_t *engine_rtl(engine_setup_t *setup)
{
    rtl_t *self = allocate(sizeof *self);
    char model[64];

    self->engine = (engine_t){.port = {set_pins, pins, run}, .destroy = destroy};
    self->setup = setup;
    self->random = setup->seed;
    snprintf(model, sizeof model, "%s%s", setup->part->module,
             setup->separator == FDC_SEPARATOR_COMPENSATED ? "_compensated" : "");
    self->top = verilated_top_new(model, setup->seed, setup->trace.path, &self->io);
    self->present = fdc_part_pin_set(setup->part);
    self->inputs = engine_idle_inputs(setup->part);
    self->read_pin = fdc_part_read_pin(setup->part);
    self->read_pin_rest = self->inputs & self->read_pin;

    /* From a random power-up state, one clock of reset must do. */
    const fdc_pins_t reset = fdc_part_reset_pin(setup->part);
    *self->io.model_outputs = *self->io.model_d_out = *self->io.clk = *self->io.load = 0;
    *self->io.lines = UINT64_MAX;
    verilated_top_eval(self->top);
    self->inputs ^= reset;
    clock_once(self, false);
    set_pins(&self->engine.port, reset, ~self->inputs);
    return &self->engine;
}
