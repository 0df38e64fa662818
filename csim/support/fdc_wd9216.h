/* The WD9216 data separator. A window is 8 inner clocks. Each pulse changes the next window by -1
 * to +2, and a run of changes one way moves the base to 7 or 9. The real chip's tables are
 * unpublished: these are our own. */
#ifndef FDC_WD9216_H
#define FDC_WD9216_H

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
/* How many cycles may be skipped, if the next pulse comes after `until_pulse` of them. */
uint64_t fdc_wd9216_quiet(const fdc_wd9216_t *self, unsigned cd, uint64_t until_pulse);
/* Returns whether SEPD gave a pulse meanwhile. */
bool fdc_wd9216_skip(fdc_wd9216_t *self, unsigned cd, uint64_t cycles);

#endif
