/* Raw sector images: sectors in order of number, then head, then cylinder. Unless it is given, the
 * geometry comes from a FAT boot sector if there is one, and otherwise from the file's size. */
#include "image/fdc_image.h"

#include <string.h>

enum { MFM = false, FM = true, LARGEST_SECTOR = 16384 };

static const struct {
    unsigned cylinders, heads, sectors, sector_size, first_sector;
    bool fm, ambiguous;
} BY_SIZE[] = {
    {35, 1, 10, 256, 0, FM, false},  /* TRS-80 */
    {40, 1, 10, 256, 0, FM, false},  /* Acorn DFS */
    {80, 1, 10, 256, 0, FM, true},   /* Acorn DFS, which also has 40 x 2 */
    {77, 1, 26, 128, 1, FM, false},  /* IBM 3740 */
    {35, 1, 18, 256, 1, MFM, false}, /* Tandy CoCo */
    {40, 1, 8, 512, 1, MFM, false},  /* PC */
    {40, 1, 9, 512, 1, MFM, false},  /* PC */
    {40, 2, 8, 512, 1, MFM, true},   /* PC; Japanese 2D has 16 x 256 */
    {40, 2, 9, 512, 1, MFM, true},   /* PC; Atari ST and MSX have 80 x 1 */
    {80, 1, 10, 512, 1, MFM, true},  /* Atari ST; Acorn DFS has 80 x 2 */
    {80, 2, 16, 256, 1, MFM, true},  /* TR-DOS; Acorn ADFS numbers from 0 */
    {80, 2, 9, 512, 1, MFM, false},  /* PC, Atari ST, MSX */
    {80, 2, 10, 512, 1, MFM, true},  /* Atari ST, MGT; Acorn has 5 x 1024 */
    {80, 2, 15, 512, 1, MFM, false}, /* PC AT */
    {77, 2, 8, 1024, 1, MFM, false}, /* PC-98, X68000 */
    {80, 2, 18, 512, 1, MFM, false}, /* PC */
    {80, 2, 21, 512, 1, MFM, false}, /* DMF */
    {80, 2, 36, 512, 1, MFM, false}, /* PC ED */
};

static size_t cylinder_size(const fdc_geometry_t *geometry)
{
    return (size_t)geometry->heads * geometry->sectors * geometry->sector_size;
}

static bool from_size(const fdc_loader_t *loader, fdc_geometry_t *shape)
{
    for (size_t i = 0; i < sizeof BY_SIZE / sizeof BY_SIZE[0]; i++) {
        *shape =
            (fdc_geometry_t){BY_SIZE[i].cylinders,   BY_SIZE[i].heads,        BY_SIZE[i].sectors,
                             BY_SIZE[i].sector_size, BY_SIZE[i].first_sector, .fm = BY_SIZE[i].fm};
        if (shape->cylinders * cylinder_size(shape) != loader->size)
            continue;
        if (BY_SIZE[i].ambiguous)
            fdc_say(loader->message, loader->path,
                    "taken as %ux%ux%ux%u; other disks have that size too, and need a geometry",
                    shape->cylinders, shape->heads, shape->sectors, shape->sector_size);
        return true;
    }
    return FDC_REFUSE(loader, 0,
                      "unknown image: no format's signature, and %zu bytes is no usual raw size; "
                      "a raw image needs a geometry",
                      loader->size);
}

static bool from_boot_sector(const fdc_loader_t *loader, fdc_geometry_t *geometry)
{
    enum { SECTOR_SIZE = 11, TOTAL_SECTORS = 19, TRACK_SECTORS = 24, HEADS = 26, END = 28 };
    if (loader->size < END)
        return false;

    const unsigned size = fdc_le16(loader->at + SECTOR_SIZE);
    const unsigned total = fdc_le16(loader->at + TOTAL_SECTORS);
    const unsigned sectors = fdc_le16(loader->at + TRACK_SECTORS);
    const unsigned heads = fdc_le16(loader->at + HEADS);
    const size_t halves = (size_t)sectors * size / 512; /* the track, in sectors of 512 */

    if ((size != 512 && size != 1024) || heads < 1 || heads > 2 || halves < 8 || halves > 42 ||
        total == 0 || total % (sectors * heads) != 0 || total / (sectors * heads) > FDC_CYLINDERS)
        return false;
    *geometry =
        (fdc_geometry_t){total / (sectors * heads), heads, sectors, size, .first_sector = 1};
    return true;
}

