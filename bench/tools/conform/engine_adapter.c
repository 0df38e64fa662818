/* Clocks the user's adapter, with slow bus cycles and wide pulses. */
#include "conform.h"
#include "fdc/765.h"
#include "util/report.h"

#include <stdlib.h>

/* In ns. A uPD765A may take the last to show in its status that a byte has moved. */
enum { SETUP = 125, STROBE = 500, REST = 500, PULSE = 250, RESET = 50000, DIGESTION = 12000 };

typedef struct {
    engine_t engine;
    engine_setup_t *setup;
    verilated_top_t top;
    unsigned clocks_per_tick;
    uint64_t now, access_start, pulse_end, count_end;
    bool accessing;
    fdc_pins_t inputs, present, read_pin;
    uint32_t bus;
    card_t *card; /* NULL for a core with a drive's pins */
} adapter_t;

static uint64_t ticks_of(const adapter_t *self, unsigned ns)
{
    return (uint64_t)(ns * 1000.0 / self->setup->timebase.ps_per_tick + 0.999);
}

static bool is_765(const adapter_t *self)
{
    return self->setup->part->sheet->core == FDC_CORE_765;
}

static fdc_pins_t pins(const fdc_port_t *port)
{
    const adapter_t *self = (const adapter_t *)port;
    return (fdc_pins_t)*self->top.outputs << 32 | self->inputs;
}

static void clock_tick(adapter_t *self, fdc_pins_t inputs, bool tracing)
{
    const unsigned edges = 2 * self->clocks_per_tick;
    const timebase_t *timebase = &self->setup->timebase;

    for (unsigned edge = 0; edge < edges; edge++) {
        if (self->card && edge % 2 == 0)
            block_host_clock(self->card, &self->top,
                             self->engine.board && self->engine.board->side);
        *self->top.lines = verilated_async_lines(edge < 2, self->bus, (uint32_t)inputs);
        *self->top.clk = edge % 2;
        self->top.eval(self->top.model);
        if (tracing)
            self->top.dump(self->top.model, (uint64_t)(timebase_ps(timebase, self->now) +
                                                       timebase->ps_per_tick * edge / edges));
    }
}

static void tick(adapter_t *self, fdc_flux_t *flux)
{
    if (flux->next != flux->end && *flux->next == self->now) {
        flux->next++;
        self->pulse_end = self->now + ticks_of(self, PULSE);
    }
    const fdc_pins_t pulse = fdc_pin_if(self->now < self->pulse_end, self->read_pin);
    const fdc_pins_t count = fdc_pin_if(self->now < self->count_end, FDC_765_TC);

    clock_tick(self, (self->inputs ^ pulse) | count, engine_traces(self->setup, self->now));
    self->now++;
}

/* One tick of an access. Returns whether it is the last. */
static bool drive_bus(adapter_t *self, bus_access_t *access)
{
    const uint64_t age = self->now - self->access_start;
    const uint64_t begin = ticks_of(self, SETUP);
    const uint64_t end = begin + ticks_of(self, STROBE);
    const bool by_dma = is_765(self) && !(self->inputs & FDC_765_DACK_N);
    const bool digests = is_765(self) && !by_dma && access->address % 2;
    /* On the WD177x's bus that line is R/W. */
    const bool selects = self->setup->part->sheet->bus == FDC_BUS_CS_RW ? !access->write : !by_dma;

    if (age == end && !access->write)
        access->value = *self->top.d_out;
    self->bus = (access->address & 0xFF) | (access->write ? (unsigned)access->value << 8 : 0);
    if (age < end + begin)
        self->bus |= (selects ? LINE_SELECTED : 0) | (by_dma ? 0 : LINE_ENABLED);
    if (age >= begin && age < end)
        self->bus |= access->write ? LINE_WRITING : LINE_READING;
    return age == end + ticks_of(self, digests ? DIGESTION : REST);
}

static uint64_t run(fdc_port_t *port, uint64_t ticks, fdc_flux_t *flux)
{
    adapter_t *self = (adapter_t *)port;
    const uint64_t start = self->now;
    const uint32_t before = *self->top.outputs;

    if (self->engine.access) {
        self->access_start = self->accessing ? self->access_start : self->now;
        self->accessing = !drive_bus(self, self->engine.access);
        self->engine.access = self->accessing ? self->engine.access : NULL;
        ticks = 1;
    }
    while (self->now - start < ticks && *self->top.outputs == before)
        tick(self, flux);
    return self->now - start;
}

static void set_pins(fdc_port_t *port, fdc_pins_t which, fdc_pins_t levels)
{
    adapter_t *self = (adapter_t *)port;
    const fdc_pins_t changed = (self->inputs ^ levels) & which & self->present & FDC_INPUT_PINS;

    self->inputs ^= changed;
    if (is_765(self) && (changed & levels & FDC_765_TC)) /* the host's pulse may take no time */
        self->count_end = self->now + ticks_of(self, STROBE);
}

/* A core may scan an image as it is mounted, and write a sector back after its command. */
static void await_quiet_card(adapter_t *self)
{
    enum { QUIET = 5000000, MOST_TIMES_THAT = 1000 };
    const uint64_t quiet = ticks_of(self, QUIET);
    uint64_t left = quiet;

    for (uint64_t spent = 0; left && spent < MOST_TIMES_THAT * quiet; spent++) {
        clock_tick(self, self->inputs, false);
        left = self->card->state == CARD_POLLING ? left - 1 : quiet;
    }
}

static void mount(engine_t *engine, unsigned drive, const char *path, bool write_protected)
{
    adapter_t *self = (adapter_t *)engine;

    if (drive != 0)
        die("conform_bench: a core with a sector buffer gets only drive 0");
    await_quiet_card(self);
    card_mount(self->card, 0, path, write_protected);
    await_quiet_card(self);
}

static void destroy(engine_t *engine)
{
    adapter_t *self = (adapter_t *)engine;

    if (self->card) {
        await_quiet_card(self);
        card_close(self->card);
    }
    self->top.close(self->top.model);
    free(self->card);
    free(engine);
}

engine_t *engine_adapter(engine_setup_t *setup, unsigned clocks_per_tick, bool has_blocks)
{
    enum { CARD_DELAY = 100000 };
    adapter_t *self = allocate(sizeof *self);

    self->engine = (engine_t){.port = {set_pins, pins, run, NULL}, .destroy = destroy};
    self->setup = setup;
    self->clocks_per_tick = clocks_per_tick;
    self->top = verilated_top_load("fdc_adapter", setup->seed, setup->waveform);
    self->present = fdc_part_pin_set(setup->part);
    self->inputs = engine_idle_inputs(setup->part);
    self->read_pin = fdc_part_read_pin(setup->part);
    if (has_blocks) {
        self->engine.mount = mount;
        self->card = allocate(sizeof *self->card);
        self->card->gentle = true;
        self->card->shortest_delay = ticks_of(self, CARD_DELAY) * clocks_per_tick;
        self->card->longest_delay = self->card->shortest_delay;
    }
    for (uint64_t left = ticks_of(self, RESET); left; left--)
        clock_tick(self, self->inputs ^ fdc_part_reset_pin(setup->part), false);
    return &self->engine;
}
