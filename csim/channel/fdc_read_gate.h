/* RG, which tells a separator outside that a sync field has begun. It rises after four bytes of
 * zeros or ones (FM: two of zeros), and falls unless a mark follows within sixteen bytes (FM: ten).
 */
#ifndef FDC_READ_GATE_H
#define FDC_READ_GATE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint16_t cells;
    bool open;
} fdc_read_gate_t;

/* In a sync field full and empty cells take turns. Returns whether the gate moved. */
static inline bool fdc_read_gate_cell(fdc_read_gate_t *self, bool took_its_turn, bool mfm)
{
    const unsigned bytes = self->open ? (mfm ? 16 : 10) : (mfm ? 4 : 2);

    self->cells = self->open || took_its_turn ? self->cells + 1 : 0;
    if (self->cells < 16 * bytes)
        return false;
    *self = (fdc_read_gate_t){.open = !self->open};
    return true;
}

#endif
