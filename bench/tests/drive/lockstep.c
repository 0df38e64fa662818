/* The drive's model and its RTL, with every output compared on every clock. */
#include "drive.h"
#include "util/report.h"

#include <stdlib.h>

enum { PS_PER_CLOCK = 125000 };

/* As bench/sim/harness/drive.v sets the parameters. */
static const fdc_vd_config_t CONFIG = {
    .drives = FDC_VD_DRIVES,
    .blocks = FDC_VD_MOST_BLOCKS,
    .formats = ~0U,
    .wide = true,
    .burst = true,
    .grows = true,
    .sticky = true,
    .swap_ticks = 300,
};

/* Adds a signal below those that a port has so far. */
static uint64_t with(uint64_t port, unsigned width, unsigned value)
{
    return port << width | value;
}

static uint64_t lines_of(const fdc_vd_cable_t *cable, bool takes_data, bool swap_ce, bool ce)
{
    uint64_t port = cable->protect;

    port = with(port, 4, cable->motor);
    port = with(port, 4, cable->select);
    port = with(port, 2, cable->rate);
    port = with(port, 1, cable->hints.will_delete);
    port = with(port, 1, cable->hints.will_write);
    port = with(port, 1, cable->hints.needs_no_index);
    port = with(port, 1, cable->clear_flags);
    port = with(port, 1, cable->write_data);
    port = with(port, 1, cable->write_gate);
    port = with(port, 1, cable->step);
    port = with(port, 1, cable->inward);
    port = with(port, 1, cable->side);
    port = with(port, 1, cable->head_load);
    port = with(port, 1, takes_data);
    port = with(port, 1, swap_ce);
    return with(port, 1, ce);
}

static uint64_t card_of(const fdc_vd_host_t *host)
{
    uint64_t port = host->format;

    port = with(port, 4, host->mounted);
    port = with(port, 1, host->readonly);
    port = with(port, 4, host->ack);
    port = with(port, 1, host->write);
    port = with(port, 13, host->address);
    return with(port, 16, host->data);
}

static uint64_t outputs_of(const bench_t *self)
{
    const fdc_vd_out_t out = fdc_vd_outputs(&self->model, &self->cable);
    uint64_t port = out.unreadable;

    port = with(port, 2, self->model.track_rate);
    port = with(port, 1, out.unwritable);
    port = with(port, 1, out.write_fault);
    port = with(port, 1, out.dropped);
    port = with(port, 1, out.refused);
    port = with(port, 1, out.waiting);
    port = with(port, 1, out.read_data);
    port = with(port, 1, out.changed);
    port = with(port, 1, out.ready);
    port = with(port, 1, out.write_protected);
    port = with(port, 1, out.track0);
    return with(port, 1, out.index);
}

static uint64_t request_of(const bench_t *self, unsigned taken_data)
{
    const card_request_t request = card_request_of(&self->model);
    uint64_t port = request.lba;

    port = with(port, 8, request.more);
    port = with(port, 4, request.read);
    port = with(port, 4, request.write);
    return with(port, 16, taken_data);
}

static void rtl_edge(bench_t *self, bool level)
{
    *self->top.clk = level;
    self->top.eval(self->top.model);
    if (engine_traces(&self->setup, self->clocks))
        self->top.dump(self->top.model, (2 * self->clocks + level) * PS_PER_CLOCK / 2);
}

static void compare(bench_t *self, const char *port, uint64_t model, uint64_t rtl)
{
    if (model == rtl)
        return;
    say("mismatch at %.3f us with %s, in the loader's state %d: %s is %llX in the model and %llX "
        "in the RTL",
        (double)self->clocks * PS_PER_CLOCK / 1e6, self->mounted ? self->mounted->path : "no image",
        (int)self->model.loader.state, port, (unsigned long long)model, (unsigned long long)rtl);
    lockstep_close(self);
    exit(EXIT_FAILED);
}

static void clock_once(bench_t *self, bool ce)
{
    const card_request_t request = card_request_of(&self->model);
    const bool takes_data = card_clock(&self->card, request);
    const bool swap_ce = self->has_gaps ? one_in(self, 2) : ce;
    fdc_vd_host_t host = self->card.lines;

    if (host.mounted && self->mounted) {
        host.format = (fdc_vd_format_t)self->mounted->format;
        host.geometry = self->mounted->geometry;
    }
    fdc_vd_clock(&self->model, ce, swap_ce, &self->cable, &host);

    verilated_top_set_card(&self->top, lines_of(&self->cable, takes_data, swap_ce, ce),
                           (uint64_t)host.size << 32 | host.geometry, card_of(&host));
    rtl_edge(self, false);
    *self->top.load = 0;
    *self->top.model_outputs = (uint32_t)outputs_of(self);
    rtl_edge(self, true);
    compare(self, "outputs", *self->top.model_outputs, *self->top.outputs);
    compare(self, "request", request_of(self, takes_data ? request.data : 0), *self->top.request);
    self->clocks++;
}

void lockstep_tick(bench_t *self)
{
    while (self->has_gaps && one_in(self, 3))
        clock_once(self, false);
    clock_once(self, true);
}

void lockstep_mount(bench_t *self, unsigned unit, const image_t *image, bool readonly)
{
    while (self->card.state == CARD_MOVING)
        lockstep_tick(self);
    self->mounted = image;
    card_mount(&self->card, unit, image ? image->path : NULL, readonly);
    while (self->card.state == CARD_MOUNTING)
        lockstep_tick(self);
}

void lockstep_open(bench_t *self, const options_t *options)
{
    self->random = options->seed;
    self->model.config = CONFIG;
    self->card = (card_t){.wide = CONFIG.wide, .grows = CONFIG.grows, .random = options->seed};
    self->setup.trace = options->trace;
    self->setup.timebase.ps_per_tick = PS_PER_CLOCK;
    if (options->trace.path)
        self->setup.waveform = waveform_open(options->trace);
    self->top = verilated_top_load("fdc_drive", options->seed, self->setup.waveform);
    verilated_top_start_card(&self->top);
}

void lockstep_close(bench_t *self)
{
    card_close(&self->card);
    self->top.close(self->top.model);
    if (self->setup.waveform)
        waveform_close(self->setup.waveform);
}
