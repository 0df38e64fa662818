/* The measurements that every part's timing rows are built from. */
#include "timing/timing_bench.h"

#include <math.h>

static void keep_change(void *context, uint64_t tick, fdc_pins_t before, fdc_pins_t after)
{
    timing_bench_t *bench = context;
    const pin_change_t change = {tick, before ^ after, after};

    fdc_bytes_append(&bench->changes, &change, sizeof change);
    if (bench->changes.failed)
        die("fdcsim: out of memory");
}

void timing_listen(timing_bench_t *bench)
{
    bench->changes.size = 0;
    rig_observe(bench->rig, keep_change, bench);
}

static uint64_t find_edge(const timing_bench_t *bench, fdc_pins_t pin, bool level, uint64_t tick,
                          bool before)
{
    const pin_change_t *changes = (const pin_change_t *)bench->changes.at;
    uint64_t last = FDC_NEVER;

    for (size_t i = 0; i < bench->changes.size / sizeof *changes; i++) {
        if (!(changes[i].changed & pin) || ((changes[i].levels & pin) != 0) != level)
            continue;
        if (changes[i].tick >= tick)
            return before ? last : changes[i].tick;
        last = changes[i].tick;
    }
    return before ? last : FDC_NEVER;
}

uint64_t timing_edge(const timing_bench_t *bench, fdc_pins_t pin, bool level, uint64_t tick)
{
    return find_edge(bench, pin, level, tick, false);
}

uint64_t timing_edge_before(const timing_bench_t *bench, fdc_pins_t pin, bool level, uint64_t tick)
{
    return find_edge(bench, pin, level, tick, true);
}

static void note(timing_bench_t *bench, const timing_row_t *row, timing_result_t one)
{
    timing_result_t *result = &bench->results[row - bench->rig->timing.rows];
    const timing_result_t before = *result;

    if (!before.exercised || (one.failed && !before.failed) || one.slack < before.slack)
        *result = one;
    result->exercised = true;
    result->failed = one.failed || before.failed;
    result->misses_printed = one.misses_printed || before.misses_printed;
    result->least = before.exercised ? fmin(before.least, one.least) : one.least;
    result->most = before.exercised ? fmax(before.most, one.least) : one.least;
}

static double slack_of(const timing_bench_t *bench, const timing_row_t *row, double ps)
{
    /* Where the datasheet gives only a typical value, that is the limit, to a tick or 0.1%. */
    if (isnan(row->min) && isnan(row->max))
        return fmax(bench->rig->setup.timebase.ps_per_tick, row->typ / 1000) - fabs(ps - row->typ);
    return fmin(ps - row->min, row->max - ps);
}

static bool is_as_printed(const timing_row_t *row, double ps)
{
    const timing_limits_t *printed = &row->printed;

    if (isnan(printed->min) && isnan(printed->max))
        return fabs(ps - printed->typ) <= printed->typ / 1000;
    return !(ps < printed->min || ps > printed->max);
}

void timing_took(timing_bench_t *bench, const char *role, const char *condition, double from_ps,
                 double to_ps)
{
    const double ps = round(to_ps - from_ps);

    for (const timing_row_t *row = NULL;
         (row = timing_next(&bench->rig->timing, row, role, condition));) {
        const double slack = round(slack_of(bench, row, ps));
        if (row->kind == TIMING_OUTPUT)
            note(bench, row,
                 (timing_result_t){.failed = !(ps >= 0 && slack >= 0),
                                   .misses_printed = !is_as_printed(row, ps),
                                   .least = ps,
                                   .slack = slack,
                                   .from_ps = from_ps,
                                   .to_ps = to_ps});
    }
}

static double ps_at(const timing_bench_t *bench, uint64_t tick)
{
    return tick == FDC_NEVER ? NAN : timebase_ps(&bench->rig->setup.timebase, tick);
}

void timing_measured(timing_bench_t *bench, const char *role, const char *condition, uint64_t from,
                     uint64_t to)
{
    timing_took(bench, role, condition, ps_at(bench, from), ps_at(bench, to));
}

