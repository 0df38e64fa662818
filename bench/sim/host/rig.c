/* Opens a board with its engine, and runs it for the host. */
#include "host/rig.h"

#include "host/host.h"
#include "host/mismatch_report.h"
#include "host/pin_bus.h"
#include "parts/fdc_parts.h"
#include "util/report.h"

#include <math.h>
#include <stdlib.h>

rig_t *rig_open(const options_t *options, const fdc_part_t *part, const char *subject)
{
    rig_t *rig = allocate(sizeof *rig);

    if (options->separator != FDC_SEPARATOR_PLAIN && !fdc_part_has_dpll(part))
        die("fdcsim: --separator compensated needs the DPLL, which the %s lacks", part->name);
    if (options->strict && !fdc_part_has_strict_switch(part))
        die("fdcsim: --strict: the %s has no strict switch", part->name);
    rig->options = options;
    rig->subject = subject;
    rig->setup = (engine_setup_t){
        .part = part,
        .seed = options->seed,
        .separator = options->separator,
        .strict = options->strict,
        .trace = options->trace,
        .timebase.ps_per_tick = 1e12 / fdc_part_tick_hz(part),
    };
    fdc_part_pins(part, rig->setup.pins);
    timing_table_load(&rig->timing, part, options->vectors);
    if (options->trace.path)
        rig->setup.waveform = waveform_open(options->trace);
    rig->engine = options->open_engine(options->engine, &rig->setup);
    fdc_board_init(&rig->board, &rig->engine->port, part);
    rig->engine->board = &rig->board;
    rig->tick_hz = rig->board.tick_hz;
    if (rig->setup.waveform)
        rig->story = story_open(&rig->setup, &rig->board);
    if (options->strict && fdc_part_is_wd(part))
        rig->breaches = breaches_open(&rig->setup, &rig->board, &rig->timing, subject);
    for (int drive = 0; drive < FDC_DRIVES; drive++)
        rig_impair(rig, drive, options->impairments);
    if (fdc_part_is_controller(part) && host_of(part)->settle)
        host_of(part)->settle(rig);
    return rig;
}

bool rig_close(rig_t *rig)
{
    const bool matched = !rig_mismatched(rig);

    rig->observer = NULL;
    if (!matched)
        rig_pass(rig, MISMATCH_TICKS_AFTER);
    else if (rig->setup.trace.path && rig_now_ps(rig) < rig->setup.trace.from_ps)
        say("%s: empty, since the run ended before --from", rig->setup.trace.path);
    fdc_board_finish(&rig->board);
    rig->engine->destroy(rig->engine);
    if (rig->story) {
        story_close(rig->story);
        waveform_close(rig->setup.waveform);
    }
    if (!matched)
        mismatch_report(rig->options, &rig->setup, rig->subject);
    timing_table_free(&rig->timing);
    free(rig->breaches);
    free(rig);
    return matched;
}

double rig_now_ps(const rig_t *rig)
{
    return timebase_ps(&rig->setup.timebase, rig->board.now);
}

uint64_t rig_ticks(const rig_t *rig, double ps)
{
    const double rounding_error = 1e-6;
    return (uint64_t)ceil(ps / rig->setup.timebase.ps_per_tick - rounding_error);
}

uint64_t rig_table_ticks(const rig_t *rig, double ps)
{
    return (uint64_t)floor(ps * rig->setup.part->sheet->table_hz / 1e12);
}

/* After a mismatch the report needs the timebase that it happened in. */
static void follow_clock(rig_t *rig)
{
    if (rig->tick_hz != rig->board.tick_hz && !rig_mismatched(rig)) {
        rig->tick_hz = rig->board.tick_hz;
        rig->setup.timebase = (timebase_t){rig->board.now, rig_now_ps(rig), 1e12 / rig->tick_hz};
    }
}

void rig_impair(rig_t *rig, int drive, fdc_impairments_t impairments)
{
    impairments.seed = rig->setup.seed;
    fdc_drive_impair(&rig->board.drives[drive], rig->board.now, impairments);
    fdc_board_refresh(&rig->board);
}

