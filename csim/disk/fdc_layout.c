/* Works out the gaps that make a track's sectors fit. */
#include "disk/fdc_layout.h"

/* From IBM's own format down to the tightest that the WD177x can still write into. */
static const fdc_plan_t FM_PLANS[FDC_PLANS] = {
    {40, 26, 6, 11, 6, 0, 10, 27},
    {0, 16, 6, 11, 6, 0, 10, 27},
    {0, 4, 4, 11, 6, 0, 2, 10},
};
static const fdc_plan_t MFM_PLANS[FDC_PLANS] = {
    {80, 50, 12, 22, 12, 3, 24, 84},
    {0, 32, 12, 22, 12, 3, 12, 84},
    {0, 8, 3, 22, 12, 3, 2, 24},
};

typedef struct {
    fdc_lay_sink_t *sink;
    void *context;
    const fdc_plan_t *plan;
    uint8_t gap;
    int turn;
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

static size_t field_length(const fdc_plan_t *plan, size_t zeros, size_t size)
{
    return zeros + plan->syncs + 1 + size + FDC_CRC_BYTES;
}

static const uint8_t *body_of(const fdc_sector_t *sector, int turn)
{
    return turn == FDC_LAY_BLANK ? NULL : fdc_sector_reading(sector, (size_t)turn);
}

static void describe_sector(const pen_t *pen, const fdc_sector_t *sector)
{
    const fdc_plan_t *plan = pen->plan;
    const uint8_t id[FDC_ID_BYTES] = {sector->id.c, sector->id.h, sector->id.r, sector->id.n};

    field(pen, plan->id_zeros, 0xFE, id, sizeof id, sector->status != FDC_SECTOR_ID_CRC);
    repeat(pen, FDC_LAY_BYTE, pen->gap, plan->id_gap);
    if (sector->status <= FDC_SECTOR_NO_DATA)
        repeat(pen, FDC_LAY_BYTE, pen->gap, field_length(plan, plan->data_zeros, 0));
    else
        field(pen, plan->data_zeros, fdc_data_mark(sector), body_of(sector, pen->turn),
              sector->data.size, fdc_sector_is_good(sector));
}

const fdc_plan_t *fdc_layout_plan(size_t tightness, bool mfm)
{
    return mfm ? &MFM_PLANS[tightness] : &FM_PLANS[tightness];
}

size_t fdc_layout_lead(const fdc_plan_t *plan)
{
    const size_t index_mark = plan->before_index_mark + plan->data_zeros + plan->syncs + 1;
    return (plan->before_index_mark ? index_mark : 0) + plan->first_gap;
}

void fdc_layout_describe_lead(const fdc_plan_t *plan, bool mfm, fdc_lay_sink_t *sink, void *context)
{
    const pen_t pen = {sink, context, plan, fdc_gap_byte(mfm), 0};

    if (plan->before_index_mark) {
        repeat(&pen, FDC_LAY_BYTE, pen.gap, plan->before_index_mark);
        repeat(&pen, FDC_LAY_BYTE, 0x00, plan->data_zeros);
        repeat(&pen, FDC_LAY_INDEX_SYNC, 0xC2, plan->syncs);
        sink(context, FDC_LAY_MARK, 0xFC);
    }
    repeat(&pen, FDC_LAY_BYTE, pen.gap, plan->first_gap);
}

size_t fdc_layout_sector_length(const fdc_plan_t *plan, const fdc_sector_t *sector)
{
    return field_length(plan, plan->id_zeros, FDC_ID_BYTES) + plan->id_gap +
           field_length(plan, plan->data_zeros, sector->data.size);
}

/* 0 if the track does not fit this plan. Lengths are in the time of an MFM byte. */
static size_t sector_gap(const fdc_sector_track_t *track, unsigned rpm, size_t tightness)
{
    const size_t room = fdc_turn_bytes(fdc_mfm_kbps(track->recording), rpm);
    const fdc_plan_t *first = fdc_layout_plan(tightness, track->recording.mfm);
    size_t length = fdc_layout_lead(first) << !track->recording.mfm;
    size_t gaps = track->count == 0;

    for (size_t i = 0; i < track->count; i++) {
        const bool mfm = fdc_sector_is_mfm(track, &track->sectors[i]);
        const fdc_plan_t *plan = fdc_layout_plan(tightness, mfm);

        length += fdc_layout_sector_length(plan, &track->sectors[i]) << !mfm;
        gaps += 1U << !mfm;
    }
    if (length + gaps * first->least_sector_gap >= room)
        return 0;
    const size_t spare = (room - 1 - length) / gaps;
    return spare < first->most_sector_gap ? spare : first->most_sector_gap;
}

static size_t tightness_of(const fdc_sector_track_t *track, unsigned rpm)
{
    size_t tightness = 0;

    while (tightness + 1 < FDC_PLANS && !sector_gap(track, rpm, tightness))
        tightness++;
    return tightness;
}

size_t fdc_layout_gap(const fdc_sector_track_t *track, unsigned rpm)
{
    return sector_gap(track, rpm, tightness_of(track, rpm));
}

unsigned fdc_layout_rpm(const fdc_sector_track_t *track, unsigned rpm)
{
    while (rpm >= FDC_RPM_MIN && !sector_gap(track, rpm, FDC_PLANS - 1))
        rpm--;
    return rpm >= FDC_RPM_MIN ? rpm : 0;
}

void fdc_layout_describe(const fdc_sector_track_t *track, unsigned rpm, int turn,
                         fdc_lay_sink_t *sink, void *context)
{
    const size_t tightness = tightness_of(track, rpm);
    const size_t gap = sector_gap(track, rpm, tightness);
    bool mfm = track->recording.mfm;
    pen_t pen = {sink, context, fdc_layout_plan(tightness, mfm), fdc_gap_byte(mfm), turn};

    fdc_layout_describe_lead(pen.plan, mfm, sink, context);
    for (size_t i = 0; i < track->count; i++) {
        if (mfm != fdc_sector_is_mfm(track, &track->sectors[i])) {
            mfm = !mfm;
            pen = (pen_t){sink, context, fdc_layout_plan(tightness, mfm), fdc_gap_byte(mfm), turn};
            sink(context, FDC_LAY_DENSITY, mfm);
        }
        describe_sector(&pen, &track->sectors[i]);
        repeat(&pen, FDC_LAY_BYTE, pen.gap, gap);
    }
}
