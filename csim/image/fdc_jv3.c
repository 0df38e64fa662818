/* JV3: a table of sectors and then their data, once or twice. It has no signature and no rate. */
#include "disk/fdc_layout.h"
#include "image/fdc_image.h"

#include <ctype.h>
#include <string.h>

enum { TRACK, NUMBER, FLAGS, ENTRY };
enum { ENTRIES = 2901, WRITABLE = ENTRIES * ENTRY, TABLE = WRITABLE + 1, TABLES = 2 };
enum { MFM = 0x80, MARK = 0x60, MARK_SHIFT = 5, SIDE = 0x10, BAD_CRC = 0x08, NOT_IBM = 0x04 };
enum { SIZE = 0x03, FREE = 0xFF, CYLINDERS = 96, PLAIN_MARK = 0xFB, DELETED_MARK = 0xF8 };

/* A free entry owns a block too, and has another code for its size. */
static uint8_t size_code(const uint8_t *entry)
{
    return (uint8_t)((entry[FLAGS] & SIZE) ^ (entry[TRACK] == FREE ? 2 : 1));
}

static size_t block_size(const uint8_t *entry)
{
    return (size_t)128 << size_code(entry);
}

static unsigned place_of(const uint8_t *entry)
{
    return fdc_place(entry[TRACK], (entry[FLAGS] & SIDE) != 0);
}

static bool is_named_jv3(const char *path)
{
    const char *dot = strrchr(path, '.');

    return dot && strlen(dot) == 4 && tolower((unsigned char)dot[1]) == 'j' &&
           tolower((unsigned char)dot[2]) == 'v' && dot[3] == '3';
}

/* Zeros make valid entries, so a blank raw image shows only in having too many on one track. */
static bool first_table_holds(const fdc_loader_t *loader)
{
    enum { CONVINCING = 10 };
    unsigned counts[CYLINDERS * FDC_HEADS] = {0};
    size_t used = 0;
    size_t needed = 0;
    size_t end = TABLE;

    for (const uint8_t *entry = loader->at; entry < loader->at + WRITABLE; entry += ENTRY) {
        end += block_size(entry);
        if (entry[TRACK] == FREE && entry[NUMBER] == FREE)
            continue;
        if (entry[TRACK] >= CYLINDERS || ++counts[place_of(entry)] > FDC_MOST_SECTORS)
            return false;
        used++;
        needed = end;
    }
    if (used == 0)
        return loader->size == TABLE;
    /* One that is cut off must be refused as such, and not pass for a raw image. */
    return needed <= loader->size || (used >= CONVINCING && used < ENTRIES);
}

bool fdc_looks_like_jv3(const fdc_loader_t *loader)
{
    return is_named_jv3(loader->path) ||
           (loader->size >= TABLE && (loader->at[WRITABLE] == 0 || loader->at[WRITABLE] == 0xFF) &&
            first_table_holds(loader));
}

static bool load_sector(const fdc_loader_t *loader, size_t entry_at, size_t data_at)
{
    const uint8_t *entry = loader->at + entry_at;
    const bool mfm = entry[FLAGS] & MFM;
    const unsigned mark = (entry[FLAGS] & MARK) >> MARK_SHIFT;

    if (entry[TRACK] >= CYLINDERS)
        return FDC_REFUSE(loader, entry_at, "a JV3 sector on cylinder %d; the last allowed is %d",
                          entry[TRACK], CYLINDERS - 1);
    if (!fdc_loader_has(loader, data_at, block_size(entry), "a JV3 sector"))
        return false;
    if (entry[FLAGS] & NOT_IBM)
        fdc_warn(loader->message, loader->path,
                 "short non-IBM sectors of JV3 are read as usual ones");

    fdc_sector_t sector = {
        .id = {entry[TRACK], (entry[FLAGS] & SIDE) != 0, entry[NUMBER], size_code(entry)},
        .data = {.at = (uint8_t *)loader->at + data_at, .size = block_size(entry)}};
    fdc_sector_set_mark(&sector, mfm && mark ? DELETED_MARK : PLAIN_MARK - mark,
                        entry[FLAGS] & BAD_CRC);
    return fdc_loader_add_sector(loader, entry_at, place_of(entry), fdc_recording(mfm, 250),
                                 &sector);
}