void timing_mark(timing_bench_t *bench, double from_ps, double to_ps)
{
    bench->from_ps = from_ps;
    bench->to_ps = to_ps;
}

static void note_input(timing_bench_t *bench, const timing_row_t *row, double ps, bool coped)
{
    if (row->kind == TIMING_INPUT)
        note(bench, row,
             (timing_result_t){.failed = !coped,
                               .least = ps,
                               .slack = NAN,
                               .from_ps = bench->from_ps,
                               .to_ps = bench->to_ps});
}

static void drive_row(timing_bench_t *bench, const timing_row_t *row, bool as_printed,
                      timing_experiment_t *experiment)
{
    const timing_limits_t given =
        as_printed ? row->printed : (timing_limits_t){row->min, row->typ, row->max};
    const double limits[] = {given.min, given.max,
                             isnan(given.min) && isnan(given.max) ? given.typ : NAN};

    for (size_t i = 0; i < sizeof limits / sizeof limits[0]; i++) {
        if (isnan(limits[i]))
            continue;
        bench->row = row;
        timing_mark(bench, rig_now_ps(bench->rig), rig_now_ps(bench->rig) + limits[i]);

        const bool coped = experiment(bench, limits[i]);
        if (as_printed)
            bench->results[row - bench->rig->timing.rows].misses_printed |= !coped;
        else
            note_input(bench, row, limits[i], coped);
    }
}

void timing_drive(timing_bench_t *bench, const char *role, const char *condition,
                  timing_experiment_t *experiment)
{
    for (const timing_row_t *row = NULL;
         (row = timing_next(&bench->rig->timing, row, role, condition));) {
        if (row->deviates)
            drive_row(bench, row, true, experiment);
        drive_row(bench, row, false, experiment);
    }
}

void timing_drive_swept(timing_bench_t *bench, const char *role, const char *condition,
                        timing_experiment_t *experiment)
{
    engine_t *engine = bench->rig->engine;

    do
        timing_drive(bench, role, condition, experiment);
    while (++engine->phase < engine->phases);
    engine->phase = 0;
}

void timing_drove(timing_bench_t *bench, const char *role, const char *condition, bool coped,
                  double from_ps)
{
    const timing_row_t *row = timing_find(&bench->rig->timing, role, condition);

    if (row && isnan(row->max)) {
        timing_mark(bench, from_ps, from_ps + row->min);
        note_input(bench, row, row->min, coped);
    }
}

bool timing_service(timing_bench_t *bench, double ps, fdc_pins_t request,
                    bool (*transfer)(timing_bench_t *))
{
    rig_t *rig = bench->rig;
    const double byte_ps =
        (fdc_board_mfm(&rig->board) ? 256 : 512) * rig->setup.timebase.ps_per_tick;

    rig->latency_ps = ps;
    timing_listen(bench);
    const bool in_time = transfer(bench);
    const uint64_t first = rise(bench, request, 0);

    timing_mark(bench, ps_at(bench, first), ps_at(bench, first) + ps);
    rig->latency_ps = ps + byte_ps;
    const bool noticed = !transfer(bench);
    rig->latency_ps = 0;
    return in_time && noticed;
}

uint64_t timing_ticks(const timing_bench_t *bench, double ps)
{
    return (uint64_t)floor(ps / bench->rig->setup.timebase.ps_per_tick + 1e-6);
}

void timing_exercise(timing_bench_t *bench)
{
    static void (*const BY_CORE[FDC_CORES])(timing_bench_t *) = {
        timing_exercise_wd, timing_exercise_765, timing_exercise_372};
    const fdc_part_t *part = bench->rig->setup.part;

    if (!fdc_part_is_controller(part))
        return;
    if (!fdc_part_is_controller_circuit(part))
        timing_drive(bench, "clock-period", NULL, timing_reads_at_clock);
    BY_CORE[part->sheet->core](bench);
}
