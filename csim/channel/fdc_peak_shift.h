/* Learns how far pulses move away from their nearer neighbours, and allows for it; see
 * doc/separator.md. A lead is how early a pulse came, in 1/256 windows. */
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

/* It outlasts commands and reset. The shifts are in 1/4096 windows. */
typedef struct {
    bool compensated;
    int16_t beside_short; /* of a pulse with a short interval on one side only */
    int16_t beside_long;  /* of one between a middle and a long interval */
} fdc_peak_shift_t;

enum { FDC_PEAK_SHIFT_WINDOW = 4096 };

static inline int32_t fdc_floor_eighth(int32_t value)
{
    return (value - (value & 7)) / 8;
}

static inline bool fdc_peak_shift_matters(const fdc_peak_shift_t *self)
{
    return self->beside_short >= FDC_PEAK_SHIFT_WINDOW / 8;
}

/* A pulse fell at `sample` in the window `beyond` the shortest interval's. The one before it had
 * `lead`, behind the interval `previous`. Returns 1 or -1 if it belongs to a neighbouring window.
 */
static inline int32_t fdc_peak_shift_move(const fdc_peak_shift_t *self, fdc_interval_t previous,
                                          int32_t lead, int32_t beyond, int32_t sample, bool mfm)
{
    enum { EDGE = 256, MIDDLE = 128, REACH = 64 };
    const int32_t half_short = self->beside_short / 32;
    const int32_t half_long = self->beside_long / 32;
    int32_t bias = (previous == FDC_INTERVAL_SHORT ? -half_short : half_short) +
                   (previous == FDC_INTERVAL_LONG ? half_long : 0) - lead;

    if (self->beside_short < FDC_PEAK_SHIFT_WINDOW * 5 / 16)
        bias = fdc_floor_eighth(4 * bias);
    if (sample < MIDDLE)
        return -((beyond == 1 && sample + bias < 0) || (beyond == 2 + mfm && sample < REACH));
    return (beyond == -1 && sample >= EDGE - REACH) || (beyond == 0 && sample + bias >= EDGE) ||
           (beyond == 1 && mfm && sample + half_short - half_long >= EDGE);
}

/* The part of `lead` that its pulse's two intervals do not explain. If `learn`, that goes to mend
 * the shift which should have explained it. */
static inline int32_t fdc_peak_shift_residual(fdc_peak_shift_t *self, fdc_interval_t before,
                                              fdc_interval_t after, int32_t lead, bool learn)
{
    enum { MOST = FDC_PEAK_SHIFT_WINDOW * 5 / 8 };
    const int32_t late = (after > before) - (after < before);
    int16_t *shift = before == FDC_INTERVAL_SHORT || after == FDC_INTERVAL_SHORT
                         ? &self->beside_short
                         : &self->beside_long;
    const int32_t residual = lead + late * (*shift / 16);

    if (learn) {
        const int32_t wanted = *shift - late * residual;

        *shift = (int16_t)(wanted < 0 ? 0 : wanted > MOST ? MOST : wanted);
        if (self->beside_long > self->beside_short / 2)
            self->beside_long = (int16_t)(self->beside_short / 2);
    }
    return residual;
}

#endif
