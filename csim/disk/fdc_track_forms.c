/* The public forms of a track: sectors, cells and flux. */
#include "disk/fdc_engrave.h"
#include "disk/fdc_recover.h"

#include <string.h>

static bool is_rate(unsigned kbps)
{
    return kbps >= FDC_KBPS_MIN && kbps <= FDC_KBPS_MAX;
}

static bool append(fdc_sector_track_t *list, unsigned kbps, const fdc_track_sector_t *from)
{
    fdc_sector_t sector = {.id = {from->c, from->h, from->r, from->n},
                           .status = from->bad_id_crc ? FDC_SECTOR_ID_CRC : FDC_SECTOR_NO_DATA,
                           .data = {.at = (uint8_t *)from->data, .size = from->size}};

    if (from->data && !from->bad_id_crc)
        fdc_sector_set_flags(&sector, from->deleted, from->bad_data_crc);
    sector.odd_mark = from->fm && from->odd_mark;
    return fdc_sector_append(list, fdc_recording(!from->fm, kbps), &sector);
}

bool fdc_track_put_sectors(fdc_track_t *track, unsigned kbps, const fdc_track_sector_t *sectors,
                           size_t count)
{
    fdc_sector_track_t list = {.recording = {true, kbps}};
    bool good = is_rate(kbps) && count <= FDC_MOST_SECTORS;

    for (size_t i = 0; good && i < count; i++)
        good = append(&list, kbps, &sectors[i]);
    good = good && fdc_engrave_track(&list, track);
    fdc_sector_track_clear(&list);
    return good;
}

bool fdc_track_put_cells(fdc_track_t *track, const uint8_t *cells, size_t count)
{
    const uint64_t duration = fdc_turn_ns(track->rpm);

    if (count > duration || !fdc_track_create(track, 1, (uint32_t)duration))
        return false;
    for (size_t i = 0; i < count; i++)
        if (cells[i / 8] << i % 8 & 0x80)
            fdc_pulse_add(&track->revolutions->pulses, (uint32_t)(i * duration / count));
    return fdc_track_is_whole(track);
}

bool fdc_track_put_flux(fdc_track_t *track, const uint32_t *pulses, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (pulses[i] >= (i + 1 < count ? pulses[i + 1] : fdc_turn_ns(track->rpm)))
            return false;
    if (!fdc_track_create(track, 1, fdc_turn_ns(track->rpm)))
        return false;
    fdc_bytes_append(&track->revolutions->pulses.store, pulses, count * sizeof *pulses);
    return fdc_track_is_whole(track);
}

fdc_sectors_t *fdc_read_track(const fdc_track_t *track)
{
    fdc_sectors_t *sectors = fdc_sectors_new(track->rpm);
    if (!sectors)
        return NULL;

    sectors->keeps_duplicates = true;
    sectors->tracks->recording = (fdc_recording_t){true, 250};
    fdc_recover_track(track, sectors, sectors->tracks);
    if (!sectors->out_of_memory)
        return sectors;
    fdc_sectors_free(sectors);
    return NULL;
}

bool fdc_track_get_sectors(const fdc_track_t *track, fdc_sector_visitor_t *visit, void *context)
{
    fdc_sectors_t *sectors = fdc_read_track(track);
    if (!sectors)
        return false;

    const fdc_sector_track_t *found = sectors->tracks;
    for (size_t i = 0; i < found->count; i++) {
        const fdc_sector_t *sector = &found->sectors[i];

        visit(context,
              &(fdc_track_sector_t){
                  sector->id.c, sector->id.h, sector->id.r, sector->id.n,
                  .fm = !fdc_sector_is_mfm(found, sector), .deleted = fdc_sector_is_deleted(sector),
                  .bad_id_crc = sector->status == FDC_SECTOR_ID_CRC,
                  .bad_data_crc = sector->status == FDC_SECTOR_DATA_CRC,
                  .data = sector->status >= FDC_SECTOR_DATA_CRC ? sector->data.at : NULL,
                  .size = sector->data.size, .odd_mark = sector->odd_mark});
    }
    fdc_sectors_free(sectors);
    return true;
}

size_t fdc_track_get_cells(const fdc_track_t *track, unsigned kbps, uint8_t *cells, size_t capacity)
{
    fdc_bytes_t all = {0};
    size_t count =
        track->count && is_rate(kbps) ? fdc_recover_cells(track->revolutions, kbps, &all) : 0;

    if (all.failed)
        count = 0;
    else if (all.size && capacity)
        memcpy(cells, all.at, all.size < capacity ? all.size : capacity);
    fdc_bytes_free(&all);
    return count;
}

size_t fdc_track_get_flux(const fdc_track_t *track, const uint32_t **pulses)
{
    *pulses = track->count ? fdc_pulse_positions(&track->revolutions->pulses) : NULL;
    return track->count ? fdc_pulse_count(&track->revolutions->pulses) : 0;
}
