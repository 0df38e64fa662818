/* A disk as a list of sectors: what sector images hold, and what reading flux gives. */
#ifndef FDC_SECTORS_H
#define FDC_SECTORS_H

#include "disk/fdc_disk.h"

/* From worst to best. */
typedef enum {
    FDC_SECTOR_ID_CRC,
    FDC_SECTOR_NO_DATA,
    FDC_SECTOR_DATA_CRC,
    FDC_SECTOR_DELETED,
    FDC_SECTOR_OK
} fdc_sector_status_t;

typedef struct {
    uint8_t c, h, r, n;
} fdc_sector_id_t;

typedef struct {
    fdc_sector_id_t id;
    fdc_sector_status_t status;
    uint32_t angle; /* of the ID, in 2^-32 turns from the index */
    fdc_bytes_t data;
} fdc_sector_t;

typedef struct {
    bool mfm;
    unsigned kbps;
} fdc_recording_t;

typedef struct {
    fdc_recording_t recording;
    size_t count;
    fdc_sector_t *sectors; /* by angle */
} fdc_sector_track_t;

typedef struct {
    unsigned rpm;
    bool out_of_memory;
    fdc_sector_track_t tracks[FDC_CYLINDERS][FDC_HEADS];
} fdc_sectors_t;

static inline bool fdc_sector_is_good(const fdc_sector_t *sector)
{
    return sector->status >= FDC_SECTOR_DELETED;
}

static inline size_t fdc_sector_size(fdc_sector_id_t id)
{
    return (size_t)128 << (id.n & 7);
}

fdc_sectors_t *fdc_sectors_new(unsigned rpm);
void fdc_sectors_free(fdc_sectors_t *sectors);

/* Records one reading of a sector, with a copy of its data. Each distinct ID keeps its best. An ID
 * with a bad CRC gives way to any other reading from the same place, whatever its bytes. */
void fdc_sectors_note(fdc_sectors_t *sectors, fdc_sector_track_t *track,
                      const fdc_sector_t *reading);

#endif
