/* Makes, frees and writes to a disk, and gives its tracks as flux. */
#include "disk/fdc_disk.h"

#include <stdlib.h>

fdc_disk_t *fdc_disk_blank(unsigned rpm)
{
    fdc_disk_t *disk = rpm >= FDC_RPM_MIN && rpm <= FDC_RPM_MAX ? calloc(1, sizeof *disk) : NULL;

    for (unsigned i = 0; disk && i < FDC_DECODED_TRACKS; i++) {
        disk->rpm = rpm;
        disk->decoded[i].place = FDC_PLACES;
    }
    return disk;
}

static bool ask_for_track(const fdc_disk_t *disk, unsigned place, fdc_track_t *track)
{
    disk->callbacks.supply(disk->callbacks.context, place / FDC_HEADS, place % FDC_HEADS, track);
    return true;
}

fdc_disk_t *fdc_disk_with_callbacks(unsigned rpm, const fdc_disk_callbacks_t *callbacks)
{
    fdc_disk_t *disk = fdc_disk_blank(rpm);

    if (disk) {
        disk->callbacks = *callbacks;
        disk->decode = callbacks->supply ? ask_for_track : NULL;
    }
    return disk;
}

void fdc_disk_free(fdc_disk_t *disk)
{
    if (!disk)
        return;
    for (unsigned place = 0; place < FDC_PLACES; place++) {
        fdc_track_clear(&disk->written[place]);
        fdc_track_clear(&disk->supplied[place]);
    }
    for (unsigned i = 0; i < FDC_DECODED_TRACKS; i++)
        fdc_track_clear(&disk->decoded[i].track);
    fdc_sectors_free(disk->sectors);
    fdc_bytes_free(&disk->file);
    free(disk);
}

unsigned fdc_disk_rpm(const fdc_disk_t *disk)
{
    return disk->rpm;
}

bool fdc_disk_is_written(const fdc_disk_t *disk)
{
    for (unsigned place = 0; place < FDC_PLACES; place++)
        if (disk->written[place].count)
            return true;
    return false;
}

const char *fdc_disk_format(const fdc_disk_t *disk)
{
    return disk->format;
}

bool fdc_disk_is_protected(const fdc_disk_t *disk)
{
    return disk->write_protected;
}

void fdc_disk_set_protected(fdc_disk_t *disk, bool write_protected)
{
    disk->write_protected = write_protected;
}

bool fdc_disk_is_unsaved(const fdc_disk_t *disk)
{
    return disk->unsaved;
}

void fdc_disk_mark_saved(fdc_disk_t *disk)
{
    disk->unsaved = false;
}

static bool image_holds(const fdc_disk_t *disk, unsigned place)
{
    return disk->callbacks.supply || disk->extents[place].size ||
           (disk->sectors && disk->sectors->tracks[place].count);
}

bool fdc_disk_may_hold(const fdc_disk_t *disk, unsigned place)
{
    return disk->written[place].count || image_holds(disk, place);
}

bool fdc_disk_is_two_sided(const fdc_disk_t *disk)
{
    bool has_side[FDC_HEADS] = {false};

    for (unsigned place = 0; place < FDC_PLACES; place++)
        has_side[place % FDC_HEADS] |= image_holds(disk, place);
    return has_side[1] || !has_side[0];
}

const fdc_track_t *fdc_disk_track(fdc_disk_t *disk, unsigned place)
{
    fdc_track_t *track = &disk->decoded[place % FDC_DECODED_TRACKS].track;

    if (disk->written[place].count)
        return &disk->written[place];
    if (disk->supplied[place].count)
        return &disk->supplied[place];
    if (disk->decoded[place % FDC_DECODED_TRACKS].place == place)
        return track;

    disk->decoded[place % FDC_DECODED_TRACKS].place = place;
    fdc_track_clear(track);
    track->rpm = disk->rpm;
    if (image_holds(disk, place) &&
        !(disk->decode(disk, place, track) && fdc_track_is_whole(track))) {
        fdc_track_clear(track);
        disk->out_of_memory = true;
    }
    return track;
}

/* The callbacks' owner will take over each change, and could not give the old track back. */
static void remember_supplied(fdc_disk_t *disk, unsigned place)
{
    if (disk->callbacks.supply && !disk->supplied[place].count) {
        fdc_track_t copy = {0};

        disk->out_of_memory |= !fdc_track_copy(&copy, fdc_disk_track(disk, place));
        disk->supplied[place] = copy;
    }
}

static void announce(fdc_disk_t *disk, unsigned place)
{
    if (disk->callbacks.changed)
        disk->callbacks.changed(disk->callbacks.context, place / FDC_HEADS, place % FDC_HEADS,
                                fdc_disk_track(disk, place));
}

void fdc_disk_splice(fdc_disk_t *disk, unsigned place, const fdc_splice_t *splice)
{
    fdc_track_t *track = &disk->written[place];

    remember_supplied(disk, place);
    disk->unsaved = true;
    disk->digests[place].written = FDC_NO_DIGEST;
    if ((track->count || fdc_track_copy(track, fdc_disk_track(disk, place))) &&
        fdc_track_splice(track, splice))
        announce(disk, place);
    else
        disk->out_of_memory = true;
}

void fdc_disk_replace(fdc_disk_t *disk, unsigned place, fdc_track_t *track)
{
    if (track->revolutions == disk->written[place].revolutions)
        return;
    disk->unsaved |= !fdc_track_equals(track, &disk->written[place]);
    disk->digests[place].written = FDC_NO_DIGEST;
    remember_supplied(disk, place);
    fdc_track_clear(&disk->written[place]);
    disk->written[place] = (fdc_track_t){disk->rpm, track->count, track->revolutions};
    *track = (fdc_track_t){0};
    announce(disk, place);
}

void fdc_disk_forget(fdc_disk_t *disk, unsigned place)
{
    fdc_track_clear(&disk->written[place]);
    fdc_track_clear(&disk->supplied[place]);
    if (disk->decoded[place % FDC_DECODED_TRACKS].place == place)
        disk->decoded[place % FDC_DECODED_TRACKS].place = FDC_PLACES;
}
