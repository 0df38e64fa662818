/* The experiments that need real time. */
#ifndef ROWS_H
#define ROWS_H

#include "engine_async.h"
#include "timing/timing_bench.h"

#include <math.h>

/* Returns whether the bus works. If it does not, the others would only wait in vain. */
bool rows_of_bus(timing_bench_t *bench);
void rows_of_read_data(timing_bench_t *bench);
void rows_of_wd(timing_bench_t *bench);
void rows_of_765(timing_bench_t *bench);
void rows_of_372(timing_bench_t *bench);
void rows_of_dm1883(timing_bench_t *bench);
void rows_of_wd1691(timing_bench_t *bench);
void rows_of_wd2143(timing_bench_t *bench);
void rows_of_wd9216(timing_bench_t *bench);

/* rows_bus.c. Runs one cycle, and measures what the part drove in it. */
bus_cycle_t measured_cycle(timing_bench_t *bench, bus_cycle_t cycle);

#define READ_OF(register) ((bus_cycle_t){.access = {.address = (register)}})
#define WRITE_OF(register, byte) ((bus_cycle_t){.access = {true, (register), (uint8_t)(byte)}})
#define FOR_EACH_PHASE(bench)                                                                      \
    for (engine_t *swept = (bench)->rig->engine;                                                   \
         swept->phase < swept->phases || (swept->phase = 0); swept->phase++)

/* From the tick that caused it to each change of those pins since `from_ps`; `level` as a mask. */
void measure_from_ticks(timing_bench_t *bench, const char *role, fdc_pins_t pins, double from_ps,
                        int level);
enum { FALLING = 1, RISING = 2, EITHER = FALLING | RISING };

static inline void pass_ps(timing_bench_t *bench, double ps)
{
    async_pass_until(bench->rig, async_moment() + ps);
}

#endif
