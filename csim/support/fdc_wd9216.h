/* The WD9216 data separator. A window is 8 inner clocks. Each pulse changes the next window by -1
 * to +2, and a run of changes one way moves the base to 7 or 9. The real chip's tables are
 * unpublished: these are our own. */
#ifndef FDC_WD9216_H
#define FDC_WD9216_H

#include "channel/fdc_read_path.h"

#include <stdbool.h>
#include <stdint.h>

/* All zero is the state at power-up. */
typedef struct {
    uint8_t divider;
    int place;                 /* in this window */
    int stretch, base_stretch; /* of this window and of the base, from 8 */
    int change, trend;
    bool pulse_waiting, seen, owed;
    bool sepclk, sepd;
} fdc_wd9216_t;

/* One cycle of REFCLK. Set `pulse_waiting` for a leading edge of DSKD. */
void fdc_wd9216_tick(fdc_wd9216_t *self, unsigned cd);
/* The cycles before the one that ends the window. No pulse can change that. */
uint64_t fdc_wd9216_window_left(const fdc_wd9216_t *self, unsigned cd);
/* The cycle of tick `now`, with DSKD from `flux`. */
void fdc_wd9216_cycle(fdc_wd9216_t *self, unsigned cd, uint64_t now, fdc_flux_t *flux);
/* Likewise those from `now` to just before `end`. Returns whether a pulse of SEPD began. */
bool fdc_wd9216_run(fdc_wd9216_t *self, unsigned cd, uint64_t now, uint64_t end, fdc_flux_t *flux);

#endif
