#include "timing/timing_bench.h"

#include "cli/report.h"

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
    const pin_change_t *changes = (const pin_change_t *)(const void *)bench->changes.at;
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

static void note(timing_bench_t *bench, const timing_row_t *row, double ps, bool good)
{
    timing_result_t *result = &bench->results[row - bench->rig->timing.rows];

    result->least = result->exercised ? fmin(result->least, ps) : ps;
    result->most = result->exercised ? fmax(result->most, ps) : ps;
    result->exercised = true;
    result->failed |= !good;
}

void timing_measured(timing_bench_t *bench, const char *symbol, const char *condition,
                     uint64_t from, uint64_t to)
{
    const timing_row_t *row = timing_find(&bench->rig->timing, symbol, condition);
    if (!row)
        return;

    const double tick = bench->rig->setup.timebase.ps_per_tick;
    const double ps =
        from == FDC_NEVER || to == FDC_NEVER ? NAN : ((double)to - (double)from) * tick;
    bool good = ps >= 0 && !(ps < row->min) && !(ps > row->max);

    /* Where the datasheet gives only a typical value, that is the limit, to a tick or 0.1%. */
    if (isnan(row->min) && isnan(row->max))
        good = fabs(ps - row->typ) <= fmax(tick, row->typ / 1000) && ps > 0;
    note(bench, row, ps, good);
}

uint64_t timing_limit(const timing_bench_t *bench, const char *symbol, const char *condition)
{
    const timing_row_t *row = timing_row(&bench->rig->timing, symbol, condition);
    const double tick = bench->rig->setup.timebase.ps_per_tick;

    return (uint64_t)(isnan(row->min) ? ceil(row->max / tick) : floor(row->min / tick));
}

void timing_driven(timing_bench_t *bench, const char *symbol, const char *condition, bool coped)
{
    const double ps =
        (double)timing_limit(bench, symbol, condition) * bench->rig->setup.timebase.ps_per_tick;
    note(bench, timing_row(&bench->rig->timing, symbol, condition), ps, coped);
}
