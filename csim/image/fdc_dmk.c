/* DMK: each track's bytes with no clocks, behind pointers to its IDs. The clocks that marks lack
 * are found from those. */
#include "disk/fdc_engrave.h"
#include "image/fdc_image.h"

#include <string.h>

enum { PROTECTION, CYLINDERS, TRACK_LENGTH, FLAGS = 4, RESERVED, HEADER = 16 };
enum { ONE_SIDE = 0x10, FM_ONLY = 0x40, FM_STORED_ONCE = 0xC0 };
enum {
    POINTERS = 64,
    TABLE = 2 * POINTERS,
    IS_MFM = 0x8000,
    OFFSET = 0x3FFF,
    LONGEST = OFFSET + 1
};

typedef struct {
    const uint8_t *bytes;
    size_t size, fm_stride;
    uint8_t clocks[LONGEST];
    bool mfm[LONGEST];
} side_t;

static unsigned sides_of(const uint8_t *file)
{
    return file[FLAGS] & ONE_SIDE ? 1 : 2;
}

static size_t stated_size(const uint8_t *file)
{
    return HEADER + (size_t)file[CYLINDERS] * sides_of(file) * fdc_le16(file + TRACK_LENGTH);
}

/* In the time of an MFM byte. */
static size_t turn_bytes(const uint8_t *file)
{
    return (size_t)(fdc_le16(file + TRACK_LENGTH) - TABLE) << ((file[FLAGS] & FM_ONLY) != 0);
}

static unsigned mfm_kbps(const uint8_t *file)
{
    return turn_bytes(file) < 8000 ? 250 : turn_bytes(file) < 16384 ? 500 : 1000;
}

static uint32_t duration_of(const uint8_t *file)
{
    return (uint32_t)(turn_bytes(file) * UINT64_C(8000000) / mfm_kbps(file));
}

/* A field may wrap round the end of the track. */
static uint8_t byte_at(const side_t *side, size_t at)
{
    return side->bytes[at % side->size];
}

static bool restore_syncs(side_t *side, size_t mark, uint8_t sync, uint8_t clocks)
{
    mark += side->size;
    for (size_t before = 1; before <= 3; before++)
        if (byte_at(side, mark - before) != sync)
            return false;
    for (size_t before = 1; before <= 3; before++)
        side->clocks[(mark - before) % side->size] = clocks;
    return true;
}

static void restore_marks(side_t *side, size_t id, bool mfm)
{
    enum { ID_FIELD = 7, LONGEST_GAP = 64, FIRST_DATA_MARK = 0xF8, LAST_DATA_MARK = 0xFD };
    const size_t stride = mfm ? 1 : side->fm_stride;

    if (mfm)
        restore_syncs(side, id, 0xA1, FDC_SYNC_CLOCKS);
    else
        side->clocks[id] = FDC_FM_MARK_CLOCKS;
    for (size_t at = id + ID_FIELD * stride; at < id + LONGEST_GAP * stride; at += stride) {
        if (byte_at(side, at) < FIRST_DATA_MARK || byte_at(side, at) > LAST_DATA_MARK)
            continue;
        if (mfm && restore_syncs(side, at, 0xA1, FDC_SYNC_CLOCKS))
            return;
        if (!mfm && byte_at(side, at - stride) == 0x00) {
            side->clocks[at % side->size] = FDC_FM_MARK_CLOCKS;
            return;
        }
    }
}

static void restore_index_mark(side_t *side, size_t first_id)
{
    for (size_t at = 1; at < first_id; at++) {
        if (side->bytes[at] == 0xFC && side->mfm[at])
            restore_syncs(side, at, 0xC2, FDC_INDEX_SYNC_CLOCKS);
        else if (side->bytes[at] == 0xFC && at > 1 && side->bytes[at - 2] == 0x00)
            side->clocks[at] = FDC_FM_INDEX_CLOCKS;
    }
}

