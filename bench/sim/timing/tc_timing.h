/* What the experiments on the 765 family share. */
#ifndef TC_TIMING_H
#define TC_TIMING_H

#include "host/tc_host.h"
#include "timing/timing_bench.h"

/* Sets the rate and density that a condition such as "500 kbit/s in FM" names, with a disk. */
void tc_timing_set_up(timing_bench_t *bench, const char *condition, double speed);
/* Starts Read Data or Write Data on the disk's sector. */
void tc_timing_begin(timing_bench_t *bench, unsigned code, bool dma);

/* From a transfer's last parameter until it looks at the disk. */
void tc_timing_await_search(timing_bench_t *bench);
/* Senses interrupts until it is that unit's. */
void tc_timing_await_seek_end(timing_bench_t *bench, unsigned unit);

/* upd765a_timing.c */
void timing_exercise_upd765a(timing_bench_t *bench);

#endif
