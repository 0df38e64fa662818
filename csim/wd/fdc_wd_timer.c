/* The one timer, whose periods pace stepping and settling. On the die it never stops (D4). */
#include "wd/fdc_wd_command.h"

enum { MS = 8000 };

static unsigned usual_period(const fdc_wd_t *wd)
{
    return MS * fdc_wd_feature(wd, FDC_WD_TIMER_MS);
}

static bool needed(const fdc_wd_t *wd)
{
    return wd->phase == FDC_WD_SETTLE ||
           (wd->phase == FDC_WD_POSITION && wd->state >= POSITION_WAIT_TIMER);
}

/* Unless it is free, a period ends as soon as the command first needs it. */
static bool runs(const fdc_wd_t *wd)
{
    const bool is_free = fdc_wd_has(wd, FDC_WD_FREE_TIMER) && wd->extra.kind != FDC_WD_DELAY;
    return is_free || wd->timer.started || needed(wd);
}

/* How many ticks pass before the one that ends the period. */
static unsigned ticks_left(const fdc_wd_t *wd)
{
    /* With TEST low, in units of 32 ticks (stepping rate tables). */
    static const uint8_t TEST_UNITS[] = {92, 95, 99, 104};
    enum { UNIT = 32, ONE_RATE_UNITS = 200 };

    if (wd->phase != FDC_WD_POSITION || !fdc_wd_hurried(wd))
        return wd->timer.ticks_left;

    const unsigned units = fdc_wd_has(wd, FDC_WD_ONE_TEST_RATE)
                               ? ONE_RATE_UNITS
                               : TEST_UNITS[wd->command & FDC_WD_RATE];
    const unsigned gone = usual_period(wd) - 1 - wd->timer.ticks_left;

    return gone < units * UNIT ? units * UNIT - 1 - gone : wd->timer.ticks_left % UNIT;
}

void fdc_wd_timer_reset(fdc_wd_t *wd)
{
    wd->timer.ticks_left = 0;
    wd->timer.started = false;
}

bool fdc_wd_timer_tick(fdc_wd_t *wd)
{
    if (!runs(wd)) {
        fdc_wd_timer_reset(wd);
        return false;
    }

    const bool ends = ticks_left(wd) == 0;
    wd->timer.started = true;
    wd->timer.ticks_left = (uint16_t)(ends ? usual_period(wd) - 1 : wd->timer.ticks_left - 1U);
    return ends && needed(wd);
}

void fdc_wd_timer_coast(fdc_wd_t *wd, uint64_t ticks)
{
    const unsigned left = wd->timer.ticks_left;

    if (!runs(wd))
        fdc_wd_timer_reset(wd);
    else if (ticks <= left)
        wd->timer.ticks_left = (uint16_t)(left - ticks);
    else
        wd->timer.ticks_left =
            (uint16_t)(usual_period(wd) - 1 - (ticks - left - 1) % usual_period(wd));
}

/* Only the periods of an unused timer at its usual rate may end while the model sleeps. */
void fdc_wd_timer_plan(fdc_wd_t *wd)
{
    if ((wd->phase == FDC_WD_POSITION || wd->phase == FDC_WD_SETTLE) && runs(wd))
        fdc_wd_wake_at(wd, wd->now + ticks_left(wd));
}
