/* Raw sector images: sectors in order of number, then head, then cylinder. The geometry comes from
 * a FAT boot sector if there is one, and otherwise from the file's size. */
#include "disk/fdc_engrave.h"
#include "disk/fdc_formats.h"
#include "disk/fdc_message.h"

typedef struct {
    unsigned cylinders, heads, sectors, size_code, first_sector;
    fdc_recording_t recording;
    unsigned rpm;
} geometry_t;

enum { FM = false, MFM = true };

static const geometry_t BY_SIZE[] = {
    {35, 1, 10, 1, 0, {FM, 125}, 300},   /* TRS-80 */
    {40, 1, 10, 1, 0, {FM, 125}, 300},   /* Acorn DFS */
    {80, 1, 10, 1, 0, {FM, 125}, 300},   /* Acorn DFS */
    {77, 1, 26, 0, 1, {FM, 250}, 360},   /* IBM 3740 */
    {35, 1, 18, 1, 1, {MFM, 250}, 300},  /* Tandy CoCo */
    {40, 1, 8, 2, 1, {MFM, 250}, 300},   /* PC */
    {40, 1, 9, 2, 1, {MFM, 250}, 300},   /* PC */
    {40, 2, 8, 2, 1, {MFM, 250}, 300},   /* PC */
    {40, 2, 9, 2, 1, {MFM, 250}, 300},   /* PC */
    {80, 1, 10, 2, 1, {MFM, 250}, 300},  /* Atari ST */
    {80, 2, 16, 1, 1, {MFM, 250}, 300},  /* TR-DOS */
    {80, 2, 9, 2, 1, {MFM, 250}, 300},   /* PC, Atari ST, MSX */
    {80, 2, 10, 2, 1, {MFM, 250}, 300},  /* Atari ST */
    {80, 2, 15, 2, 1, {MFM, 500}, 360},  /* PC AT */
    {77, 2, 8, 3, 1, {MFM, 500}, 360},   /* PC-98, X68000 */
    {80, 2, 18, 2, 1, {MFM, 500}, 300},  /* PC */
    {80, 2, 21, 2, 1, {MFM, 500}, 300},  /* DMF */
    {80, 2, 36, 2, 1, {MFM, 1000}, 300}, /* PC ED */
};

static size_t cylinder_size(const geometry_t *geometry)
{
    return (size_t)geometry->heads * geometry->sectors * 128 << geometry->size_code;
}

static bool from_size(size_t size, geometry_t *geometry)
{
    for (size_t i = 0; i < sizeof BY_SIZE / sizeof BY_SIZE[0]; i++) {
        if (BY_SIZE[i].cylinders * cylinder_size(&BY_SIZE[i]) == size) {
            *geometry = BY_SIZE[i];
            return true;
        }
    }
    return false;
}

static bool from_boot_sector(const fdc_bytes_t *file, geometry_t *geometry)
{
    enum { SECTOR_SIZE = 11, TOTAL_SECTORS = 19, TRACK_SECTORS = 24, HEADS = 26, END = 28 };
    if (file->size < END)
        return false;

    const unsigned size = fdc_le16(file->at + SECTOR_SIZE);
    const unsigned total = fdc_le16(file->at + TOTAL_SECTORS);
    const unsigned sectors = fdc_le16(file->at + TRACK_SECTORS);
    const unsigned heads = fdc_le16(file->at + HEADS);
    const size_t halves = (size_t)sectors * size / 512; /* the track, in sectors of 512 */

    if ((size != 512 && size != 1024) || heads < 1 || heads > 2 || halves < 8 || halves > 42 ||
        total == 0 || total % (sectors * heads) != 0 || total / (sectors * heads) > FDC_CYLINDERS)
        return false;
    *geometry = (geometry_t){
        .cylinders = total / (sectors * heads),
        .heads = heads,
        .sectors = sectors,
        .size_code = size == 512 ? 2 : 3,
        .first_sector = 1,
        .recording = {MFM, halves <= 11   ? 250
                           : halves <= 22 ? 500
                                          : 1000},
        .rpm = halves == 15 || halves == 16 ? 360 : 300,
    };
    return true;
}

static bool find_geometry(const fdc_bytes_t *file, geometry_t *geometry, const char *path,
                          fdc_message_t *message)
{
    enum { SPARE_CYLINDERS = 6 }; /* beyond the file system, as some copiers read */

    if (from_boot_sector(file, geometry)) {
        const size_t cylinder = cylinder_size(geometry);
        const size_t cylinders = file->size / cylinder;

        if (cylinders < geometry->cylinders)
            return fdc_say(message, path,
                           "offset %zu: truncated: its boot sector describes %zu bytes", file->size,
                           geometry->cylinders * cylinder);
        if (file->size % cylinder == 0 && cylinders <= geometry->cylinders + SPARE_CYLINDERS &&
            cylinders <= FDC_CYLINDERS) {
            geometry->cylinders = (unsigned)cylinders;
            return true;
        }
    }
    return from_size(file->size, geometry) ||
           fdc_say(message, path,
                   "offset 0: unknown image: no SCP signature, and no raw image has %zu bytes",
                   file->size);
}

static void split(const fdc_bytes_t *file, const geometry_t *geometry, fdc_sectors_t *sectors)
{
    const size_t size = (size_t)128 << geometry->size_code;

    for (size_t i = 0; i < file->size / size; i++) {
        const size_t number = i % geometry->sectors;
        const size_t head = i / geometry->sectors % geometry->heads;
        const size_t cylinder = i / geometry->sectors / geometry->heads;
        const fdc_sector_t sector = {
            .id = {(uint8_t)cylinder, (uint8_t)head, (uint8_t)(geometry->first_sector + number),
                   (uint8_t)geometry->size_code},
            .status = FDC_SECTOR_OK,
            .angle = (uint32_t)number * (UINT32_MAX / geometry->sectors),
            .data = {.at = file->at + i * size, .size = size},
        };
        sectors->tracks[cylinder][head].recording = geometry->recording;
        fdc_sectors_note(sectors, &sectors->tracks[cylinder][head], &sector);
    }
}

fdc_disk_t *fdc_raw_load(const fdc_bytes_t *file, const char *path, fdc_message_t *message)
{
    geometry_t geometry = BY_SIZE[0];
    if (!find_geometry(file, &geometry, path, message))
        return NULL;

    fdc_sectors_t *sectors = fdc_sectors_new(geometry.rpm);
    if (!sectors) {
        fdc_say(message, path, "out of memory");
        return NULL;
    }
    split(file, &geometry, sectors);
    fdc_disk_t *disk = fdc_engrave_disk(sectors, path, message);
    fdc_sectors_free(sectors);
    return disk;
}