/* Each ID's density holds from its sync field to the next one's. */
static void follow_pointers(side_t *side, const uint8_t *table)
{
    enum { MFM_SYNC = 15, FM_SYNC = 6 };

    for (size_t i = 0; i < POINTERS && fdc_le16(table + 2 * i); i++) {
        const size_t id = (fdc_le16(table + 2 * i) & OFFSET) - (size_t)TABLE;
        const bool mfm = fdc_le16(table + 2 * i) & IS_MFM;
        const size_t sync = mfm ? MFM_SYNC : FM_SYNC * side->fm_stride;
        const size_t from = i == 0 || id < sync ? 0 : id - sync;

        if (id >= side->size)
            continue;
        memset(side->mfm + from, mfm, side->size - from);
        restore_marks(side, id, mfm);
        if (i == 0)
            restore_index_mark(side, id);
    }
}

static bool decode(const fdc_disk_t *disk, unsigned place, fdc_track_t *track)
{
    const uint8_t *file = disk->file.at;
    const uint8_t *table = file + disk->extents[place].at;
    side_t side = {.bytes = table + TABLE,
                   .size = disk->extents[place].size - TABLE,
                   .fm_stride = file[FLAGS] & FM_STORED_ONCE ? 1 : 2};
    fdc_engraver_t engraver =
        fdc_engrave_begin(duration_of(file), fdc_recording(true, mfm_kbps(file)), 0, 0);

    memset(side.clocks, FDC_ALL_CLOCKS, side.size);
    follow_pointers(&side, table);
    engraver.cell = 0; /* the bytes fill the turn exactly */
    for (size_t at = 0; at < side.size; at++) {
        /* Of two copies of an FM byte only one counts, and a mark says which. */
        const size_t twin = !side.mfm[at] && side.fm_stride == 2 && at + 1 < side.size;
        if (twin && side.clocks[at + 1] != FDC_ALL_CLOCKS && side.clocks[at] == FDC_ALL_CLOCKS)
            continue;
        engraver.mfm = side.mfm[at];
        fdc_engrave_byte(&engraver, side.bytes[at], side.clocks[at]);
        at += twin;
    }
    if (!fdc_track_create(track, 1, duration_of(file))) {
        fdc_bytes_free(&engraver.splice.pulses.store);
        return false;
    }
    track->revolutions->pulses = engraver.splice.pulses;
    return true;
}

bool fdc_looks_like_dmk(const fdc_loader_t *loader)
{
    static const uint8_t ZEROS[HEADER - RESERVED] = {0};
    enum { SHORTEST = 2048, RAW_UNIT = 128 };
    const uint8_t *file = loader->at;

    if (loader->size < HEADER || memcmp(file + RESERVED, ZEROS, sizeof ZEROS) != 0)
        return false;
    return (file[PROTECTION] == 0x00 || file[PROTECTION] == 0xFF) && file[CYLINDERS] &&
           fdc_le16(file + TRACK_LENGTH) >= SHORTEST && fdc_le16(file + TRACK_LENGTH) <= LONGEST &&
           (loader->size == stated_size(file) || loader->size % RAW_UNIT != 0);
}

bool fdc_dmk_load(const fdc_loader_t *loader)
{
    const unsigned sides = sides_of(loader->at);
    const size_t length = fdc_le16(loader->at + TRACK_LENGTH);

    if (!fdc_loader_has(loader, 0, stated_size(loader->at), "the DMK disk"))
        return false;
    for (unsigned track = 0; track < loader->at[CYLINDERS] * sides; track++) {
        const size_t at = HEADER + track * length;
        if (fdc_le16(loader->at + at))
            loader->disk->extents[fdc_place(track / sides, track % sides)] =
                (fdc_extent_t){at, length};
    }
    loader->disk->rpm = fdc_rpm_of_turn(duration_of(loader->at)) == 360 ? 360 : 300;
    loader->disk->decode = decode;
    return true;
}
