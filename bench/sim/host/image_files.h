/* Images as the commands meet them: a failure ends the program, and a warning is passed on. */
#ifndef IMAGE_FILES_H
#define IMAGE_FILES_H

#include "host/options.h"

/* The command's first operand. */
fdc_disk_t *image_load(const options_t *options);
void image_save(fdc_disk_t *disk, const char *path);
/* Before long work: dies now if saving there is bound to fail. */
void image_check_output(const char *path);
void check_folder_of(const char *path);

#endif
