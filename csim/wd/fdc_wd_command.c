#include "wd/fdc_wd_command.h"

#include "wd/fdc_wd_timer.h"

/* Just inside the 16 us (FM: 32) that the host must wait. */
enum { T_DUE = 15 * FDC_WD_US };

void fdc_wd_clear_intrq(fdc_wd_t *wd)
{
    if (!wd->port.interrupt_stuck)
        fdc_wd_drive(wd, FDC_WD_INTRQ, false);
}

void fdc_wd_command_write(fdc_wd_t *wd, uint8_t command)
{
    fdc_wd_clear_intrq(wd);
    wd->port.interrupt_stuck = false;
    wd->port.interrupt_on_index = false;
    wd->port.written = command;
    wd->port.due = wd->now + fdc_wd_by_density(wd, T_DUE) - 1;
}

bool fdc_wd_command_tick(fdc_wd_t *wd, bool index)
{
    if (index && wd->port.interrupt_on_index)
        fdc_wd_drive(wd, FDC_WD_INTRQ, true);
    if (wd->now != wd->port.due) {
        fdc_wd_wake_at(wd, wd->port.due);
        return false;
    }

    wd->port.due = FDC_NEVER;
    fdc_wd_wake_at(wd, wd->now + 1); /* for the waits that a pending command holds up */
    if (fdc_wd_op(wd->port.written) == FDC_WD_OP_FORCE_INTERRUPT) {
        wd->port.interrupt_on_index = wd->port.written & FDC_WD_ON_INDEX;
        wd->port.interrupt_stuck = wd->port.written & FDC_WD_AT_ONCE;
        if (wd->port.interrupt_stuck)
            fdc_wd_drive(wd, FDC_WD_INTRQ, true);
    }
    return true;
}
