#include "disk/fdc_disk.h"

#include <stdlib.h>

fdc_disk_t *fdc_disk_blank(unsigned rpm)
{
    fdc_disk_t *disk = rpm >= FDC_RPM_MIN && rpm <= FDC_RPM_MAX ? calloc(1, sizeof *disk) : NULL;
    if (disk)
        disk->rpm = rpm;
    return disk;
}

void fdc_disk_free(fdc_disk_t *disk)
{
    for (unsigned place = 0; disk && place < FDC_CYLINDERS * FDC_HEADS; place++) {
        fdc_track_t *track = &disk->tracks[place / FDC_HEADS][place % FDC_HEADS];
        for (unsigned i = 0; i < track->count; i++)
            fdc_bytes_free(&track->revolutions[i].pulses.store);
        free(track->revolutions);
    }
    free(disk);
}

uint32_t fdc_disk_nominal_duration(const fdc_disk_t *disk)
{
    return (uint32_t)(UINT64_C(60000000000) / disk->rpm);
}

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

bool fdc_track_create(fdc_track_t *track, unsigned count, uint32_t duration)
{
    track->revolutions = calloc(count, sizeof *track->revolutions);
    track->count = track->revolutions ? count : 0;
    for (unsigned i = 0; i < track->count; i++)
        track->revolutions[i].duration = duration;
    return track->revolutions != NULL;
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
    for (size_t i = after; i < fdc_pulse_count(old); i++)
        fdc_pulse_add(&spliced, fdc_pulse_positions(old)[i]);

    if (spliced.store.failed) {
        fdc_bytes_free(&spliced.store);
        return false;
    }
    fdc_bytes_free(&revolution->pulses.store);
    revolution->pulses = spliced;
    return true;
}

void fdc_disk_splice(fdc_disk_t *disk, unsigned cylinder, unsigned head, const fdc_splice_t *splice)
{
    fdc_track_t *track = &disk->tracks[cylinder][head];
    bool good = !splice->pulses.store.failed &&
                (track->count > 0 || fdc_track_create(track, 1, fdc_disk_nominal_duration(disk)));

    for (unsigned i = 0; good && i < track->count; i++)
        good = splice_revolution(&track->revolutions[i], splice);
    disk->lost_a_write |= !good;
}
