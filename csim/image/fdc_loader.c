/* The checks and steps that every loader needs. */
#include "disk/fdc_engrave.h"
#include "disk/fdc_layout.h"
#include "image/fdc_image.h"

#include <string.h>

void fdc_loader_doubt(const fdc_loader_t *loader, const char *const *phrases, const size_t *counts,
                      size_t kinds)
{
    char list[sizeof loader->message->text] = "";

    fdc_list_counts(list, sizeof list, phrases, counts, kinds);
    if (list[0])
        fdc_warn(loader->message, loader->path, "loaded, but it has: %s", list);
}

bool fdc_loader_starts_with(const fdc_loader_t *loader, const char *signature)
{
    return loader->size >= strlen(signature) &&
           memcmp(loader->at, signature, strlen(signature)) == 0;
}

bool fdc_loader_has(const fdc_loader_t *loader, uint64_t offset, uint64_t size, const char *what)
{
    return offset + size <= loader->size ||
           FDC_REFUSE(loader, loader->size, "truncated: %s runs on to offset %llu", what,
                      (unsigned long long)(offset + size));
}

bool fdc_loader_check_turn(const fdc_loader_t *loader, size_t offset, uint64_t ns)
{
    return (ns >= FDC_SHORTEST_TURN && ns <= FDC_LONGEST_TURN) ||
           FDC_REFUSE(loader, offset, "a revolution of %llu us; 1 ms to 2 s is allowed",
                      (unsigned long long)(ns / 1000));
}

unsigned fdc_rpm_of_turn(uint64_t ns)
{
    const uint64_t rpm = (UINT64_C(60000000000) + ns / 2) / ns;

    if (rpm > 500) /* no real drive: a simulated one made it */
        return rpm < FDC_RPM_MAX ? (unsigned)rpm : FDC_RPM_MAX;
    return rpm >= 350 && rpm <= 370 ? 360 : 300;
}

static size_t data_bytes(const fdc_sector_track_t *track)
{
    size_t bytes = 0;

    for (size_t i = 0; i < track->count; i++)
        bytes += track->sectors[i].data.size;
    return bytes;
}

static fdc_sectors_t *sectors_of(const fdc_loader_t *loader)
{
    if (!loader->disk->sectors)
        loader->disk->sectors = fdc_sectors_new(0);
    return loader->disk->sectors;
}

bool fdc_loader_add_sector(const fdc_loader_t *loader, size_t offset, unsigned place,
                           fdc_recording_t recording, const fdc_sector_t *sector)
{
    if (!sectors_of(loader))
        return fdc_say(loader->message, loader->path, "out of memory");

    fdc_sector_track_t *track = &sectors_of(loader)->tracks[place];
    if (track->count == FDC_MOST_SECTORS ||
        data_bytes(track) + sector->data.size > FDC_MOST_TRACK_BYTES)
        return FDC_REFUSE(loader, offset, "a track may hold %d sectors and %d bytes at most",
                          FDC_MOST_SECTORS, FDC_MOST_TRACK_BYTES);
    if (!fdc_sector_append(track, recording, sector))
        return fdc_say(loader->message, loader->path, "out of memory");

    /* Or its CRC would not be where a chip looks for it. */
    fdc_sector_t *added = &track->sectors[track->count - 1];
    const size_t size = fdc_sector_size(added->id);
    if (fdc_sector_is_good(added) && added->data.size != size) {
        added->weak.size = 0;
        added->data.size = added->data.size < size ? added->data.size : size;
        fdc_bytes_repeat(&added->data, FDC_FILLER, size - added->data.size);
    }
    return !added->data.failed || fdc_say(loader->message, loader->path, "out of memory");
}

/* At 500 kbit/s. 9 x 1024 leaves the usual gaps, and 18 x 512, as many bytes, does not. */
static bool suits_360_rpm(const fdc_sector_track_t *track)
{
    enum { ALWAYS_FITS = 8192, USUAL_GAP = 48 };

    return data_bytes(track) << !track->recording.mfm <= ALWAYS_FITS ||
           fdc_layout_gap(track, 360) >= USUAL_GAP;
}

/* 300 kbit/s comes only from a 360 rpm drive, and so does 500 if every track suits that. */
static unsigned usual_rpm(const fdc_sectors_t *sectors)
{
    unsigned rpm = 300;

    for (const fdc_sector_track_t *track = sectors->tracks; track < sectors->tracks + FDC_PLACES;
         track++) {
        const unsigned kbps = track->count ? fdc_mfm_kbps(track->recording) : 0;

        if (kbps == 500 && !suits_360_rpm(track))
            return 300;
        if (kbps == 300 || kbps == 500)
            rpm = 360;
    }
    return rpm;
}

bool fdc_loader_end_sectors(const fdc_loader_t *loader, unsigned rpm)
{
    fdc_sectors_t *sectors = sectors_of(loader);
    if (!sectors)
        return fdc_say(loader->message, loader->path, "out of memory");

    sectors->rpm = rpm ? rpm : usual_rpm(sectors);
    fdc_disk_take_sectors(loader->disk, sectors);
    for (unsigned place = 0; place < FDC_PLACES; place++)
        if (sectors->tracks[place].count && !fdc_layout_rpm(&sectors->tracks[place], sectors->rpm))
            return fdc_say(loader->message, loader->path,
                           "cylinder %u head %u: its sectors would need a turn of over 2 s",
                           place / FDC_HEADS, place % FDC_HEADS);
    return true;
}
