/* Reads the sectors of a disk with no chip, as saving it to a sector image needs. */
#ifndef FDC_RECOVER_H
#define FDC_RECOVER_H

#include "disk/fdc_sectors.h"

/* NULL if memory runs out. */
fdc_sectors_t *fdc_recover_sectors(const fdc_disk_t *disk);

#endif
