/* Whole tracks through a controller's registers. */
#ifndef DRIVER_H
#define DRIVER_H

#include "disk/fdc_sectors.h"
#include "host/host.h"

/* What each core does in its own way. */
typedef struct {
    void (*recalibrate)(rig_t *rig);
    void (*seek)(rig_t *rig, unsigned cylinder);
    /* Fills in the next ID, its angle and a status. False if there is none; it may give up at tick
     * `end`. */
    bool (*read_id)(rig_t *rig, uint64_t end, fdc_sector_t *reading);
    /* Fills in the data and status of one of the track's sectors, if it finds them. */
    void (*read_sector)(rig_t *rig, const fdc_sector_track_t *track, fdc_sector_t *reading);
    /* For a track that fits; may be NULL. */
    const char *(*cannot_format)(const fdc_part_t *part, const fdc_sector_track_t *track,
                                 unsigned rpm);
    bool (*format)(rig_t *rig, const fdc_sector_track_t *track, unsigned rpm);
    bool (*write_sector)(rig_t *rig, const fdc_sector_t *sector);
} driver_t;

extern const driver_t WD_DRIVER, TC_DRIVER, UPD372_DRIVER;

const driver_t *driver_of(const fdc_part_t *part);

/* Of the disk in drive 0, in 2^-32 turns from the index. */
uint32_t driver_angle(const rig_t *rig);
uint64_t driver_turn_ticks(const rig_t *rig);

/* Puts the disk in a drive that suits it, and recalibrates. */
void driver_mount(rig_t *rig, fdc_disk_t *disk);
/* Seeks, selects the side, and sets density and rate. Says so when it scales the clock. A rate of 0
 * stays as it is. */
void driver_go_to_track(rig_t *rig, unsigned cylinder, unsigned head, fdc_recording_t recording);

/* Lists the IDs that pass in `revolutions` turns, then reads their sectors into `track`.
 * Returns how many it left out because they repeat an ID. */
size_t driver_read_track(rig_t *rig, unsigned revolutions, unsigned retries, fdc_sectors_t *sectors,
                         fdc_sector_track_t *track);

/* Why the chip could not format this track, or NULL. */
const char *driver_cannot_format(const fdc_part_t *part, const fdc_sector_track_t *track,
                                 unsigned rpm);
/* Formats the track and writes its good sectors; bad ones stay bad. False if the chip refused any.
 */
bool driver_write_track(rig_t *rig, const fdc_sector_track_t *track, unsigned rpm);

#endif
