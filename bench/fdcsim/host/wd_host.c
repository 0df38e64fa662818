#include "host/wd_host.h"

#include "parts/fdc_parts.h"
#include "wd/fdc_wd_command.h"

#include <math.h>

const char *wd_density(const rig_t *rig)
{
    return fdc_board_mfm(&rig->board) ? "MFM" : "FM";
}

uint64_t wd_table_ticks(const rig_t *rig, double ps)
{
    return (uint64_t)floor(ps * rig->setup.part->sheet->table_hz / 1e12);
}

void wd_reset(rig_t *rig)
{
    enum { SUPPORT_CHIP_TICKS = 2 };
    const fdc_part_t *part = rig->setup.part;
    const fdc_pins_t pin = fdc_part_pin(part, "mr_n");

    rig_set_pin(rig, pin, false);
    rig_pass(rig, part->sheet->timing
                      ? wd_table_ticks(rig, timing_row(&rig->timing, "TMR", "-")->min)
                      : SUPPORT_CHIP_TICKS);
    rig_set_pin(rig, pin, true);
    rig->board.set_to_mfm = fdc_part_has_mfm(part);
}

void wd_set_density(rig_t *rig, bool mfm)
{
    enum { ASSIGN_MODE = 0xFE, FM_MODE = 0x02 };

    rig_set_pin(rig, rig->board.present & FDC_WD_DDEN_N, !mfm);
    if (rig->setup.part->features.family == FDC_MB89311) {
        wd_write(rig, FDC_WD_DATA, mfm ? 0 : FM_MODE);
        wd_write(rig, FDC_WD_COMMAND, ASSIGN_MODE);
        rig_wait(rig, FDC_WD_INTRQ, true, rig_ticks(rig, HOST_PATIENCE_PS));
        rig_read(rig, FDC_WD_STATUS);
        rig->board.set_to_mfm = mfm;
    }
}

uint32_t wd_tick_hz(bool mfm, unsigned kbps)
{
    return kbps * 1000 * (mfm ? 32 : 64);
}

void wd_write(rig_t *rig, unsigned address, uint8_t value)
{
    const bool forces = address == FDC_WD_COMMAND && fdc_wd_op(value) == FDC_WD_OP_FORCE_INTERRUPT;
    const char *symbol = forces ? "force-to-command" : "write-to-read";

    rig_write(rig, address, value);
    if (rig->setup.part->sheet->timing)
        rig_pass(rig, wd_table_ticks(rig, timing_row(&rig->timing, symbol, wd_density(rig))->min));
}

/* A byte can still be taken after the command has ended, but not given. */
static host_outcome_t await_request(rig_t *rig, bool sending)
{
    if (!rig_wait(rig, FDC_WD_DRQ | FDC_WD_INTRQ, true, rig_ticks(rig, HOST_PATIENCE_PS)))
        return HOST_GAVE_UP;
    if (sending ? rig_pins(rig) & FDC_WD_INTRQ : ~rig_pins(rig) & FDC_WD_DRQ)
        return HOST_COMMAND_ENDED;
    if (rig->latency_ps > 0)
        rig_pass(rig, rig_ticks(rig, rig->latency_ps) - sending); /* a write lands after its tick */
    return HOST_SERVED;
}

host_outcome_t wd_receive(rig_t *rig, uint8_t *byte)
{
    const host_outcome_t outcome = await_request(rig, false);
    if (outcome == HOST_SERVED)
        *byte = rig_read(rig, FDC_WD_DATA);
    return outcome;
}

host_outcome_t wd_send(rig_t *rig, uint8_t byte)
{
    const host_outcome_t outcome = await_request(rig, true);
    if (outcome == HOST_SERVED)
        rig_write(rig, FDC_WD_DATA, byte);
    return outcome;
}

/* A track command on a disk that has stopped asks for bytes for ever. */
static uint64_t deadline(const rig_t *rig)
{
    return rig->board.now + rig_ticks(rig, HOST_PATIENCE_PS);
}

bool wd_receive_all(rig_t *rig, fdc_bytes_t *bytes)
{
    const uint64_t end = deadline(rig);
    host_outcome_t outcome = HOST_SERVED;
    uint8_t byte = 0;

    while (rig->board.now < end && (outcome = wd_receive(rig, &byte)) == HOST_SERVED)
        fdc_bytes_append(bytes, &byte, 1);
    return outcome == HOST_COMMAND_ENDED;
}

bool wd_fill(rig_t *rig, uint8_t byte)
{
    const uint64_t end = deadline(rig);
    host_outcome_t outcome = HOST_SERVED;

    while (rig->board.now < end && outcome == HOST_SERVED)
        outcome = wd_send(rig, byte);
    return outcome == HOST_COMMAND_ENDED;
}
