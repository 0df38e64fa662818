/* Serves a WD part's requests, and waits out its delays. */
#include "host/wd_host.h"

#include "wd/fdc_wd_command.h"

const char *wd_density(const rig_t *rig)
{
    return fdc_board_mfm(&rig->board) ? "MFM" : "FM";
}

uint8_t wd_conclude(rig_t *rig)
{
    rig_wait(rig, FDC_WD_INTRQ, true, host_patience(rig));
    return rig_read(rig, FDC_WD_STATUS);
}

/* Past the Restore that follows reset. */
static void settle(rig_t *rig)
{
    if (!fdc_part_has(rig->setup.part, FDC_WD_MOTOR))
        wd_conclude(rig);
}

/* By the pin or, on the MB89311, by Assign Mode, which also leaves extended mode. */
static void set_density(rig_t *rig, bool mfm)
{
    enum { ASSIGN_MODE = 0xFE, FM_MODE = 0x02 };

    rig_set_pin(rig, rig->board.density_pin, !mfm);
    if (fdc_part_has(rig->setup.part, FDC_WD_EXTENDED)) {
        host_write(rig, FDC_WD_DATA, mfm ? 0 : FM_MODE);
        host_write(rig, FDC_WD_COMMAND, ASSIGN_MODE);
        wd_conclude(rig);
    }
}

static uint64_t write_delay(const rig_t *rig, unsigned address, uint8_t value)
{
    const bool forces = address == FDC_WD_COMMAND && fdc_wd_op(value) == FDC_WD_OP_FORCE_INTERRUPT;
    const char *symbol = forces ? "force-to-command" : "write-to-read";

    return rig_table_ticks(rig, timing_row(&rig->timing, symbol, wd_density(rig))->min);
}

/* It leaves the status register alone. A byte can still be taken after the command has ended, but
 * not given. */
static host_outcome_t transfer(rig_t *rig, host_transfer_t *transfer)
{
    if (!rig_wait(rig, FDC_WD_DRQ | FDC_WD_INTRQ, true, host_patience(rig)))
        return HOST_GAVE_UP;
    if (transfer->sending ? rig_pins(rig) & FDC_WD_INTRQ : ~rig_pins(rig) & FDC_WD_DRQ)
        return HOST_COMMAND_ENDED;
    host_hesitate(rig, transfer->sending);
    host_move_byte(rig, FDC_WD_DATA, transfer);
    return HOST_SERVED;
}

const host_t WD_HOST = {
    .registers = {{"command", FDC_WD_COMMAND},
                  {"status", FDC_WD_STATUS},
                  {"track", FDC_WD_TRACK},
                  {"sector", FDC_WD_SECTOR},
                  {"data", FDC_WD_DATA}},
    .transfer = transfer,
    .settle = settle,
    .write_delay = write_delay,
    .set_density = set_density,
};
