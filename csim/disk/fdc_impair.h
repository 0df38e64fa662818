/* What a real drive does to flux; see doc/disks.md. The same seed gives the same pulses. */
#ifndef FDC_IMPAIR_H
#define FDC_IMPAIR_H

#include "disk/fdc_flux.h"

/* All zero is a perfect drive. Times are in ns on the disk, and shares in millionths. */
typedef struct {
    uint32_t seed;
    int32_t jitter;      /* the sigma of each pulse's error */
    int32_t pulse_width; /* of the head's answer to one transition, at half its height */
    int32_t speed;       /* too fast by this share */
    int32_t flutter, flutter_hz;
    int32_t dropouts, dropout; /* on each track, and the length of each */
    int32_t splice;            /* of noise at each end of a write */
} fdc_impairments_t;

static inline bool fdc_impairs_reading(const fdc_impairments_t *how)
{
    return how->jitter || how->pulse_width || how->flutter || how->dropouts;
}

/* Replaces `heard`. Dropouts stay where they are on a `track`; the rest differs with each `turn`.
 */
void fdc_impair_reading(const fdc_impairments_t *how, const fdc_revolution_t *recorded,
                        unsigned track, unsigned turn, fdc_pulses_t *heard);
void fdc_impair_writing(const fdc_impairments_t *how, fdc_splice_t *written);

#endif
