/* Reads doubtful tracks again, and merges the two readings. */
#include "fdcsim/rescue.h"

#include "fdcsim/sector_report.h"
#include "fdcsim/track_reader.h"
#include "host/driver.h"
#include "util/report.h"

#include <stdlib.h>
#include <string.h>

/* What one separator made of the disk. */
typedef struct {
    const char *separator;
    const fdc_sectors_t *sectors;
} attempt_t;

/* A sector whose ID was missed shows only as a hole in the numbers. */
static bool is_doubtful(const fdc_sector_track_t *track, const finding_t *finding)
{
    const numbers_t numbers = survey_numbers(track);
    unsigned runs = numbers.has[0];

    for (size_t i = 0; i < track->count; i++)
        if (!fdc_sector_is_good(&track->sectors[i]))
            return true;
    for (unsigned r = 1; r < SECTOR_NUMBERS; r++)
        runs += numbers.has[r] && !numbers.has[r - 1];
    return finding->has_flux && (runs != 1 || finding->missing.count);
}

/* The flux of a sector image is perfect, so what is bad there was made so. */
static bool may_help(const options_t *options, const fdc_disk_t *disk)
{
    return !options->separator_given && fdc_part_has_dpll(options_part(options)) &&
           (!disk->sectors || options->impaired);
}

/* On the model, which is exact and far quicker than the RTL. Says whether any track was read. */
static bool read_again(const options_t *first, fdc_disk_t *disk, const fdc_sectors_t *known,
                       const survey_t *survey, fdc_sectors_t *again)
{
    options_t options = *first;
    fdc_recording_t recording = {.mfm = true, .kbps = 250};
    rig_t *rig = NULL;

    options.separator = FDC_SEPARATOR_COMPENSATED;
    options.engine = ENGINE_C;
    options.trace = (trace_window_t){0};
    options.quiet = true;
    for (unsigned place = 0; place < FDC_PLACES; place++) {
        if (known->tracks[place].count)
            recording = known->tracks[place].recording;
        if (!is_doubtful(&known->tracks[place], &survey->tracks[place]))
            continue;
        if (!rig) {
            rig = rig_open(&options, options_controller(first), first->operands[0]);
            driver_mount(rig, disk);
        }
        show_progress("rescuing", place, FDC_PLACES);
        read_track(rig, disk, place, &recording, again);
        clear_progress();
    }
    return rig && rig_close(rig);
}

/* Each sector keeps its best reading. */
static void merge(fdc_sectors_t *into, const fdc_sectors_t *from)
{
    for (unsigned place = 0; place < FDC_PLACES; place++) {
        const fdc_sector_track_t *found = &from->tracks[place];
        fdc_sector_track_t *track = &into->tracks[place];
        const bool is_new = track->count == 0;

        if (is_new && found->recording.kbps)
            track->recording = found->recording;
        for (size_t i = 0; i < found->count; i++) {
            fdc_sector_t reading = found->sectors[i];

            reading.other_density = fdc_sector_is_mfm(found, &reading) != track->recording.mfm;
            if (is_new || reading.status != FDC_SECTOR_ID_CRC)
                fdc_sectors_note(into, track, &reading);
        }
    }
    into->out_of_memory |= from->out_of_memory;
}

static const fdc_sector_t *find(const fdc_sector_track_t *track, fdc_sector_id_t id)
{
    for (size_t i = 0; i < track->count; i++)
        if (memcmp(&track->sectors[i].id, &id, sizeof id) == 0)
            return &track->sectors[i];
    return NULL;
}

static void tell_of(const options_t *options, unsigned place, fdc_sector_id_t id,
                    const attempt_t *attempts, size_t count)
{
    fprintf(stderr, "cylinder %u head %u sector %u:", place / FDC_HEADS, place % FDC_HEADS, id.r);
    for (size_t i = 0; i < count; i++) {
        const fdc_sector_t *sector = find(&attempts[i].sectors->tracks[place], id);

        fprintf(stderr, "%s %s %s", i ? ";" : "", attempts[i].separator,
                sector ? sector_status_name(sector->status) : "saw no ID");
        if (sector && sector->status == FDC_SECTOR_DATA_CRC)
            fprintf(stderr, " in %u %s", options->retries + 1, options->retries ? "tries" : "try");
    }
    fputc('\n', stderr);
}

static void tell_of_bad(const options_t *options, const fdc_sectors_t *sectors,
                        const attempt_t *attempts, size_t count)
{
    for (unsigned place = 0; place < FDC_PLACES; place++) {
        const fdc_sector_track_t *track = &sectors->tracks[place];

        for (unsigned r = 0; r < SECTOR_NUMBERS; r++)
            for (size_t i = 0; i < track->count; i++)
                if (track->sectors[i].id.r == r && !fdc_sector_is_good(&track->sectors[i]))
                    tell_of(options, place, track->sectors[i].id, attempts, count);
    }
}

static void survey_afresh(survey_t *survey, const fdc_sectors_t *sectors)
{
    for (unsigned place = 0; place < FDC_PLACES; place++)
        survey->tracks[place] = (finding_t){.has_flux = survey->tracks[place].has_flux};
    survey->missing = 0;
    survey_disk(survey, sectors);
}

void rescue(const options_t *options, fdc_disk_t *disk, fdc_sectors_t *sectors, survey_t *survey)
{
    fdc_sectors_t *plain = allocate(sizeof *plain);
    fdc_sectors_t *compensated = allocate(sizeof *compensated);

    if (may_help(options, disk) && read_again(options, disk, sectors, survey, compensated)) {
        merge(plain, sectors);
        merge(sectors, compensated);
        survey_afresh(survey, sectors);
        tell_of_bad(options, sectors, (attempt_t[]){{"plain", plain}, {"compensated", compensated}},
                    2);

        const size_t gained = sector_count(sectors).good - sector_count(plain).good;

        if (gained)
            say("the compensated separator read %zu sectors that the plain one could not", gained);
    } else {
        const char *separator = !fdc_part_has_dpll(options_part(options))   ? "outside separator"
                                : options->separator == FDC_SEPARATOR_PLAIN ? "plain"
                                                                            : "compensated";

        tell_of_bad(options, sectors, &(attempt_t){separator, sectors}, 1);
    }
    fdc_sectors_free(plain);
    fdc_sectors_free(compensated);
}