static bool find_geometry(const fdc_loader_t *loader, fdc_geometry_t *geometry)
{
    enum { SPARE_CYLINDERS = 6 }; /* beyond the file system, as some copiers read */

    if (!from_boot_sector(loader, geometry))
        return from_size(loader, geometry);

    const size_t cylinder = cylinder_size(geometry);
    const size_t cylinders = loader->size / cylinder;
    if (cylinders < geometry->cylinders)
        return FDC_REFUSE(loader, loader->size, "truncated: its boot sector describes %zu bytes",
                          geometry->cylinders * cylinder);
    if (loader->size % cylinder || cylinders > geometry->cylinders + SPARE_CYLINDERS ||
        cylinders > FDC_CYLINDERS)
        return from_size(loader, geometry);
    geometry->cylinders = (unsigned)cylinders;
    return true;
}

static bool within(unsigned value, unsigned least, unsigned most)
{
    return value >= least && value <= most;
}

static bool check_geometry(const fdc_loader_t *loader, const fdc_geometry_t *shape)
{
    if (!within(shape->cylinders, 1, FDC_CYLINDERS) || !within(shape->heads, 1, FDC_HEADS) ||
        !within(shape->sectors, 1, FDC_MOST_SECTORS) ||
        shape->first_sector > 256 - shape->sectors ||
        !within(shape->sector_size, 128, LARGEST_SECTOR) ||
        (shape->sector_size & (shape->sector_size - 1)) ||
        (shape->kbps && !within(shape->kbps, FDC_KBPS_MIN, FDC_KBPS_MAX)) ||
        (shape->rpm && !within(shape->rpm, FDC_RPM_MIN, FDC_RPM_MAX)))
        return fdc_say(loader->message, loader->path,
                       "a geometry has 1 to 256 cylinders, 1 or 2 heads, sectors numbered within 0 "
                       "to 255 of 128, 256 ... 16384 bytes, 50 to 2000 kbit/s and 30 to 6000 rpm");

    const size_t size = shape->cylinders * cylinder_size(shape);
    if (loader->size > size)
        return FDC_REFUSE(loader, size, "the geometry ends here, but the file has %zu bytes",
                          loader->size);
    if (loader->size < size)
        FDC_REFUSE(loader, loader->size, "the file ends here; the rest of %zu bytes reads as zeros",
                   size);
    return true;
}

static fdc_recording_t recording_of(const fdc_geometry_t *geometry)
{
    enum { MOST_AT_250 = 11 * 512 };
    const size_t bytes = (size_t)geometry->sectors * geometry->sector_size << geometry->fm;

    if (geometry->kbps)
        return (fdc_recording_t){!geometry->fm, geometry->kbps};
    return fdc_recording(!geometry->fm, bytes <= MOST_AT_250               ? 250
                                        : bytes <= (size_t)2 * MOST_AT_250 ? 500
                                                                           : 1000);
}

static bool load_sector(const fdc_loader_t *loader, const fdc_geometry_t *shape, unsigned index)
{
    const unsigned track = index / shape->sectors;
    const unsigned cylinder = shape->sides_apart ? track % shape->cylinders : track / shape->heads;
    const unsigned head = shape->sides_apart ? track / shape->cylinders : track % shape->heads;
    const size_t at = (size_t)index * shape->sector_size;
    const size_t left = at < loader->size ? loader->size - at : 0;
    uint8_t data[LARGEST_SECTOR];
    fdc_sector_t sector = {
        .id = {(uint8_t)cylinder, (uint8_t)head,
               (uint8_t)(shape->first_sector + index % shape->sectors)},
        .status = FDC_SECTOR_OK,
        .data = {.at = memset(data, 0, shape->sector_size), .size = shape->sector_size}};

    while (fdc_sector_size(sector.id) < shape->sector_size)
        sector.id.n++;
    if (left)
        memcpy(data, loader->at + at, left < shape->sector_size ? left : shape->sector_size);
    return fdc_loader_add_sector(loader, at, fdc_place(cylinder, head), recording_of(shape),
                                 &sector);
}

bool fdc_raw_load(const fdc_loader_t *loader)
{
    fdc_geometry_t shape = loader->geometry ? *loader->geometry : (fdc_geometry_t){0};

    if (!(loader->geometry ? check_geometry(loader, &shape) : find_geometry(loader, &shape)))
        return false;
    for (unsigned index = 0; index < shape.cylinders * shape.heads * shape.sectors; index++)
        if (!load_sector(loader, &shape, index))
            return false;
    return fdc_loader_end_sectors(loader, shape.rpm);
}
