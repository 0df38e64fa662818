/* D88 and D77: a table of tracks, each a run of sectors with a header of their own. */
#include "image/fdc_image.h"

#include <string.h>

enum { PROTECTION = 0x1A, PROTECTED = 0x10 };
enum { MEDIA = 0x1B, DISK_SIZE = 0x1C, TABLE = 0x20, SLOTS = 164, FEWER_SLOTS = 160 };
enum { MEDIA_2D = 0x00, MEDIA_2DD = 0x10, MEDIA_2HD = 0x20, MEDIA_1D = 0x30, LAST_MEDIA = 0x40 };
/* In a sector's header */
enum { COUNT = 4, DENSITY = 6, MARK = 7, STATUS = 8, LENGTH = 14, SECTOR_HEADER = 16 };
enum { FM = 0x40, DELETED = 0x10, ID_CRC = 0xA0, DATA_CRC = 0xB0, NO_ID = 0xE0, NO_DATA = 0xF0 };

/* Where the first track lies, which is behind the table; 0 if there is none. */
static size_t table_end(const fdc_loader_t *loader)
{
    for (size_t at = TABLE; at < TABLE + 4 * FEWER_SLOTS && at + 4 <= loader->size; at += 4)
        if (fdc_le32(loader->at + at))
            return fdc_le32(loader->at + at);
    return 0;
}

bool fdc_looks_like_d88(const fdc_loader_t *loader)
{
    if (loader->size < TABLE + 4 || (loader->at[MEDIA] & 0x0F) || loader->at[MEDIA] > LAST_MEDIA)
        return false;

    const size_t size = fdc_le32(loader->at + DISK_SIZE);
    const size_t end = table_end(loader) ? table_end(loader) : size == loader->size ? size : 0;
    return size >= end && (end == TABLE + 4 * SLOTS || end == TABLE + 4 * FEWER_SLOTS);
}

static bool load_sector(const fdc_loader_t *loader, size_t at, unsigned place)
{
    const uint8_t *header = loader->at + at;
    const unsigned status = header[STATUS];
    fdc_sector_t sector = {
        .id = {header[0], header[1], header[2], header[3]},
        .status = status == ID_CRC ? FDC_SECTOR_ID_CRC : FDC_SECTOR_NO_DATA,
        .data = {.at = (uint8_t *)header + SECTOR_HEADER, .size = fdc_le16(header + LENGTH)}};

    if (status != ID_CRC && status != NO_DATA && (sector.data.size || status == DATA_CRC))
        fdc_sector_set_flags(&sector, header[MARK] || status == DELETED, status == DATA_CRC);
    return status == NO_ID ||
           fdc_loader_add_sector(
               loader, at, place,
               fdc_recording(!(header[DENSITY] & FM), loader->at[MEDIA] == MEDIA_2HD ? 500 : 250),
               &sector);
}

static bool load_track(const fdc_loader_t *loader, size_t at, unsigned place)
{
    if (!fdc_loader_has(loader, at, SECTOR_HEADER, "a D88 track"))
        return false;
    for (size_t left = fdc_le16(loader->at + at + COUNT); left > 0; left--) {
        if (!fdc_loader_has(loader, at, SECTOR_HEADER, "a D88 track"))
            return false;

        const size_t length = SECTOR_HEADER + fdc_le16(loader->at + at + LENGTH);
        if (!fdc_loader_has(loader, at, length, "a D88 sector") || !load_sector(loader, at, place))
            return false;
        at += length;
    }
    return true;
}

/* A disk with one side may use every slot, or leave out those of side 1. An ID that says side 1
 * of the slot's usual cylinder shows that the media byte is wrong. */
static bool slots_are_cylinders(const fdc_loader_t *loader)
{
    const size_t slots = table_end(loader) ? (table_end(loader) - TABLE) / 4 : 0;

    for (size_t slot = 1; loader->at[MEDIA] >= MEDIA_1D && slot < slots; slot += 2) {
        const size_t at = fdc_le32(loader->at + TABLE + 4 * slot);

        if (at && at != fdc_le32(loader->at + DISK_SIZE) && at <= loader->size - SECTOR_HEADER &&
            fdc_le16(loader->at + at + COUNT))
            return loader->at[at] != slot / 2 || loader->at[at + 1] != 1;
    }
    return false;
}

