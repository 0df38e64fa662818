#include "host/image_files.h"

#include "image/fdc_image.h"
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

void image_save(fdc_disk_t *disk, const char *path)
{
    fdc_message_t message;
    pass_on(fdc_disk_save(disk, path, &message), &message);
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
