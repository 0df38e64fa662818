/* Turns bytes into cells, and cells into flux. */
#include "disk/fdc_engrave.h"

#include "base/fdc_inline.h"
#include "channel/fdc_crc16.h"
#include "disk/fdc_ring.h"

/* A formatter's first pulse comes one bit after the index. */
enum { CELLS = 16, FIRST_CELL = 2, FRACTION_BITS = 24 };

/* Half a cell before the next pulse's place. */
static uint32_t boundary(const fdc_engraver_t *engraver)
{
    const uint64_t half_cells = 2 * engraver->cell - (engraver->mfm ? 1 : 2);
    const uint64_t ns = half_cells * engraver->cell_ns >> (FRACTION_BITS + 1);
    return ns < engraver->splice.duration ? (uint32_t)ns : engraver->splice.duration;
}

fdc_engraver_t fdc_engrave_begin(uint32_t duration, fdc_recording_t recording, size_t offset,
                                 uint8_t previous)
{
    const unsigned kbps = fdc_mfm_kbps(recording);
    fdc_engraver_t engraver = {
        .mfm = recording.mfm,
        .cell = (FIRST_CELL + (uint64_t)offset * CELLS) << !recording.mfm,
        .cell_ns = ((UINT64_C(500000) << FRACTION_BITS) + kbps - 1) / kbps,
        .previous = previous,
        .splice.duration = duration,
    };
    engraver.splice.from = engraver.splice.to = boundary(&engraver);
    return engraver;
}

void fdc_engrave_follow(fdc_engraver_t *engraver, const fdc_engraver_t *last)
{
    const uint32_t duration = engraver->splice.duration;

    engraver->cell = (last->cell * last->cell_ns + engraver->cell_ns - 1) / engraver->cell_ns;
    engraver->previous = last->previous;
    engraver->splice.from = last->splice.to < duration ? last->splice.to : duration;
    engraver->splice.to = engraver->splice.from;
}

/* These two store every place and keep only a full one: a branch on the data would cost more. Each
 * returns the end of the pulses. */
static uint32_t *cut_any_byte(uint32_t *pulse, uint64_t at, uint64_t step, uint64_t end,
                              unsigned data, unsigned clocks)
{
    for (unsigned cell = CELLS; cell-- > 0 && at < end; at += step) {
        *pulse = (uint32_t)(at >> FRACTION_BITS);
        pulse += (cell % 2 ? clocks : data) >> cell / 2 & 1;
    }
    return pulse;
}

/* A bit of MFM has one pulse at most, which halves the work. */
static uint32_t *cut_whole_mfm_byte(uint32_t *pulse, uint64_t at, uint64_t step, unsigned data,
                                    unsigned clocks)
{
    const unsigned full = data | clocks;

    FDC_UNROLL
    for (unsigned bit = 8; bit-- > 0; at += 2 * step) {
        *pulse = (uint32_t)((at + step * (data >> bit & 1)) >> FRACTION_BITS);
        pulse += full >> bit & 1;
    }
    return pulse;
}

bool fdc_engrave_byte(fdc_engraver_t *engraver, uint8_t data, uint8_t clocks)
{
    enum { ROOM = CELLS * sizeof(uint32_t) };
    const unsigned beside_ones = data | ((unsigned)engraver->previous << 8 | data) >> 1;
    const unsigned kept_clocks = engraver->mfm ? clocks & ~beside_ones : clocks;
    const uint64_t step = engraver->cell_ns << !engraver->mfm;
    const uint64_t end = (uint64_t)engraver->splice.duration << FRACTION_BITS;
    const uint64_t at = engraver->cell * engraver->cell_ns;
    fdc_bytes_t *store = &engraver->splice.pulses.store;
    const size_t size = store->size;

    if (at >= end || store->failed ||
        (size + ROOM > store->capacity && !fdc_bytes_make_room(store, ROOM)))
        return false;

    uint32_t *pulse = (uint32_t *)(store->at + size);

    if (engraver->mfm && at + CELLS * step <= end)
        pulse = cut_whole_mfm_byte(pulse, at, step, data, kept_clocks);
    else
        pulse = cut_any_byte(pulse, at, step, end, data, kept_clocks);
    store->size = (size_t)((uint8_t *)pulse - store->at);
    engraver->cell += (uint64_t)CELLS << !engraver->mfm;
    engraver->previous = data;
    engraver->splice.to = boundary(engraver);
    return true;
}

typedef struct {
    fdc_engraver_t engraver;
    uint16_t crc;
} track_engraver_t;

static uint8_t clocks_of(fdc_lay_t kind, uint8_t value, bool mfm)
{
    if (kind == FDC_LAY_MARK && !mfm)
        return value == 0xFC ? FDC_FM_INDEX_CLOCKS : FDC_FM_MARK_CLOCKS;
    if (kind == FDC_LAY_INDEX_SYNC)
        return FDC_INDEX_SYNC_CLOCKS;
    return kind == FDC_LAY_SYNC ? FDC_SYNC_CLOCKS : FDC_ALL_CLOCKS;
}

