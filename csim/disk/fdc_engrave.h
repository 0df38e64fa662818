/* Makes ideal flux of bytes and sectors, with no chip. */
#ifndef FDC_ENGRAVE_H
#define FDC_ENGRAVE_H

#include "disk/fdc_disk.h"
#include "disk/fdc_layout.h"

/* Clock patterns: a 0 leaves that bit's clock out. */
enum {
    FDC_ALL_CLOCKS = 0xFF,
    FDC_SYNC_CLOCKS = 0xFB,       /* of A1 */
    FDC_INDEX_SYNC_CLOCKS = 0xF7, /* of C2 */
    FDC_FM_MARK_CLOCKS = 0xC7,
    FDC_FM_INDEX_CLOCKS = 0xD7
};

typedef struct {
    bool mfm;         /* may change between bytes */
    uint64_t cell;    /* MFM cells from the index */
    uint64_t cell_ns; /* in 2^-24 */
    uint8_t previous;
    fdc_splice_t splice; /* `to` follows the bytes */
} fdc_engraver_t;

/* Starts `offset` bytes into a turn. `previous` is the byte before, for MFM's first clock. */
fdc_engraver_t fdc_engrave_begin(uint32_t duration, fdc_recording_t recording, size_t offset,
                                 uint8_t previous);
/* Starts instead where `last` ended, whatever its density and rate were. */
void fdc_engrave_follow(fdc_engraver_t *engraver, const fdc_engraver_t *last);
/* False once the turn is full. */
bool fdc_engrave_byte(fdc_engraver_t *engraver, uint8_t data, uint8_t clocks);

/* Stores the bytes that an item of a layout stands for and returns how many. Keeps `crc` running.
 */
size_t fdc_engrave_spell(uint16_t *crc, bool mfm, fdc_lay_t kind, uint8_t value,
                         uint8_t bytes[FDC_CRC_BYTES]);

/* Sectors that cannot fit a turn lengthen it, and weak ones take a revolution for each reading.
 * False if memory runs out, or if no turn is long enough. */
bool fdc_engrave_track(const fdc_sector_track_t *sectors, fdc_track_t *track);
/* Makes the sectors the image of a disk that had none. The disk takes them over. */
void fdc_disk_take_sectors(fdc_disk_t *disk, fdc_sectors_t *sectors);

#endif
