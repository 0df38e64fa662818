/* Reads sectors and cells from flux with no chip, as saving an image needs. */
#ifndef FDC_RECOVER_H
#define FDC_RECOVER_H

#include "disk/fdc_disk.h"

/* NULL if memory runs out. A track that has flux has a recording, even if it has no sector. */
fdc_sectors_t *fdc_recover_sectors(fdc_disk_t *disk);
/* Into one of the tracks of `sectors`, whose recording is the guess if the flux gives no hint. */
void fdc_recover_track(const fdc_track_t *track, fdc_sectors_t *sectors, fdc_sector_track_t *found);

/* Hears how late each pulse of a track's first revolution came, in 1/256 windows, at its angle in
 * 2^-32 turns. Returns false if memory runs out. */
typedef void fdc_error_sink_t(void *context, uint32_t angle, int error);
bool fdc_recover_errors(const fdc_track_t *track, fdc_recording_t recording, bool compensated,
                        fdc_error_sink_t *sink, void *context);

/* Appends the windows of MFM at that rate, from bit 7 of a new byte on, and returns how many. */
size_t fdc_recover_cells(const fdc_revolution_t *revolution, unsigned kbps, fdc_bytes_t *cells);

/* One track alone, as the first of the list. NULL if memory runs out. */
fdc_sectors_t *fdc_read_track(const fdc_track_t *track);

#endif
