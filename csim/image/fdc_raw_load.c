/* Raw sector images: sectors in order of number, then head, then cylinder. */
#include "image/fdc_raw.h"

#include <string.h>

enum { LARGEST_SECTOR = 16384 };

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
    return true;
}

static bool check_size(const fdc_loader_t *loader, const fdc_raw_shape_t *shape, size_t size)
{
    const fdc_geometry_t *geometry = &shape->geometry;
    const size_t whole = geometry->cylinders * fdc_cylinder_size(geometry);

    if (size > whole)
        return FDC_REFUSE(loader, loader->size - (size - whole),
                          "the geometry ends here, but the file has %zu bytes", loader->size);
    if (size < whole && !shape->may_be_short)
        FDC_WARN(loader, loader->size,
                 "the file ends here; the rest of %zu bytes reads as zeros, in %ux%ux%ux%u", whole,
                 geometry->cylinders, geometry->heads, geometry->sectors, geometry->sector_size);
    return true;
}

fdc_recording_t fdc_raw_recording(const fdc_geometry_t *geometry)
{
    enum { MOST_AT_250 = 11 * 512 };
    const size_t bytes = (size_t)geometry->sectors * geometry->sector_size << geometry->fm;

    if (geometry->kbps)
        return (fdc_recording_t){!geometry->fm, geometry->kbps};
    return fdc_recording(!geometry->fm, bytes <= MOST_AT_250               ? 250
                                        : bytes <= (size_t)2 * MOST_AT_250 ? 500
                                                                           : 1000);
}

/* The `index`th sector of the image. */
static bool add_sector(const fdc_loader_t *loader, const fdc_raw_shape_t *raw, unsigned index,
                       fdc_bytes_t data)
{
    const fdc_geometry_t *shape = &raw->geometry;
    const unsigned track = index / shape->sectors;
    const unsigned cylinder = raw->first_cylinder + (shape->sides_apart ? track % shape->cylinders
                                                                        : track / shape->heads);
    const unsigned head = shape->sides_apart ? track / shape->cylinders : track % shape->heads;
    const unsigned side = raw->sides == FDC_SIDES_SWAPPED ? 1 - head : head;
    fdc_sector_t sector = {.id = {(uint8_t)cylinder,
                                  (uint8_t)(raw->sides == FDC_SIDES_ALL_H0 ? 0 : head),
                                  (uint8_t)(shape->first_sector + index % shape->sectors)},
                           .status = FDC_SECTOR_OK,
                           .odd_mark = fdc_raw_has_odd_mark(raw, cylinder),
                           .data = data};

    while (fdc_sector_size(sector.id) < data.size)
        sector.id.n++;
    return fdc_loader_add_sector(loader, index * data.size, fdc_place(cylinder, side),
                                 fdc_raw_recording(shape), &sector);
}

bool fdc_raw_lay(const fdc_loader_t *loader, const fdc_raw_shape_t *shape, const uint8_t *data,
                 size_t size)
{
    const fdc_geometry_t *geometry = &shape->geometry;
    const size_t each = geometry->sector_size;
    uint8_t sector[LARGEST_SECTOR];

    if (!check_geometry(loader, geometry) || !check_size(loader, shape, size))
        return false;
    for (unsigned i = 0; i < geometry->cylinders * geometry->heads * geometry->sectors; i++) {
        const size_t at = i * each;

        memset(sector, 0, each);
        if (at < size)
            memcpy(sector, data + at, size - at < each ? size - at : each);
        if (!add_sector(loader, shape, i, (fdc_bytes_t){.at = sector, .size = each}))
            return false;
    }
    return fdc_loader_end_sectors(loader, geometry->rpm);
}

bool fdc_raw_load(const fdc_loader_t *loader)
{
    fdc_raw_shape_t shape = {.sides = fdc_raw_sides_of(loader->path),
                             .trsdos = fdc_has_extension(loader->path, ".jv1 ")};

    if (loader->geometry)
        shape.geometry = *loader->geometry;
    else if (!fdc_raw_shape_of(loader, &shape))
        return false;
    if (shape.geometry.heads == 1)
        shape.sides = FDC_SIDES_PLAIN;
    return fdc_raw_lay(loader, &shape, loader->at, loader->size - shape.trailer);
}
