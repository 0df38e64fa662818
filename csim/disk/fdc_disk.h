/* A disk as flux. Positions are nanoseconds from the index, at the disk's own speed. */
#ifndef FDC_DISK_INTERNAL_H
#define FDC_DISK_INTERNAL_H

#include "disk/fdc_bytes.h"

enum { FDC_CYLINDERS = 256, FDC_HEADS = 2, FDC_RPM_MIN = 30, FDC_RPM_MAX = 6000 };

/* Ascending positions. They are kept as bytes to share that type's growth and failure rules. */
typedef struct {
    fdc_bytes_t store;
} fdc_pulses_t;

typedef struct {
    uint32_t duration;
    fdc_pulses_t pulses; /* each below `duration` */
} fdc_revolution_t;

/* A capture holds several readings of a track; one never written holds none. */
typedef struct {
    unsigned count;
    fdc_revolution_t *revolutions;
} fdc_track_t;

struct fdc_disk {
    unsigned rpm;
    bool lost_a_write; /* for want of memory; saving then fails */
    fdc_track_t tracks[FDC_CYLINDERS][FDC_HEADS];
};

static inline size_t fdc_pulse_count(const fdc_pulses_t *pulses)
{
    return pulses->store.size / sizeof(uint32_t);
}

static inline const uint32_t *fdc_pulse_positions(const fdc_pulses_t *pulses)
{
    return (const uint32_t *)(const void *)pulses->store.at;
}

static inline void fdc_pulse_add(fdc_pulses_t *pulses, uint32_t position)
{
    fdc_bytes_t *store = &pulses->store;
    if (store->size + sizeof position <= store->capacity) {
        *(uint32_t *)(void *)(store->at + store->size) = position;
        store->size += sizeof position;
    } else {
        fdc_bytes_append(store, &position, sizeof position);
    }
}

/* The index of the first pulse at or after `position`. */
size_t fdc_pulse_find(const fdc_pulses_t *pulses, uint64_t position);

uint32_t fdc_disk_nominal_duration(const fdc_disk_t *disk);
bool fdc_track_has_flux(const fdc_track_t *track);
/* Gives an empty track `count` revolutions with no pulses. */
bool fdc_track_create(fdc_track_t *track, unsigned count, uint32_t duration);

/* New flux for a stretch of a track, as positions in a revolution of `duration`. */
typedef struct {
    uint32_t duration, from, to;
    fdc_pulses_t pulses;
} fdc_splice_t;

/* Replaces the same angles of every revolution, so that each reading shows what was written. */
void fdc_disk_splice(fdc_disk_t *disk, unsigned cylinder, unsigned head,
                     const fdc_splice_t *splice);

#endif
