/* Finds address marks in a stream of FM or MFM cells and assembles the bytes that follow. */
#ifndef FDC_DECODER_H
#define FDC_DECODER_H

#include "base/fdc_inline.h"
#include "channel/fdc_read_gate.h"

enum { FDC_BYTE_CELLS = 16, FDC_WD_LAG_CELLS = 4 };
enum { FDC_A1_CELLS = 0x4489, FDC_C2_CELLS = 0x5224 };

typedef struct {
    bool mfm;
    bool hunt;       /* let ID and data marks move the byte boundary */
    bool index_hunt; /* and the index mark too */
    bool marks_only; /* do not report bytes that lie outside any CRC */
    bool gate;       /* run the read gate */
    /* As on Western Digital's dies: it works four cells behind (D16), a fourth A1 enters the CRC
     * (D15), and index_hunt brings the rules of Read Track (D21). */
    bool wd_rules;
    bool loose_fm_ids; /* FC, FD and FF are marks too, with FE's clocks (D13) */
    bool deaf;         /* take every cell as empty */
    bool bits;         /* the end of a bit is news */
} fdc_decoder_mode_t;

typedef struct {
    bool ready;
    bool mark;
    bool crc_first;
    bool four_a1; /* or more, before this mark */
    uint8_t data;
} fdc_decoded_t;

