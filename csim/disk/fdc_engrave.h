/* Puts bytes and sectors on a disk as ideal flux, with no chip. */
#ifndef FDC_ENGRAVE_H
#define FDC_ENGRAVE_H

#include "disk/fdc_sectors.h"

typedef struct {
    fdc_recording_t recording;
    uint64_t cell; /* from the index */
    uint8_t previous;
    fdc_splice_t splice;
} fdc_engraver_t;

/* Starts `offset` bytes into a track. `previous` is the byte before, which MFM's first clock needs.
 */
fdc_engraver_t fdc_engrave_begin(const fdc_disk_t *disk, fdc_recording_t recording, size_t offset,
                                 uint8_t previous);
/* A 0 in `clocks` leaves that bit's clock out. False once the track is full. */
bool fdc_engrave_byte(fdc_engraver_t *engraver, uint8_t data, uint8_t clocks);
void fdc_engrave_end(fdc_engraver_t *engraver, fdc_disk_t *disk, unsigned cylinder, unsigned head);

/* `path` is only for the message. NULL on failure. */
fdc_disk_t *fdc_engrave_disk(const fdc_sectors_t *sectors, const char *path,
                             fdc_message_t *message);

#endif
