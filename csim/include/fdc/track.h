/* Public. A disk whose tracks come from your own code, and go back to it; see doc/library.md. */
#ifndef FDC_TRACK_H
#define FDC_TRACK_H

#include "fdc/disk.h"

FDC_BEGIN_API

typedef struct fdc_track fdc_track_t;

/* `supply` fills the track with one fdc_track_put_*(), or leaves it unformatted. It is asked for
 * any of 256 cylinders, and again whenever the head returns. `changed` hears of a track after each
 * write, and may be NULL. Neither may keep `track`, or call the system that holds the disk. */
typedef struct {
    void *context;
    void (*supply)(void *context, unsigned cylinder, unsigned head, fdc_track_t *track);
    void (*changed)(void *context, unsigned cylinder, unsigned head, const fdc_track_t *track);
} fdc_disk_callbacks_t;

/* NULL as for fdc_disk_blank(). */
fdc_disk_t *fdc_disk_with_callbacks(unsigned rpm, const fdc_disk_callbacks_t *callbacks);
/* For a track that your code has changed: drops the disk's copy and all that was written on it, so
 * that `supply` is asked again at once. `system` holds the disk, or is NULL if none does. */
struct fdc_system;
void fdc_disk_drop_track(fdc_disk_t *disk, struct fdc_system *system, unsigned cylinder,
                         unsigned head);

typedef struct {
    uint8_t c, h, r, n;
    bool fm, deleted, bad_id_crc, bad_data_crc;
    const uint8_t *data; /* NULL if there is no data field */
    size_t size;
    bool odd_mark; /* FM's data mark FA in place of FB or, if `deleted`, F9 in place of F8 */
} fdc_track_sector_t;

/* In all of these `kbps` is the MFM rate, from 50 to 2000; FM runs at half of it. Each returns
 * false if its arguments make no track, or if memory runs out. */

/* In order from the index, with IBM's gaps or shorter ones. */
bool fdc_track_put_sectors(fdc_track_t *track, unsigned kbps, const fdc_track_sector_t *sectors,
                           size_t count);
/* Clock and data cells of MFM, from bit 7 of the first byte, spread evenly over a turn. */
bool fdc_track_put_cells(fdc_track_t *track, const uint8_t *cells, size_t count);
/* Pulses in ns from the index, ascending, within a turn. */
bool fdc_track_put_flux(fdc_track_t *track, const uint32_t *pulses, size_t count);

/* Finds the density and the rate, and visits each sector in order. False if memory runs out. */
typedef void fdc_sector_visitor_t(void *context, const fdc_track_sector_t *sector);
bool fdc_track_get_sectors(const fdc_track_t *track, fdc_sector_visitor_t *visit, void *context);
/* Returns how many cells there are, and stores as many as fit in `capacity` bytes. */
size_t fdc_track_get_cells(const fdc_track_t *track, unsigned kbps, uint8_t *cells,
                           size_t capacity);
/* Returns how many pulses there are. They stay the track's. */
size_t fdc_track_get_flux(const fdc_track_t *track, const uint32_t **pulses);

FDC_END_API
#endif
