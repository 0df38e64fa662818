/* The WD2143 four-phase clock generator, with the RTL's default width. */
#ifndef FDC_WD2143_H
#define FDC_WD2143_H

#include <stdbool.h>
#include <stdint.h>

enum { FDC_WD2143_WIDTH = 2 };

/* All zero is the state at power-up. */
typedef struct {
    uint8_t ticks; /* of the sequence, counting from 1; 0 while idle */
    bool strobe;
} fdc_wd2143_t;

/* Phase 1 is bit 0. */
static inline unsigned fdc_wd2143_phases(const fdc_wd2143_t *self)
{
    return self->ticks ? 1U << (self->ticks - 1) / FDC_WD2143_WIDTH : 0;
}

static inline void fdc_wd2143_tick(fdc_wd2143_t *self, bool strobe)
{
    if (self->ticks || (strobe && !self->strobe))
        self->ticks = (uint8_t)((self->ticks + 1) % (4 * FDC_WD2143_WIDTH + 1));
    self->strobe = strobe;
}

#endif
