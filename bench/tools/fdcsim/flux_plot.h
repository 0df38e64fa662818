/* A picture of a doubtful disk's flux. */
#ifndef FLUX_PLOT_H
#define FLUX_PLOT_H

#include "disk/fdc_sectors.h"
#include "host/options.h"

/* Writes SVG to the file of --plot, for the tracks of `sectors` that were read worst. */
void flux_plot(const options_t *options, fdc_disk_t *disk, const fdc_sectors_t *sectors);

#endif
