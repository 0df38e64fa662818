/* Times the waits of a command. */
#ifndef FDC_WD_TIMER_H
#define FDC_WD_TIMER_H

#include "wd/fdc_wd_core.h"

/* In ticks. The names hold at 8 million ticks a second. */
enum { FDC_WD_US = 8, FDC_WD_MS = 8000 };

/* The timer will read zero at the next tick. */
static inline void fdc_wd_timer_restart(fdc_wd_t *wd)
{
    wd->timer_zero = wd->now + 1;
}

/* If the time has not yet come, arranges to be asked again when it does. */
static inline bool fdc_wd_timer_reached(fdc_wd_t *wd, uint32_t ticks)
{
    if (wd->now >= wd->timer_zero + ticks)
        return true;
    fdc_wd_wake_at(wd, wd->timer_zero + ticks);
    return false;
}

/* TEST low cuts steps short and leaves out settling, except on the WD279x. */
static inline bool fdc_wd_hurried(const fdc_wd_t *wd)
{
    return !fdc_wd_high(wd, FDC_WD_TEST_N) && !fdc_wd_is(wd, FDC_WD279X);
}

/* For the times that double in single density. */
static inline uint32_t fdc_wd_by_density(const fdc_wd_t *wd, uint32_t mfm_ticks)
{
    return fdc_wd_mfm(wd) ? mfm_ticks : 2 * mfm_ticks;
}

#endif
