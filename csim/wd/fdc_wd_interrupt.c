/* INTRQ, and the conditions of Force Interrupt (D25, D26). */
#include "wd/fdc_wd_command.h"

void fdc_wd_clear_intrq(fdc_wd_t *wd)
{
    if (!(wd->interrupt.armed && (wd->interrupt.conditions & FDC_WD_AT_ONCE)))
        fdc_wd_drive(wd, FDC_WD_INTRQ, false);
}

void fdc_wd_interrupt_beat(fdc_wd_t *wd, const fdc_wd_tick_t *tick, bool ready)
{
    unsigned events = tick->arm ? FDC_WD_AT_ONCE : 0;

    if (wd->interrupt.armed && tick->index)
        events |= FDC_WD_ON_INDEX;
    if (wd->interrupt.armed && ready != wd->interrupt.was_ready)
        events |= ready ? FDC_WD_ON_READY : FDC_WD_ON_NOT_READY;
    if (tick->finish || (events & wd->interrupt.conditions))
        fdc_wd_drive(wd, FDC_WD_INTRQ, true);
    wd->interrupt.was_ready = ready;
    wd->interrupt.armed |= tick->arm;
}
