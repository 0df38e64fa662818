/* Chooses a track's densities, and reads each. */
#include "fdcsim/track_reader.h"

#include "disk/fdc_detect.h"
#include "disk/fdc_engrave.h"
#include "host/driver.h"
#include "util/report.h"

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

size_t read_track(rig_t *rig, fdc_disk_t *disk, unsigned place, fdc_recording_t *recording,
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
        else if (densities && !options->quiet)
            say("cylinder %u head %u is MFM, and the %s has only FM", place / FDC_HEADS,
                place % FDC_HEADS, rig->setup.part->name);
    }
    if (track->count)
        *recording = track->recording;
    return repeats;
}
