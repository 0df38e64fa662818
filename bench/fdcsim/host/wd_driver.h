/* Whole tracks through a Western Digital controller's registers. */
#ifndef WD_DRIVER_H
#define WD_DRIVER_H

#include "disk/fdc_sectors.h"
#include "host/rig.h"

/* Puts the disk in a drive that suits it, and restores the head. */
void wd_mount(rig_t *rig, fdc_disk_t *disk);
/* Seeks, selects the side, and sets density and clock. Says so when it changes the clock. */
void wd_go_to_track(rig_t *rig, unsigned cylinder, unsigned head, fdc_recording_t recording);

/* Lists the IDs that pass in `revolutions` turns, then reads their sectors into `track`. */
void wd_read_track(rig_t *rig, unsigned revolutions, unsigned retries, fdc_sectors_t *sectors,
                   fdc_sector_track_t *track);

/* Why Write Track could not format this track, or NULL. */
const char *wd_cannot_format(const fdc_part_t *part, const fdc_sector_track_t *track, unsigned rpm);
/* Formats the track and writes its good sectors; bad ones stay bad. False if the chip refused any.
 */
bool wd_write_track(rig_t *rig, const fdc_sector_track_t *track, unsigned rpm);

#endif
