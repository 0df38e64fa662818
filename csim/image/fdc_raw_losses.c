/* What a raw image drops, and whether it would load as the disk that was saved. */
#include "image/fdc_raw.h"

#include <stdio.h>
#include <string.h>

enum { MISSING, FLAGGED, LEFT_OUT, TAIL, WEAK, ID, DENSITY, RATE, MARK, ORDER, PROTECTION, KINDS };

static const char *const PHRASES[KINDS - TAIL] = {
    "bytes behind sectors", "weak sectors",        "IDs' cylinders or heads", "sectors' densities",
    "tracks' data rates",   "data marks FA or F9", "tracks' order",           "write protection"};

static unsigned id_head(fdc_sides_t sides, unsigned side)
{
    return sides == FDC_SIDES_ALL_H0 ? 0 : sides == FDC_SIDES_SWAPPED ? 1 - side : side;
}

static void count_track(const fdc_sector_track_t *track, unsigned place,
                        const fdc_raw_shape_t *shape, size_t losses[KINDS])
{
    const fdc_geometry_t *geometry = &shape->geometry;
    const fdc_sector_t *last = NULL;
    bool reordered = false;

    for (unsigned i = 0; i < geometry->sectors; i++) {
        const fdc_sector_t *sector =
            fdc_raw_chosen(track, geometry->first_sector + i, geometry->sector_size);

        losses[MISSING] += !sector;
        if (!sector)
            continue;
        losses[LEFT_OUT]--;
        losses[FLAGGED] += sector->status != FDC_SECTOR_OK;
        losses[TAIL] += sector->tail.size > 0;
        losses[WEAK] += sector->weak.size > 0;
        losses[ID] += sector->id.c != place / FDC_HEADS ||
                      sector->id.h != id_head(shape->sides, place % FDC_HEADS);
        losses[DENSITY] += fdc_sector_is_mfm(track, sector) == geometry->fm;
        losses[MARK] += sector->odd_mark != fdc_raw_has_odd_mark(shape, place / FDC_HEADS);
        reordered |= last && sector < last;
        last = sector;
    }
    losses[ORDER] += reordered;
}

static void count_losses(const fdc_sectors_t *sectors, const fdc_raw_shape_t *shape,
                         size_t losses[KINDS])
{
    const fdc_geometry_t *geometry = &shape->geometry;
    const unsigned kbps = fdc_mfm_kbps(fdc_raw_recording(geometry));

    for (unsigned place = 0; place < FDC_PLACES; place++) {
        const fdc_sector_track_t *track = &sectors->tracks[place];

        for (size_t i = 0; i < track->count; i++)
            losses[LEFT_OUT] += track->sectors[i].data.size > 0;
        if (place / FDC_HEADS >= geometry->cylinders || place % FDC_HEADS >= geometry->heads)
            continue;
        count_track(track, place, shape, losses);
        losses[RATE] +=
            track->count && fdc_mfm_kbps(track->recording) * geometry->rpm != kbps * sectors->rpm;
    }
}

static bool has_geometry(const fdc_sectors_t *sectors, const fdc_geometry_t *geometry)
{
    const fdc_sector_track_t *track = sectors->tracks;
    unsigned cylinders = 0;
    unsigned heads = 0;

    fdc_sectors_extent(sectors, &cylinders, &heads);
    return cylinders == geometry->cylinders && heads == geometry->heads &&
           track->count == geometry->sectors && track->sectors->id.r == geometry->first_sector &&
           track->sectors->data.size == geometry->sector_size &&
           track->recording.mfm != geometry->fm && track->recording.kbps == geometry->kbps &&
           sectors->rpm == geometry->rpm;
}

static bool loads_alike(const fdc_saver_t *saver, const fdc_geometry_t *geometry)
{
    /* Two sides in a .ssd load one behind the other, but are saved in turn. */
    if (geometry->heads == 2 && fdc_has_extension(saver->path, ".ssd "))
        return false;

    fdc_message_t unheeded;
    fdc_disk_t *disk = fdc_disk_load_named(&saver->file, saver->path, &unheeded);
    const bool alike = disk && disk->sectors && has_geometry(disk->sectors, geometry);

    fdc_disk_free(disk);
    return alike;
}

enum { ROOM = 600 };
#define ADD(text, ...) snprintf((text) + strlen(text), ROOM - strlen(text), __VA_ARGS__)

static void add_geometry(char text[ROOM], const fdc_geometry_t *geometry)
{
    fdc_geometry_t usual = *geometry;

    usual.kbps = 0;
    ADD(text, "; to read it back, give --geometry %ux%ux%ux%u", geometry->cylinders,
        geometry->heads, geometry->sectors, geometry->sector_size);
    if (geometry->first_sector != 1)
        ADD(text, ",first=%u", geometry->first_sector);
    if (geometry->fm)
        ADD(text, ",fm");
    if (geometry->kbps != fdc_raw_recording(&usual).kbps)
        ADD(text, ",rate=%u", geometry->kbps);
    if (geometry->rpm != 300 || fdc_mfm_kbps(fdc_raw_recording(geometry)) != 250)
        ADD(text, ",rpm=%u", geometry->rpm);
}

void fdc_raw_report(const fdc_saver_t *saver, const fdc_raw_shape_t *shape, bool has_header)
{
    const fdc_geometry_t *geometry = &shape->geometry;
    size_t losses[KINDS] = {[TAIL] = fdc_written_over(saver->disk).tails};
    char list[ROOM / 2] = "";
    char text[ROOM] = "";
    fdc_raw_shape_t as_loaded = *shape;

    as_loaded.trsdos = fdc_has_extension(saver->path, ".jv1 ");
    count_losses(saver->sectors, &as_loaded, losses);
    losses[PROTECTION] = saver->disk->write_protected;
    if (losses[MISSING] || losses[FLAGGED] || losses[LEFT_OUT])
        ADD(text,
            ": %zu missing and filled with zeros, %zu without their CRC error or deleted mark, %zu "
            "left out",
            losses[MISSING], losses[FLAGGED], losses[LEFT_OUT]);
    fdc_list_counts(list, sizeof list, PHRASES, losses + TAIL, KINDS - TAIL);
    if (list[0])
        ADD(text, "; the format drops: %s", list);
    if (!has_header && !loads_alike(saver, geometry))
        add_geometry(text, geometry);
    if (text[0])
        fdc_say(saver->message, saver->path, "saved as %u x %u x %u sectors of %u bytes%s",
                geometry->cylinders, geometry->heads, geometry->sectors, geometry->sector_size,
                text);
}