size_t fdc_engrave_spell(uint16_t *crc, bool mfm, fdc_lay_t kind, uint8_t value,
                         uint8_t bytes[FDC_CRC_BYTES])
{
    if (kind == FDC_LAY_DENSITY)
        return 0;
    if (kind == FDC_LAY_CRC || kind == FDC_LAY_BAD_CRC) {
        const unsigned sum = kind == FDC_LAY_CRC ? *crc : *crc ^ 0xFFFFU;
        bytes[0] = (uint8_t)(sum >> 8);
        bytes[1] = (uint8_t)sum;
        return FDC_CRC_BYTES;
    }
    const bool first = kind == (mfm ? FDC_LAY_SYNC : FDC_LAY_MARK);
    *crc = first ? fdc_crc16_first(mfm, value) : fdc_crc16_add(*crc, value);
    bytes[0] = value;
    return 1;
}

static void engrave_item(void *context, fdc_lay_t kind, uint8_t value)
{
    track_engraver_t *self = context;
    const bool mfm = self->engraver.mfm;

    if (kind == FDC_LAY_BYTE) { /* as nearly all are */
        self->crc = fdc_crc16_add(self->crc, value);
        fdc_engrave_byte(&self->engraver, value, FDC_ALL_CLOCKS);
        return;
    }

    uint8_t bytes[FDC_CRC_BYTES];
    const size_t count = fdc_engrave_spell(&self->crc, mfm, kind, value, bytes);

    if (kind == FDC_LAY_DENSITY)
        self->engraver.mfm = value;
    for (size_t i = 0; i < count; i++)
        fdc_engrave_byte(&self->engraver, bytes[i], clocks_of(kind, value, mfm));
}

/* A closed ring has no seam: its bytes start at the index and share the turn evenly. */
static void engrave_ring(fdc_engraver_t *engraver, const fdc_ring_t *ring)
{
    if (ring->closed) {
        const uint64_t cells = (uint64_t)ring->length * CELLS << !engraver->mfm;

        engraver->cell = 0;
        engraver->cell_ns =
            (((uint64_t)engraver->splice.duration << FRACTION_BITS) - 1) / cells + 1;
        engraver->previous = fdc_ring_at(ring, ring->length - 1)->value;
    }
    for (size_t i = 0; i < ring->length; i++) {
        const fdc_ring_byte_t *byte = fdc_ring_at(ring, i);
        fdc_engrave_byte(engraver, byte->value,
                         clocks_of((fdc_lay_t)byte->kind, byte->value, engraver->mfm));
    }
}

static size_t most_readings(const fdc_sector_track_t *sectors)
{
    size_t most = 1;

    for (size_t i = 0; i < sectors->count; i++)
        if (fdc_sector_readings(&sectors->sectors[i]) > most)
            most = fdc_sector_readings(&sectors->sectors[i]);
    return most;
}

/* For a pulse in every other cell of a turn, so that the store need not grow and move. */
static void reserve_turn(fdc_engraver_t *engraver)
{
    const uint64_t cells =
        ((uint64_t)engraver->splice.duration << FRACTION_BITS) / engraver->cell_ns;
    fdc_bytes_t *store = &engraver->splice.pulses.store;

    fdc_bytes_make_room(store, (size_t)(cells / 2 + CELLS) * sizeof(uint32_t));
    store->size = 0;
}

bool fdc_engrave_track(const fdc_sector_track_t *sectors, fdc_track_t *track)
{
    fdc_ring_t ring = {.length = 0};
    const bool as_ring =
        fdc_first_site(sectors).one_turn && fdc_ring_lay(&ring, sectors, track->rpm, 0);
    const unsigned rpm = as_ring ? track->rpm : fdc_layout_rpm(sectors, track->rpm);
    bool good = rpm && !ring.store.failed &&
                fdc_track_create(track, (unsigned)most_readings(sectors), fdc_turn_ns(rpm));

    for (unsigned turn = 0; good && turn < track->count; turn++) {
        track_engraver_t self = {fdc_engrave_begin(fdc_turn_ns(rpm), sectors->recording, 0, 0), 0};

        reserve_turn(&self.engraver);
        if (as_ring && turn)
            good = fdc_ring_lay(&ring, sectors, rpm, turn);
        if (!as_ring)
            fdc_layout_describe(sectors, rpm, (int)turn, engrave_item, &self);
        else if (good)
            engrave_ring(&self.engraver, &ring);
        while (fdc_engrave_byte(&self.engraver, fdc_gap_byte(self.engraver.mfm), FDC_ALL_CLOCKS))
            continue;
        track->revolutions[turn].pulses = self.engraver.splice.pulses;
    }
    fdc_bytes_free(&ring.store);
    return good && fdc_track_is_whole(track);
}

static bool decode_sectors(const fdc_disk_t *disk, unsigned place, fdc_track_t *track)
{
    return fdc_engrave_track(&disk->sectors->tracks[place], track);
}

void fdc_disk_take_sectors(fdc_disk_t *disk, fdc_sectors_t *sectors)
{
    disk->sectors = sectors;
    disk->rpm = sectors->rpm;
    disk->decode = decode_sectors;
}
