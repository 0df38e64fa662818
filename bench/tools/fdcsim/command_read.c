/* fdcsim read: a whole disk through a chip. */
#include "disk/fdc_engrave.h"
#include "fdcsim/commands.h"
#include "fdcsim/flux_plot.h"
#include "fdcsim/rescue.h"
#include "fdcsim/sector_report.h"
#include "fdcsim/track_reader.h"
#include "host/driver.h"
#include "host/image_files.h"

#include <stdlib.h>
#include <unistd.h>

static bool wanted(const options_t *options, const fdc_disk_t *disk, unsigned place)
{
    const unsigned cylinder = place / FDC_HEADS;
    return cylinder >= options->first_cylinder && cylinder <= options->last_cylinder &&
           fdc_disk_may_hold(disk, place);
}

static unsigned read_disk(rig_t *rig, fdc_disk_t *disk, fdc_sectors_t *sectors, survey_t *survey)
{
    fdc_recording_t recording = {.mfm = true, .kbps = 250};
    unsigned total = 0;
    unsigned done = 0;

    for (unsigned place = 0; place < FDC_PLACES; place++)
        total += wanted(rig->options, disk, place);
    driver_mount(rig, disk);
    for (unsigned place = 0; place < FDC_PLACES && !rig_mismatched(rig); place++) {
        if (!wanted(rig->options, disk, place) || !fdc_track_has_flux(fdc_disk_track(disk, place)))
            continue;
        survey->tracks[place].has_flux = true;
        show_progress("reading", done++, total);
        const size_t repeats = read_track(rig, disk, place, &recording, sectors);
        clear_progress();
        if (repeats && !disk->unindexed) /* such a capture may show every ID twice */
            say("cylinder %u head %u: sectors with a duplicate ID are dropped (%zu)%s",
                place / FDC_HEADS, place % FDC_HEADS, repeats,
                rig->options->output ? "; 'convert' can keep them" : "");
    }
    return done;
}

static void save_sectors(const options_t *options, fdc_sectors_t *sectors, fdc_disk_t *source)
{
    fdc_disk_t *disk = fdc_disk_blank(sectors->rpm);

    if (!disk)
        die("fdcsim: out of memory");
    fdc_disk_take_sectors(disk, sectors);
    image_save_copy(options, disk, source);
    disk->sectors = NULL; /* they were only lent */
    fdc_disk_free(disk);
}

static void name_holes(const survey_t *survey)
{
    for (unsigned place = 0; place < FDC_PLACES; place++) {
        const finding_t *finding = &survey->tracks[place];

        if (finding->missing.count)
            say("cylinder %u head %u: %s%zu sectors missing", place / FDC_HEADS, place % FDC_HEADS,
                finding->lost ? "flux but no ID, " : "", finding->missing.count);
    }
}

static exit_status_t report(const options_t *options, fdc_disk_t *disk, fdc_sectors_t *sectors,
                            const survey_t *survey, unsigned tracks, double seconds)
{
    const sector_count_t count = sector_count(sectors);
    const size_t bad = count.bad + survey->missing;
    const bool failed = bad > 0 || (tracks > 0 && count.good == 0);

    for (unsigned place = 0; options->json && place < FDC_PLACES; place++)
        sector_json(stdout, place / FDC_HEADS, place % FDC_HEADS, &sectors->tracks[place]);
    if (!options->json || isatty(STDERR_FILENO))
        sector_map(options->json ? stderr : stdout, sectors, survey);
    name_holes(survey);
    if (options->output && count.good + count.bad > 0)
        save_sectors(options, sectors, disk);
    else if (options->output)
        say("%s: not saved, since no sector was found", options->output);
    if (failed && !options->plot)
        say("--plot FILE.svg shows the flux");
    say("%s: %u tracks, %zu good sectors, %zu bad; simulated %.1f s", options->operands[0], tracks,
        count.good, bad, seconds);
    return failed ? EXIT_FAILED : EXIT_WELL;
}

exit_status_t command_read(const options_t *options)
{
    if (options->output)
        image_check_output(options->output);
    if (options->plot)
        check_folder_of(options->plot);

    fdc_disk_t *disk = image_load(options);
    fdc_sectors_t *sectors = allocate(sizeof *sectors);
    survey_t *survey = allocate(sizeof *survey);
    rig_t *rig = rig_open(options, options_controller(options), options->operands[0]);

    sectors->rpm = disk->rpm;
    const unsigned tracks = read_disk(rig, disk, sectors, survey);
    const double seconds = rig_now_ps(rig) / 1e12;
    const bool matched = rig_close(rig);

    survey_disk(survey, sectors);
    if (matched)
        rescue(options, disk, sectors, survey);
    if (sectors->out_of_memory || disk->out_of_memory)
        die("fdcsim: out of memory");
    const exit_status_t status =
        matched ? report(options, disk, sectors, survey, tracks, seconds) : EXIT_FAILED;
    if (options->plot)
        flux_plot(options, disk, sectors);
    free(survey);
    fdc_sectors_free(sectors);
    fdc_disk_free(disk);
    return status;
}
