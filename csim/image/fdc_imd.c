/* ImageDisk: a comment, then for each track a header, maps of its IDs, and its sectors. */
#include "image/fdc_image.h"

#include <string.h>

enum { END_OF_COMMENT = 0x1A, MODE = 0, CYLINDER, HEAD, COUNT, SIZE_CODE, TRACK_HEADER };
enum { HAS_CYLINDERS = 0x80, HAS_HEADS = 0x40, HAS_SIZES = 0xFF, LARGEST_CODE = 7 };
/* Of a sector's type, less one. */
enum { FILLED = 1, DELETED = 2, BAD_CRC = 4, LAST_TYPE = 8 };

/* The last two are LibDsk's. */
static const fdc_recording_t MODES[] = {{false, 250}, {false, 150},      {false, 125},
                                        {true, 500},  {true, 300},       {true, 250},
                                        {false, 500}, [9] = {true, 1000}};
enum { MODE_COUNT = sizeof MODES / sizeof MODES[0] };

static uint8_t code_of(size_t size)
{
    uint8_t code = 0;

    while (code < LARGEST_CODE && (size_t)128 << code < size)
        code++;
    return code;
}

static bool load_sector(const fdc_loader_t *loader, size_t *at, const uint8_t *header,
                        fdc_sector_t sector, size_t size)
{
    const size_t start = *at;
    if (!fdc_loader_has(loader, start, 1, "an IMD track"))
        return false;

    const unsigned type = loader->at[start];
    const size_t stored = type == 0 ? 0 : (type - 1) & FILLED ? 1 : size;
    if (type > LAST_TYPE)
        return FDC_REFUSE(loader, start, "IMD has no sector type %u", type);
    if (!fdc_loader_has(loader, start + 1, stored, "an IMD sector"))
        return false;
    *at += 1 + stored;

    if (type != 0) {
        fdc_sector_set_flags(&sector, (type - 1) & DELETED, (type - 1) & BAD_CRC);
        if (stored == size)
            fdc_bytes_append(&sector.data, loader->at + start + 1, size);
        else
            fdc_bytes_repeat(&sector.data, loader->at[start + 1], size);
    }
    const bool good = fdc_loader_add_sector(
        loader, start, fdc_place(header[CYLINDER], header[HEAD] & 1), MODES[header[MODE]], &sector);
    fdc_bytes_free(&sector.data);
    return good;
}

/* Returns the next map if the track has it. */
static const uint8_t *take_map(const fdc_loader_t *loader, size_t *at, bool present, size_t size)
{
    const size_t start = *at;

    *at += present ? size : 0;
    return present && *at <= loader->size ? loader->at + start : NULL;
}

static bool has_mode(const uint8_t *header)
{
    return header[MODE] < MODE_COUNT && MODES[header[MODE]].kbps;
}

static bool has_size_code(const uint8_t *header)
{
    return !header[COUNT] || header[SIZE_CODE] <= LARGEST_CODE || header[SIZE_CODE] == HAS_SIZES;
}

static bool starts_track(const fdc_loader_t *loader, size_t at)
{
    return loader->size - at >= TRACK_HEADER && has_mode(loader->at + at) &&
           has_size_code(loader->at + at);
}

/* XMODEM and CP/M fill a file's last block. */
static size_t start_of_padding(const fdc_loader_t *loader)
{
    size_t at = loader->size;

    while (at && (loader->at[at - 1] == 0 || loader->at[at - 1] == END_OF_COMMENT))
        at--;
    return at;
}

static bool load_track(const fdc_loader_t *loader, size_t *at)
{
    const uint8_t *header = loader->at + *at;

    if (!fdc_loader_has(loader, *at, TRACK_HEADER, "an IMD track's header"))
        return false;
    if (!has_mode(header))
        return FDC_REFUSE(loader, *at, "IMD has no mode %d", header[MODE]);
    if (!has_size_code(header))
        return FDC_REFUSE(loader, *at + SIZE_CODE, "IMD has no size code %d", header[SIZE_CODE]);
    *at += TRACK_HEADER;

    const size_t count = header[COUNT];
    const uint8_t *numbers = take_map(loader, at, true, count);
    const uint8_t *cylinders = take_map(loader, at, header[HEAD] & HAS_CYLINDERS, count);
    const uint8_t *heads = take_map(loader, at, header[HEAD] & HAS_HEADS, count);
    const uint8_t *sizes = take_map(loader, at, header[SIZE_CODE] == HAS_SIZES, 2 * count);
    bool good = fdc_loader_has(loader, *at, 0, "an IMD track's maps") && numbers;

    for (size_t i = 0; good && i < count; i++) {
        const size_t size =
            sizes ? fdc_le16(sizes + 2 * i) : (size_t)128 << (header[SIZE_CODE] & LARGEST_CODE);
        const fdc_sector_t sector = {.id = {cylinders ? cylinders[i] : header[CYLINDER],
                                            heads ? heads[i] : header[HEAD] & 1, numbers[i],
                                            code_of(size)},
                                     .status = FDC_SECTOR_NO_DATA};
        good = load_sector(loader, at, header, sector, size);
    }
    return good;
}

