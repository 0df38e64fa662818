/* JVC: a CoCo's raw sectors behind a header that is as long as the file's odd bytes, often none. */
#include "image/fdc_raw.h"

#include <string.h>

enum { SECTORS, SIDES, SIZE_CODE, FIRST_SECTOR, ATTRIBUTES, FIELDS };
enum { SECTOR = 256, TRACK = 18 * SECTOR, LARGEST_CODE = 3, MOST_ON_ONE_SIDE = 87 };

typedef struct {
    size_t size;
    uint8_t fields[FIELDS];
} header_t;

static header_t header_of(const fdc_loader_t *loader)
{
    header_t header = {loader->size % SECTOR, {18, 1, 1, 1, 0}};

    if (header.size % 128 > SIZE_CODE && loader->at[SIZE_CODE] == 0)
        header.size %= 128;
    if (header.size)
        memcpy(header.fields, loader->at, header.size < FIELDS ? header.size : FIELDS);
    return header;
}

static bool is_sound(const header_t *header)
{
    const uint8_t *fields = header->fields;

    return fields[SECTORS] && fields[SIDES] && fields[SIDES] <= FDC_HEADS &&
           fields[SIZE_CODE] <= LARGEST_CODE;
}

static fdc_geometry_t geometry_of(const header_t *header)
{
    const uint8_t *fields = header->fields;

    return (fdc_geometry_t){0, fields[SIDES], fields[SECTORS], 128U << fields[SIZE_CODE],
                            .first_sector = fields[FIRST_SECTOR]};
}

/* Its first sector describes the disk. */
static bool is_os9(const fdc_loader_t *loader, fdc_geometry_t *geometry)
{
    enum { TRACK_SECTORS = 3, FORMAT = 0x10, SECTORS_AGAIN, FEWEST = 8, MOST = 36 };
    if (loader->size < SECTOR)
        return false;

    const uint8_t *at = loader->at;
    const size_t size = (size_t)(at[0] << 16 | at[1] << 8 | at[2]) * SECTOR;
    const unsigned sectors = at[TRACK_SECTORS];
    fdc_geometry_t found = {0, 1 + (at[FORMAT] & 1U), sectors, SECTOR, .first_sector = 1};

    if (size < loader->size || sectors < FEWEST || sectors > MOST || at[SECTORS_AGAIN] ||
        at[SECTORS_AGAIN + 1] != sectors)
        return false;
    found.cylinders = fdc_cylinders_for(&found, size);
    *geometry = found;
    return true;
}

bool fdc_looks_like_jvc(const fdc_loader_t *loader)
{
    enum { PC_720K = 160, MOST_TRACKS = FDC_HEADS * FDC_RAW_MOST_CYLINDERS };
    const header_t header = header_of(loader);
    const size_t tracks = loader->size % TRACK ? 0 : loader->size / TRACK;
    fdc_geometry_t geometry;

    if (fdc_has_extension(loader->path, ".jvc .os9 "))
        return true;
    if (!fdc_has_extension(loader->path, ".dsk ") || fdc_raw_boot_sector(loader, &geometry))
        return false;
    if (!header.size)
        return is_os9(loader, &geometry) || (tracks && tracks != PC_720K && tracks <= MOST_TRACKS);
    if (!is_sound(&header) || loader->size == header.size)
        return false;
    geometry = geometry_of(&header);
    return geometry.sectors == 18 ||
           (loader->size - header.size) % fdc_cylinder_size(&geometry) == 0;
}

/* With nothing but the size to go by. */
static void guess_sides(const fdc_loader_t *loader, fdc_geometry_t *geometry)
{
    const unsigned tracks = geometry->cylinders;

    if (tracks > MOST_ON_ONE_SIDE) {
        geometry->heads = 2;
        geometry->cylinders = fdc_cylinders_for(geometry, loader->size);
    }
    if (tracks >= 2 * 35)
        fdc_raw_say_guess(loader, geometry, "nothing in it says how many sides it has");
    else if (tracks == 40 && fdc_has_extension(loader->path, ".dsk "))
        fdc_raw_say_guess(loader, geometry, "other disks have that size too");
}

bool fdc_jvc_load(const fdc_loader_t *loader)
{
    const header_t header = header_of(loader);
    const size_t size = loader->size - header.size;

    if (!fdc_loader_has(loader, header.size, 1, "the first sector"))
        return false;
    if (!is_sound(&header))
        return FDC_REFUSE(loader, 0,
                          "its %zu odd bytes are no JVC header, which has 1 or 2 sides and sectors "
                          "of 128 to 1024 bytes",
                          header.size);
    if (header.fields[ATTRIBUTES])
        return FDC_REFUSE(loader, ATTRIBUTES, "a JVC with sector attributes (%02X) is not read",
                          header.fields[ATTRIBUTES]);

    fdc_raw_shape_t shape = {geometry_of(&header), .may_be_short = true};

    shape.geometry.cylinders = fdc_cylinders_for(&shape.geometry, size);
    if (!header.size && !is_os9(loader, &shape.geometry))
        guess_sides(loader, &shape.geometry);
    return fdc_raw_lay(loader, &shape, loader->at + header.size, size);
}
