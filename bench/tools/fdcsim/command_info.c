/* fdcsim info: what an image holds. */
#include "fdcsim/commands.h"
#include "fdcsim/survey.h"
#include "host/image_files.h"
#include "image/fdc_image.h"

#include <stdlib.h>
#include <string.h>

enum { BAD, DELETED, REPEATED, OTHER_SIZE, OTHER_DENSITY, MISSING, ODDITIES };

static const char *const PHRASES[ODDITIES] = {
    "bad", "deleted", "with a repeated ID", "of another size", "in the other density", "missing"};

/* As ranges, such as "1-4,6". */
static void put_numbers(const numbers_t *numbers)
{
    const char *comma = "";

    for (unsigned r = 0; r < SECTOR_NUMBERS; r++) {
        const bool starts = r == 0 || !numbers->has[r - 1];
        const bool ends = r == UINT8_MAX || !numbers->has[r + 1];

        if (numbers->has[r] && (starts || ends)) {
            printf("%s%u", starts ? comma : "-", r);
            comma = ",";
        }
    }
}

static void put_shape(const fdc_sector_track_t *track)
{
    const numbers_t numbers = survey_numbers(track);

    printf("%zu x %zu bytes, numbered ", track->count,
           fdc_sector_size((fdc_sector_id_t){.n = survey_size_code(track)}));
    put_numbers(&numbers);
    printf(", %s at %u kbit/s", track->recording.mfm ? "MFM" : "FM", track->recording.kbps);
}

static bool repeats_an_id(const fdc_sector_track_t *track, size_t index)
{
    const fdc_sector_t *sector = &track->sectors[index];

    for (const fdc_sector_t *other = track->sectors; other < sector; other++)
        if (memcmp(&other->id, &sector->id, sizeof other->id) == 0 &&
            other->other_density == sector->other_density)
            return true;
    return false;
}

static void list_oddities(char *list, size_t room, const fdc_sector_track_t *track, size_t missing)
{
    const uint8_t size_code = survey_size_code(track);
    size_t counts[ODDITIES] = {[MISSING] = missing};

    for (size_t i = 0; i < track->count; i++) {
        const fdc_sector_t *sector = &track->sectors[i];

        counts[BAD] += !fdc_sector_is_good(sector);
        counts[DELETED] += fdc_sector_is_deleted(sector);
        counts[REPEATED] += repeats_an_id(track, i);
        counts[OTHER_SIZE] += sector->id.n != size_code;
        counts[OTHER_DENSITY] += sector->other_density;
    }
    fdc_list_counts(list, room, PHRASES, counts, ODDITIES);
}

/* Returns whether it is irregular. */
static bool put_if_irregular(const fdc_sector_track_t *track, const finding_t *finding,
                             unsigned place)
{
    char list[256] = "";

    list_oddities(list, sizeof list, track, finding->missing.count);
    if (!list[0] && !finding->rare_kind && !finding->odd_numbers)
        return false;
    printf("cylinder %u head %u: ", place / FDC_HEADS, place % FDC_HEADS);
    if (finding->lost)
        fputs("flux but no ID", stdout);
    else
        put_shape(track);
    printf("%s%s\n", list[0] ? "; " : "", list);
    return true;
}

static void put_side(const fdc_sectors_t *sectors, const survey_t *survey, unsigned head)
{
    numbers_t cylinders = {.count = 0};

    if (survey->typical[head] == FDC_PLACES)
        return;
    for (unsigned cylinder = 0; cylinder < FDC_CYLINDERS; cylinder++)
        cylinders.has[cylinder] = sectors->tracks[fdc_place(cylinder, head)].count > 0;
    printf("head %u: ", head);
    put_shape(&sectors->tracks[survey->typical[head]]);
    fputs(", on cylinders ", stdout);
    put_numbers(&cylinders);
    putchar('\n');
}

static void put_disk(const fdc_disk_t *disk, const fdc_sectors_t *sectors, const survey_t *survey)
{
    unsigned cylinders = 0;
    unsigned heads = 0;
    unsigned irregular = 0;

    printf("format: %s\nwrite-protected: %s\n", disk->format, disk->write_protected ? "yes" : "no");
    if (survey->typical[0] == FDC_PLACES && survey->typical[1] == FDC_PLACES) {
        puts("geometry: no sector was found");
        return;
    }
    fdc_sectors_extent(sectors, &cylinders, &heads);
    printf("geometry: %u cylinders, %u heads, %u rpm\n", cylinders, heads, disk->rpm);
    for (unsigned head = 0; head < FDC_HEADS; head++)
        put_side(sectors, survey, head);
    for (unsigned place = 0; place < FDC_PLACES; place++)
        irregular += put_if_irregular(&sectors->tracks[place], &survey->tracks[place], place);
    printf("irregular tracks: %u\n", irregular);
}

exit_status_t command_info(const options_t *options)
{
    fdc_disk_t *disk = image_load(options);
    fdc_sectors_t *sectors = image_sectors(options, disk);
    survey_t *survey = allocate(sizeof *survey);

    for (unsigned place = 0; place < FDC_PLACES; place++)
        survey->tracks[place].has_flux =
            sectors->tracks[place].count ||
            (fdc_disk_may_hold(disk, place) && fdc_track_has_flux(fdc_disk_track(disk, place)));
    survey_disk(survey, sectors);
    put_disk(disk, sectors, survey);
    free(survey);
    fdc_sectors_free(sectors);
    fdc_disk_free(disk);
    return EXIT_WELL;
}
