/* Loads and saves the images that a command names. */
#include "host/image_files.h"

#include "disk/fdc_recover.h"
#include "image/fdc_image.h"
#include "parts/fdc_parts.h"
#include "util/report.h"

#include <errno.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void pass_on(bool good, const fdc_message_t *message)
{
    if (!good)
        die("%s", message->text);
    if (message->text[0])
        say("%s", message->text);
}

fdc_disk_t *image_load(const options_t *options)
{
    fdc_message_t message;
    fdc_disk_t *disk = fdc_disk_load(options->operands[0], options_geometry(options), &message);

    pass_on(disk != NULL, &message);
    return disk;
}

fdc_sectors_t *image_sectors(const options_t *options, fdc_disk_t *disk)
{
    fdc_sectors_t *sectors = fdc_recover_sectors(disk);

    if (!sectors)
        die("%s: out of memory", options->operands[0]);
    return sectors;
}

void image_save(fdc_disk_t *disk, const char *path)
{
    fdc_message_t message;
    pass_on(fdc_disk_save(disk, path, &message), &message);
}

static size_t count_odd_marks(const options_t *options, fdc_disk_t *disk)
{
    fdc_sectors_t *sectors = image_sectors(options, disk);
    size_t count = 0;

    for (unsigned place = 0; place < FDC_PLACES; place++) {
        const fdc_sector_track_t *track = &sectors->tracks[place];
        const unsigned cylinder = place / FDC_HEADS;

        if (cylinder >= options->first_cylinder && cylinder <= options->last_cylinder)
            for (size_t i = 0; i < track->count; i++)
                count += track->sectors[i].odd_mark;
    }
    fdc_sectors_free(sectors);
    return count;
}

void image_save_copy(const options_t *options, fdc_disk_t *copy, fdc_disk_t *source)
{
    const fdc_part_t *part = options_part(options);
    const bool tells_marks = fdc_part_is_wd(part) && part->features.family == FDC_FD1771;
    const size_t lost = tells_marks ? 0 : count_odd_marks(options, source);

    if (lost)
        say("%s: the %s cannot copy the data marks FA and F9 (%zu); --part fd1771 and 'convert' "
            "can",
            options->output, part->name, lost);
    copy->write_protected = source->write_protected;
    copy->format = source->format;
    copy->file = source->file;
    image_save(copy, options->output);
    copy->file = (fdc_bytes_t){0}; /* it was only lent */
}

void image_check_output(const char *path)
{
    fdc_message_t message;

    pass_on(fdc_can_save_as(path, &message), &message);
    check_folder_of(path);
}

void check_folder_of(const char *path)
{
    char *copy = memcpy(allocate(strlen(path) + 1), path, strlen(path));

    if (access(dirname(copy), W_OK) != 0)
        die("%s: cannot write: %s", path, strerror(errno));
    free(copy);
}
