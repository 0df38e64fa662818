/* DMK: each track's bytes with no clocks, behind pointers to its IDs. The clocks that marks lack
 * are found from those. */
#include "disk/fdc_engrave.h"
#include "image/fdc_dmk.h"
#include "image/fdc_image.h"

#include <string.h>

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

/* Of those that the header counts, the tracks that the file holds in whole. */
static size_t whole_tracks(const uint8_t *file, size_t size)
{
    return ((size < stated_size(file) ? size : stated_size(file)) - HEADER) /
           fdc_le16(file + TRACK_LENGTH);
}

/* Unused pointers may be 0080 and not 0, so the list ends where it stops ascending. */
static size_t count_pointers(const uint8_t *table)
{
    size_t count = 0;

    for (size_t last = 0; count < POINTERS && (fdc_le16(table + 2 * count) & OFFSET) > last;
         count++)
        last = fdc_le16(table + 2 * count) & OFFSET;
    return count;
}

static bool names_id(const uint8_t *table, size_t length, size_t pointer)
{
    const size_t offset = fdc_le16(table + 2 * pointer) & OFFSET;
    return offset >= TABLE && offset < length && table[offset] == ID_MARK;
}

/* The flag is also set in files whose tracks have room for MFM, and there FM fills only half. */
static bool length_counts_fm(const fdc_bytes_t *file)
{
    enum { LEAST_FOR_MFM = 6000 };
    const size_t length = fdc_le16(file->at + TRACK_LENGTH);
    bool past_half = false;

    if (!(file->at[FLAGS] & FM_ONLY) || length < LEAST_FOR_MFM)
        return file->at[FLAGS] & FM_ONLY;
    for (size_t track = 0; track < whole_tracks(file->at, file->size); track++) {
        const uint8_t *table = file->at + HEADER + track * length;

        for (size_t i = count_pointers(table); i-- > 0;) {
            if (!names_id(table, length, i))
                continue;
            if (fdc_le16(table + 2 * i) & IS_MFM)
                return false;
            past_half |= (fdc_le16(table + 2 * i) & OFFSET) > (length + TABLE) / 2;
        }
    }
    return past_half;
}

/* In the time of an MFM byte. */
static size_t turn_bytes(const fdc_bytes_t *file)
{
    return (size_t)(fdc_le16(file->at + TRACK_LENGTH) - TABLE) << length_counts_fm(file);
}

static unsigned mfm_kbps(size_t turn)
{
    return turn < LEAST_AT_500 ? 250 : turn < LONGEST ? 500 : 1000;
}

static uint32_t duration_of(size_t turn)
{
    return (uint32_t)(turn * UINT64_C(8000000) / mfm_kbps(turn));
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

    for (size_t i = 0, count = count_pointers(table), ids = 0; i < count; i++) {
        const size_t id = (fdc_le16(table + 2 * i) & OFFSET) - (size_t)TABLE;
        const bool mfm = fdc_le16(table + 2 * i) & IS_MFM;
        const size_t sync = mfm ? MFM_SYNC : FM_SYNC * side->fm_stride;
        const size_t from = ids == 0 || id < sync ? 0 : id - sync;

        if (!names_id(table, TABLE + side->size, i))
            continue;
        memset(side->mfm + from, mfm, side->size - from);
        restore_marks(side, id, mfm);
        if (ids++ == 0)
            restore_index_mark(side, id);
    }
}

static bool decode(const fdc_disk_t *disk, unsigned place, fdc_track_t *track)
{
    const uint8_t *file = disk->file.at;
    const uint8_t *table = file + disk->extents[place].at;
    const size_t turn = turn_bytes(&disk->file);
    side_t side = {.bytes = table + TABLE,
                   .size = disk->extents[place].size - TABLE,
                   .fm_stride = file[FLAGS] & FM_STORED_ONCE ? 1 : 2};
    fdc_engraver_t engraver =
        fdc_engrave_begin(duration_of(turn), fdc_recording(true, mfm_kbps(turn)), 0, 0);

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
    if (!fdc_track_create(track, 1, duration_of(turn))) {
        fdc_bytes_free(&engraver.splice.pulses.store);
        return false;
    }
    track->revolutions->pulses = engraver.splice.pulses;
    return true;
}

/* A raw image can start like a DMK, but its bytes do not point to IDs. */
static bool first_pointers_hold(const fdc_loader_t *loader)
{
    const size_t length = fdc_le16(loader->at + TRACK_LENGTH);
    bool any = false;

    for (size_t at = HEADER; at + TABLE <= loader->size && at < stated_size(loader->at);
         at += length) {
        const size_t pointer = fdc_le16(loader->at + at);

        if (names_id(loader->at + at, length < loader->size - at ? length : loader->size - at, 0))
            any = true;
        else if (pointer != 0 && pointer != TABLE && at + length <= loader->size)
            return false;
    }
    return any;
}

bool fdc_looks_like_dmk(const fdc_loader_t *loader)
{
    static const uint8_t ZEROS[HEADER - RESERVED] = {0};
    enum { RAW_UNIT = 128 };
    const uint8_t *file = loader->at;

    if (loader->size < HEADER || memcmp(file + RESERVED, ZEROS, sizeof ZEROS) != 0)
        return false;
    if ((file[PROTECTION] != 0 && file[PROTECTION] != PROTECTED) || !file[CYLINDERS] ||
        fdc_le16(file + TRACK_LENGTH) < SHORTEST || fdc_le16(file + TRACK_LENGTH) > LONGEST)
        return false;
    if (loader->size % RAW_UNIT != 0 &&
        (loader->size >= stated_size(file) || whole_tracks(file, loader->size) == 0))
        return true;
    return first_pointers_hold(loader);
}

bool fdc_dmk_load(const fdc_loader_t *loader)
{
    fdc_disk_t *disk = loader->disk;
    const unsigned sides = sides_of(loader->at);
    const size_t length = fdc_le16(loader->at + TRACK_LENGTH);
    const size_t tracks = whole_tracks(loader->at, loader->size);
    const size_t end = HEADER + tracks * length;

    if (end < stated_size(loader->at) && (end < loader->size || tracks == 0))
        return fdc_loader_has(loader, end, length, "a DMK track");
    if (end < stated_size(loader->at))
        FDC_WARN(loader, end, "the DMK file ends after %zu of %u tracks; the rest are unformatted",
                 tracks, loader->at[CYLINDERS] * sides);
    if (loader->size - end >= length)
        FDC_WARN(loader, end, "%zu bytes behind the last DMK track are ignored",
                 loader->size - end);
    for (unsigned track = 0; track < tracks; track++) {
        const size_t at = HEADER + track * length;
        const size_t pointers = count_pointers(loader->at + at);

        if (pointers > 1 || (pointers && names_id(loader->at + at, length, 0)))
            disk->extents[fdc_place(track / sides, track % sides)] = (fdc_extent_t){at, length};
    }
    disk->rpm = fdc_rpm_of_turn(duration_of(turn_bytes(&disk->file))) == 360 ? 360 : 300;
    disk->write_protected = loader->at[PROTECTION] == PROTECTED;
    disk->decode = decode;
    return true;
}
