/* Tells a track's encoding and data rate from its flux. */
#ifndef FDC_DETECT_H
#define FDC_DETECT_H

#include "disk/fdc_disk.h"

/* The nearest usual rate, so that a disk written off speed still meets the separator as such.
 * Returns how many densities show a sync field with a mark behind it: 0, which leaves `recording`
 * untouched, 1, or 2 if the other one may be there too. */
unsigned fdc_detect_recording(const fdc_track_t *track, fdc_recording_t *recording);
/* The same, but an unwritten track of a sector image already says. */
unsigned fdc_disk_recording(fdc_disk_t *disk, unsigned place, fdc_recording_t *recording);

#endif
