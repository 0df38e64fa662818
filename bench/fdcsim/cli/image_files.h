/* Images as the commands meet them: a failure ends the program, and a warning is passed on. */
#ifndef IMAGE_FILES_H
#define IMAGE_FILES_H

#include "disk/fdc_sectors.h"

fdc_disk_t *image_load(const char *path);
void image_save(const fdc_disk_t *disk, const char *path);
void image_save_sectors(const fdc_sectors_t *sectors, const char *path);
/* Before long work: dies now if saving there is bound to fail. */
void image_check_output(const char *path);
void check_folder_of(const char *path);

#endif
