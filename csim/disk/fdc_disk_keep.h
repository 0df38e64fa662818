/* A disk in a saved state: the tracks that were written, and enough to know the disk again. */
#ifndef FDC_DISK_KEEP_H
#define FDC_DISK_KEEP_H

#include "base/fdc_archive.h"
#include "disk/fdc_disk.h"

typedef struct {
    bool present;
    uint32_t fingerprint;
    fdc_track_t *written; /* FDC_PLACES of them, or NULL to keep neither tracks nor digests */
    fdc_digests_t *digests;
} fdc_kept_disk_t;

/* A checksum of the image's file. */
uint32_t fdc_disk_fingerprint(fdc_disk_t *disk);
/* For saving. It points into the disk. */
fdc_kept_disk_t fdc_disk_to_keep(fdc_disk_t *disk);
void fdc_keep_disk(fdc_archive_t *archive, fdc_kept_disk_t *disk);
/* Whether it came from the same file, or from one that the kept disk was saved to. */
bool fdc_disk_is_same(fdc_disk_t *disk, const fdc_kept_disk_t *kept);

#endif