void rig_set_clock(rig_t *rig, uint32_t clock_hz)
{
    fdc_board_set_clock(&rig->board, clock_hz);
    follow_clock(rig);
}

void rig_observe(rig_t *rig, rig_observer_t *observer, void *context)
{
    rig->observer = observer;
    rig->observer_context = context;
    rig->observed = rig_pins(rig);
}

static void notice(rig_t *rig)
{
    const fdc_pins_t before = rig->observed;

    rig->observed = rig_pins(rig);
    if (rig->observed != before)
        rig->observer(rig->observer_context, rig->board.now, before, rig->observed);
}

static uint64_t run_board(rig_t *rig, uint64_t ticks, fdc_pins_t watch)
{
    if (rig->breaches)
        watch |= BREACHES_WATCH;

    const uint64_t passed =
        rig->story ? story_run(rig->story, ticks) : fdc_board_run(&rig->board, ticks, watch);
    if (rig->breaches)
        breaches_follow_pins(rig->breaches);
    return passed;
}

static uint64_t run(rig_t *rig, uint64_t ticks, fdc_pins_t watch)
{
    if (rig->tap)
        return rig->tap->run(rig->tap, ticks, watch);
    if (!rig->observer)
        return run_board(rig, ticks, watch);

    notice(rig);
    const uint64_t passed = run_board(rig, ticks, ~(fdc_pins_t)0);
    notice(rig);
    return passed;
}

static uint8_t run_access(rig_t *rig, bus_access_t access)
{
    if (!fdc_part_is_controller(rig->setup.part) && !rig->engine->phases)
        return pin_bus_access(rig, access);

    const uint8_t inversion = rig->setup.part->features.inverted_bus ? 0xFF : 0x00;
    const uint64_t start = rig->board.now;
    if (rig->breaches)
        breaches_access(rig->breaches, access);
    access.value ^= inversion;
    rig->engine->access = &access;
    while (rig->engine->access)
        run(rig, 1, 0);
    access.value ^= inversion;
    if (rig->story)
        story_access(rig->story, start, access);
    follow_clock(rig);
    return access.value;
}

uint8_t rig_read(rig_t *rig, unsigned address)
{
    return run_access(rig, (bus_access_t){.address = address});
}

void rig_write(rig_t *rig, unsigned address, uint8_t value)
{
    run_access(rig, (bus_access_t){.write = true, .address = address, .value = value});
}

static void force(rig_t *rig, fdc_pins_t which, fdc_pins_t levels)
{
    if (rig->tap)
        rig->tap->forced(rig->tap, which, levels);
    fdc_board_force(&rig->board, which, levels);
    follow_clock(rig);
    if (rig->breaches)
        breaches_follow_pins(rig->breaches);
    if (rig->observer)
        notice(rig);
}

void rig_set_pin(rig_t *rig, fdc_pins_t pin, bool level)
{
    force(rig, pin, level ? pin : 0);
}

void rig_set_port(rig_t *rig, fdc_pins_t port, unsigned value)
{
    force(rig, port, fdc_pins_of_value(value, port));
}

void rig_pass(rig_t *rig, uint64_t ticks)
{
    while (ticks)
        ticks -= run(rig, ticks, 0);
}

bool rig_wait_for_change(rig_t *rig, fdc_pins_t pins, uint64_t ticks)
{
    const fdc_pins_t before = rig_pins(rig);

    while (ticks && !((rig_pins(rig) ^ before) & pins))
        ticks -= run(rig, ticks, pins);
    return (rig_pins(rig) ^ before) & pins;
}

bool rig_wait(rig_t *rig, fdc_pins_t pins, bool level, uint64_t ticks)
{
    return ((level ? rig_pins(rig) : ~rig_pins(rig)) & pins) ||
           rig_wait_for_change(rig, pins, ticks);
}
