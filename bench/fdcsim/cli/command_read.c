#include "cli/commands.h"
#include "cli/flux_plot.h"
#include "cli/image_files.h"
#include "cli/sector_report.h"
#include "disk/fdc_detect.h"
#include "host/driver.h"

#include <unistd.h>

static bool wanted(const options_t *options, const fdc_disk_t *disk, unsigned place)
{
    const unsigned cylinder = place / FDC_HEADS;
    return cylinder >= options->first_cylinder && cylinder <= options->last_cylinder &&
           fdc_track_has_flux(&disk->tracks[cylinder][place % FDC_HEADS]);
}

/* One clock serves FM and, at twice the rate, MFM. */
static fdc_recording_t with_encoding(fdc_recording_t recording, bool mfm)
{
    if (mfm != recording.mfm)
        recording = (fdc_recording_t){mfm, mfm ? recording.kbps * 2 : recording.kbps / 2};
    return recording;
}

static fdc_recording_t as_told(const options_t *options, fdc_recording_t recording)
{
    if (options->encoding != ENCODING_DETECT)
        recording = with_encoding(recording, options->encoding == ENCODING_MFM);
    if (options->kbps)
        recording.kbps = options->kbps;
    return recording;
}

/* `recording` is the last one that worked, and the guess for a track whose flux gives no hint. */
static void read_track(rig_t *rig, const fdc_disk_t *disk, unsigned cylinder, unsigned head,
                       fdc_recording_t *recording, fdc_sectors_t *sectors)
{
    const options_t *options = rig->options;
    const fdc_track_t *flux = &disk->tracks[cylinder][head];
    fdc_sector_track_t *track = &sectors->tracks[cylinder][head];
    const bool sure = fdc_detect_recording(flux, recording) || options->encoding != ENCODING_DETECT;
    const unsigned revolutions =
        flux->count <= options->retries ? flux->count : options->retries + 1;

    for (int attempt = 0; attempt < (sure ? 1 : 2) && track->count == 0; attempt++) {
        track->recording = as_told(options, with_encoding(*recording, recording->mfm != attempt));
        if (track->recording.mfm && !fdc_part_has_mfm(rig->setup.part)) {
            if (sure)
                say("cylinder %u head %u is MFM, and the %s has only FM", cylinder, head,
                    rig->setup.part->name);
            continue;
        }
        driver_go_to_track(rig, cylinder, head, track->recording);
        driver_read_track(rig, revolutions, options->retries, sectors, track);
    }
    if (track->count)
        *recording = track->recording;
}

static unsigned read_disk(rig_t *rig, fdc_disk_t *disk, fdc_sectors_t *sectors)
{
    fdc_recording_t recording = {.mfm = true, .kbps = 250};
    unsigned total = 0;
    unsigned done = 0;

    for (unsigned place = 0; place < FDC_CYLINDERS * FDC_HEADS; place++)
        total += wanted(rig->options, disk, place);
    driver_mount(rig, disk);
    for (unsigned place = 0; place < FDC_CYLINDERS * FDC_HEADS && !rig_mismatched(rig); place++) {
        const unsigned cylinder = place / FDC_HEADS;
        const unsigned head = place % FDC_HEADS;

        if (!wanted(rig->options, disk, place))
            continue;
        show_progress("reading", done++, total);
        read_track(rig, disk, cylinder, head, &recording, sectors);
        clear_progress();
        if (rig->options->json && !rig_mismatched(rig))
            sector_json(stdout, cylinder, head, &sectors->tracks[cylinder][head]);
    }
    return total;
}

static exit_status_t report(const options_t *options, const fdc_sectors_t *sectors, unsigned tracks,
                            double seconds)
{
    const sector_count_t count = sector_count(sectors);
    const bool failed = count.bad > 0 || (tracks > 0 && count.good == 0);

    if (!options->json || isatty(STDERR_FILENO))
        sector_map(options->json ? stderr : stdout, sectors);
    if (options->output && count.good + count.bad > 0)
        image_save_sectors(sectors, options->output);
    else if (options->output)
        say("%s: not saved, since no sector was found", options->output);
    if (failed && options->separator == FDC_SEPARATOR_PLAIN &&
        fdc_part_has_dpll(options_part(options)))
        say("--separator compensated may read more, and --plot FILE.svg shows the flux");
    say("%s: %u tracks, %zu good sectors, %zu bad; simulated %.1f s", options->operands[0], tracks,
        count.good, count.bad, seconds);
    return failed ? EXIT_FAILED : EXIT_WELL;
}

exit_status_t command_read(const options_t *options)
{
    if (options->output)
        image_check_output(options->output);
    if (options->plot)
        check_folder_of(options->plot);

    fdc_disk_t *disk = image_load(options->operands[0]);
    fdc_sectors_t *sectors = allocate(sizeof *sectors);
    rig_t *rig = rig_open(options, options_controller(options), options->operands[0]);

    sectors->rpm = disk->rpm;
    const unsigned tracks = read_disk(rig, disk, sectors);
    const double seconds = rig_now_ps(rig) / 1e12;

    if (sectors->out_of_memory)
        die("fdcsim: out of memory");
    const exit_status_t status =
        rig_close(rig) ? report(options, sectors, tracks, seconds) : EXIT_FAILED;
    if (options->plot)
        flux_plot(options, disk, sectors);
    fdc_sectors_free(sectors);
    fdc_disk_free(disk);
    return status;
}
