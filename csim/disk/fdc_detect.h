/* Tells a track's encoding and data rate from its flux. */
#ifndef FDC_DETECT_H
#define FDC_DETECT_H

#include "disk/fdc_sectors.h"

/* The nearest usual rate, so that a disk written off speed still meets the separator as such.
 * Returns how many densities show a sync field with a mark behind it: 0, which leaves `recording`
 * untouched, 1, or 2 if the other one may be there too. */
unsigned fdc_detect_recording(const fdc_track_t *track, fdc_recording_t *recording);

#endif
