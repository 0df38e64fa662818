/* Reads the sectors of a disk with no chip, as saving it to a sector image needs. */
#ifndef FDC_RECOVER_H
#define FDC_RECOVER_H

#include "disk/fdc_sectors.h"

/* NULL if memory runs out. */
fdc_sectors_t *fdc_recover_sectors(const fdc_disk_t *disk);

/* Hears how late each pulse of a track's first revolution came, in 1/256 windows, at its angle in
 * 2^-32 turns. Returns false if memory runs out. */
typedef void fdc_error_sink_t(void *context, uint32_t angle, int error);
bool fdc_recover_errors(const fdc_track_t *track, fdc_recording_t recording, bool compensated,
                        fdc_error_sink_t *sink, void *context);

#endif
