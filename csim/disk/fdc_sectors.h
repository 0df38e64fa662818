/* A disk as a list of sectors: what sector images hold, and what reading flux gives. */
#ifndef FDC_SECTORS_H
#define FDC_SECTORS_H

#include "disk/fdc_flux.h"

/* A track's place is its cylinder times FDC_HEADS, plus its head. */
enum { FDC_CYLINDERS = 256, FDC_HEADS = 2, FDC_PLACES = FDC_CYLINDERS * FDC_HEADS };
enum { FDC_MOST_SECTORS = 255, FDC_MOST_READINGS = 8 };

static inline unsigned fdc_place(unsigned cylinder, unsigned head)
{
    return cylinder * FDC_HEADS + head;
}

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

/* What an image says of where a sector lies, in bytes. 0 is unknown. */
typedef struct {
    size_t offset; /* of the ID's mark from the index */
    size_t length; /* of the turn in which that was measured */
    size_t gap;    /* behind the sector */
    bool one_turn; /* a bad field or a tail gives way, so that the turn keeps its length */
} fdc_site_t;

typedef struct {
    fdc_sector_id_t id;
    fdc_sector_status_t status;
    uint32_t angle; /* of the ID, in 2^-32 turns from the index */
    fdc_bytes_t data;
    fdc_bytes_t weak;   /* further readings of that size, where a bad sector's differ */
    bool also_deleted;  /* for FDC_SECTOR_DATA_CRC */
    bool odd_mark;      /* FA in place of FB, or F9 in place of F8 */
    bool other_density; /* than the track's, from the same clock */
    fdc_bytes_t tail;   /* what follows the data on the track, from the CRC on */
    fdc_site_t site;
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
    bool keeps_duplicates; /* one ID in two places is two sectors */
    fdc_sector_track_t tracks[FDC_PLACES];
} fdc_sectors_t;

static inline bool fdc_sector_is_good(const fdc_sector_t *sector)
{
    return sector->status >= FDC_SECTOR_DELETED;
}

static inline size_t fdc_sector_size(fdc_sector_id_t id)
{
    return (size_t)128 << (id.n & 7);
}

static inline bool fdc_sector_is_deleted(const fdc_sector_t *sector)
{
    return sector->status == FDC_SECTOR_DELETED || sector->also_deleted;
}

static inline bool fdc_sector_is_mfm(const fdc_sector_track_t *track, const fdc_sector_t *sector)
{
    return track->recording.mfm != sector->other_density;
}

static inline size_t fdc_sector_readings(const fdc_sector_t *sector)
{
    return sector->weak.size ? 1 + sector->weak.size / sector->data.size : 1;
}

/* The readings take turns. */
static inline const uint8_t *fdc_sector_reading(const fdc_sector_t *sector, size_t turn)
{
    const size_t reading = turn % fdc_sector_readings(sector);
    return reading ? sector->weak.at + (reading - 1) * sector->data.size : sector->data.at;
}

/* All but the offset is the same for the sectors of a track. */
static inline fdc_site_t fdc_first_site(const fdc_sector_track_t *track)
{
    return track->count ? track->sectors->site : (fdc_site_t){.one_turn = false};
}

/* One clock serves FM and, at twice the rate, MFM. */
static inline unsigned fdc_mfm_kbps(fdc_recording_t recording)
{
    return recording.mfm ? recording.kbps : 2 * recording.kbps;
}

static inline fdc_recording_t fdc_recording(bool mfm, unsigned mfm_kbps)
{
    return (fdc_recording_t){mfm, mfm ? mfm_kbps : mfm_kbps / 2};
}

/* Sets the status of a sector that has a good ID and a data field. */
void fdc_sector_set_flags(fdc_sector_t *sector, bool deleted, bool bad_crc);
/* The same, for a data mark from F8 to FB. */
void fdc_sector_set_mark(fdc_sector_t *sector, unsigned mark, bool bad_crc);

fdc_sectors_t *fdc_sectors_new(unsigned rpm);
void fdc_sectors_free(fdc_sectors_t *sectors);
void fdc_sector_track_clear(fdc_sector_track_t *track);
/* Noise now and then looks like an ID's mark. Empties a track that has only such IDs. */
void fdc_sector_track_drop_noise(fdc_sector_track_t *track);
bool fdc_sector_track_is_mixed(const fdc_sector_track_t *track);

/* Puts a copy of the sector behind the track's others. The first gives the track its recording.
 * False if memory runs out. */
bool fdc_sector_append(fdc_sector_track_t *track, fdc_recording_t recording,
                       const fdc_sector_t *sector);

/* Records one reading of a sector, with a copy of its data. Each distinct ID keeps its best. An ID
 * with a bad CRC gives way to any other reading from the same place, whatever its bytes. */
void fdc_sectors_note(fdc_sectors_t *sectors, fdc_sector_track_t *track,
                      const fdc_sector_t *reading);

#endif
