/* Takes a command from the host, and hands it to the sequencer. */
#include "wd/fdc_wd_command.h"

void fdc_wd_command_after_reset(fdc_wd_t *wd)
{
    if (!fdc_wd_has(wd, FDC_WD_RESTORE_AFTER_RESET))
        return;
    wd->port.written = FDC_WD_SLOWEST_RESTORE;
    wd->port.from_reset = true;
    wd->port.offer = true;
}

void fdc_wd_command_write(fdc_wd_t *wd, uint8_t command)
{
    fdc_wd_clear_intrq(wd);
    wd->port.from_reset = false;
    wd->port.written_to |= FDC_WD_COMMAND_ADDRESS;
    if (wd->strict)
        return;

    /* It takes the place of any that is still on its way. */
    wd->port.written = command;
    wd->port.seen &= (uint8_t)~FDC_WD_COMMAND_ADDRESS;
    wd->port.offer = false;
    wd->interrupt.armed = false;
}

void fdc_wd_command_arrive(fdc_wd_t *wd)
{
    if (wd->strict)
        wd->port.written = wd->port.latch;

    const bool is_force = fdc_wd_op(wd->port.written) == FDC_WD_OP_FORCE_INTERRUPT;

    wd->port.offer = !is_force;
    /* On the die a command takes the place of a Force Interrupt that was put off (D31). */
    wd->port.force = is_force || (wd->port.force && !wd->strict);
    wd->interrupt.conditions = is_force ? wd->port.written & 0x0F : 0;
    wd->interrupt.armed = false;
}
