/* SCL: TR-DOS files with no disk round them. They are put on a new one of 80 cylinders. */
#include "image/fdc_raw.h"

#include <string.h>

enum { COUNT = 8, ENTRIES, ENTRY = 14, LENGTH = ENTRY - 1, MOST_FILES = 128, SUM = 4 };
enum { SECTOR = 256, TRACK_SECTORS = 16, DISK_SECTORS = 2560, DISK_ENTRY = 16, DELETED = 1 };
enum { NEXT_FREE = 0x8E1, TYPE = 0x8E3, FILES, FREE, MAGIC = 0x8E7 };
enum { PASSWORD = 0x8EA, DELETED_FILES = 0x8F4, LABEL };

static void put_place(uint8_t *at, size_t sector)
{
    at[0] = (uint8_t)(sector % TRACK_SECTORS);
    at[1] = (uint8_t)(sector / TRACK_SECTORS);
}

/* Fills the first track, and returns the first free sector. */
static size_t make_catalogue(const uint8_t *file, uint8_t *track)
{
    size_t next = TRACK_SECTORS;

    for (size_t i = 0; i < file[COUNT]; i++) {
        const uint8_t *entry = file + ENTRIES + i * ENTRY;

        memcpy(track + i * DISK_ENTRY, entry, ENTRY);
        put_place(track + i * DISK_ENTRY + ENTRY, next);
        next += entry[LENGTH];
        if (entry[0] == DELETED)
            track[DELETED_FILES]++;
    }
    put_place(track + NEXT_FREE, next);
    track[TYPE] = 0x16;
    track[FILES] = file[COUNT];
    track[FREE] = (uint8_t)(DISK_SECTORS - next);
    track[FREE + 1] = (uint8_t)((DISK_SECTORS - next) >> 8);
    track[MAGIC] = 0x10;
    memset(track + PASSWORD, ' ', 9);
    memset(track + LABEL, ' ', 8);
    return next;
}

static void check_sum(const fdc_loader_t *loader, size_t end)
{
    uint32_t sum = 0;

    for (size_t i = 0; i < end; i++)
        sum += loader->at[i];
    if (loader->size < end + SUM || fdc_le32(loader->at + end) != sum)
        FDC_WARN(loader, end, "the checksum is %s", loader->size < end + SUM ? "missing" : "wrong");
    else if (loader->size > end + SUM)
        FDC_WARN(loader, end + SUM, "%zu bytes behind the checksum are not read",
                 loader->size - end - SUM);
}

static bool lay_files(const fdc_loader_t *loader, size_t start, fdc_bytes_t *disk)
{
    static const fdc_raw_shape_t SHAPE = {
        {80, 2, TRACK_SECTORS, SECTOR, .first_sector = 1}, FDC_SIDES_ALL_H0, .may_be_short = true};
    const size_t sectors = make_catalogue(loader->at, disk->at) - TRACK_SECTORS;

    if (sectors > DISK_SECTORS - TRACK_SECTORS)
        return FDC_REFUSE(loader, ENTRIES, "its files take %zu sectors, and a disk has room for %d",
                          sectors, DISK_SECTORS - TRACK_SECTORS);
    if (!fdc_loader_has(loader, start, sectors * SECTOR, "the files' data"))
        return false;
    check_sum(loader, start + sectors * SECTOR);
    fdc_bytes_append(disk, loader->at + start, sectors * SECTOR);
    return disk->failed || fdc_raw_lay(loader, &SHAPE, disk->at, disk->size);
}

bool fdc_scl_load(const fdc_loader_t *loader)
{
    if (!fdc_loader_has(loader, 0, ENTRIES, "the SCL header"))
        return false;

    const size_t files = loader->at[COUNT];
    if (files > MOST_FILES)
        return FDC_REFUSE(loader, COUNT, "%zu files; a disk holds %d at most", files, MOST_FILES);
    if (!fdc_loader_has(loader, ENTRIES, files * ENTRY, "the list of files"))
        return false;

    fdc_bytes_t disk = {0};
    bool good = fdc_bytes_extend(&disk, (size_t)TRACK_SECTORS * SECTOR) &&
                lay_files(loader, ENTRIES + files * ENTRY, &disk);

    if (disk.failed)
        good = fdc_say(loader->message, loader->path, "out of memory");
    fdc_bytes_free(&disk);
    return good;
}
