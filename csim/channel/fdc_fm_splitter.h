/* Sorts FM windows into clock and data, for a chip that takes them on two pins. A mark lacks at
 * most three clocks in a row, so a fourth means that the two have changed places. */
#ifndef FDC_FM_SPLITTER_H
#define FDC_FM_SPLITTER_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    bool clock; /* rises once in each bit cell */
    bool data;
    bool data_is_next;
    uint8_t missing_clocks;
} fdc_fm_splitter_t;

static inline void fdc_fm_splitter_window(fdc_fm_splitter_t *self, bool full)
{
    self->clock = self->data_is_next;
    if (self->data_is_next) {
        self->data = full;
        self->data_is_next = false;
    } else if (full || ++self->missing_clocks < 4) {
        self->missing_clocks = full ? 0 : self->missing_clocks;
        self->data_is_next = true;
    } else {
        self->missing_clocks = 0;
    }
}

#endif
