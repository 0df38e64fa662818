/* Recognises a sync field from raw pulse spacing. Times are in beats, 16 to a nominal window. */
#ifndef FDC_SYNC_DETECTOR_H
#define FDC_SYNC_DETECTOR_H

#include <stdbool.h>
#include <stdint.h>

enum { FDC_SYNC_LONG_AGO = 127 };

typedef struct {
    uint8_t interval;  /* the previous one */
    uint8_t totals[3]; /* of two adjacent intervals, the newest first */
    uint8_t score;
    bool armed;
} fdc_sync_detector_t;

static inline fdc_sync_detector_t fdc_sync_detector_cleared(void)
{
    return (fdc_sync_detector_t){
        .interval = FDC_SYNC_LONG_AGO,
        .totals = {FDC_SYNC_LONG_AGO, FDC_SYNC_LONG_AGO, FDC_SYNC_LONG_AGO},
        .armed = true,
    };
}

/* Takes the beats since the last pulse, and says whether this one completes a run. */
static inline bool fdc_sync_detector_pulse(fdc_sync_detector_t *self, uint8_t interval, bool hold)
{
    enum { TOTAL_MIN = 44, TOTAL_MAX = 92, DRIFT_MAX = 12, SCORE_FULL = 12, MISS_PENALTY = 4 };
    const int total = interval + self->interval;
    const int earlier = self->totals[2];

    self->interval = interval;
    self->totals[2] = self->totals[1];
    self->totals[1] = self->totals[0];
    self->totals[0] = (uint8_t)(total < FDC_SYNC_LONG_AGO ? total : FDC_SYNC_LONG_AGO);

    if (hold) {
        self->score = 0;
        self->armed = true;
        return false;
    }
    /* Data matches at random, so this is worked out with no branch. */
    const int matches = ((unsigned)(total - TOTAL_MIN) <= TOTAL_MAX - TOTAL_MIN) &
                        ((unsigned)(total - earlier + DRIFT_MAX) <= 2 * DRIFT_MAX);
    const int score = self->score - MISS_PENALTY + matches * (MISS_PENALTY + 1);
    const bool completes = (score >= SCORE_FULL) & self->armed;

    self->score = (uint8_t)(score < 0 ? 0 : score > SCORE_FULL ? SCORE_FULL : score);
    self->armed = (score <= 0) | (self->armed & !completes);
    return completes;
}

#endif
