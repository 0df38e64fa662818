/* Counts index pulses, and from that count stops the motor or, on parts with none, unloads the
 * head. */
#include "wd/fdc_wd_core.h"

enum { SPIN_UP_INDEXES = 6 }; /* D10 */
enum { COUNTER_WRAPS = 16 };

static bool expired(const fdc_wd_t *wd, fdc_wd_phase_t phase)
{
    return phase == FDC_WD_IDLE && wd->spindle.indexes &&
           wd->spindle.indexes == wd->features.idle_indexes;
}

void fdc_wd_spindle_watch(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    const bool active = !fdc_wd_high(wd, FDC_WD_IP_N);

    tick->index_edge = active && !wd->spindle.index_was_active;
    wd->spindle.index_was_active = active;
    wd->spindle.caught |= tick->index_edge;
    if (tick->beat) {
        tick->index = wd->spindle.seen;
        wd->spindle.seen = wd->spindle.caught;
        wd->spindle.caught = false;
    }
}

void fdc_wd_spindle_count(fdc_wd_t *wd, fdc_wd_phase_t phase, const fdc_wd_tick_t *tick)
{
    if (tick->beat) {
        const bool was_expired = wd->spindle.expired;

        wd->spindle.expired = expired(wd, phase);
        if (wd->spindle.expired)
            wd->spindle.load_head = false; /* D12 */
        if (wd->spindle.expired && was_expired)
            fdc_wd_drive(wd, FDC_WD_MO, false); /* D10 */
        wd->restless |= wd->spindle.expired != was_expired;
    }

    if (phase != FDC_WD_IDLE && phase != FDC_WD_SPIN_UP && phase != FDC_WD_SEARCH) {
        wd->spindle.indexes = 0;
    } else if (tick->index) {
        wd->spindle.indexes = (uint8_t)((wd->spindle.indexes + 1) % COUNTER_WRAPS);
        wd->restless = true;
    }
}

bool fdc_wd_spindle_wants_beats(const fdc_wd_t *wd)
{
    return wd->spindle.caught || wd->spindle.seen;
}

bool fdc_wd_up_to_speed(const fdc_wd_t *wd)
{
    return wd->spindle.indexes >= SPIN_UP_INDEXES;
}

bool fdc_wd_search_over(const fdc_wd_t *wd)
{
    return wd->spindle.indexes >= fdc_wd_feature(wd, FDC_WD_SEARCH_INDEXES);
}
