/* Flux in a saved state. */
#ifndef FDC_FLUX_KEEP_H
#define FDC_FLUX_KEEP_H

#include "base/fdc_archive.h"
#include "disk/fdc_flux.h"

/* Both load into something empty. */
void fdc_keep_pulses(fdc_archive_t *archive, fdc_pulses_t *pulses, uint32_t duration);
void fdc_keep_track(fdc_archive_t *archive, fdc_track_t *track);

#endif
