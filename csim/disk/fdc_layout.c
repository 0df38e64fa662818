#include "disk/fdc_layout.h"

/* Lengths in bytes. */
typedef struct {
    size_t before_index_mark; /* 0 for a track without that mark */
    size_t first_gap, id_zeros, id_gap, data_zeros, syncs;
    size_t least_sector_gap, most_sector_gap;
} plan_t;

/* From IBM's own format down to the tightest that the WD177x can still write into. */
static const plan_t FM_PLANS[] = {
    {40, 26, 6, 11, 6, 0, 10, 27},
    {0, 16, 6, 11, 6, 0, 10, 27},
    {0, 4, 4, 11, 6, 0, 2, 10},
};
static const plan_t MFM_PLANS[] = {
    {80, 50, 12, 22, 12, 3, 24, 84},
    {0, 32, 12, 22, 12, 3, 12, 84},
    {0, 8, 3, 22, 12, 3, 2, 24},
};
enum { PLANS = sizeof MFM_PLANS / sizeof MFM_PLANS[0], ID_BYTES = 4, CRC_BYTES = 2 };

typedef struct {
    fdc_lay_sink_t *sink;
    void *context;
    const plan_t *plan;
    uint8_t gap;
    bool blank;
} pen_t;

static void repeat(const pen_t *pen, fdc_lay_t kind, uint8_t value, size_t count)
{
    while (count--)
        pen->sink(pen->context, kind, value);
}

static void field(const pen_t *pen, size_t zeros, uint8_t mark, const uint8_t *body, size_t size,
                  bool good)
{
    repeat(pen, FDC_LAY_BYTE, 0x00, zeros);
    repeat(pen, FDC_LAY_SYNC, 0xA1, pen->plan->syncs);
    pen->sink(pen->context, FDC_LAY_MARK, mark);
    for (size_t i = 0; i < size; i++)
        pen->sink(pen->context, FDC_LAY_BYTE, body ? body[i] : FDC_FILLER);
    pen->sink(pen->context, good ? FDC_LAY_CRC : FDC_LAY_BAD_CRC, 0);
}

static size_t field_length(const plan_t *plan, size_t zeros, size_t size)
{
    return zeros + plan->syncs + 1 + size + CRC_BYTES;
}

static void describe_sector(const pen_t *pen, const fdc_sector_t *sector)
{
    const plan_t *plan = pen->plan;
    const uint8_t id[ID_BYTES] = {sector->id.c, sector->id.h, sector->id.r, sector->id.n};

    field(pen, plan->id_zeros, 0xFE, id, sizeof id, sector->status != FDC_SECTOR_ID_CRC);
    repeat(pen, FDC_LAY_BYTE, pen->gap, plan->id_gap);
    if (sector->status <= FDC_SECTOR_NO_DATA)
        repeat(pen, FDC_LAY_BYTE, pen->gap, field_length(plan, plan->data_zeros, 0));
    else
        field(pen, plan->data_zeros, sector->status == FDC_SECTOR_DELETED ? 0xF8 : 0xFB,
              pen->blank ? NULL : sector->data.at, sector->data.size, fdc_sector_is_good(sector));
}

static size_t length_without_sector_gaps(const plan_t *plan, const fdc_sector_track_t *track)
{
    size_t length = plan->first_gap;

    if (plan->before_index_mark)
        length += plan->before_index_mark + plan->data_zeros + plan->syncs + 1;
    for (size_t i = 0; i < track->count; i++)
        length += field_length(plan, plan->id_zeros, ID_BYTES) + plan->id_gap +
                  field_length(plan, plan->data_zeros, track->sectors[i].data.size);
    return length;
}

static void describe(const pen_t *pen, const fdc_sector_track_t *track, size_t sector_gap)
{
    const plan_t *plan = pen->plan;

    if (plan->before_index_mark) {
        repeat(pen, FDC_LAY_BYTE, pen->gap, plan->before_index_mark);
        repeat(pen, FDC_LAY_BYTE, 0x00, plan->data_zeros);
        repeat(pen, FDC_LAY_INDEX_SYNC, 0xC2, plan->syncs);
        pen->sink(pen->context, FDC_LAY_MARK, 0xFC);
    }
    repeat(pen, FDC_LAY_BYTE, pen->gap, plan->first_gap);
    for (size_t i = 0; i < track->count; i++) {
        describe_sector(pen, &track->sectors[i]);
        repeat(pen, FDC_LAY_BYTE, pen->gap, sector_gap);
    }
}

static bool fit(const fdc_sector_track_t *track, unsigned rpm, pen_t pen)
{
    const size_t room = (size_t)track->recording.kbps * 1000 / 8 * 60 / rpm;
    const size_t gaps = track->count ? track->count : 1;

    for (size_t i = 0; i < PLANS; i++) {
        const plan_t *plan = track->recording.mfm ? &MFM_PLANS[i] : &FM_PLANS[i];
        const size_t length = length_without_sector_gaps(plan, track);

        if (length + gaps * plan->least_sector_gap < room) {
            const size_t spare = (room - 1 - length) / gaps;
            pen.plan = plan;
            pen.gap = fdc_gap_byte(track->recording.mfm);
            describe(&pen, track, spare < plan->most_sector_gap ? spare : plan->most_sector_gap);
            return true;
        }
    }
    return false;
}

bool fdc_layout_describe(const fdc_sector_track_t *track, unsigned rpm, fdc_lay_sink_t *sink,
                         void *context)
{
    return fit(track, rpm, (pen_t){.sink = sink, .context = context});
}

bool fdc_layout_describe_blank(const fdc_sector_track_t *track, unsigned rpm, fdc_lay_sink_t *sink,
                               void *context)
{
    return fit(track, rpm, (pen_t){.sink = sink, .context = context, .blank = true});
}
