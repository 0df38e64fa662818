/* What the experiments on the WD core share. Their command bytes have bit 3 set, which on every
 * part is harmless or means no waiting. */
#ifndef WD_TIMING_H
#define WD_TIMING_H

#include "host/wd_host.h"
#include "timing/timing_bench.h"

static inline void issue(timing_bench_t *bench, uint8_t command)
{
    timing_listen(bench);
    host_write(bench->rig, FDC_WD_COMMAND, command);
}

static inline uint8_t conclude(timing_bench_t *bench)
{
    await(bench, FDC_WD_INTRQ, true);
    await(bench, FDC_WD_WG, false);
    return rig_read(bench->rig, FDC_WD_STATUS);
}

/* Returns the status without its top bit. `precomp` is 0, 1 or the MB89311's 2. */
uint8_t wd_timing_write_sector(timing_bench_t *bench, unsigned precomp);

/* Each in the present density. The slow rows that it does not affect run only with `rates`. */
void wd_timing_steps(timing_bench_t *bench, bool rates);
void wd_timing_host(timing_bench_t *bench);
void wd_timing_pins(timing_bench_t *bench);
/* Write Track watches the index only once its first byte is due (D34); Force Interrupt and the
 * index take a few bits (D25). */
enum { BITS_TO_WATCH_INDEX = 27, BITS_TO_ANSWER = 3 };

static inline void pass_bits(timing_bench_t *bench, unsigned bits)
{
    rig_pass(bench->rig, (uint64_t)bits * (fdc_board_mfm(&bench->rig->board) ? 32 : 64));
}

void wd_timing_separator(timing_bench_t *bench); /* it changes the disk */

#endif
