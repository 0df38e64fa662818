/* Lays fields on a ring of bytes. */
#include "disk/fdc_ring.h"

#include "channel/fdc_crc16.h"
#include "disk/fdc_arrange.h"

/* Places count from the index a turn earlier, so that the zeros of an early ID have one. */
typedef struct {
    fdc_ring_t *ring;
    const fdc_plan_t *plan;
    bool mfm;
    size_t at;
    size_t limit; /* of bytes that are not firm */
    uint16_t crc;
    bool clash;
} pen_t;

static void put(pen_t *pen, fdc_lay_t kind, uint8_t value, bool firm)
{
    fdc_ring_byte_t *byte = fdc_ring_at(pen->ring, pen->at);

    if (byte->firm) {
        pen->clash |= firm && byte->value != value;
        if (kind != FDC_LAY_BYTE)
            byte->kind = (uint8_t)kind;
    } else if (firm || pen->at < pen->limit) {
        *byte = (fdc_ring_byte_t){(uint8_t)kind, value, firm};
        pen->ring->closed |= pen->at + 1 >= 2 * pen->ring->length;
    }
    pen->crc = fdc_crc16_add(pen->crc, value);
    pen->at++;
}

static void put_lead(void *context, fdc_lay_t kind, uint8_t value)
{
    put(context, kind, value, false);
}

static void put_bytes(pen_t *pen, const uint8_t *bytes, size_t count, bool firm)
{
    for (size_t i = 0; i < count; i++)
        put(pen, FDC_LAY_BYTE, bytes[i], firm);
}

static void put_mark(pen_t *pen, size_t at, size_t zeros, uint8_t mark)
{
    enum { ZEROS_TO_LOCK = 3 };

    pen->at = at - pen->plan->syncs - zeros;
    while (zeros--)
        put(pen, FDC_LAY_BYTE, 0x00, zeros < ZEROS_TO_LOCK);
    while (pen->at < at)
        put(pen, FDC_LAY_SYNC, 0xA1, true);
    put(pen, FDC_LAY_MARK, mark, true);
    pen->crc =
        pen->mfm ? fdc_crc16_add(fdc_crc16_first(true, 0xA1), mark) : fdc_crc16_first(false, mark);
}

/* The tail starts with the CRC as it was read, but the sector's status has the last word. */
static void put_ending(pen_t *pen, bool good, const fdc_bytes_t *tail)
{
    const unsigned right = pen->crc;
    const bool stored = tail->size >= FDC_CRC_BYTES;
    const unsigned read = stored ? (unsigned)tail->at[0] << 8 | tail->at[1] : right;
    const unsigned wrong = read == right ? ~right : read;
    const unsigned crc = good ? right : wrong;

    put(pen, FDC_LAY_BYTE, (uint8_t)(crc >> 8), good);
    put(pen, FDC_LAY_BYTE, (uint8_t)crc, good);
    if (stored)
        put_bytes(pen, tail->at + FDC_CRC_BYTES, tail->size - FDC_CRC_BYTES, false);
}

/* Around the marks of a nested sector, the bytes of its host stay. */
static void put_sector(pen_t *pen, const fdc_sector_t *sector, const fdc_spot_t *spot,
                       unsigned turn)
{
    const uint8_t id[FDC_ID_BYTES] = {sector->id.c, sector->id.h, sector->id.r, sector->id.n};
    const size_t at = pen->ring->length + spot->id;

    put_mark(pen, at, spot->step ? 0 : pen->plan->id_zeros, 0xFE);
    put_bytes(pen, id, sizeof id, true);
    put_ending(pen, sector->status != FDC_SECTOR_ID_CRC, &(fdc_bytes_t){0});
    if (sector->status <= FDC_SECTOR_NO_DATA)
        return;

    const size_t mark = at + spot->to_data - 1;
    const bool hosted = spot->step && fdc_ring_at(pen->ring, mark)->value == fdc_data_mark(sector);
    put_mark(pen, mark, hosted ? 0 : pen->plan->data_zeros, fdc_data_mark(sector));
    put_bytes(pen, fdc_sector_reading(sector, turn), sector->data.size, fdc_sector_is_good(sector));
    put_ending(pen, fdc_sector_is_good(sector), &sector->tail);
}

/* Where the zeros start of the next sector that has room of its own, be that round the index. */
static size_t limit_of(const fdc_arrangement_t *places, size_t sector)
{
    size_t next = sector + 1;

    while (next < places->track->count && places->spots[next].step)
        next++;

    const size_t id =
        next < places->track->count ? places->spots[next].id : places->length + places->spots[0].id;
    return places->length + id - places->plan->id_zeros - places->plan->syncs;
}

static bool fill(fdc_ring_t *ring, const fdc_arrangement_t *places, unsigned turn)
{
    const fdc_sector_track_t *track = places->track;
    const fdc_plan_t *plan = places->plan;
    pen_t pen = {.ring = ring, .plan = plan, .mfm = track->recording.mfm, .limit = SIZE_MAX};

    ring->store.size = 0;
    ring->length = places->length;
    ring->measured = places->measured;
    ring->closed = places->measured;
    if (!fdc_bytes_extend(&ring->store, ring->length * sizeof(fdc_ring_byte_t)) || !ring->length)
        return false;
    while (pen.at < ring->length)
        put(&pen, FDC_LAY_BYTE, fdc_gap_byte(pen.mfm), false);
    if (places->spots[0].id + plan->first_gap >=
        fdc_layout_lead(plan) + plan->id_zeros + plan->syncs)
        fdc_layout_describe_lead(plan, pen.mfm, put_lead, &pen);
    for (size_t i = 0; i < track->count; i++) {
        pen.limit = limit_of(places, i);
        put_sector(&pen, &track->sectors[i], &places->spots[i], turn);
    }
    return !pen.clash;
}

bool fdc_ring_lay(fdc_ring_t *ring, const fdc_sector_track_t *track, unsigned rpm, unsigned turn)
{
    fdc_arrangement_t places;

    if (!track->count)
        return false;
    /* Data may hold a later ID by chance, so each way is also tried with nothing nested. */
    return (fdc_arrange_as_measured(&places, track, rpm, true) && fill(ring, &places, turn)) ||
           (fdc_arrange_as_measured(&places, track, rpm, false) && fill(ring, &places, turn)) ||
           (fdc_arrange_by_gaps(&places, track, rpm, true) && fill(ring, &places, turn)) ||
           (fdc_arrange_by_gaps(&places, track, rpm, false) && fill(ring, &places, turn));
}
