/* MSA: an Atari ST's raw tracks, each with its runs packed if that makes it shorter. */
#include "image/fdc_raw.h"

#include <string.h>

enum { SECTORS = 2, LAST_SIDE = 4, FIRST_CYLINDER = 6, LAST_CYLINDER = 8, HEADER = 10 };
enum { MAGIC = 0x0E0F, SECTOR = 512, MOST_SECTORS = 48, RUN = 0xE5, RUN_BYTES = 4 };

static unsigned be16(const uint8_t *at)
{
    return (unsigned)at[0] << 8 | at[1];
}

static void append_be16(fdc_bytes_t *bytes, size_t value)
{
    fdc_bytes_append(bytes, (uint8_t[]){(uint8_t)(value >> 8), (uint8_t)value}, 2);
}

static bool read_header(const fdc_loader_t *loader, fdc_raw_shape_t *shape)
{
    if (!fdc_loader_has(loader, 0, HEADER, "the MSA header"))
        return false;

    const unsigned sectors = be16(loader->at + SECTORS);
    const unsigned heads = be16(loader->at + LAST_SIDE) + 1;
    const unsigned first = be16(loader->at + FIRST_CYLINDER);
    const unsigned last = be16(loader->at + LAST_CYLINDER);

    if (sectors < 1 || sectors > MOST_SECTORS || heads > FDC_HEADS || first > last ||
        last >= FDC_CYLINDERS)
        return FDC_REFUSE(loader, SECTORS,
                          "an MSA has 1 to %d sectors, 1 or 2 sides, and cylinders within 0 to %d",
                          MOST_SECTORS, FDC_CYLINDERS - 1);
    *shape = (fdc_raw_shape_t){.geometry = fdc_atari_geometry(last - first + 1, heads, sectors),
                               .first_cylinder = first};
    return true;
}

/* Whether they make exactly `size` bytes. */
static bool unpack(const uint8_t *at, size_t length, uint8_t *track, size_t size)
{
    size_t made = 0;

    for (size_t i = 0; i < length;) {
        const bool is_run = length != size && at[i] == RUN;
        if (is_run && length - i < RUN_BYTES)
            return false;

        const size_t count = is_run ? be16(at + i + 2) : 1;
        if (count > size - made)
            return false;
        memset(track + made, at[i + is_run], count);
        made += count;
        i += is_run ? RUN_BYTES : 1;
    }
    return made == size;
}

/* Returns where the tracks end, or 0. With no `data` it only checks them. */
static size_t read_tracks(const fdc_loader_t *loader, const fdc_geometry_t *shape,
                          fdc_bytes_t *data)
{
    const size_t size = (size_t)shape->sectors * SECTOR;
    uint8_t track[MOST_SECTORS * SECTOR];
    size_t at = HEADER;

    for (unsigned i = 0; i < shape->cylinders * shape->heads; i++) {
        if (!fdc_loader_has(loader, at, 2, "a track's length"))
            return 0;

        const size_t length = be16(loader->at + at);
        if (!fdc_loader_has(loader, at + 2, length, "a track"))
            return 0;
        if (!unpack(loader->at + at + 2, length, track, size))
            return FDC_REFUSE(loader, at, "this track does not unpack to %zu bytes", size);
        if (data)
            fdc_bytes_append(data, track, size);
        at += 2 + length;
    }
    return at;
}

/* Two bytes prove little, but under its own extension a damaged file is to be told why. */
bool fdc_looks_like_msa(const fdc_loader_t *loader)
{
    fdc_message_t unheeded;
    fdc_loader_t quiet = *loader;
    fdc_raw_shape_t shape = {0};

    quiet.message = &unheeded;
    return loader->size >= 2 && be16(loader->at) == MAGIC &&
           (fdc_has_extension(loader->path, ".msa ") ||
            (read_header(&quiet, &shape) && read_tracks(&quiet, &shape.geometry, NULL)));
}

bool fdc_msa_load(const fdc_loader_t *loader)
{
    fdc_raw_shape_t shape = {0};
    fdc_bytes_t data = {0};
    const size_t end =
        read_header(loader, &shape) ? read_tracks(loader, &shape.geometry, &data) : 0;
    const bool good = end && !data.failed && fdc_raw_lay(loader, &shape, data.at, data.size);

    if (data.failed)
        fdc_say(loader->message, loader->path, "out of memory");
    if (good && end < loader->size)
        FDC_WARN(loader, end, "%zu bytes behind the last track are not read", loader->size - end);
    fdc_bytes_free(&data);
    return good;
}

static void save_track(fdc_bytes_t *file, const uint8_t *track, size_t size)
{
    fdc_bytes_t packed = {0};

    for (size_t at = 0, count = 0; at < size; at += count) {
        for (count = 1; at + count < size && track[at + count] == track[at];)
            count++;
        if (count > RUN_BYTES || track[at] == RUN) {
            fdc_bytes_append(&packed, (uint8_t[]){RUN, track[at]}, 2);
            append_be16(&packed, count);
        } else {
            fdc_bytes_repeat(&packed, track[at], count);
        }
    }

    const bool is_shorter = !packed.failed && packed.size < size;
    append_be16(file, is_shorter ? packed.size : size);
    fdc_bytes_append(file, is_shorter ? packed.at : track, is_shorter ? packed.size : size);
    fdc_bytes_free(&packed);
}

bool fdc_msa_save(fdc_saver_t *saver)
{
    fdc_raw_shape_t shape;
    if (!fdc_raw_common_shape(saver, &shape))
        return false;

    const fdc_geometry_t found = shape.geometry;
    const unsigned last = found.first_sector + found.sectors - 1;
    if (found.sector_size != SECTOR || last < 1 || last > MOST_SECTORS)
        return fdc_say(saver->message, saver->path,
                       "not saved: MSA holds only sectors of 512 bytes, numbered within 1 to %d",
                       MOST_SECTORS);

    const size_t size = (size_t)last * SECTOR;
    const unsigned header[] = {MAGIC, last, found.heads - 1, 0, found.cylinders - 1};
    fdc_bytes_t data = {0};

    shape.geometry = fdc_atari_geometry(found.cylinders, found.heads, last);
    fdc_raw_gather(saver, &shape, &data);
    for (size_t i = 0; i < HEADER / 2; i++)
        append_be16(&saver->file, header[i]);
    for (size_t at = 0; !data.failed && at < data.size; at += size)
        save_track(&saver->file, data.at + at, size);
    saver->file.failed |= data.failed;
    fdc_bytes_free(&data);
    fdc_raw_report(saver, &shape, true);
    return true;
}
