/* Saves and loads a disk's written tracks. */
#include "disk/fdc_disk_keep.h"

#include "disk/fdc_flux_keep.h"
#include "disk/fdc_recover.h"

/* A sum, because formats differ in the order of their sectors. It is never FDC_NO_DIGEST. */
static uint32_t digest_of_sectors(const fdc_sector_track_t *track)
{
    uint32_t sum = 0;

    for (size_t i = 0; i < track->count; i++) {
        const fdc_sector_t *sector = &track->sectors[i];
        const fdc_sector_id_t id = sector->id;
        const uint8_t header[] = {id.c, id.h, id.r, id.n, (uint8_t)sector->status};
        const size_t size = fdc_sector_is_good(sector) ? sector->data.size : 0;

        if (sector->status != FDC_SECTOR_ID_CRC)
            sum += (fdc_checksum(header, sizeof header) | 1) * fdc_checksum(sector->data.at, size);
    }
    return sum == FDC_NO_DIGEST ? 1 : sum;
}

static uint32_t digest_of_flux(const fdc_track_t *track)
{
    fdc_sectors_t *sectors = fdc_read_track(track);
    const uint32_t digest = sectors ? digest_of_sectors(sectors->tracks) : FDC_NO_DIGEST;

    fdc_sectors_free(sectors);
    return digest;
}

/* It decodes into a track of its own, as a drive may be reading the disk's. */
static uint32_t digest_of_image(const fdc_disk_t *disk, unsigned place)
{
    fdc_track_t track = {.rpm = disk->rpm};
    uint32_t digest = FDC_NO_DIGEST;

    if (disk->sectors)
        return digest_of_sectors(&disk->sectors->tracks[place]);
    if (!disk->extents[place].size)
        return digest_of_sectors(&(fdc_sector_track_t){.count = 0});
    if (disk->decode(disk, place, &track) && fdc_track_is_whole(&track))
        digest = digest_of_flux(&track);
    fdc_track_clear(&track);
    return digest;
}

static uint32_t image_digest(fdc_disk_t *disk, unsigned place)
{
    if (disk->digests[place].image == FDC_NO_DIGEST)
        disk->digests[place].image = digest_of_image(disk, place);
    return disk->digests[place].image;
}

uint32_t fdc_disk_fingerprint(fdc_disk_t *disk)
{
    if (disk->fingerprint == 0)
        disk->fingerprint = fdc_checksum(disk->file.at, disk->file.size);
    return disk->fingerprint;
}

fdc_kept_disk_t fdc_disk_to_keep(fdc_disk_t *disk)
{
    for (unsigned place = 0; place < FDC_PLACES; place++) {
        image_digest(disk, place);
        if (disk->written[place].count && disk->digests[place].written == FDC_NO_DIGEST)
            disk->digests[place].written = digest_of_flux(&disk->written[place]);
    }
    return (fdc_kept_disk_t){true, fdc_disk_fingerprint(disk), disk->written, disk->digests};
}

void fdc_keep_disk(fdc_archive_t *archive, fdc_kept_disk_t *disk)
{
    KEEP(disk->present);
    if (!disk->present)
        return;
    KEEP(disk->fingerprint);
    for (unsigned place = 0; disk->written && place < FDC_PLACES; place++) {
        fdc_keep_track(archive, &disk->written[place]);
        KEEP_SINCE(2, disk->digests[place].image);
        if (disk->written[place].count)
            KEEP_SINCE(2, disk->digests[place].written);
    }
}

bool fdc_disk_is_same(fdc_disk_t *disk, const fdc_kept_disk_t *kept)
{
    if (kept->fingerprint == fdc_disk_fingerprint(disk))
        return true;
    for (unsigned place = 0; place < FDC_PLACES; place++) {
        const uint32_t digest = image_digest(disk, place);
        const fdc_digests_t then = kept->digests[place];

        if (digest == FDC_NO_DIGEST || (digest != then.image && digest != then.written))
            return false;
    }
    return !disk->callbacks.supply;
}