bool fdc_d88_load(const fdc_loader_t *loader)
{
    const size_t size = fdc_le32(loader->at + DISK_SIZE);

    if (!fdc_loader_has(loader, 0, size, "the D88 disk"))
        return false;

    const unsigned stride = slots_are_cylinders(loader) ? FDC_HEADS : 1;
    for (size_t entry = TABLE, end = table_end(loader); entry < end; entry += 4) {
        const size_t at = fdc_le32(loader->at + entry);
        if (at && at != size && !load_track(loader, at, (unsigned)(entry - TABLE) / 4 * stride))
            return false;
    }
    if (loader->size - size >= TABLE + 4 * FEWER_SLOTS)
        FDC_WARN(loader, size, "only the first disk of this %s file is read", "D88");
    loader->disk->write_protected = loader->at[PROTECTION] != 0;
    return fdc_loader_end_sectors(loader, 0);
}

static void save_sector(fdc_bytes_t *file, const fdc_sector_track_t *track,
                        const fdc_sector_t *sector)
{
    static const uint8_t STATUSES[] = {[FDC_SECTOR_ID_CRC] = ID_CRC,
                                       [FDC_SECTOR_NO_DATA] = NO_DATA,
                                       [FDC_SECTOR_DATA_CRC] = DATA_CRC,
                                       [FDC_SECTOR_DELETED] = DELETED,
                                       [FDC_SECTOR_OK] = 0};
    const uint8_t header[LENGTH] = {sector->id.c,
                                    sector->id.h,
                                    sector->id.r,
                                    sector->id.n,
                                    [COUNT] = (uint8_t)track->count,
                                    [DENSITY] = fdc_sector_is_mfm(track, sector) ? 0 : FM,
                                    [MARK] = fdc_sector_is_deleted(sector) ? DELETED : 0,
                                    [STATUS] = STATUSES[sector->status]};

    fdc_bytes_append(file, header, sizeof header);
    fdc_bytes_append_le(file, sector->data.size, 2);
    fdc_bytes_append(file, sector->data.at, sector->data.size);
}

/* `old` is the media byte to keep, if it still describes the disk. */
static uint8_t media_of(const fdc_sectors_t *sectors, uint8_t old)
{
    enum { LAST_2D_CYLINDER = 41 };
    unsigned cylinders = 0;
    unsigned heads = 0;

    for (unsigned place = 0; place < SLOTS; place++)
        if (sectors->tracks[place].count && fdc_mfm_kbps(sectors->tracks[place].recording) >= 400)
            return MEDIA_2HD;
    fdc_sectors_extent(sectors, &cylinders, &heads);
    if (old < MEDIA_2HD || (old >= MEDIA_1D && old <= LAST_MEDIA && heads == 1))
        return old;
    return cylinders > LAST_2D_CYLINDER + 1 ? MEDIA_2DD : MEDIA_2D;
}

static void save_tracks(fdc_saver_t *saver, unsigned stride)
{
    for (unsigned slot = 0; slot < SLOTS; slot++) {
        const fdc_sector_track_t *track = &saver->sectors->tracks[(size_t)slot * stride];

        if (track->count)
            fdc_bytes_set_le(&saver->file, TABLE + (size_t)4 * slot, saver->file.size, 4);
        for (size_t i = 0; i < track->count; i++)
            save_sector(&saver->file, track, &track->sectors[i]);
    }
}

/* What came from a D88 keeps its name, its media byte, its use of slots and its further disks. */
bool fdc_d88_save(fdc_saver_t *saver)
{
    enum { NO_MEDIA = 0xFF };
    const fdc_disk_t *disk = saver->disk;
    const fdc_loader_t old = {.at = disk->file.at, .size = disk->file.size};
    const bool was_d88 = disk->format && strcmp(disk->format, "D88") == 0;
    const uint8_t media = media_of(saver->sectors, was_d88 ? old.at[MEDIA] : NO_MEDIA);
    fdc_bytes_t *file = &saver->file;

    fdc_bytes_append(file, old.at, was_d88 ? PROTECTION : 0);
    fdc_bytes_extend(file, TABLE + 4 * SLOTS - file->size);
    save_tracks(saver, media >= MEDIA_1D && slots_are_cylinders(&old) ? FDC_HEADS : 1);
    fdc_bytes_set_le(file, PROTECTION, disk->write_protected ? PROTECTED : 0, 1);
    fdc_bytes_set_le(file, MEDIA, media, 1);
    fdc_bytes_set_le(file, DISK_SIZE, file->size, 4);
    if (was_d88) {
        const size_t first_disk = fdc_le32(old.at + DISK_SIZE);
        fdc_bytes_append(file, old.at + first_disk, old.size - first_disk);
    }
    return true;
}
