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

static size_t field_length(const plan_t *plan, size_t zeros, size_t size)
{
    return zeros + plan->syncs + 1 + size + CRC_BYTES;
}

static const uint8_t *body_of(const fdc_sector_t *sector, int turn)
{
    if (turn == FDC_LAY_BLANK)
        return NULL;
    const size_t reading = (size_t)turn % fdc_sector_readings(sector);
    return reading ? sector->weak.at + (reading - 1) * sector->data.size : sector->data.at;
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
        field(pen, plan->data_zeros, fdc_sector_is_deleted(sector) ? 0xF8 : 0xFB,
              body_of(sector, pen->turn), sector->data.size, fdc_sector_is_good(sector));
}

static const plan_t *plan_of(size_t tightness, bool mfm)
{
    return mfm ? &MFM_PLANS[tightness] : &FM_PLANS[tightness];
}

/* 0 if the track does not fit this plan. Lengths are in the time of an MFM byte. */
static size_t sector_gap(const fdc_sector_track_t *track, unsigned rpm, size_t tightness)
{
    const size_t room = (size_t)fdc_mfm_kbps(track->recording) * 1000 / 8 * 60 / rpm;
    const plan_t *first = plan_of(tightness, track->recording.mfm);
    size_t length = first->first_gap;
    size_t gaps = track->count == 0;

    if (first->before_index_mark)
        length += first->before_index_mark + first->data_zeros + first->syncs + 1;
    length <<= !track->recording.mfm;
    for (size_t i = 0; i < track->count; i++) {
        const bool mfm = fdc_sector_is_mfm(track, &track->sectors[i]);
        const plan_t *plan = plan_of(tightness, mfm);

        length += (field_length(plan, plan->id_zeros, ID_BYTES) + plan->id_gap +
                   field_length(plan, plan->data_zeros, track->sectors[i].data.size))
                  << !mfm;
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

    while (tightness + 1 < PLANS && !sector_gap(track, rpm, tightness))
        tightness++;
    return tightness;
}

size_t fdc_layout_gap(const fdc_sector_track_t *track, unsigned rpm)
{
    return sector_gap(track, rpm, tightness_of(track, rpm));
}

unsigned fdc_layout_rpm(const fdc_sector_track_t *track, unsigned rpm)
{
    while (rpm >= FDC_RPM_MIN && !sector_gap(track, rpm, PLANS - 1))
        rpm--;
    return rpm >= FDC_RPM_MIN ? rpm : 0;
}

void fdc_layout_describe(const fdc_sector_track_t *track, unsigned rpm, int turn,
                         fdc_lay_sink_t *sink, void *context)
{
    const size_t tightness = tightness_of(track, rpm);
    const size_t gap = sector_gap(track, rpm, tightness);
    bool mfm = track->recording.mfm;
    pen_t pen = {sink, context, plan_of(tightness, mfm), fdc_gap_byte(mfm), turn};

    if (pen.plan->before_index_mark) {
        repeat(&pen, FDC_LAY_BYTE, pen.gap, pen.plan->before_index_mark);
        repeat(&pen, FDC_LAY_BYTE, 0x00, pen.plan->data_zeros);
        repeat(&pen, FDC_LAY_INDEX_SYNC, 0xC2, pen.plan->syncs);
        sink(context, FDC_LAY_MARK, 0xFC);
    }
    repeat(&pen, FDC_LAY_BYTE, pen.gap, pen.plan->first_gap);
    for (size_t i = 0; i < track->count; i++) {
        if (mfm != fdc_sector_is_mfm(track, &track->sectors[i])) {
            mfm = !mfm;
            pen = (pen_t){sink, context, plan_of(tightness, mfm), fdc_gap_byte(mfm), turn};
            sink(context, FDC_LAY_DENSITY, mfm);
        }
        describe_sector(&pen, &track->sectors[i]);
        repeat(&pen, FDC_LAY_BYTE, pen.gap, gap);
    }
}
