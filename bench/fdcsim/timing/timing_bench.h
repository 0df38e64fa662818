/* Measuring a part at its pins, row by row of its timing table. */
#ifndef TIMING_BENCH_H
#define TIMING_BENCH_H

#include "host/rig.h"

typedef struct {
    bool exercised, failed;
    double least, most; /* what was measured or driven, in ps */
} timing_result_t;

typedef struct {
    uint64_t tick;
    fdc_pins_t changed, levels;
} pin_change_t;

typedef struct {
    rig_t *rig;
    timing_result_t *results; /* one for each row */
    fdc_bytes_t changes;      /* pin_change_t, since timing_listen() */
} timing_bench_t;

/* Forgets the pin changes so far. */
void timing_listen(timing_bench_t *bench);
/* The tick of the first edge of `pin` to `level` at or after `tick`, or FDC_NEVER. */
uint64_t timing_edge(const timing_bench_t *bench, fdc_pins_t pin, bool level, uint64_t tick);
/* The last such edge before `tick`. */
uint64_t timing_edge_before(const timing_bench_t *bench, fdc_pins_t pin, bool level, uint64_t tick);

/* An output row, if the table has it, took from tick `from` to tick `to`. FDC_NEVER fails it. */
void timing_measured(timing_bench_t *bench, const char *symbol, const char *condition,
                     uint64_t from, uint64_t to);
/* An input row's limit in ticks, rounded to the harder side. */
uint64_t timing_limit(const timing_bench_t *bench, const char *symbol, const char *condition);
/* The chip was driven at that limit, and this is whether it coped. */
void timing_driven(timing_bench_t *bench, const char *symbol, const char *condition, bool coped);

void timing_exercise_wd(timing_bench_t *bench);

#endif
