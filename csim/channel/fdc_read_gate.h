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
    uint8_t lately; /* or a sync field just longer than its patience would hide its mark */
} fdc_read_gate_t;

enum { FDC_READ_GATE_LATELY = 127 }; /* cells */

/* It is open, or was within eight bytes. */
static inline bool fdc_read_gate_after_sync(const fdc_read_gate_t *self)
{
    return self->open || self->lately;
}

/* In a sync field full and empty cells take turns. Returns whether the gate moved. */
static inline bool fdc_read_gate_cell(fdc_read_gate_t *self, bool took_its_turn, bool mfm)
{
    const unsigned bytes = self->open ? (mfm ? 16 : 10) : (mfm ? 4 : 2);

    if (fdc_read_gate_after_sync(self))
        self->lately = self->open ? FDC_READ_GATE_LATELY : self->lately - 1;
    self->cells = self->open || took_its_turn ? self->cells + 1 : 0;
    if (self->cells < 16 * bytes)
        return false;
    self->cells = 0;
    self->open = !self->open;
    return true;
}

#endif
