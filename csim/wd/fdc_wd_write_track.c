/* Writes the host's bytes from one index pulse to the next, with F7 standing for the CRC. */
#include "wd/fdc_wd_timer.h"

enum { REQUEST, FIRST_BYTE, WAIT_INDEX, TOO_LATE, WRITE, CRC_LOW, AFTER_CRC };
/* The grace lets a write at the last moment pass the synchronizer. */
enum { T_THREE_BYTES = 3 * 32 * FDC_WD_US, T_GRACE = 4 * FDC_WD_US, CODE_CRC = 0xF7 };

static void put_next_byte(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    if (wd->state == CRC_LOW) {
        tick->put = FDC_WD_PUT_CRC;
        wd->state = AFTER_CRC;
        return;
    }
    tick->put_value = fdc_wd_host_in_time(wd) ? wd->data : 0x00;
    fdc_wd_drive(wd, FDC_WD_DRQ, true);

    /* Straight after a CRC, F7 is plain data. */
    const bool crc = tick->put_value == CODE_CRC && wd->state != AFTER_CRC;
    tick->put = crc ? FDC_WD_PUT_CRC : FDC_WD_PUT_CODE;
    wd->state = crc ? CRC_LOW : WRITE;
}

static void await_first_byte(fdc_wd_t *wd, bool index)
{
    if (!fdc_wd_is(wd, FDC_WD177X)) {
        if (index)
            wd->state = fdc_wd_host_in_time(wd) ? WRITE : TOO_LATE;
    } else if (fdc_wd_timer_reached(wd, fdc_wd_by_density(wd, T_THREE_BYTES) + T_GRACE)) {
        wd->state = fdc_wd_host_in_time(wd) ? WAIT_INDEX : TOO_LATE;
    }
}

fdc_wd_outcome_t fdc_wd_write_track(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    switch (wd->state) {
    case REQUEST:
        fdc_wd_drive(wd, FDC_WD_DRQ, true);
        fdc_wd_timer_restart(wd);
        wd->state = FIRST_BYTE;
        return FDC_WD_WORKING;
    case FIRST_BYTE:
        await_first_byte(wd, tick->index);
        return FDC_WD_WORKING;
    case WAIT_INDEX:
        if (tick->index)
            wd->state = WRITE;
        return FDC_WD_WORKING;
    case TOO_LATE:
        return FDC_WD_FAILED;
    default:
        if (tick->take)
            put_next_byte(wd, tick);
        tick->stop_writing = tick->index;
        return tick->index ? FDC_WD_DONE : FDC_WD_WORKING;
    }
}

fdc_wd_needs_t fdc_wd_write_track_needs(const fdc_wd_t *wd)
{
    return (fdc_wd_needs_t){.writing = wd->state >= WRITE};
}
