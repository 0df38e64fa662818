/* D88 and D77: a table of tracks, each a run of sectors with a header of their own. */
#include "image/fdc_image.h"

enum { MEDIA = 0x1B, DISK_SIZE = 0x1C, TABLE = 0x20, SLOTS = 164, FEWER_SLOTS = 160 };
enum { MEDIA_2D = 0x00, MEDIA_2DD = 0x10, MEDIA_2HD = 0x20, LAST_MEDIA = 0x40 };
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

bool fdc_d88_load(const fdc_loader_t *loader)
{
    const size_t size = fdc_le32(loader->at + DISK_SIZE);

    if (!fdc_loader_has(loader, 0, size, "the D88 disk"))
        return false;
    for (size_t entry = TABLE, end = table_end(loader); entry < end; entry += 4) {
        const size_t at = fdc_le32(loader->at + entry);
        if (at && at != size && !load_track(loader, at, (unsigned)(entry - TABLE) / 4))
            return false;
    }
    if (loader->size - size >= TABLE + 4 * FEWER_SLOTS)
        FDC_REFUSE(loader, size, "only the first disk of this %s file is read", "D88");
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

bool fdc_d88_save(fdc_saver_t *saver)
{
    enum { LAST_2D_CYLINDER = 41 };
    fdc_bytes_t *file = &saver->file;
    uint8_t media = MEDIA_2D;

    fdc_bytes_extend(file, TABLE + 4 * SLOTS);
    for (unsigned place = 0; place < SLOTS; place++) {
        const fdc_sector_track_t *track = &saver->sectors->tracks[place];

        if (track->count == 0)
            continue;
        if (fdc_mfm_kbps(track->recording) >= 400)
            media = MEDIA_2HD;
        else if (media == MEDIA_2D && place / FDC_HEADS > LAST_2D_CYLINDER)
            media = MEDIA_2DD;
        fdc_bytes_set_le(file, TABLE + (size_t)4 * place, file->size, 4);
        for (size_t i = 0; i < track->count; i++)
            save_sector(file, track, &track->sectors[i]);
    }
    fdc_bytes_set_le(file, MEDIA, media, 1);
    fdc_bytes_set_le(file, DISK_SIZE, file->size, 4);
    return true;
}
