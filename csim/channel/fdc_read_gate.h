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

/* The count of cells at which it moves. */
static inline unsigned fdc_read_gate_limit(const fdc_read_gate_t *self, bool mfm)
{
    return 16U * (self->open ? (mfm ? 16 : 10) : (mfm ? 4 : 2));
}

/* Takes up to four cells that leave it short of that. `turns` has a bit for each that took its
 * turn, the newest in bit 0. */
static inline void fdc_read_gate_pass(fdc_read_gate_t *self, uint32_t turns, unsigned count)
{
    static const uint8_t LOW_ONES[16] = {0, 1, 0, 2, 0, 1, 0, 3, 0, 1, 0, 2, 0, 1, 0, 4};
    const unsigned run = self->open ? count : LOW_ONES[turns & 15];

    self->cells = (uint16_t)(run < count ? run : self->cells + count);
    if (self->open && count)
        self->lately = FDC_READ_GATE_LATELY;
    else
        self->lately = (uint8_t)(self->lately > count ? self->lately - count : 0);
}

/* In a sync field full and empty cells take turns. Returns whether the gate moved. */
static inline bool fdc_read_gate_cell(fdc_read_gate_t *self, bool took_its_turn, bool mfm)
{
    fdc_read_gate_pass(self, took_its_turn, 1);
    if (self->cells < fdc_read_gate_limit(self, mfm))
        return false;
    self->cells = 0;
    self->open = !self->open;
    return true;
}

#endif
