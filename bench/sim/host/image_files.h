/* Images as the commands meet them: a failure ends the program, and a warning is passed on. */
#ifndef IMAGE_FILES_H
#define IMAGE_FILES_H

#include "disk/fdc_disk.h"
#include "host/options.h"

/* The command's first operand. */
fdc_disk_t *image_load(const options_t *options);
/* Its sectors, found with no chip. */
fdc_sectors_t *image_sectors(const options_t *options, fdc_disk_t *disk);
void image_save(fdc_disk_t *disk, const char *path);
/* Saves what the chip has copied from `source` as the command's output, with the protection and the
 * header that no chip can copy. */
void image_save_copy(const options_t *options, fdc_disk_t *copy, fdc_disk_t *source);
/* Before long work: dies now if saving there is bound to fail. */
void image_check_output(const char *path);
void check_folder_of(const char *path);

#endif
