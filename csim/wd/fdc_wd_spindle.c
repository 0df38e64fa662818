/* Counts index pulses, and runs the motor from that count. */
#include "wd/fdc_wd_core.h"

enum { SEARCH_INDEXES = 5, SPIN_UP_INDEXES = 6, COUNTER_BITS = 15 };

bool fdc_wd_spindle_index(fdc_wd_t *wd)
{
    const bool was_active = wd->spindle.index_was_active;
    wd->spindle.index_was_active = !fdc_wd_high(wd, FDC_WD_IP_N);
    return wd->spindle.index_was_active && !was_active;
}

void fdc_wd_spindle_tick(fdc_wd_t *wd, fdc_wd_phase_t phase, bool index)
{
    if (phase == FDC_WD_IDLE && wd->spindle.indexes == wd->features.motor_off_indexes)
        fdc_wd_drive(wd, FDC_WD_MO, false);

    if (phase != FDC_WD_IDLE && phase != FDC_WD_SPIN_UP && phase != FDC_WD_SEARCH) {
        wd->spindle.indexes = 0;
    } else if (index) {
        wd->spindle.indexes = (wd->spindle.indexes + 1) & COUNTER_BITS;
        fdc_wd_wake_at(wd, wd->now + 1);
    }
}

void fdc_wd_spindle_begin(fdc_wd_t *wd, bool wants_spin_up)
{
    wd->spindle.cold = wants_spin_up;
    if (wants_spin_up)
        wd->spindle.spun_up = false;
    fdc_wd_drive(wd, FDC_WD_MO, true);
}

void fdc_wd_spindle_force(fdc_wd_t *wd, bool idle)
{
    wd->spindle.indexes = 0;
    if (idle)
        wd->spindle.spun_up = false;
    fdc_wd_drive(wd, FDC_WD_MO, true);
}

bool fdc_wd_up_to_speed(const fdc_wd_t *wd)
{
    return !wd->spindle.cold || wd->spindle.indexes >= SPIN_UP_INDEXES;
}

bool fdc_wd_search_over(const fdc_wd_t *wd)
{
    return wd->spindle.indexes >= SEARCH_INDEXES;
}
