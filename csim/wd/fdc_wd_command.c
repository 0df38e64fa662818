#include "wd/fdc_wd_command.h"

#include "wd/fdc_wd_timer.h"

/* Just inside the 16 us (FM: 32) that the host must wait. */
enum { T_DUE = 15 * FDC_WD_US };

void fdc_wd_clear_intrq(fdc_wd_t *wd)
{
    if (!(wd->port.conditions & FDC_WD_AT_ONCE))
        fdc_wd_drive(wd, FDC_WD_INTRQ, false);
}

void fdc_wd_command_after_reset(fdc_wd_t *wd)
{
    if (fdc_wd_is(wd, FDC_WD177X))
        return;
    wd->port.written = FDC_WD_SLOWEST_RESTORE;
    wd->port.from_reset = true;
    wd->port.due = wd->now + T_DUE - 1;
}

void fdc_wd_command_write(fdc_wd_t *wd, uint8_t command)
{
    fdc_wd_clear_intrq(wd);
    wd->port.conditions = 0;
    wd->port.from_reset = false;
    wd->port.written = command;
    wd->port.due = wd->now + fdc_wd_by_density(wd, T_DUE) - 1;
}

bool fdc_wd_command_tick(fdc_wd_t *wd, bool index)
{
    const bool ready = fdc_wd_ready(wd);
    unsigned events = index ? FDC_WD_ON_INDEX : 0;

    if (ready != wd->port.was_ready)
        events |= ready ? FDC_WD_ON_READY : FDC_WD_ON_NOT_READY;
    wd->port.was_ready = ready;
    if (events & wd->port.conditions)
        fdc_wd_drive(wd, FDC_WD_INTRQ, true);
    if (wd->now != wd->port.due) {
        fdc_wd_wake_at(wd, wd->port.due);
        return false;
    }

    wd->port.due = FDC_NEVER;
    fdc_wd_wake_at(wd, wd->now + 1); /* for the waits that a pending command holds up */
    if (fdc_wd_op(wd->port.written) == FDC_WD_OP_FORCE_INTERRUPT) {
        wd->port.conditions = wd->port.written & 0x0F;
        if (wd->port.conditions & FDC_WD_AT_ONCE)
            fdc_wd_drive(wd, FDC_WD_INTRQ, true);
    }
    return true;
}
