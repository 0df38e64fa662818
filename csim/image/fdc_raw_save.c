/* A raw image has one shape for every track and no room for flags, so saving says what it drops. */
#include "image/fdc_image.h"

#include <string.h>

enum { SIZE_CODES = 8 };

typedef struct {
    size_t size;
    unsigned cylinders, heads, first, last;
} shape_t;

static size_t commonest_size(const fdc_sectors_t *sectors)
{
    size_t votes[SIZE_CODES] = {0};
    unsigned best = 0;

    for (unsigned place = 0; place < FDC_PLACES; place++)
        for (size_t i = 0; i < sectors->tracks[place].count; i++)
            for (unsigned code = 0; code < SIZE_CODES; code++)
                votes[code] += sectors->tracks[place].sectors[i].data.size == (size_t)128 << code;
    for (unsigned code = 1; code < SIZE_CODES; code++)
        best = votes[code] > votes[best] ? code : best;
    return (size_t)128 << best;
}

/* Adds the sector numbers that at least a quarter of the tracks have, so that one stray sector
 * does not push all the others out of place. */
static void find_numbers(const unsigned seen[256], shape_t *shape)
{
    unsigned most = 0;

    for (unsigned r = 0; r < 256; r++)
        most = seen[r] > most ? seen[r] : most;
    shape->first = 256;
    for (unsigned r = 0; r < 256; r++) {
        if (seen[r] * 4 >= most) {
            shape->first = r < shape->first ? r : shape->first;
            shape->last = r;
        }
    }
}

static shape_t shape_of(const fdc_sectors_t *sectors)
{
    shape_t shape = {.size = commonest_size(sectors), .heads = 1};
    unsigned seen[256] = {0};

    for (unsigned place = 0; place < FDC_PLACES; place++) {
        for (size_t i = 0; i < sectors->tracks[place].count; i++) {
            const fdc_sector_t *sector = &sectors->tracks[place].sectors[i];
            if (sector->data.size != shape.size && sector->status != FDC_SECTOR_NO_DATA)
                continue;
            seen[sector->id.r]++;
            shape.cylinders = place / FDC_HEADS + 1;
            shape.heads = place % FDC_HEADS ? 2 : shape.heads;
        }
    }
    find_numbers(seen, &shape);
    return shape;
}

static const fdc_sector_t *best_numbered(const fdc_sector_track_t *track, unsigned r, size_t size)
{
    const fdc_sector_t *best = NULL;

    for (size_t i = 0; i < track->count; i++) {
        const fdc_sector_t *sector = &track->sectors[i];
        if (sector->id.r == r && sector->data.size == size &&
            (!best || sector->status > best->status))
            best = sector;
    }
    return best;
}

bool fdc_raw_save(fdc_saver_t *saver)
{
    const fdc_sectors_t *sectors = saver->sectors;
    const shape_t shape = shape_of(sectors);
    size_t missing = 0;
    size_t flagged = 0;
    size_t left_out = 0;

    if (shape.cylinders == 0)
        return fdc_say(saver->message, saver->path,
                       "not saved: the disk has no sector to put in a raw image");
    for (unsigned place = 0; place < FDC_PLACES; place++) {
        const fdc_sector_track_t *track = &sectors->tracks[place];
        const bool in_image =
            place / FDC_HEADS < shape.cylinders && place % FDC_HEADS < shape.heads;

        for (size_t i = 0; i < track->count; i++)
            left_out += track->sectors[i].data.size > 0;
        for (unsigned r = shape.first; in_image && r <= shape.last; r++) {
            const fdc_sector_t *sector = best_numbered(track, r, shape.size);
            uint8_t *slot = fdc_bytes_extend(&saver->file, shape.size);

            if (sector && slot)
                memcpy(slot, sector->data.at, shape.size);
            missing += !sector;
            left_out -= sector != NULL;
            flagged += sector && sector->status != FDC_SECTOR_OK;
        }
    }
    if (missing || flagged || left_out)
        fdc_say(
            saver->message, saver->path,
            "saved as %u x %u x %u sectors of %zu bytes: %zu missing and filled with zeros, %zu "
            "without their CRC error or deleted mark, %zu left out",
            shape.cylinders, shape.heads, shape.last - shape.first + 1, shape.size, missing,
            flagged, left_out);
    return true;
}
