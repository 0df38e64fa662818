/* fdcsim write: formats a disk through a chip, and writes an image's sectors to it. */
#include "fdcsim/commands.h"
#include "fdcsim/sector_report.h"
#include "host/driver.h"
#include "host/image_files.h"

/* Dies, before anything is simulated, if the chip could not write one of them. */
static unsigned count_tracks(const fdc_part_t *part, const fdc_sectors_t *sectors, const char *path)
{
    unsigned total = 0;

    for (unsigned place = 0; place < FDC_PLACES; place++) {
        const fdc_sector_track_t *track = &sectors->tracks[place];
        const char *obstacle =
            track->count ? driver_cannot_format(part, track, sectors->rpm) : NULL;

        if (obstacle)
            die("%s: cylinder %u head %u: %s", path, place / FDC_HEADS, place % FDC_HEADS,
                obstacle);
        total += track->count > 0;
    }
    if (total == 0)
        die("%s: holds no sector to write", path);
    return total;
}

static bool write_disk(rig_t *rig, const fdc_sectors_t *sectors, unsigned total)
{
    unsigned done = 0;

    for (unsigned place = 0; place < FDC_PLACES && !rig_mismatched(rig); place++) {
        const unsigned cylinder = place / FDC_HEADS;
        const unsigned head = place % FDC_HEADS;
        const fdc_sector_track_t *track = &sectors->tracks[fdc_place(cylinder, head)];

        if (track->count == 0)
            continue;
        show_progress("writing", done++, total);
        driver_go_to_track(rig, cylinder, head, track->recording);
        if (!driver_write_track(rig, track, sectors->rpm) && !rig_mismatched(rig)) {
            say("%s: cylinder %u head %u: the chip reported an error", rig->subject, cylinder,
                head);
            return false;
        }
    }
    return true;
}

exit_status_t command_write(const options_t *options)
{
    const char *path = options->operands[0];
    const fdc_part_t *part = options_controller(options);

    if (options->output)
        image_check_output(options->output);

    fdc_disk_t *source = image_load(options);
    fdc_sectors_t *sectors = image_sectors(options, source);
    const unsigned tracks = count_tracks(part, sectors, path);
    const sector_count_t count = sector_count(sectors);
    fdc_disk_t *disk = fdc_disk_blank(sectors->rpm);
    if (!disk)
        die("fdcsim: out of memory");

    rig_t *rig = rig_open(options, part, path);
    driver_mount(rig, disk);
    bool good = write_disk(rig, sectors, tracks);
    const double seconds = rig_now_ps(rig) / 1e12;

    good = rig_close(rig) && good;
    if (good && options->output) {
        image_save_copy(options, disk, source);
        say("%s: %u tracks, %zu good sectors, %zu left bad as in the source; simulated %.1f s",
            options->output, tracks, count.good, count.bad, seconds);
    }
    fdc_disk_free(disk);
    fdc_disk_free(source);
    fdc_sectors_free(sectors);
    return good && count.bad == 0 ? EXIT_WELL : EXIT_FAILED;
}
