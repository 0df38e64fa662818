/* A drop-in top, as the model alone or in lockstep, with every output compared on every clock. */
#include "dropin.h"
#include "engine/card.h"
#include "engine/verilated_top.h"
#include "util/random.h"

#include <stdlib.h>

typedef struct {
    engine_t engine;
    engine_setup_t *setup;
    uint64_t now, clocks, random;
    fdc_pins_t present, outputs;
    fdc_dropin_in_t in;
    card_t card;
    verilated_top_t top; /* with no model if only the C runs */
    fdc_dropin_t model;
} dropin_t;

static void compare(dropin_t *self, const char *pin, unsigned model, unsigned rtl)
{
    if (model != rtl)
        engine_note_mismatch(self->setup, (mismatch_t){true, self->now, pin, "", model, rtl});
}

static void rtl_edge(dropin_t *self, bool level)
{
    const double ps_per_clock = self->setup->timebase.ps_per_tick / dropin_settings.clocks;

    *self->top.clk = level;
    self->top.eval(self->top.model);
    if (engine_traces(self->setup, self->now))
        self->top.dump(self->top.model,
                       (uint64_t)(((double)self->clocks + level / 2.0) * ps_per_clock));
}

static bool drives_bus(const dropin_t *self)
{
    const fdc_strobe_t strobe = self->in.reading ? FDC_READ_STROBE : FDC_NO_STROBE;
    return fdc_chip_bus_outputs(self->model.chip, strobe, self->in.address) &
           (FDC_BUS_D_OE | FDC_BUS_RD7EN);
}

static void rtl_clock(dropin_t *self, uint8_t read_value)
{
    const fdc_dropin_in_t *in = &self->in;
    const fdc_vd_host_t *host = &in->host;
    const unsigned straps = (unsigned)host->format << 8 | (unsigned)dropin_settings.machine << 4 |
                            (unsigned)dropin_settings.decodes << 3 | in->select << 1 | in->side;
    const unsigned controls =
        host->mounted << 4 | (unsigned)host->readonly << 3 | host->ack << 1 | host->write;
    const uint64_t card =
        (uint64_t)straps << 36 | (uint64_t)controls << 30 | host->address << 16 | host->data;

    verilated_top_set_card(
        &self->top,
        verilated_lines(in->ce, in->reading, in->writing, (uint8_t)in->address, in->data,
                        (uint32_t)in->pins),
        (uint64_t)host->size << 32 | (dropin_settings.decodes ? 0 : host->geometry), card);
    rtl_edge(self, false);
    compare(self, "d_oe", drives_bus(self), *self->top.bus_outputs);
    if (in->reading)
        compare(self, "d_out", read_value, *self->top.d_out);
    *self->top.load = 0;
    *self->top.model_outputs = (uint32_t)(self->outputs >> 32);
    rtl_edge(self, true);

    const card_request_t request = card_request_of(&self->model.drive);
    engine_compare_pins(self->setup, self->now, self->outputs, (fdc_pins_t)*self->top.outputs << 32,
                        "");
    compare(self, "sd_rd and sd_wr", request.read << 2 | request.write,
            *self->top.request >> 16 & 15);
    compare(self, "sd_blk_cnt", request.more, *self->top.request >> 20 & 63);
    compare(self, "sd_lba", request.lba, (unsigned)(*self->top.request >> 32));
}

static uint8_t clock_once(dropin_t *self, bool ce)
{
    const card_request_t request = card_request_of(&self->model.drive);
    const fdc_board_t *board = self->engine.board;
    const bool follows = self->top.model && !self->setup->mismatch.found;

    if (card_clock(&self->card, request) && follows)
        compare(self, "sd_buff_din", request.data, *self->top.request & 0xFFFF);
    self->in.ce = ce;
    self->in.host = self->card.lines;
    self->in.select = board && board->latched >= 0 ? (1U << board->latched) % 4 : 0;
    self->in.side = board && board->side;
    if (self->in.host.mounted) {
        self->in.host.format = dropin_settings.format;
        self->in.host.geometry =
            dropin_settings.decodes
                ? fdc_vd_usual_geometry(dropin_settings.machine, self->in.host.size)
                : dropin_settings.geometry;
    }

    const uint8_t value = fdc_dropin_clock(&self->model, &self->in);
    self->outputs = fdc_dropin_outputs(&self->model, &self->in) & self->present;
    if (follows)
        rtl_clock(self, value);
    self->clocks++;
    return value;
}

