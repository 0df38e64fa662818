/* Counts index pulses, and from that count runs the motor or, on parts with none, loads the head.
 */
#include "wd/fdc_wd_command.h"

enum { FD1771_SEARCH_INDEXES = 3, SEARCH_INDEXES = 5, SPIN_UP_INDEXES = 6, COUNTER_BITS = 15 };

bool fdc_wd_spindle_index(fdc_wd_t *wd)
{
    const bool was_active = wd->spindle.index_was_active;
    wd->spindle.index_was_active = !fdc_wd_high(wd, FDC_WD_IP_N);
    return wd->spindle.index_was_active && !was_active;
}

void fdc_wd_spindle_tick(fdc_wd_t *wd, fdc_wd_phase_t phase, bool index)
{
    if (phase == FDC_WD_IDLE && wd->spindle.indexes &&
        wd->spindle.indexes == wd->features.idle_indexes)
        fdc_wd_drive(wd, FDC_WD_MO | FDC_WD_HLD, false);

    if (phase != FDC_WD_IDLE && phase != FDC_WD_PREPARE && phase != FDC_WD_SEARCH) {
        wd->spindle.indexes = 0;
    } else if (index) {
        wd->spindle.indexes = (wd->spindle.indexes + 1) & COUNTER_BITS;
        fdc_wd_wake_at(wd, wd->now + 1);
    }
}

void fdc_wd_spindle_begin(fdc_wd_t *wd, bool motor_on)
{
    if (fdc_wd_is(wd, FDC_WD177X)) {
        wd->spindle.cold = !motor_on && !(wd->command & FDC_WD_NO_SPIN_UP);
        wd->spindle.spun_up &= !wd->spindle.cold;
        fdc_wd_drive(wd, FDC_WD_MO, true);
    } else if (fdc_wd_is_type1(wd->command)) {
        fdc_wd_drive(wd, FDC_WD_HLD, wd->command & FDC_WD_LOAD_HEAD);
    }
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
    return wd->spindle.indexes >=
           (fdc_wd_is(wd, FDC_FD1771) ? FD1771_SEARCH_INDEXES : SEARCH_INDEXES);
}
