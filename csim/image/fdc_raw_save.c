/* A raw image has one shape for every track: the one that holds most of the disk's sectors. */
#include "image/fdc_raw.h"

#include <string.h>

enum { SIZE_CODES = 8 };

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
static void find_numbers(const unsigned seen[256], fdc_geometry_t *shape)
{
    unsigned most = 0;

    for (unsigned r = 0; r < 256; r++)
        most = seen[r] > most ? seen[r] : most;
    shape->first_sector = 256;
    for (unsigned r = 0; r < 256; r++) {
        if (seen[r] * 4 >= most) {
            shape->first_sector = r < shape->first_sector ? r : shape->first_sector;
            shape->sectors = r - shape->first_sector + 1;
        }
    }
}

/* The last track decides, since a boot track is often in another density. */
static void take_recording(const fdc_sectors_t *sectors, const fdc_sector_track_t *track,
                           const fdc_sector_t *sector, fdc_geometry_t *shape)
{
    const unsigned kbps = fdc_mfm_kbps(track->recording);
    const bool is_250 = kbps == 300 && sectors->rpm == 360; /* in a faster drive */

    shape->fm = !fdc_sector_is_mfm(track, sector);
    shape->kbps = fdc_recording(!shape->fm, is_250 ? 250 : kbps).kbps;
    shape->rpm = is_250 ? 300 : sectors->rpm;
}

bool fdc_raw_common_shape(const fdc_saver_t *saver, fdc_raw_shape_t *shape)
{
    const fdc_sectors_t *sectors = saver->sectors;
    fdc_geometry_t found = {.sector_size = (unsigned)commonest_size(sectors), .heads = 1};
    unsigned seen[256] = {0};

    for (unsigned place = 0; place < FDC_PLACES; place++) {
        for (size_t i = 0; i < sectors->tracks[place].count; i++) {
            const fdc_sector_t *sector = &sectors->tracks[place].sectors[i];
            if (sector->data.size != found.sector_size && sector->status != FDC_SECTOR_NO_DATA)
                continue;
            seen[sector->id.r]++;
            found.cylinders = place / FDC_HEADS + 1;
            found.heads = place % FDC_HEADS ? 2 : found.heads;
            take_recording(sectors, &sectors->tracks[place], sector, &found);
        }
    }
    find_numbers(seen, &found);
    *shape = (fdc_raw_shape_t){.geometry = found,
                               .sides = found.heads == 2 ? fdc_raw_sides_of(saver->path)
                                                         : FDC_SIDES_PLAIN};
    return found.cylinders > 0 ||
           fdc_say(saver->message, saver->path,
                   "not saved: the disk has no sector to put in a raw image");
}

const fdc_sector_t *fdc_raw_chosen(const fdc_sector_track_t *track, unsigned r, size_t size)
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

void fdc_raw_gather(const fdc_saver_t *saver, const fdc_raw_shape_t *shape, fdc_bytes_t *bytes)
{
    const fdc_geometry_t *geometry = &shape->geometry;

    for (unsigned track = 0; track < geometry->cylinders * geometry->heads; track++) {
        const unsigned head = track % geometry->heads;
        const unsigned place =
            fdc_place(track / geometry->heads, shape->sides == FDC_SIDES_SWAPPED ? 1 - head : head);

        for (unsigned i = 0; i < geometry->sectors; i++) {
            const fdc_sector_t *sector = fdc_raw_chosen(
                &saver->sectors->tracks[place], geometry->first_sector + i, geometry->sector_size);
            uint8_t *slot = fdc_bytes_extend(bytes, geometry->sector_size);

            if (sector && slot)
                memcpy(slot, sector->data.at, geometry->sector_size);
        }
    }
}

bool fdc_raw_save(fdc_saver_t *saver)
{
    fdc_raw_shape_t shape;

    if (!fdc_raw_common_shape(saver, &shape))
        return false;
    fdc_raw_gather(saver, &shape, &saver->file);
    fdc_raw_report(saver, &shape, false);
    return true;
}
