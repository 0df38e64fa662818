/* Arithmetic on ticks. */
#ifndef FDC_TICKS_H
#define FDC_TICKS_H

#include "fdc/chip.h"

static inline uint64_t fdc_sooner(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

/* The tick that comes `ticks` after `now`, or FDC_NEVER where the sum would overflow. */
static inline uint64_t fdc_tick_after(uint64_t now, uint64_t ticks)
{
    return now + fdc_sooner(ticks, FDC_NEVER - now);
}

#endif
