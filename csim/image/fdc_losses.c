/* Finds what a format has dropped by reading the new image, so that no saver needs to know. */
#include "disk/fdc_recover.h"
#include "image/fdc_image.h"

#include <stdio.h>
#include <string.h>

enum {
    SECTOR,
    ID,
    FLAGS,
    DATA,
    WEAK,
    DENSITY,
    ORDER,
    RATE,
    UNFORMATTED,
    TAIL,
    OFFSETS,
    MARK,
    PROTECTION,
    KINDS
};

static const char *const PHRASES[KINDS] = {
    [SECTOR] = "sectors",
    [ID] = "IDs' cylinders or heads",
    [FLAGS] = "CRC errors or deleted marks",
    [DATA] = "data fields that differ",
    [WEAK] = "weak sectors",
    [DENSITY] = "sectors' densities",
    [ORDER] = "tracks' order",
    [RATE] = "tracks' data rates",
    [UNFORMATTED] = "tracks with flux but no sector",
    [TAIL] = "bytes behind sectors",
    [OFFSETS] = "tracks' measured ID positions",
    [MARK] = "data marks FA or F9",
    [PROTECTION] = "write protection",
};

/* The first with that ID that has not yet been claimed. */
static const fdc_sector_t *claim(const fdc_sector_track_t *track, const fdc_sector_t *wanted,
                                 bool claimed[FDC_MOST_SECTORS])
{
    for (size_t i = 0; i < track->count; i++) {
        if (!claimed[i] && memcmp(&track->sectors[i].id, &wanted->id, sizeof wanted->id) == 0) {
            claimed[i] = true;
            return &track->sectors[i];
        }
    }
    return NULL;
}

/* The one in the same position, even if the format has changed its C or H. */
static const fdc_sector_t *claim_in_place(const fdc_sector_track_t *was,
                                          const fdc_sector_track_t *is, size_t i,
                                          bool claimed[FDC_MOST_SECTORS])
{
    if (was->count != is->count || claimed[i] || is->sectors[i].id.r != was->sectors[i].id.r ||
        is->sectors[i].id.n != was->sectors[i].id.n)
        return NULL;
    claimed[i] = true;
    return &is->sectors[i];
}

static void compare_sectors(const fdc_sector_t *was, const fdc_sector_t *is, size_t losses[KINDS])
{
    losses[ID] += was->id.c != is->id.c || was->id.h != is->id.h;
    losses[FLAGS] += was->status != is->status || was->also_deleted != is->also_deleted;
    losses[MARK] += was->odd_mark != is->odd_mark;
    losses[WEAK] += was->weak.size && !is->weak.size;
    losses[TAIL] += was->tail.size > is->tail.size;
    losses[DATA] +=
        fdc_sector_is_good(was) && fdc_sector_is_good(is) &&
        (was->data.size != is->data.size || memcmp(was->data.at, is->data.at, is->data.size) != 0);
}

static void compare_tracks(const fdc_sector_track_t *was, const fdc_sector_track_t *is,
                           size_t losses[KINDS])
{
    bool claimed[FDC_MOST_SECTORS] = {false};
    const fdc_sector_t *last = NULL;
    bool reordered = false;

    for (size_t i = 0; i < was->count; i++) {
        const fdc_sector_t *found = claim_in_place(was, is, i, claimed);

        if (!found)
            found = claim(is, &was->sectors[i], claimed);
        losses[SECTOR] += !found;
        if (!found)
            continue;
        compare_sectors(&was->sectors[i], found, losses);
        losses[DENSITY] += fdc_sector_is_mfm(was, &was->sectors[i]) != fdc_sector_is_mfm(is, found);
        reordered |= last && found < last;
        last = found;
    }
    losses[OFFSETS] += fdc_first_site(was).length && is->count && !fdc_first_site(is).length;
    losses[ORDER] += reordered;
    losses[UNFORMATTED] += !was->count && was->recording.kbps && !is->recording.kbps;
}

/* 300 kbit/s at 360 rpm is the same disk as 250 at 300. */
static bool rate_differs(const fdc_sectors_t *was, const fdc_sectors_t *is, unsigned place)
{
    const unsigned old_kbps = fdc_mfm_kbps(was->tracks[place].recording);
    const unsigned new_kbps = fdc_mfm_kbps(is->tracks[place].recording);

    return is->tracks[place].count && old_kbps != new_kbps &&
           old_kbps * is->rpm != new_kbps * was->rpm;
}

fdc_written_over_t fdc_written_over(const fdc_disk_t *disk)
{
    fdc_written_over_t lost = {0};

    for (unsigned place = 0; disk->sectors && place < FDC_PLACES; place++) {
        const fdc_sector_track_t *track = &disk->sectors->tracks[place];

        if (!disk->written[place].count)
            continue;
        lost.measured_tracks += fdc_first_site(track).length != 0;
        for (size_t i = 0; i < track->count; i++)
            lost.tails += track->sectors[i].tail.size != 0;
    }
    return lost;
}

void fdc_list_counts(char *list, size_t room, const char *const *phrases, const size_t *counts,
                     size_t kinds)
{
    for (size_t kind = 0, used = 0; kind < kinds; kind++, used = strlen(list))
        if (counts[kind])
            snprintf(list + used, room - used, "%s%s (%zu)", used ? ", " : "", phrases[kind],
                     counts[kind]);
}

bool fdc_report_losses(const fdc_saver_t *saver)
{
    fdc_message_t why = {"out of memory"};
    fdc_disk_t *disk = fdc_disk_load_memory(saver->file.at, saver->file.size, NULL, &why);
    fdc_sectors_t *kept = disk ? fdc_recover_sectors(disk) : NULL;
    const fdc_written_over_t written = fdc_written_over(saver->disk);
    size_t losses[KINDS] = {[TAIL] = written.tails, [OFFSETS] = written.measured_tracks};
    /* A DMK loads as flux, but is made from sectors. */
    const bool is_flux = disk && !disk->sectors && strcmp(disk->format, "DMK") != 0;
    char list[sizeof why.text / 2] = "";

    losses[PROTECTION] = disk && saver->disk->write_protected && !disk->write_protected;
    fdc_disk_free(disk);
    if (!kept)
        return fdc_say(saver->message, saver->path, "not saved, since it would not load: %.250s",
                       why.text[0] ? why.text : "out of memory");
    for (unsigned place = 0; place < FDC_PLACES; place++) {
        compare_tracks(&saver->sectors->tracks[place], &kept->tracks[place], losses);
        losses[RATE] += rate_differs(saver->sectors, kept, place);
    }
    fdc_sectors_free(kept);
    if (is_flux) { /* it holds these, though reading its sectors does not show them */
        losses[TAIL] = 0;
        losses[OFFSETS] = 0;
    }

    fdc_list_counts(list, sizeof list, PHRASES, losses, KINDS);
    if (list[0])
        fdc_say(saver->message, saver->path, "saved, but the format drops: %s", list);
    return true;
}
