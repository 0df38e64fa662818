/* Makes short runs cheap. A copy of the chip finds the next tick that changes a pin or a register.
 * Until the host gets there or does something, its runs are only counted, and the board lags. */
#ifndef FDC_LOOK_AHEAD_H
#define FDC_LOOK_AHEAD_H

#include "system/fdc_board.h"

typedef struct {
    uint64_t quiet;   /* ticks from the host's time to the first at which something may differ */
    uint64_t horizon; /* the same from the board's time */
    bool has_run;     /* `chip` and `flux` stand at the horizon */
    unsigned rest;    /* runs for which it does not look, since the last look was wasted */
    fdc_chip_t *chip; /* the owner provides it... */
    size_t chip_size; /* ...and this */
    fdc_flux_t flux;
} fdc_look_ahead_t;

/* The ticks by which the board lags. */
static inline uint64_t fdc_look_ahead_owed(const fdc_look_ahead_t *self)
{
    return self->horizon - self->quiet;
}

/* Counts a run in which nothing happens, or returns false. */
static inline bool fdc_look_ahead_skip(fdc_look_ahead_t *self, uint64_t ticks)
{
    if (ticks >= self->quiet)
        return false;
    self->quiet -= ticks;
    return true;
}

/* As fdc_board_run(). */
uint64_t fdc_look_ahead_run(fdc_look_ahead_t *self, fdc_board_t *board, uint64_t ticks,
                            fdc_pins_t watch);
/* Brings the board to the host's time. Call it before anything changes the board or its chip. */
void fdc_look_ahead_settle(fdc_look_ahead_t *self, fdc_board_t *board);

#endif
