/* A system in a saved state, for snapshots as well as for files. */
#ifndef FDC_SYSTEM_KEEP_H
#define FDC_SYSTEM_KEEP_H

#include "disk/fdc_disk_keep.h"
#include "system/fdc_system.h"

/* The one walk that both saves and loads. */
void fdc_keep_system(fdc_archive_t *archive, fdc_system_t *system,
                     fdc_kept_disk_t disks[FDC_DRIVES]);

#endif
