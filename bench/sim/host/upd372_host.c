/* Serves one byte request of a uPD372. */
#include "host/upd372_host.h"

bool upd372_await_byte(rig_t *rig, uint64_t end)
{
    /* While the chip is stopped REQ is the index or the timer, and no byte will come. */
    if (!rig_wait(rig, FDC_372_REQ, true, end > rig->board.now ? end - rig->board.now : 0) ||
        !(rig_read(rig, RR0) & FDC_372_RR0_DRQ))
        return false;
    host_hesitate(rig, true);
    rig_write(rig, WR6, FDC_372_RR0_DRQ);
    return true;
}

static host_outcome_t transfer(rig_t *rig, host_transfer_t *transfer)
{
    if (!upd372_await_byte(rig, host_deadline(rig)))
        return rig_pins(rig) & FDC_372_REQ ? HOST_COMMAND_ENDED : HOST_GAVE_UP;
    host_move_byte(rig, WR2, transfer);
    return HOST_SERVED;
}

const host_t UPD372_HOST = {
    .registers = {{"command", WR3}, {"status", RR0}, {"data", WR2}},
    .transfer = transfer,
};
