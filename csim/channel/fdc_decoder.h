/* Finds address marks in a stream of FM or MFM cells and assembles the bytes that follow. */
#ifndef FDC_DECODER_H
#define FDC_DECODER_H

#include "channel/fdc_read_gate.h"

enum { FDC_BYTE_CELLS = 16 };

typedef struct {
    bool mfm;
    bool hunt;       /* let ID and data marks move the byte boundary */
    bool index_hunt; /* and the index mark too */
    bool marks_only; /* do not report bytes that lie outside any CRC */
    bool gate;       /* run the read gate */
} fdc_decoder_mode_t;

typedef struct {
    bool ready;
    bool mark;
    bool crc_first;
    uint8_t data;
} fdc_decoded_t;

typedef struct {
    uint32_t cells; /* the newest in bit 0 */
    uint32_t count; /* cells of this byte so far */
    uint8_t a1_run;
    bool after_sync;
    fdc_read_gate_t gate;
    fdc_decoded_t out; /* the user clears `ready`... */
    bool has_news;     /* ...and this: a byte is ready, or the gate has moved */
} fdc_decoder_t;

/* The first byte will be `lead_in` cells long, from 1 to 16. */
static inline fdc_decoder_t fdc_decoder_cleared(uint32_t lead_in)
{
    return (fdc_decoder_t){.count = FDC_BYTE_CELLS - lead_in};
}

static inline uint8_t fdc_data_bits(uint32_t cells)
{
    cells &= 0x5555;
    cells = (cells | cells >> 1) & 0x3333;
    cells = (cells | cells >> 2) & 0x0F0F;
    return (uint8_t)(cells | cells >> 4);
}

typedef enum { FDC_NO_SYNC, FDC_MFM_A1, FDC_MFM_C2, FDC_FM_MARK } fdc_sync_t;

static inline fdc_sync_t fdc_decoder_sync(uint32_t cells, fdc_decoder_mode_t mode)
{
    const uint16_t word = (uint16_t)cells;

    if (mode.mfm) {
        if (word == 0x4489)
            return FDC_MFM_A1;
        return mode.index_hunt && word == 0x5224 ? FDC_MFM_C2 : FDC_NO_SYNC;
    }
    /* Four clocked zeros, then the F of every mark with its first clocks. */
    if ((cells >> 12 & 0xFFF) != 0xAAF)
        return FDC_NO_SYNC;
    const bool data_mark = word == 0xF56A || word == 0xF56B || word == 0xF56E || word == 0xF56F;
    const bool index_mark = mode.index_hunt && word == 0xF77A;
    return word == 0xF57E || data_mark || index_mark ? FDC_FM_MARK : FDC_NO_SYNC;
}

static inline void fdc_decoder_end_byte(fdc_decoder_t *self, fdc_sync_t sync,
                                        fdc_decoder_mode_t mode)
{
    const bool whole = self->count == FDC_BYTE_CELLS;
    const bool mfm_sync = sync == FDC_MFM_A1 || sync == FDC_MFM_C2;
    /* A sync passes on the part-built byte, unless it has no bit yet or follows another sync. */
    const bool has_byte = whole || !mfm_sync || (self->count > 1 && !self->after_sync);
    const bool cut_at_clock = mfm_sync && self->count % 2 == 1;
    fdc_decoded_t *out = &self->out;

    out->mark = sync == FDC_FM_MARK || (mode.mfm && !mfm_sync && self->a1_run == 3);
    out->crc_first = sync == FDC_FM_MARK || sync == FDC_MFM_A1;
    out->ready = has_byte && (!mode.marks_only || out->mark || out->crc_first);
    if (out->ready)
        out->data = fdc_data_bits(cut_at_clock ? (self->cells >> 1 & ~1U) | (self->cells & 1)
                                               : self->cells);

    if (sync != FDC_MFM_A1)
        self->a1_run = 0;
    else if (!whole)
        self->a1_run = 1;
    else if (self->a1_run < 3)
        self->a1_run++;
    self->after_sync = mfm_sync;
    self->count = 0;
}

/* Takes up to `count` cells from bit 0 of `cells` up, stopping at one that brings news.
 * Returns how many it took. */
static inline uint32_t fdc_decoder_take(fdc_decoder_t *self, uint32_t cells, uint32_t count,
                                        fdc_decoder_mode_t mode)
{
    for (uint32_t taken = 0; taken < count; cells >>= 1) {
        self->cells = self->cells << 1 | (cells & 1);
        self->count++;
        taken++;

        if (mode.gate)
            self->has_news =
                fdc_read_gate_cell(&self->gate, (self->cells ^ self->cells >> 1) & 1, mode.mfm);

        const fdc_sync_t sync = mode.hunt ? fdc_decoder_sync(self->cells, mode) : FDC_NO_SYNC;
        if (sync != FDC_NO_SYNC || self->count == FDC_BYTE_CELLS) {
            fdc_decoder_end_byte(self, sync, mode);
            self->has_news |= self->out.ready;
        }
        if (self->has_news)
            return taken;
    }
    return count;
}

/* Whether the end of a byte would change nothing but the count. */
static inline bool fdc_decoder_ignores_bytes(const fdc_decoder_t *self, fdc_decoder_mode_t mode)
{
    return mode.marks_only && !self->a1_run && !self->after_sync && !self->out.mark &&
           !self->out.crc_first;
}

/* The newest cells once `count` more are taken, of which only the first three can be full. */
static inline uint32_t fdc_decoder_cells_after(uint32_t newest, uint32_t cells, uint32_t count)
{
    const uint32_t reversed = 0x73516240; /* a digit for each three bits */
    return newest << count | (reversed >> 4 * cells & 7) << count >> 3;
}

/* Whether an A1 ends at any of the last four. */
static inline bool fdc_decoder_near_a1(uint32_t cells)
{
    return ((uint16_t)cells == 0x4489) | ((uint16_t)(cells >> 1) == 0x4489) |
           ((uint16_t)(cells >> 2) == 0x4489) | ((uint16_t)(cells >> 3) == 0x4489);
}

#endif