/* Moves `at` behind the table's blocks, which may be past the end of the file. */
static bool load_table(const fdc_loader_t *loader, size_t *at)
{
    const size_t table = *at;

    if (!fdc_loader_has(loader, table, TABLE, "a JV3 table"))
        return false;
    *at += TABLE;
    for (size_t entry = table; entry < table + WRITABLE; entry += ENTRY) {
        if (loader->at[entry + TRACK] != FREE && !load_sector(loader, entry, *at))
            return false;
        *at += block_size(loader->at + entry);
    }
    return true;
}

/* A disk most of whose tracks are too full for 250 kbit/s has 500. */
static void choose_rate(fdc_sectors_t *sectors)
{
    unsigned used = 0;
    unsigned overfull = 0;

    for (unsigned place = 0; place < FDC_PLACES; place++) {
        used += sectors->tracks[place].count != 0;
        overfull += sectors->tracks[place].count && !fdc_layout_gap(&sectors->tracks[place], 280);
    }
    for (unsigned place = 0; 2 * overfull > used && place < FDC_PLACES; place++)
        sectors->tracks[place].recording.kbps *= 2;
}

bool fdc_jv3_load(const fdc_loader_t *loader)
{
    size_t at = 0;

    for (unsigned table = 0; table == 0 || (table < TABLES && at < loader->size); table++)
        if (!load_table(loader, &at))
            return false;
    if (at < loader->size)
        FDC_WARN(loader, at, "%zu bytes behind the last JV3 sector are ignored", loader->size - at);
    if (loader->disk->sectors)
        choose_rate(loader->disk->sectors);
    loader->disk->write_protected = loader->at[WRITABLE] == 0;
    return fdc_loader_end_sectors(loader, 0);
}

static unsigned flags_of(const fdc_sector_t *sector, bool mfm, unsigned head)
{
    const unsigned mark =
        mfm ? fdc_sector_is_deleted(sector) : (unsigned)(PLAIN_MARK - fdc_data_mark(sector));

    return (mfm ? MFM : 0U) | mark << MARK_SHIFT | (head ? SIDE : 0U) |
           (fdc_sector_is_good(sector) ? 0U : BAD_CRC) | (sector->id.n ^ 1U);
}

static void save_block(fdc_bytes_t *file, const fdc_sector_t *sector)
{
    const size_t size = fdc_sector_size(sector->id);
    const size_t stored = sector->data.size < size ? sector->data.size : size;

    fdc_bytes_append(file, sector->data.at, stored);
    fdc_bytes_extend(file, size - stored);
}

/* What has no entry is left out, and reading the file back reports it. */
bool fdc_jv3_save(fdc_saver_t *saver)
{
    fdc_bytes_t *file = &saver->file;
    size_t table = 0;
    size_t count = 0;

    fdc_bytes_repeat(file, FREE, TABLE);
    fdc_bytes_set_le(file, WRITABLE, saver->disk->write_protected ? 0x00 : 0xFF, 1);
    for (unsigned place = 0; place < fdc_place(CYLINDERS, 0); place++) {
        const fdc_sector_track_t *track = &saver->sectors->tracks[place];

        for (size_t i = 0; i < track->count && count < (size_t)TABLES * ENTRIES; i++) {
            const fdc_sector_t *sector = &track->sectors[i];

            if (sector->status < FDC_SECTOR_DATA_CRC || sector->id.n > SIZE)
                continue;
            if (count == ENTRIES) {
                table = file->size;
                fdc_bytes_repeat(file, FREE, TABLE);
            }
            const size_t entry = table + count++ % ENTRIES * ENTRY;
            fdc_bytes_set_le(file, entry + TRACK, place / FDC_HEADS, 1);
            fdc_bytes_set_le(file, entry + NUMBER, sector->id.r, 1);
            fdc_bytes_set_le(file, entry + FLAGS,
                             flags_of(sector, fdc_sector_is_mfm(track, sector), place % FDC_HEADS),
                             1);
            save_block(file, sector);
        }
    }
    return true;
}
