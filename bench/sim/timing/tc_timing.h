/* What the experiments on the 765 family share. */
#ifndef TC_TIMING_H
#define TC_TIMING_H

#include "host/tc_host.h"
#include "timing/timing_bench.h"

/* Sets the rate and density that a condition such as "500 kbit/s in FM" names, with a disk. */
void tc_timing_set_up(timing_bench_t *bench, const char *condition, double speed);
/* Starts Read Data or Write Data on the disk's sector. */
void tc_timing_begin(timing_bench_t *bench, unsigned code, bool dma);

#endif
