/* Lets the chip's time outrun the host's while a command only waits, and stand still while the host
 * is late for a byte. doc/library.md has the rules. */
#ifndef FDC_TURBO_H
#define FDC_TURBO_H

#include "system/fdc_board.h"

enum {
    FDC_FASTEST_TURBO = 1000,
    /* For the host to see Busy, or to give TC. It is also more than an FM byte. */
    FDC_TURBO_CALM_TICKS = 1024
};

/* Times are in the host's ticks. */
typedef struct {
    unsigned times; /* 1 is off */
    uint32_t calm;  /* until it may hurry */
    uint32_t asked; /* for which the present request has stood */
} fdc_turbo_t;

/* Call it for each thing that the host does to the chip. */
static inline void fdc_turbo_calm(fdc_turbo_t *self)
{
    self->calm = FDC_TURBO_CALM_TICKS;
    self->asked = 0;
}

/* As fdc_board_run(), in the host's ticks. */
uint64_t fdc_turbo_run(fdc_turbo_t *self, fdc_board_t *board, uint64_t ticks, fdc_pins_t watch);
/* The host's ticks that will surely not hold more than these of the chip's. At least one. */
uint64_t fdc_turbo_host_ticks(const fdc_turbo_t *self, const fdc_board_t *board, uint64_t ticks);

#endif
