/* Public. A disk whose tracks are flux, and the image files that hold one; see doc/disks.md. */
#ifndef FDC_DISK_H
#define FDC_DISK_H

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct fdc_disk fdc_disk_t;

/* One line that names the file: the cause after a failure; empty or a warning after success. */
typedef struct {
    char text[1024];
} fdc_message_t;

/* An unformatted disk for a drive of that speed. NULL if out of memory or rpm is not 30 to 6000. */
fdc_disk_t *fdc_disk_blank(unsigned rpm);
/* Knows the format by the file's content. NULL on failure. */
fdc_disk_t *fdc_disk_load(const char *path, fdc_message_t *message);
/* Takes the format from the extension. On failure any old file stays whole. */
bool fdc_disk_save(const fdc_disk_t *disk, const char *path, fdc_message_t *message);
void fdc_disk_free(fdc_disk_t *disk);

#ifdef __cplusplus
}
#endif
#endif
