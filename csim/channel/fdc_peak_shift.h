/* Learns how far pulses move away from their nearer neighbours; see doc/separator.md. */
#ifndef FDC_PEAK_SHIFT_H
#define FDC_PEAK_SHIFT_H

#include <stdbool.h>
#include <stdint.h>

/* 2, 3 and 4 windows in MFM; 1 and 2 in FM. */
typedef enum {
    FDC_INTERVAL_SHORT,
    FDC_INTERVAL_MIDDLE,
    FDC_INTERVAL_LONG,
    FDC_INTERVAL_ILLEGAL
} fdc_interval_t;

/* The pairs of unlike intervals that a pulse can lie between. */
enum { FDC_SHORT_MIDDLE, FDC_SHORT_LONG, FDC_MIDDLE_LONG, FDC_UNLIKE_PAIRS };

/* It outlasts commands and reset. */
typedef struct {
    bool compensated;
    uint16_t learnt[FDC_UNLIKE_PAIRS]; /* in 1/4096 windows */
} fdc_peak_shift_t;

enum { FDC_PEAK_SHIFT_FINER = 16 /* than the 1/256 windows of the functions below */ };
enum { FDC_PEAK_SHIFT_MOST = 256 * FDC_PEAK_SHIFT_FINER * 5 / 8 };

static inline int32_t fdc_within(int32_t value, int32_t least, int32_t most)
{
    const int32_t raised = value < least ? least : value;
    return raised > most ? most : raised;
}

/* It first expects a little shift, as real disks have. */
static inline fdc_peak_shift_t fdc_peak_shift_unlearnt(bool compensated)
{
    enum { EIGHTH = 256 * FDC_PEAK_SHIFT_FINER / 8 };
    return (fdc_peak_shift_t){compensated, {EIGHTH, EIGHTH, EIGHTH / 2}};
}

static inline fdc_interval_t fdc_interval_of(int32_t windows, bool mfm)
{
    const uint32_t beyond = (uint32_t)(windows - 1 - mfm);
    return beyond <= 1U + mfm ? (fdc_interval_t)beyond : FDC_INTERVAL_ILLEGAL;
}

/* How late a pulse should come, by the intervals before and after it. */
typedef struct {
    int16_t between[FDC_INTERVAL_ILLEGAL + 1][FDC_INTERVAL_ILLEGAL + 1];
} fdc_expected_shifts_t;

static inline fdc_expected_shifts_t fdc_peak_shift_expected(const fdc_peak_shift_t *self)
{
    const int16_t short_middle = (int16_t)(self->learnt[FDC_SHORT_MIDDLE] / FDC_PEAK_SHIFT_FINER);
    const int16_t short_long = (int16_t)(self->learnt[FDC_SHORT_LONG] / FDC_PEAK_SHIFT_FINER);
    const int16_t middle_long = (int16_t)(self->learnt[FDC_MIDDLE_LONG] / FDC_PEAK_SHIFT_FINER);

    return (fdc_expected_shifts_t){{
        {0, short_middle, short_long},
        {(int16_t)-short_middle, 0, middle_long},
        {(int16_t)-short_long, (int16_t)-middle_long, 0},
    }};
}

/* A pulse came `residual` later than it should have. A farther neighbour on the other side
 * never lessens a shift, and a farther one on this side at least halves it. */
static inline void fdc_peak_shift_learn(fdc_peak_shift_t *self, fdc_interval_t before,
                                        fdc_interval_t after, int32_t residual)
{
    const int32_t direction = (after > before) - (after < before);
    const unsigned pair = direction ? before + after - 1 : 0;
    uint16_t *learnt = self->learnt;

    if (before == FDC_INTERVAL_ILLEGAL || after == FDC_INTERVAL_ILLEGAL)
        return;
    learnt[pair] =
        (uint16_t)fdc_within(learnt[pair] + direction * residual, 0, FDC_PEAK_SHIFT_MOST);
    if (learnt[FDC_SHORT_LONG] < learnt[FDC_SHORT_MIDDLE])
        learnt[FDC_SHORT_LONG] = learnt[FDC_SHORT_MIDDLE];
    if (learnt[FDC_MIDDLE_LONG] > learnt[FDC_SHORT_MIDDLE] / 2)
        learnt[FDC_MIDDLE_LONG] = learnt[FDC_SHORT_MIDDLE] / 2;
}

#endif