typedef struct {
    uint32_t cells; /* the newest in bit 0 */
    uint32_t count; /* cells of this byte so far */
    uint8_t a1_run;
    bool after_sync;
    bool skip; /* the next boundary gives no byte */
    fdc_read_gate_t gate;
    fdc_decoded_t out; /* the user clears `ready`... */
    bool has_news;     /* ...and this: a byte is ready, the gate has moved, or a bit has ended */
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

static inline bool fdc_decoder_between_bits(const fdc_decoder_t *self)
{
    return self->count % 2 == 0;
}

static inline unsigned fdc_decoder_lag(fdc_decoder_mode_t mode)
{
    return mode.wd_rules ? FDC_WD_LAG_CELLS : 0;
}

typedef enum { FDC_NO_SYNC, FDC_MFM_A1, FDC_MFM_C2, FDC_FM_MARK } fdc_sync_t;

static inline fdc_sync_t fdc_decoder_sync(uint32_t cells, fdc_decoder_mode_t mode)
{
    enum { SEVEN_AFTER_A1 = FDC_A1_CELLS << 7 | (FDC_A1_CELLS & 0x7F) };
    const uint16_t word = (uint16_t)cells;

    if (mode.mfm) {
        if (word == FDC_A1_CELLS)
            return mode.index_hunt && (cells & 0x7FFFFF) == SEVEN_AFTER_A1 ? FDC_NO_SYNC
                                                                           : FDC_MFM_A1;
        return mode.index_hunt && word == FDC_C2_CELLS ? FDC_MFM_C2 : FDC_NO_SYNC;
    }
    /* Four clocked zeros, then the F of every mark with its first clocks. */
    if ((cells >> 12 & 0xFFF) != 0xAAF)
        return FDC_NO_SYNC;

    const uint8_t data = fdc_data_bits(word);
    const uint8_t clocks = fdc_data_bits(word >> 1);

    if (clocks == 0xC7 && data >= 0xF8)
        return data <= 0xFB || data == 0xFE || mode.loose_fm_ids ? FDC_FM_MARK : FDC_NO_SYNC;
    return mode.index_hunt && clocks == 0xD7 && data == 0xFC ? FDC_FM_MARK : FDC_NO_SYNC;
}

/* Read Track's syncs in MFM. Returns whether this boundary gives a byte. */
static inline bool fdc_decoder_end_track_byte(fdc_decoder_t *self, bool is_sync)
{
    enum { FIVE_AFTER_C2 = FDC_C2_CELLS << 5 | (FDC_A1_CELLS & 0x1F) };
    const uint16_t next = (uint16_t)(self->cells >> (FDC_WD_LAG_CELLS - 1));

    if (!is_sync) /* a sync at the next cell takes its place */
        return next != FDC_A1_CELLS && next != FDC_C2_CELLS;
    if ((self->cells >> FDC_WD_LAG_CELLS & 0x1FFFFF) != FIVE_AFTER_C2)
        return true;
    self->count = FDC_BYTE_CELLS - 2;
    return false;
}

static FDC_ALWAYS_INLINE void fdc_decoder_end_byte(fdc_decoder_t *self, fdc_sync_t sync,
                                                   fdc_decoder_mode_t mode)
{
    enum { USUAL_A1 = 3 };
    const uint32_t cells = self->cells >> fdc_decoder_lag(mode);
    const bool whole = self->count == FDC_BYTE_CELLS;
    const bool mfm_sync = sync == FDC_MFM_A1 || sync == FDC_MFM_C2;
    const bool cut_at_clock = mfm_sync && self->count % 2 == 1;
    const bool fourth_a1 = mode.wd_rules && sync == FDC_MFM_A1 && whole && self->a1_run >= USUAL_A1;
    fdc_decoded_t *out = &self->out;
    /* A sync passes on the part-built byte, unless it has no bit yet or follows another sync. */
    bool has_byte =
        sync == FDC_FM_MARK || whole || (mfm_sync && self->count > 1 && !self->after_sync);

    self->count = 0;
    if (self->skip && sync == FDC_NO_SYNC) {
        self->skip = false;
        return;
    }
    if (mode.mfm && mode.index_hunt)
        has_byte = fdc_decoder_end_track_byte(self, mfm_sync);
    self->skip = self->count != 0;

    out->mark = sync == FDC_FM_MARK || (mode.mfm && !mfm_sync && self->a1_run >= USUAL_A1);
    out->four_a1 = self->a1_run > USUAL_A1;
    out->crc_first = sync == FDC_FM_MARK || (sync == FDC_MFM_A1 && !fourth_a1);
    out->ready = has_byte && (!mode.marks_only || out->mark || sync != FDC_NO_SYNC);
    if (out->ready)
        out->data = fdc_data_bits(cut_at_clock ? (cells >> 1 & ~1U) | (cells & 1) : cells);

    if (sync != FDC_MFM_A1)
        self->a1_run = 0;
    else if (!whole)
        self->a1_run = 1;
    else if (self->a1_run < USUAL_A1 + mode.wd_rules)
        self->a1_run++;
    self->after_sync = mfm_sync;
}

/* The newest cells once `count` more are taken, of which only the first three can be full. */
static inline uint32_t fdc_decoder_cells_after(uint32_t newest, uint32_t cells, uint32_t count)
{
    const uint32_t reversed = 0x73516240; /* a digit for each three bits */
    return newest << count | (reversed >> 4 * cells & 7) << count >> 3;
}

/* Takes up to `count` cells from bit 0 of `cells` up, stopping at one that brings news.
 * Returns how many it took. */
static FDC_ALWAYS_INLINE uint32_t fdc_decoder_take(fdc_decoder_t *self, uint32_t cells,
                                                   uint32_t count, fdc_decoder_mode_t mode)
{
    uint32_t taken = 0;

    /* Inside a field, only the last cell of a byte can bring news. */
    if (count && !(mode.hunt | mode.gate | mode.bits | mode.deaf)) {
        const uint32_t missing = FDC_BYTE_CELLS - self->count;

        taken = (count < missing ? count : missing) - 1;
        self->cells = fdc_decoder_cells_after(self->cells, cells & 7, taken);
        self->count += taken;
        cells >>= taken;
    }
    for (; taken < count; cells >>= 1) {
        self->cells = self->cells << 1 | (cells & !mode.deaf);
        self->count++;
        taken++;

        if (mode.gate)
            self->has_news =
                fdc_read_gate_cell(&self->gate, (self->cells ^ self->cells >> 1) & 1, mode.mfm);

        const fdc_sync_t sync =
            mode.hunt ? fdc_decoder_sync(self->cells >> fdc_decoder_lag(mode), mode) : FDC_NO_SYNC;
        if (sync != FDC_NO_SYNC || self->count == FDC_BYTE_CELLS) {
            fdc_decoder_end_byte(self, sync, mode);
            self->has_news |= self->out.ready;
        }
        self->has_news |= mode.bits && fdc_decoder_between_bits(self);
        if (self->has_news)
            return taken;
    }
    return count;
}

/* Whether the end of a byte would change nothing but the count. */
static inline bool fdc_decoder_ignores_bytes(const fdc_decoder_t *self, fdc_decoder_mode_t mode)
{
    return mode.marks_only && !self->a1_run && !self->after_sync && !self->skip &&
           !self->out.mark && !self->out.crc_first;
}

/* Whether the newest cell is a full one that betrays a sync: the last of an A1, or the one after
 * the first missing clock of an FM mark. */
static inline bool fdc_decoder_omen(uint64_t cells, bool mfm)
{
    enum { FM_MARK_BEGINS = 0xAAF << 2 | 1 };
    return mfm ? (uint16_t)cells == FDC_A1_CELLS : (cells & 0x3FFF) == FM_MARK_BEGINS;
}

/* The cells from there until the decoder has seen the whole sync. */
static inline unsigned fdc_decoder_omen_cells(fdc_decoder_mode_t mode)
{
    return fdc_decoder_lag(mode) + (mode.mfm ? 0 : 10);
}

#endif
