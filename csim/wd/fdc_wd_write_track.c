/* Writes the host's bytes from one index pulse to the next, with F7 standing for the CRC (D22,
 * D23). */
#include "wd/fdc_wd_bit_clock.h"

/* Bits from the first DRQ (D34). A late host has until just before INTRQ, unless strict. */
enum { DEADLINE = 23, FORGIVING_DEADLINE = 26, TOO_LATE = 27 };
enum { AFTER_INDEX = 2, CODE_CRC = 0xF7 };

fdc_wd_outcome_t fdc_wd_end_of_track(fdc_wd_tick_t *tick)
{
    tick->cut_short = true;
    return fdc_wd_end_after(tick, AFTER_INDEX, FDC_WD_ENDS_COMMAND);
}

static fdc_wd_outcome_t await_first_byte(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    const unsigned deadline = wd->strict ? DEADLINE : FORGIVING_DEADLINE;
    const bool due_at_index =
        fdc_wd_has(wd, wd->strict ? FDC_WD_WAITS_FOR_INDEX : FDC_WD_FORGIVES_TO_INDEX);

    if (wd->state == WRITE_TRACK_DEADLINE) {
        if (!due_at_index && !fdc_wd_host_in_time(wd))
            return fdc_wd_end_after(tick, TOO_LATE - deadline, FDC_WD_ENDS_COMMAND);
        wd->state = WRITE_TRACK_WAIT_INDEX;
    } else if (wd->state == WRITE_TRACK_WAIT_INDEX) {
        if (tick->index && due_at_index && !fdc_wd_host_in_time(wd))
            return FDC_WD_ENDS_COMMAND;
        if (tick->index)
            wd->state = WRITE_TRACK_WRITE;
    } else if (fdc_wd_byte_ends(wd)) {
        fdc_wd_drive(wd, FDC_WD_DRQ, true);
        fdc_wd_after(wd, tick, deadline, WRITE_TRACK_DEADLINE);
    } else {
        wd->restless = true;
    }
    return FDC_WD_WORKING;
}

static void load_next_byte(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    if (wd->state == WRITE_TRACK_CRC_LOW) {
        fdc_wd_load(wd, tick, FDC_WD_PUT_CRC, 0x00);
        wd->state = WRITE_TRACK_AFTER_CRC;
    } else if (wd->state == WRITE_TRACK_WRITE) {
        fdc_wd_load_from_host(wd, tick, FDC_WD_PUT_CODE, true);
        if (tick->code == CODE_CRC) {
            tick->put = FDC_WD_PUT_CRC;
            wd->state = WRITE_TRACK_CRC_LOW;
        }
    } else {
        fdc_wd_load_from_host(wd, tick, FDC_WD_PUT_LITERAL, true);
        wd->state = WRITE_TRACK_WRITE;
    }
}

fdc_wd_outcome_t fdc_wd_write_track(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    if (wd->state < WRITE_TRACK_WRITE)
        return tick->step ? await_first_byte(wd, tick) : FDC_WD_WORKING;
    if (tick->index && (wd->state == WRITE_TRACK_WRITE || !fdc_wd_has(wd, FDC_WD_BLIND_IN_CRC)))
        return fdc_wd_end_of_track(tick);
    if (tick->step)
        load_next_byte(wd, tick);
    return FDC_WD_WORKING;
}
