/* One turn as a ring of bytes, on which fields may overlap and cross the index. */
#ifndef FDC_RING_H
#define FDC_RING_H

#include "disk/fdc_layout.h"

typedef struct {
    uint8_t kind; /* a fdc_lay_t that stands for one byte */
    uint8_t value;
    bool firm; /* a mark with its last zeros, or under a good CRC */
} fdc_ring_byte_t;

typedef struct {
    fdc_bytes_t store; /* the caller frees it */
    size_t length;
    bool measured; /* the IDs lie where the image says */
    bool closed;   /* its bytes must fill the turn exactly */
} fdc_ring_t;

static inline fdc_ring_byte_t *fdc_ring_at(const fdc_ring_t *ring, size_t at)
{
    return (fdc_ring_byte_t *)ring->store.at + at % ring->length;
}

/* Lays out a track of one density. `turn` chooses among the readings of a weak sector. False if its
 * good sectors cannot all be whole in one turn, or if memory runs out. */
bool fdc_ring_lay(fdc_ring_t *ring, const fdc_sector_track_t *track, unsigned rpm, unsigned turn);

#endif
