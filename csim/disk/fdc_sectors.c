/* Keeps each track's sectors, with the best reading of each. */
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

void fdc_sector_track_clear(fdc_sector_track_t *track)
{
    for (size_t i = 0; i < track->count; i++) {
        fdc_bytes_free(&track->sectors[i].data);
        fdc_bytes_free(&track->sectors[i].weak);
        fdc_bytes_free(&track->sectors[i].tail);
    }
    free(track->sectors);
    *track = (fdc_sector_track_t){.count = 0};
}

/* Of random bytes, one ID in 4,096 names a side and a size that exist. */
static bool is_noise(const fdc_sector_t *sector)
{
    enum { LARGEST_SIZE_CODE = 7 };
    return sector->status == FDC_SECTOR_ID_CRC &&
           (sector->id.h >= FDC_HEADS || sector->id.n > LARGEST_SIZE_CODE);
}

void fdc_sector_track_drop_noise(fdc_sector_track_t *track)
{
    const fdc_recording_t recording = track->recording;

    for (size_t i = 0; i < track->count; i++)
        if (!is_noise(&track->sectors[i]))
            return;
    fdc_sector_track_clear(track);
    track->recording = recording;
}

void fdc_sectors_free(fdc_sectors_t *sectors)
{
    for (unsigned place = 0; sectors && place < FDC_PLACES; place++)
        fdc_sector_track_clear(&sectors->tracks[place]);
    free(sectors);
}

bool fdc_sector_track_is_mixed(const fdc_sector_track_t *track)
{
    for (size_t i = 0; i < track->count; i++)
        if (track->sectors[i].other_density)
            return true;
    return false;
}

void fdc_sector_set_flags(fdc_sector_t *sector, bool deleted, bool bad_crc)
{
    sector->status = bad_crc ? FDC_SECTOR_DATA_CRC : deleted ? FDC_SECTOR_DELETED : FDC_SECTOR_OK;
    sector->also_deleted = bad_crc && deleted;
}

void fdc_sector_set_mark(fdc_sector_t *sector, unsigned mark, bool bad_crc)
{
    fdc_sector_set_flags(sector, mark <= 0xF9, bad_crc);
    sector->odd_mark = mark == 0xF9 || mark == 0xFA;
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

/* All but the angle. */
static bool assign(fdc_sector_t *to, const fdc_sector_t *from)
{
    to->id = from->id;
    to->status = from->status;
    to->also_deleted = from->also_deleted;
    to->odd_mark = from->odd_mark;
    to->other_density = from->other_density;
    to->site = from->site;
    to->data.size = 0;
    to->weak.size = 0;
    to->tail.size = 0;
    if (from->status >= FDC_SECTOR_DATA_CRC) {
        fdc_bytes_append(&to->data, from->data.at, from->data.size);
        fdc_bytes_append(&to->weak, from->weak.at, from->weak.size);
        fdc_bytes_append(&to->tail, from->tail.at, from->tail.size);
    }
    return !to->data.failed && !to->weak.failed && !to->tail.failed && !from->data.failed;
}

bool fdc_sector_append(fdc_sector_track_t *track, fdc_recording_t recording,
                       const fdc_sector_t *sector)
{
    if (track->count == 0)
        track->recording = recording;

    fdc_sector_t *added = insert(track, (uint32_t)track->count << 24);
    if (!added || !assign(added, sector))
        return false;
    added->other_density = recording.mfm != track->recording.mfm;
    return true;
}

static bool lie_within(const fdc_sector_t *a, const fdc_sector_t *b, uint32_t share_of_turn)
{
    const uint32_t near = UINT32_MAX / share_of_turn;
    return (uint32_t)(a->angle - b->angle + near) < 2 * near;
}

/* Both distances are wider than revolutions of a capture drift, and narrower than a sector. */
static bool same_sector(const fdc_sectors_t *sectors, const fdc_sector_t *a, const fdc_sector_t *b)
{
    if (memcmp(&a->id, &b->id, sizeof a->id) == 0 && a->other_density == b->other_density)
        return !sectors->keeps_duplicates || lie_within(a, b, 150);
    return (a->status == FDC_SECTOR_ID_CRC || b->status == FDC_SECTOR_ID_CRC) &&
           lie_within(a, b, 400);
}

static void note_weak_reading(fdc_sector_t *known, const fdc_bytes_t *data)
{
    if (data->size == 0 || data->size != known->data.size ||
        fdc_sector_readings(known) == FDC_MOST_READINGS ||
        memcmp(known->data.at, data->at, data->size) == 0)
        return;
    for (size_t at = 0; at < known->weak.size; at += data->size)
        if (memcmp(known->weak.at + at, data->at, data->size) == 0)
            return;
    fdc_bytes_append(&known->weak, data->at, data->size);
}

void fdc_sectors_note(fdc_sectors_t *sectors, fdc_sector_track_t *track,
                      const fdc_sector_t *reading)
{
    fdc_sector_t *known = NULL;

    for (size_t i = 0; i < track->count; i++) {
        if (!same_sector(sectors, &track->sectors[i], reading))
            continue;
        known = &track->sectors[i];
        if (known->status == FDC_SECTOR_DATA_CRC && reading->status == FDC_SECTOR_DATA_CRC)
            note_weak_reading(known, &reading->data);
        if (known->status >= reading->status)
            return;
    }
    if (!known && track->count == FDC_MOST_SECTORS)
        return;
    if (!known)
        known = insert(track, reading->angle);
    sectors->out_of_memory |= !known || !assign(known, reading);
}