bool fdc_imd_load(const fdc_loader_t *loader)
{
    const uint8_t *end_of_comment = memchr(loader->at, END_OF_COMMENT, loader->size);

    if (!end_of_comment)
        return fdc_loader_has(loader, loader->size, 1, "the IMD comment");

    const size_t first = (size_t)(end_of_comment + 1 - loader->at);
    const size_t padding = start_of_padding(loader);
    for (size_t at = first; at < padding;) {
        if (at != first && !starts_track(loader, at)) {
            FDC_WARN(loader, at, "the last %zu bytes start no IMD track, and are ignored",
                     loader->size - at);
            break;
        }
        if (!load_track(loader, &at))
            return false;
    }
    return fdc_loader_end_sectors(loader, 0);
}

static uint8_t nearest_mode(fdc_recording_t recording)
{
    uint8_t best = 0;
    unsigned least = UINT32_MAX;

    for (unsigned mode = 0; mode < MODE_COUNT; mode++) {
        const unsigned kbps = MODES[mode].kbps;
        const unsigned off = kbps > recording.kbps ? kbps - recording.kbps : recording.kbps - kbps;

        if (kbps && MODES[mode].mfm == recording.mfm && off < least) {
            best = (uint8_t)mode;
            least = off;
        }
    }
    return best;
}

static void save_sector(fdc_bytes_t *file, const fdc_sector_t *sector)
{
    const fdc_bytes_t *data = &sector->data;
    const size_t size = fdc_sector_size(sector->id);
    const bool filled = data->size == size && memcmp(data->at, data->at + 1, size - 1) == 0;

    if (sector->status == FDC_SECTOR_NO_DATA) {
        fdc_bytes_extend(file, 1);
        return;
    }
    fdc_bytes_append_le(file,
                        1U + filled + (fdc_sector_is_deleted(sector) ? DELETED : 0U) +
                            (fdc_sector_is_good(sector) ? 0U : BAD_CRC),
                        1);
    fdc_bytes_append(file, data->at, filled ? 1 : data->size < size ? data->size : size);
    fdc_bytes_extend(file, data->size < size ? size - data->size : 0);
}

/* One record holds one density, and no ID with a bad CRC. */
static void save_record(fdc_bytes_t *file, const fdc_sector_track_t *track, unsigned place,
                        bool mfm)
{
    const fdc_sector_t *sectors[FDC_MOST_SECTORS];
    uint8_t header[TRACK_HEADER] = {
        nearest_mode(fdc_recording(mfm, fdc_mfm_kbps(track->recording))),
        (uint8_t)(place / FDC_HEADS), place % FDC_HEADS};
    size_t count = 0;

    for (size_t i = 0; i < track->count; i++) {
        const fdc_sector_t *sector = &track->sectors[i];
        const uint8_t code = sector->id.n & LARGEST_CODE;

        if (sector->status == FDC_SECTOR_ID_CRC || fdc_sector_is_mfm(track, sector) != mfm)
            continue;
        header[HEAD] |= sector->id.c != place / FDC_HEADS ? HAS_CYLINDERS : 0;
        header[HEAD] |= sector->id.h != place % FDC_HEADS ? HAS_HEADS : 0;
        header[SIZE_CODE] = count == 0 || code == header[SIZE_CODE] ? code : HAS_SIZES;
        sectors[count++] = sector;
    }
    header[COUNT] = (uint8_t)count;
    fdc_bytes_append(file, header, count ? sizeof header : 0);
    for (size_t i = 0; i < count; i++)
        fdc_bytes_append(file, &sectors[i]->id.r, 1);
    for (size_t i = 0; i < count && (header[HEAD] & HAS_CYLINDERS); i++)
        fdc_bytes_append(file, &sectors[i]->id.c, 1);
    for (size_t i = 0; i < count && (header[HEAD] & HAS_HEADS); i++)
        fdc_bytes_append(file, &sectors[i]->id.h, 1);
    for (size_t i = 0; i < count && header[SIZE_CODE] == HAS_SIZES; i++)
        fdc_bytes_append_le(file, fdc_sector_size(sectors[i]->id), 2);
    for (size_t i = 0; i < count; i++)
        save_sector(file, sectors[i]);
}

bool fdc_imd_save(fdc_saver_t *saver)
{
    /* Readers expect a date. A fixed one makes the same disk the same file. */
    static const char COMMENT[] = "IMD 1.18: 01/01/1980 00:00:00\r\nlibfdc\r\n\x1A";

    fdc_bytes_append(&saver->file, COMMENT, strlen(COMMENT));
    for (unsigned place = 0; place < FDC_PLACES; place++) {
        const fdc_sector_track_t *track = &saver->sectors->tracks[place];

        if (track->count) {
            save_record(&saver->file, track, place, fdc_sector_is_mfm(track, track->sectors));
            save_record(&saver->file, track, place, !fdc_sector_is_mfm(track, track->sectors));
        }
    }
    return true;
}
