/* fdcsim convert: one image format to another, with no chip. */
#include "fdcsim/commands.h"
#include "host/image_files.h"

exit_status_t command_convert(const options_t *options)
{
    image_check_output(options->output);

    fdc_disk_t *disk = image_load(options);
    image_save(disk, options->output);
    fdc_disk_free(disk);
    return EXIT_WELL;
}
