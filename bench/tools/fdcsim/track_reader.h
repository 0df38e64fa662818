/* Reads one track through the chip, in each density that it seems to have. */
#ifndef TRACK_READER_H
#define TRACK_READER_H

#include "disk/fdc_sectors.h"
#include "host/rig.h"

/* `recording` is the last one that worked, and the guess for a track whose flux gives no hint.
 * Returns how many sectors were dropped because they repeat an ID. */
size_t read_track(rig_t *rig, fdc_disk_t *disk, unsigned place, fdc_recording_t *recording,
                  fdc_sectors_t *sectors);

#endif
