/* The WD1691 floppy support logic. Every signal here is active high. */
#ifndef FDC_WD1691_H
#define FDC_WD1691_H

#include "channel/fdc_phase_detector.h"

typedef struct {
    bool mfm, vco, rdd, wg, vfoe, wdin, early, late, tg43;
    unsigned phases; /* phase 1 is bit 0 */
} fdc_wd1691_in_t;

/* All zero is the state at power-up. */
typedef struct {
    fdc_phase_detector_t detector;
    uint8_t chosen; /* the phase that carries this pulse */
    bool wdin, stb, wdout;
} fdc_wd1691_t;

static inline void fdc_wd1691_tick(fdc_wd1691_t *self, fdc_wd1691_in_t in)
{
    enum { EARLY = 1, NOMINAL = 2, LATE = 4, LAST_PHASE = 8 };
    const bool precomp = in.mfm && in.tg43;

    fdc_phase_detector_tick(&self->detector, in.vco, in.mfm ? 4 : 8, in.vfoe && !in.wg, in.rdd);
    self->wdout = precomp ? (in.phases & self->chosen) != 0 : in.wdin;
    if (!precomp || (in.phases & LAST_PHASE)) {
        self->stb = false;
    } else if (in.wdin && !self->wdin) {
        self->stb = true;
        self->chosen = in.early == in.late ? NOMINAL : in.early ? EARLY : LATE;
    }
    self->wdin = in.wdin;
}

#endif
