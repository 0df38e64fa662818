/* Where the gaps, marks and fields of an IBM track go. */
#ifndef FDC_LAYOUT_H
#define FDC_LAYOUT_H

#include "disk/fdc_sectors.h"

typedef enum {
    FDC_LAY_BYTE,
    FDC_LAY_INDEX_SYNC, /* C2 with a clock missing; MFM only */
    FDC_LAY_SYNC,       /* A1 with a clock missing; MFM only */
    FDC_LAY_MARK,       /* in FM, with the mark's clocks */
    FDC_LAY_CRC,        /* two bytes */
    FDC_LAY_BAD_CRC,
    FDC_LAY_DENSITY /* changes to MFM if the value is 1; only on a mixed track */
} fdc_lay_t;

enum { FDC_FILLER = 0xE5, FDC_LAY_BLANK = -1 };

typedef void fdc_lay_sink_t(void *context, fdc_lay_t kind, uint8_t value);

static inline uint8_t fdc_gap_byte(bool mfm)
{
    return mfm ? 0x4E : 0xFF;
}

/* Gaps shrink to fit. Returns the one behind each sector, or 0 if the sectors cannot fit. */
size_t fdc_layout_gap(const fdc_sector_track_t *track, unsigned rpm);
/* The highest speed up to `rpm` at which they fit, or 0. */
unsigned fdc_layout_rpm(const fdc_sector_track_t *track, unsigned rpm);

/* Describes a track that fits, up to its last gap. `turn` chooses among the readings of a weak
 * sector; FDC_LAY_BLANK puts filler in every data field, as a formatter leaves them. */
void fdc_layout_describe(const fdc_sector_track_t *track, unsigned rpm, int turn,
                         fdc_lay_sink_t *sink, void *context);

#endif
