#include "disk/fdc_sectors.h"

#include <stdlib.h>
#include <string.h>

fdc_sectors_t *fdc_sectors_new(unsigned rpm)
{
    fdc_sectors_t *sectors = calloc(1, sizeof *sectors);
    if (sectors)
        sectors->rpm = rpm;
    return sectors;
}

void fdc_sectors_free(fdc_sectors_t *sectors)
{
    for (unsigned place = 0; sectors && place < FDC_CYLINDERS * FDC_HEADS; place++) {
        fdc_sector_track_t *track = &sectors->tracks[place / FDC_HEADS][place % FDC_HEADS];
        for (size_t i = 0; i < track->count; i++)
            fdc_bytes_free(&track->sectors[i].data);
        free(track->sectors);
    }
    free(sectors);
}

static bool same_sector(const fdc_sector_t *a, const fdc_sector_t *b)
{
    /* Wider than revolutions of a capture drift, and narrower than the smallest sector. */
    const uint32_t near = UINT32_MAX / 400;
    const bool doubtful = a->status == FDC_SECTOR_ID_CRC || b->status == FDC_SECTOR_ID_CRC;
    const bool same_place = (uint32_t)(a->angle - b->angle + near) < 2 * near;

    return memcmp(&a->id, &b->id, sizeof a->id) == 0 || (doubtful && same_place);
}

static fdc_sector_t *insert(fdc_sector_track_t *track, uint32_t angle)
{
    fdc_sector_t *grown = realloc(track->sectors, (track->count + 1) * sizeof *grown);
    if (!grown)
        return NULL;

    size_t at = track->count++;
    for (; at > 0 && grown[at - 1].angle > angle; at--)
        grown[at] = grown[at - 1];
    grown[at] = (fdc_sector_t){.angle = angle};
    track->sectors = grown;
    return &grown[at];
}

void fdc_sectors_note(fdc_sectors_t *sectors, fdc_sector_track_t *track,
                      const fdc_sector_t *reading)
{
    fdc_sector_t *known = NULL;

    for (size_t i = 0; i < track->count; i++) {
        if (!same_sector(&track->sectors[i], reading))
            continue;
        if (track->sectors[i].status >= reading->status)
            return;
        known = &track->sectors[i];
    }
    if (!known)
        known = insert(track, reading->angle);
    if (known) {
        known->id = reading->id;
        known->status = reading->status;
        known->data.size = 0;
        fdc_bytes_append(&known->data, reading->data.at, reading->data.size);
    }
    sectors->out_of_memory |= !known || known->data.failed || reading->data.failed;
}
