/* Recognises a sync field from raw pulse spacing. Times are in beats, 16 to a nominal window. */
#ifndef FDC_SYNC_DETECTOR_H
#define FDC_SYNC_DETECTOR_H

#include <stdbool.h>
#include <stdint.h>

enum { FDC_SYNC_LONG_AGO = 127 };

enum { FDC_SYNC_TOTALS = 3, FDC_SYNC_SCORE_FULL = 12 };

typedef struct {
    /* Of two adjacent intervals, a byte each with the newest lowest. The top byte is of no use. */
    uint32_t totals;
    uint8_t interval; /* the previous one */
    uint8_t score;
    bool armed;
} fdc_sync_detector_t;

static inline fdc_sync_detector_t fdc_sync_detector_cleared(void)
{
    return (fdc_sync_detector_t){
        .totals = FDC_SYNC_LONG_AGO * 0x010101,
        .interval = FDC_SYNC_LONG_AGO,
        .armed = true,
    };
}

/* What the score will be after a pulse that comes `interval` beats after the last. */
static inline int fdc_sync_detector_score(const fdc_sync_detector_t *self, uint8_t interval,
                                          bool hold)
{
    enum { TOTAL_MIN = 44, TOTAL_MAX = 92, DRIFT_MAX = 12, MISS_PENALTY = 4 };
    const int total = interval + self->interval;
    const int earlier = (uint8_t)(self->totals >> 8 * (FDC_SYNC_TOTALS - 1));
    /* Data matches at random, so this is worked out with no branch. */
    const int matches = ((unsigned)(total - TOTAL_MIN) <= TOTAL_MAX - TOTAL_MIN) &
                        ((unsigned)(total - earlier + DRIFT_MAX) <= 2 * DRIFT_MAX);
    const int score = self->score - MISS_PENALTY + matches * (MISS_PENALTY + 1);
    const int capped = score < FDC_SYNC_SCORE_FULL ? score : FDC_SYNC_SCORE_FULL;

    return hold ? 0 : capped & -(capped > 0);
}

static inline bool fdc_sync_detector_completes(const fdc_sync_detector_t *self, int score)
{
    return (score == FDC_SYNC_SCORE_FULL) & self->armed;
}

static inline void fdc_sync_detector_take(fdc_sync_detector_t *self, uint8_t interval, int score)
{
    const uint32_t total = (uint32_t)interval + self->interval;

    self->totals = self->totals << 8 | (total < FDC_SYNC_LONG_AGO ? total : FDC_SYNC_LONG_AGO);
    self->interval = interval;
    self->score = (uint8_t)score;
    self->armed |= score == 0;
}

/* Takes the beats since the last pulse, and says whether this one completes a run. */
static inline bool fdc_sync_detector_pulse(fdc_sync_detector_t *self, uint8_t interval, bool hold)
{
    const int score = fdc_sync_detector_score(self, interval, hold);
    const bool completes = fdc_sync_detector_completes(self, score);

    fdc_sync_detector_take(self, interval, score);
    self->armed &= !completes;
    return completes;
}

#endif