/* The clocks before a tick. Now and then the whole machine may be paused among them. */
static void lead_up_to_tick(dropin_t *self)
{
    enum { TICKS_BETWEEN_PAUSES = 20000, LONGEST_PAUSE = 5000 };
    uint64_t clocks = dropin_settings.clocks - 1;

    if (dropin_settings.pauses && random_below(&self->random, TICKS_BETWEEN_PAUSES) == 0)
        clocks += random_below(&self->random, LONGEST_PAUSE);
    while (clocks--)
        clock_once(self, false);

    const fdc_vd_t *drive = &self->model.drive;

    self->engine.stalled +=
        drive->loader.state != FDC_VD_READY || drive->settle || drive->spindle.held;
    self->now++;
}

static uint64_t run(fdc_port_t *port, uint64_t ticks, fdc_flux_t *flux)
{
    dropin_t *self = (dropin_t *)port;
    bus_access_t *access = self->engine.access;
    const fdc_pins_t before = self->outputs;
    const uint64_t start = self->now;

    (void)flux;
    self->engine.access = NULL;
    do {
        lead_up_to_tick(self);
        if (access) {
            self->in.reading = !(self->in.writing = access->write);
            self->in.address = access->address;
            self->in.data = access->value;
        }
        const uint8_t value = clock_once(self, true);
        if (access) {
            access->value = access->write ? access->value : value;
            self->in.reading = self->in.writing = false;
            clock_once(self, false);
        }
    } while (!access && self->now - start < ticks && self->outputs == before);
    return self->now - start;
}

static void set_pins(fdc_port_t *port, fdc_pins_t which, fdc_pins_t levels)
{
    dropin_t *self = (dropin_t *)port;
    const fdc_pins_t changed = (self->in.pins ^ levels) & which & self->present & FDC_INPUT_PINS;

    self->in.pins ^= changed;
    if (changed)
        clock_once(self, false);
}

static fdc_pins_t pins(const fdc_port_t *port)
{
    const dropin_t *self = (const dropin_t *)port;
    return self->outputs | self->in.pins;
}

static void mount(engine_t *engine, unsigned drive, const char *path, bool readonly)
{
    dropin_t *self = (dropin_t *)engine;

    if (drive >= self->model.drive.config.drives)
        die("dropin: there are only %u drives", self->model.drive.config.drives);
    while (self->card.state == CARD_MOVING)
        clock_once(self, false);
    card_mount(&self->card, drive, path, readonly);
    while (self->card.state == CARD_MOUNTING)
        clock_once(self, false);
}

static void destroy(engine_t *engine)
{
    dropin_t *self = (dropin_t *)engine;

    /* The last write must end, and reach its image. */
    for (unsigned ticks = 0; ticks < 1000 && self->model.drive.loader.state == FDC_VD_RECORD;
         ticks++)
        clock_once(self, true);
    while (self->model.drive.loader.state >= FDC_VD_CLOSE)
        clock_once(self, false);
    if (dropin_settings.counts)
        say("in %.4f s the host had %u requests; %u blocks read, %u written",
            timebase_ps(&self->setup->timebase, self->now) / 1e12, self->card.requests,
            self->card.blocks_read, self->card.blocks_written);
    card_close(&self->card);
    if (self->top.model)
        self->top.close(self->top.model);
    free(self->model.chip);
    free(self);
}

static void open_rtl(dropin_t *self)
{
    const fdc_pins_t reset = fdc_part_reset_pin(self->setup->part);
    engine_setup_t *setup = self->setup;

    self->top = verilated_top_load(setup->part->module, setup->seed, setup->waveform);
    verilated_top_start_card(&self->top);
    self->in.pins ^= reset;
    clock_once(self, false);
    self->in.pins ^= reset;
}

engine_t *engine_dropin(engine_kind_t kind, engine_setup_t *setup)
{
    const dropin_settings_t *settings = &dropin_settings;
    dropin_t *self = allocate(sizeof *self);

    self->engine =
        (engine_t){.port = {set_pins, pins, run, NULL}, .destroy = destroy, .mount = mount};
    self->setup = setup;
    self->present = fdc_part_pin_set(setup->part);
    self->random = self->card.random = setup->seed;
    self->card.wide = settings->config.wide;
    self->card.grows = settings->config.grows;
    self->card.longest_delay =
        (uint64_t)(settings->delay_ps / setup->timebase.ps_per_tick) * settings->clocks;
    self->card.shortest_delay = settings->steady ? self->card.longest_delay : 0;
    self->in.pins = (engine_idle_inputs(settings->controller) & self->present) |
                    fdc_pin_if(settings->turbo, FDC_DROPIN_TURBO);
    fdc_dropin_init(&self->model, settings->controller,
                    allocate(fdc_chip_size(settings->controller)), settings->config);
    if (kind != ENGINE_C)
        open_rtl(self);
    clock_once(self, false);
    if (settings->image)
        mount(&self->engine, 0, settings->image, settings->readonly);
    return &self->engine;
}
