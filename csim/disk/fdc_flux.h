/* A track as flux. Positions are nanoseconds from the index, at the disk's own speed. */
#ifndef FDC_FLUX_H
#define FDC_FLUX_H

#include "base/fdc_bytes.h"
#include "fdc/track.h"

enum { FDC_RPM_MIN = 30, FDC_RPM_MAX = 6000, FDC_KBPS_MIN = 50, FDC_KBPS_MAX = 2000 };
enum { FDC_SHORTEST_TURN = 1000000, FDC_LONGEST_TURN = 2000000000, FDC_MOST_REVOLUTIONS = 255 };

/* Ascending positions. They are kept as bytes to share that type's growth and failure rules. */
typedef struct {
    fdc_bytes_t store;
} fdc_pulses_t;

typedef struct {
    uint32_t duration;
    fdc_pulses_t pulses; /* each below `duration` */
    size_t sharers;      /* in a track's first: how many more tracks hold these revolutions */
} fdc_revolution_t;

/* A capture holds several readings of a track; one never written holds none. */
struct fdc_track {
    unsigned rpm; /* the disk's */
    unsigned count;
    fdc_revolution_t *revolutions;
};

static inline size_t fdc_pulse_count(const fdc_pulses_t *pulses)
{
    return pulses->store.size / sizeof(uint32_t);
}

static inline const uint32_t *fdc_pulse_positions(const fdc_pulses_t *pulses)
{
    return (const uint32_t *)pulses->store.at;
}

static inline void fdc_pulse_add(fdc_pulses_t *pulses, uint32_t position)
{
    fdc_bytes_t *store = &pulses->store;
    if (store->size + sizeof position <= store->capacity) {
        *(uint32_t *)(store->at + store->size) = position;
        store->size += sizeof position;
    } else {
        fdc_bytes_append(store, &position, sizeof position);
    }
}

/* The index of the first pulse at or after `position`. */
size_t fdc_pulse_find(const fdc_pulses_t *pulses, uint64_t position);

static inline uint32_t fdc_turn_ns(unsigned rpm)
{
    return (uint32_t)(UINT64_C(60000000000) / rpm);
}

/* Gives the track `count` revolutions with no pulses, in place of what it had. */
bool fdc_track_create(fdc_track_t *track, unsigned count, uint32_t duration);
void fdc_track_clear(fdc_track_t *track);
bool fdc_track_copy(fdc_track_t *copy, const fdc_track_t *track);
/* A copy that costs nothing until either is spliced. Clear it like any other. */
fdc_track_t fdc_track_share(const fdc_track_t *track);
bool fdc_track_equals(const fdc_track_t *one, const fdc_track_t *other);
bool fdc_track_has_flux(const fdc_track_t *track);
/* False if memory ran out while its pulses were added. */
bool fdc_track_is_whole(const fdc_track_t *track);

/* For flux that comes as one stream: puts each pulse in its revolution. */
typedef struct {
    fdc_track_t *track;
    unsigned turn;
    uint64_t turn_start;
} fdc_dealer_t;

/* `ns` counts from the first index. */
static inline void fdc_deal_pulse(fdc_dealer_t *dealer, uint64_t ns)
{
    for (; dealer->turn < dealer->track->count; dealer->turn++) {
        fdc_revolution_t *turn = &dealer->track->revolutions[dealer->turn];
        if (ns - dealer->turn_start < turn->duration) {
            fdc_pulse_add(&turn->pulses, (uint32_t)(ns - dealer->turn_start));
            return;
        }
        dealer->turn_start += turn->duration;
    }
}

/* New flux for a stretch of a track, as positions in a revolution of `duration`. */
typedef struct {
    uint32_t duration, from, to;
    fdc_pulses_t pulses;
} fdc_splice_t;

/* Replaces the same angles of every revolution, so that each reading shows what was written. */
bool fdc_track_splice(fdc_track_t *track, const fdc_splice_t *splice);

#endif
