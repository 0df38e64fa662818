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
    FDC_LAY_BAD_CRC
} fdc_lay_t;

enum { FDC_FILLER = 0xE5 };

typedef void fdc_lay_sink_t(void *context, fdc_lay_t kind, uint8_t value);

static inline uint8_t fdc_gap_byte(bool mfm)
{
    return mfm ? 0x4E : 0xFF;
}

/* Describes the track up to its last gap, shrinking gaps to fit. Returns false, having said
 * nothing, if the sectors cannot fit. */
bool fdc_layout_describe(const fdc_sector_track_t *track, unsigned rpm, fdc_lay_sink_t *sink,
                         void *context);
/* The same with filler in every data field, as a formatter leaves them. */
bool fdc_layout_describe_blank(const fdc_sector_track_t *track, unsigned rpm, fdc_lay_sink_t *sink,
                               void *context);

#endif
