/* Stands for the VCO and loop filter outside a WD1691 or a WD279x. It runs at a quarter of the tick
 * rate, 3/8 more or less while it is pumped, and remembers pumping within 25%. */
#ifndef FDC_VCO_H
#define FDC_VCO_H

#include <stdbool.h>

enum { FDC_VCO_CYCLE = 4096 };

/* All zero is the state after reset. */
typedef struct {
    int phase;
    int offset; /* of the rate, from nominal */
} fdc_vco_t;

static inline bool fdc_vco_level(const fdc_vco_t *self)
{
    return self->phase >= FDC_VCO_CYCLE / 2;
}

/* `pump` is 1 for up and -1 for down. While not enabled it drifts back to the nominal rate. */
static inline void fdc_vco_tick(fdc_vco_t *self, bool enable, int pump)
{
    enum { NOMINAL = FDC_VCO_CYCLE / 4, KICK = NOMINAL * 3 / 8, RANGE = NOMINAL / 4 };
    const int offset = self->offset + (enable ? pump : (self->offset < 0) - (self->offset > 0));

    self->phase = (self->phase + NOMINAL + self->offset + pump * KICK) % FDC_VCO_CYCLE;
    if (offset >= -RANGE && offset <= RANGE)
        self->offset = offset;
}

#endif
