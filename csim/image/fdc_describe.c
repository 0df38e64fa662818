/* The shape of a disk as it now is. */
#include "disk/fdc_recover.h"
#include "image/fdc_image.h"

static void describe_track(const fdc_sector_track_t *track, fdc_geometry_t *geometry)
{
    geometry->sectors = (unsigned)track->count;
    geometry->sector_size = (unsigned)fdc_sector_size(track->sectors->id);
    geometry->fm = !track->recording.mfm;
    geometry->kbps = track->recording.kbps;
    geometry->first_sector = track->sectors->id.r;
    for (size_t i = 1; i < track->count; i++)
        if (track->sectors[i].id.r < geometry->first_sector)
            geometry->first_sector = track->sectors[i].id.r;
}

bool fdc_disk_geometry(fdc_disk_t *disk, fdc_geometry_t *geometry)
{
    fdc_sectors_t *sectors = fdc_recover_sectors(disk);

    *geometry = (fdc_geometry_t){.rpm = disk->rpm};
    for (unsigned place = 0; sectors && place < FDC_PLACES; place++)
        if (sectors->tracks[place].count > geometry->sectors)
            describe_track(&sectors->tracks[place], geometry);
    if (geometry->sectors)
        fdc_sectors_extent(sectors, &geometry->cylinders, &geometry->heads);
    fdc_sectors_free(sectors);
    return geometry->sectors > 0;
}
