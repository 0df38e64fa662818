/* A disk: an image that stays as it was loaded, and the tracks that have been written since.
 * A track becomes flux only when a head reaches it, so memory follows the size of the image. */
#ifndef FDC_DISK_INTERNAL_H
#define FDC_DISK_INTERNAL_H

#include "disk/fdc_sectors.h"

enum { FDC_DECODED_TRACKS = 2 * FDC_HEADS }; /* two neighbouring cylinders */

typedef struct {
    size_t at, size;
} fdc_extent_t;

/* Checksums of a track's sectors, which are the same in any format. */
enum { FDC_NO_DIGEST = 0 }; /* not worked out */
typedef struct {
    uint32_t image, written;
} fdc_digests_t;

/* Fills an empty track. The loader has checked the image, so only memory can fail. */
typedef bool fdc_decode_t(const fdc_disk_t *disk, unsigned place, fdc_track_t *track);

struct fdc_disk {
    unsigned rpm;
    const char *format;   /* its image's, or NULL */
    bool write_protected; /* as its image says */
    bool unindexed;       /* a capture that may hold more than one turn */
    bool out_of_memory;   /* a track has been lost; saving then fails */
    bool unsaved;

    fdc_decode_t *decode; /* NULL for a blank disk */
    fdc_bytes_t file;
    uint32_t fingerprint;             /* of the file; 0 until it is needed */
    fdc_extent_t extents[FDC_PLACES]; /* of each track in it, for a flux or cell image */
    fdc_sectors_t *sectors;           /* for a sector image */
    fdc_disk_callbacks_t callbacks;

    fdc_digests_t digests[FDC_PLACES];
    fdc_track_t written[FDC_PLACES];
    fdc_track_t supplied[FDC_PLACES]; /* as the callback gave it, before it was written */
    struct {
        unsigned place;
        fdc_track_t track;
    } decoded[FDC_DECODED_TRACKS];
};

/* Without decoding it. */
bool fdc_disk_may_hold(const fdc_disk_t *disk, unsigned place);
/* False for an image that has tracks, all on side 0. */
bool fdc_disk_is_two_sided(const fdc_disk_t *disk);
/* Good until the next call that is given this disk and another place or a change. */
const fdc_track_t *fdc_disk_track(fdc_disk_t *disk, unsigned place);

void fdc_disk_splice(fdc_disk_t *disk, unsigned place, const fdc_splice_t *splice);
/* Takes over `track` as what has been written there. An empty one brings back the image's. */
void fdc_disk_replace(fdc_disk_t *disk, unsigned place, fdc_track_t *track);
/* Drops every copy of a track, so that it is decoded or asked for anew. */
void fdc_disk_forget(fdc_disk_t *disk, unsigned place);

#endif
