#include "disk/fdc_detect.h"
#include "disk/fdc_engrave.h"
#include "fdcsim/commands.h"
#include "fdcsim/flux_plot.h"
#include "fdcsim/sector_report.h"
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

static fdc_recording_t as_told(const options_t *options, fdc_recording_t recording)
{
    if (options->encoding != ENCODING_DETECT)
        recording = fdc_recording(options->encoding == ENCODING_MFM, fdc_mfm_kbps(recording));
    if (options->kbps)
        recording.kbps = options->kbps;
    return recording;
}

/* Adds the sectors of one density to those of the other. Returns how many repeat an ID. */
static size_t read_density(rig_t *rig, unsigned place, unsigned revolutions,
                           fdc_recording_t recording, fdc_sectors_t *sectors)
{
    fdc_sector_track_t *track = &sectors->tracks[place];
    fdc_sector_track_t found = {.recording = recording};
    const bool mixed = track->count > 0;

    driver_go_to_track(rig, place / FDC_HEADS, place % FDC_HEADS, recording);
    const size_t repeats =
        driver_read_track(rig, revolutions, rig->options->retries, sectors, &found);
    if (!rig->board.drives[0].disk->sectors) /* a sector image has no noise */
        fdc_sector_track_drop_noise(&found);
    if (!mixed)
        track->recording = recording;
    for (size_t i = 0; i < found.count; i++) {
        found.sectors[i].other_density = mixed;
        if (!mixed || found.sectors[i].status != FDC_SECTOR_ID_CRC) /* data can look like a mark */
            fdc_sectors_note(sectors, track, &found.sectors[i]);
    }
    fdc_sector_track_clear(&found);
    return repeats;
}

/* `recording` is the last one that worked, and the guess for a track whose flux gives no hint. */
static void read_track(rig_t *rig, fdc_disk_t *disk, unsigned place, fdc_recording_t *recording,
                       fdc_sectors_t *sectors)
{
    const options_t *options = rig->options;
    const fdc_sector_track_t *track = &sectors->tracks[place];
    const unsigned stored = fdc_disk_track(disk, place)->count;
    const unsigned revolutions = stored <= options->retries ? stored : options->retries + 1;
    const unsigned detected = fdc_disk_recording(disk, place, recording);
    const unsigned densities = options->encoding == ENCODING_DETECT ? detected : 1;
    size_t repeats = 0;

    for (unsigned pass = 0; pass < densities || (!densities && pass < 2 && !track->count); pass++) {
        const fdc_recording_t tried =
            as_told(options, fdc_recording(recording->mfm != pass, fdc_mfm_kbps(*recording)));

        if (!tried.mfm || fdc_part_has_mfm(rig->setup.part))
            repeats += read_density(rig, place, revolutions, tried, sectors);
        else if (densities)
            say("cylinder %u head %u is MFM, and the %s has only FM", place / FDC_HEADS,
                place % FDC_HEADS, rig->setup.part->name);
    }
    if (track->count)
        *recording = track->recording;
    if (repeats && !disk->unindexed) /* such a capture may show every ID twice */
        say("cylinder %u head %u: sectors with a duplicate ID are dropped (%zu)%s",
            place / FDC_HEADS, place % FDC_HEADS, repeats,
            options->output ? "; 'convert' can keep them" : "");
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
        read_track(rig, disk, place, &recording, sectors);
        clear_progress();
        if (rig->options->json && !rig_mismatched(rig))
            sector_json(stdout, place / FDC_HEADS, place % FDC_HEADS, &sectors->tracks[place]);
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

    if (!options->json || isatty(STDERR_FILENO))
        sector_map(options->json ? stderr : stdout, sectors, survey);
    name_holes(survey);
    if (options->output && count.good + count.bad > 0)
        save_sectors(options, sectors, disk);
    else if (options->output)
        say("%s: not saved, since no sector was found", options->output);
    if (failed && options->separator == FDC_SEPARATOR_PLAIN &&
        fdc_part_has_dpll(options_part(options)))
        say("--separator compensated may read more, and --plot FILE.svg shows the flux");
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

    if (sectors->out_of_memory || disk->out_of_memory)
        die("fdcsim: out of memory");
    survey_disk(survey, sectors);
    const exit_status_t status =
        rig_close(rig) ? report(options, disk, sectors, survey, tracks, seconds) : EXIT_FAILED;
    if (options->plot)
        flux_plot(options, disk, sectors);
    free(survey);
    fdc_sectors_free(sectors);
    fdc_disk_free(disk);
    return status;
}
