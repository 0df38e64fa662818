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
enum { FDC_PLANS = 3, FDC_ID_BYTES = 4, FDC_CRC_BYTES = 2 };

/* Lengths in bytes. */
typedef struct {
    size_t before_index_mark; /* 0 for a track without that mark */
    size_t first_gap, id_zeros, id_gap, data_zeros, syncs;
    size_t least_sector_gap, most_sector_gap;
} fdc_plan_t;

typedef void fdc_lay_sink_t(void *context, fdc_lay_t kind, uint8_t value);

static inline uint8_t fdc_gap_byte(bool mfm)
{
    return mfm ? 0x4E : 0xFF;
}

static inline uint8_t fdc_data_mark(const fdc_sector_t *sector)
{
    return (uint8_t)((fdc_sector_is_deleted(sector) ? 0xF8 : 0xFB) ^ sector->odd_mark);
}

static inline size_t fdc_turn_bytes(unsigned kbps, unsigned rpm)
{
    return (size_t)kbps * 1000 / 8 * 60 / rpm;
}

/* A tightness of 0 is IBM's own format. */
const fdc_plan_t *fdc_layout_plan(size_t tightness, bool mfm);
/* What lies between the index and the first ID's zeros: its length, and its bytes. */
size_t fdc_layout_lead(const fdc_plan_t *plan);
void fdc_layout_describe_lead(const fdc_plan_t *plan, bool mfm, fdc_lay_sink_t *sink,
                              void *context);

/* From the ID's zeros to the end of the data's CRC. */
size_t fdc_layout_sector_length(const fdc_plan_t *plan, const fdc_sector_t *sector);

/* Gaps shrink to fit. Returns the one behind each sector, or 0 if the sectors cannot fit. */
size_t fdc_layout_gap(const fdc_sector_track_t *track, unsigned rpm);
/* The highest speed up to `rpm` at which they fit, or 0. */
unsigned fdc_layout_rpm(const fdc_sector_track_t *track, unsigned rpm);

/* Describes a track that fits, up to its last gap. `turn` chooses among the readings of a weak
 * sector; FDC_LAY_BLANK puts filler in every data field, as a formatter leaves them. */
void fdc_layout_describe(const fdc_sector_track_t *track, unsigned rpm, int turn,
                         fdc_lay_sink_t *sink, void *context);

#endif
