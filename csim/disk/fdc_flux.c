/* The lists of pulses that make a track. */
#include "disk/fdc_flux.h"

#include <stdlib.h>
#include <string.h>

size_t fdc_pulse_find(const fdc_pulses_t *pulses, uint64_t position)
{
    size_t low = 0;
    size_t high = fdc_pulse_count(pulses);

    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (fdc_pulse_positions(pulses)[middle] < position)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool fdc_track_has_flux(const fdc_track_t *track)
{
    for (unsigned i = 0; i < track->count; i++)
        if (fdc_pulse_count(&track->revolutions[i].pulses) > 0)
            return true;
    return false;
}

bool fdc_track_is_whole(const fdc_track_t *track)
{
    for (unsigned i = 0; i < track->count; i++)
        if (track->revolutions[i].pulses.store.failed)
            return false;
    return true;
}

bool fdc_track_equals(const fdc_track_t *one, const fdc_track_t *other)
{
    bool equal = one->count == other->count;

    for (unsigned i = 0; equal && i < one->count; i++) {
        const fdc_bytes_t *a = &one->revolutions[i].pulses.store;
        const fdc_bytes_t *b = &other->revolutions[i].pulses.store;

        equal = one->revolutions[i].duration == other->revolutions[i].duration &&
                a->size == b->size && (a->size == 0 || memcmp(a->at, b->at, a->size) == 0);
    }
    return equal;
}

static bool is_shared(const fdc_track_t *track)
{
    return track->count && track->revolutions->sharers;
}

fdc_track_t fdc_track_share(const fdc_track_t *track)
{
    if (track->count)
        track->revolutions->sharers++;
    return *track;
}

void fdc_track_clear(fdc_track_t *track)
{
    if (is_shared(track)) {
        track->revolutions->sharers--;
    } else {
        for (unsigned i = 0; i < track->count; i++)
            fdc_bytes_free(&track->revolutions[i].pulses.store);
        free(track->revolutions);
    }
    *track = (fdc_track_t){.rpm = track->rpm};
}

bool fdc_track_create(fdc_track_t *track, unsigned count, uint32_t duration)
{
    fdc_track_clear(track);
    track->revolutions = calloc(count, sizeof *track->revolutions);
    track->count = track->revolutions ? count : 0;
    for (unsigned i = 0; i < track->count; i++)
        track->revolutions[i].duration = duration;
    return track->revolutions != NULL;
}

bool fdc_track_copy(fdc_track_t *copy, const fdc_track_t *track)
{
    if (!fdc_track_create(copy, track->count ? track->count : 1, fdc_turn_ns(track->rpm)))
        return false;
    copy->rpm = track->rpm;
    for (unsigned i = 0; i < track->count; i++) {
        const fdc_bytes_t *pulses = &track->revolutions[i].pulses.store;
        copy->revolutions[i].duration = track->revolutions[i].duration;
        fdc_bytes_append(&copy->revolutions[i].pulses.store, pulses->at, pulses->size);
    }
    return fdc_track_is_whole(copy);
}

static uint32_t same_angle(uint32_t position, const fdc_splice_t *splice, uint32_t duration)
{
    return (uint32_t)((uint64_t)position * duration / splice->duration);
}

static bool splice_revolution(fdc_revolution_t *revolution, const fdc_splice_t *splice)
{
    const fdc_pulses_t *old = &revolution->pulses;
    const uint32_t duration = revolution->duration;
    const size_t before = fdc_pulse_find(old, same_angle(splice->from, splice, duration));
    const size_t after = fdc_pulse_find(old, same_angle(splice->to, splice, duration));
    fdc_pulses_t spliced = {{0}};

    fdc_bytes_append(&spliced.store, old->store.at, before * sizeof(uint32_t));
    for (size_t i = 0; i < fdc_pulse_count(&splice->pulses); i++) {
        const uint32_t position = fdc_pulse_positions(&splice->pulses)[i];
        if (position < splice->to)
            fdc_pulse_add(&spliced, same_angle(position, splice, duration));
    }
    if (after < fdc_pulse_count(old))
        fdc_bytes_append(&spliced.store, fdc_pulse_positions(old) + after,
                         old->store.size - after * sizeof(uint32_t));

    if (spliced.store.failed) {
        fdc_bytes_free(&spliced.store);
        return false;
    }
    fdc_bytes_free(&revolution->pulses.store);
    revolution->pulses = spliced;
    return true;
}

static bool stop_sharing(fdc_track_t *track)
{
    fdc_track_t copy = {0};

    if (!fdc_track_copy(&copy, track)) {
        fdc_track_clear(&copy);
        return false;
    }
    fdc_track_clear(track);
    *track = copy;
    return true;
}

bool fdc_track_splice(fdc_track_t *track, const fdc_splice_t *splice)
{
    bool good = !splice->pulses.store.failed && (!is_shared(track) || stop_sharing(track));

    for (unsigned i = 0; good && i < track->count; i++)
        good = splice_revolution(&track->revolutions[i], splice);
    return good;
}
