/* VDK: a Dragon's raw sectors behind a header. */
#include "image/fdc_raw.h"

enum { LENGTH = 2, OLDEST_READER = 5, CYLINDERS = 8, SIDES, FLAGS, COMPRESSION, HEADER };
enum { VERSION = 0x10, PROTECTED = 1, METHOD = 7, SECTORS = 18, SECTOR = 256 };

static fdc_geometry_t geometry_of(const uint8_t *file)
{
    return (fdc_geometry_t){file[CYLINDERS], file[SIDES], SECTORS, SECTOR, .first_sector = 1};
}

static bool is_consistent(const fdc_loader_t *loader)
{
    if (loader->size < HEADER)
        return false;

    const fdc_geometry_t geometry = geometry_of(loader->at);
    const size_t start = fdc_le16(loader->at + LENGTH);

    return start >= HEADER && start <= loader->size && geometry.cylinders >= 1 &&
           geometry.heads >= 1 && geometry.heads <= FDC_HEADS &&
           loader->at[OLDEST_READER] <= VERSION && (loader->size - start) % SECTOR == 0 &&
           loader->size - start <= geometry.cylinders * fdc_cylinder_size(&geometry);
}

/* Two bytes prove little, but under its own extension a damaged file is to be told why. */
bool fdc_looks_like_vdk(const fdc_loader_t *loader)
{
    return fdc_loader_starts_with(loader, "dk") &&
           (fdc_has_extension(loader->path, ".vdk ") || is_consistent(loader));
}

bool fdc_vdk_load(const fdc_loader_t *loader)
{
    if (!fdc_loader_has(loader, 0, HEADER, "the VDK header"))
        return false;

    const uint8_t *file = loader->at;
    const size_t start = fdc_le16(file + LENGTH);

    if (start < HEADER)
        return FDC_REFUSE(loader, LENGTH, "a VDK header has at least %d bytes", HEADER);
    if (!fdc_loader_has(loader, 0, start, "the VDK header"))
        return false;
    if (file[OLDEST_READER] > VERSION)
        return FDC_REFUSE(loader, OLDEST_READER, "VDK version %02X; only 10 is read",
                          file[OLDEST_READER]);
    if (file[COMPRESSION] & METHOD)
        return FDC_REFUSE(loader, COMPRESSION, "a compressed VDK (method %d) is not read",
                          file[COMPRESSION] & METHOD);

    const size_t size = loader->size - start;
    const fdc_raw_shape_t shape = {geometry_of(file), .may_be_short = size % SECTOR == 0};

    loader->disk->write_protected = file[FLAGS] & PROTECTED;
    return fdc_raw_lay(loader, &shape, file + start, size);
}
