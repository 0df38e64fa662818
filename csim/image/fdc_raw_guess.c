/* The geometry of a raw image whose name says nothing: from a FAT boot sector, or from its size. */
#include "image/fdc_raw.h"

enum { MFM = false, FM = true };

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

bool fdc_raw_say_guess(const fdc_loader_t *loader, const fdc_geometry_t *geometry, const char *why)
{
    fdc_warn(loader->message, loader->path,
             "taken as %ux%ux%ux%u, which is a guess: %s; give a geometry if it is wrong",
             geometry->cylinders, geometry->heads, geometry->sectors, geometry->sector_size, why);
    return true;
}

static bool from_size(const fdc_loader_t *loader, fdc_geometry_t *shape)
{
    for (size_t i = 0; i < sizeof BY_SIZE / sizeof BY_SIZE[0]; i++) {
        *shape =
            (fdc_geometry_t){BY_SIZE[i].cylinders,   BY_SIZE[i].heads,        BY_SIZE[i].sectors,
                             BY_SIZE[i].sector_size, BY_SIZE[i].first_sector, .fm = BY_SIZE[i].fm};
        if (shape->cylinders * fdc_cylinder_size(shape) != loader->size)
            continue;
        return !BY_SIZE[i].ambiguous ||
               fdc_raw_say_guess(loader, shape, "other disks have that size too");
    }
    return FDC_REFUSE(loader, 0,
                      "unknown image: no format's signature, and %zu bytes is no usual raw size; "
                      "a raw image needs a geometry",
                      loader->size);
}

bool fdc_raw_boot_sector(const fdc_loader_t *loader, fdc_geometry_t *geometry)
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

bool fdc_raw_fits(const fdc_loader_t *loader, fdc_geometry_t *geometry)
{
    enum { SPARE_CYLINDERS = 6 }; /* beyond the file system, as some copiers read */
    const unsigned cylinders = fdc_cylinders_for(geometry, loader->size);

    if (loader->size % fdc_cylinder_size(geometry) || cylinders < geometry->cylinders ||
        cylinders > geometry->cylinders + SPARE_CYLINDERS)
        return false;
    geometry->cylinders = cylinders;
    return true;
}

bool fdc_raw_guess(const fdc_loader_t *loader, fdc_geometry_t *geometry)
{
    if (!fdc_raw_boot_sector(loader, geometry))
        return from_size(loader, geometry);

    const size_t described = geometry->cylinders * fdc_cylinder_size(geometry);
    if (loader->size < described)
        return FDC_REFUSE(loader, loader->size, "truncated: its boot sector describes %zu bytes",
                          described);
    return fdc_raw_fits(loader, geometry) ||
           (from_size(loader, geometry) &&
            fdc_raw_say_guess(loader, geometry, "its boot sector describes a smaller disk"));
}
