/* The image formats. Each takes or makes the bytes of a file; `path` is only for messages. */
#ifndef FDC_FORMATS_H
#define FDC_FORMATS_H

#include "disk/fdc_sectors.h"

fdc_disk_t *fdc_scp_load(const fdc_bytes_t *file, const char *path, fdc_message_t *message);
bool fdc_scp_save(const fdc_disk_t *disk, fdc_bytes_t *file, const char *path,
                  fdc_message_t *message);

fdc_disk_t *fdc_raw_load(const fdc_bytes_t *file, const char *path, fdc_message_t *message);
bool fdc_raw_save(const fdc_sectors_t *sectors, fdc_bytes_t *file, const char *path,
                  fdc_message_t *message);

/* As fdc_disk_save(), from a list of sectors. */
bool fdc_sectors_save(const fdc_sectors_t *sectors, const char *path, fdc_message_t *message);
/* Whether the extension names a format that can be saved. */
bool fdc_can_save_as(const char *path, fdc_message_t *message);

#endif
