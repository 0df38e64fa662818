/* Writes a data field behind the ID that has just passed. */
#include "wd/fdc_wd_command.h"

/* Bits from the first DRQ (D18, D34). A late host has until just before INTRQ, unless strict. */
enum { DEADLINE = 63, FORGIVING_DEADLINE = 66, TOO_LATE = 67 };
enum { FIRST_ZERO_MFM = 160, FIRST_ZERO_FM = 72 };
/* Bits after the first data byte is loaded (D27). */
enum { STILL_PUT_OFF = 2 };
/* Bytes under the gate */
enum { ZEROS_FM = 6, ZEROS_MFM = 12, ZEROS_AND_SYNCS = ZEROS_MFM + 3 };

static unsigned deadline(const fdc_wd_t *wd)
{
    return wd->strict ? DEADLINE : FORGIVING_DEADLINE;
}

/* The gap makes up for the separator's delay. */
static unsigned first_zero(const fdc_wd_t *wd)
{
    const unsigned late_cells =
        fdc_wd_separator_is_outside(wd) ? 0 : fdc_dpll_delay(&wd->channel.reader.dpll);
    return (fdc_wd_mfm(wd) ? FIRST_ZERO_MFM : FIRST_ZERO_FM) - late_cells / 2;
}

static uint8_t data_mark(const fdc_wd_t *wd)
{
    if (fdc_wd_has(wd, FDC_WD_FOUR_MARKS))
        return (uint8_t)(0xFB - (wd->command & FDC_WD_MARK_BITS));
    return wd->command & FDC_WD_DELETED_MARK ? 0xF8 : 0xFB;
}

static void load_opening(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    const bool mfm = fdc_wd_mfm(wd);

    wd->count++;
    if (wd->state == WRITE_SECTOR_MARK) {
        fdc_wd_load(wd, tick, FDC_WD_PUT_CODE, data_mark(wd));
        wd->count = 0;
        wd->state = WRITE_SECTOR_FIRST_DATA;
    } else if (wd->state == WRITE_SECTOR_SYNC) {
        fdc_wd_load(wd, tick, FDC_WD_PUT_CODE, 0xF5);
        if (wd->count == ZEROS_AND_SYNCS)
            wd->state = WRITE_SECTOR_MARK;
    } else {
        fdc_wd_load(wd, tick, FDC_WD_PUT_CODE, 0x00);
        wd->state = wd->count < (mfm ? ZEROS_MFM : ZEROS_FM) ? WRITE_SECTOR_ZEROS
                    : mfm                                    ? WRITE_SECTOR_SYNC
                                                             : WRITE_SECTOR_MARK;
    }
}

static void load_data(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    const bool last = ++wd->count == wd->length;

    fdc_wd_load_from_host(wd, tick, FDC_WD_PUT_LITERAL, !last);
    if (wd->state == WRITE_SECTOR_FIRST_DATA)
        fdc_wd_after(wd, tick, STILL_PUT_OFF, WRITE_SECTOR_RESUME);
    else if (last)
        wd->state = WRITE_SECTOR_CRC_HIGH;
}

/* In MFM the gate closes on the last pulse of an FF (D19). */
static void load_trailer(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    const bool mfm = fdc_wd_mfm(wd);
    const unsigned to_intrq = fdc_wd_feature(wd, mfm ? FDC_WD_END_BITS_MFM : FDC_WD_END_BITS_FM);

    fdc_wd_load(wd, tick, FDC_WD_PUT_CODE, mfm ? 0xFE : 0xFF);
    fdc_wd_after(wd, tick, to_intrq - 1, WRITE_SECTOR_DONE);
}

fdc_wd_outcome_t fdc_wd_write_sector(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    switch (wd->state) {
    case WRITE_SECTOR_REQUEST:
        fdc_wd_drive(wd, FDC_WD_DRQ, true);
        fdc_wd_after(wd, tick, deadline(wd), WRITE_SECTOR_DEADLINE);
        break;
    case WRITE_SECTOR_DEADLINE:
        if (!fdc_wd_host_in_time(wd))
            return fdc_wd_end_after(tick, TOO_LATE - deadline(wd), FDC_WD_ENDS_COMMAND);
        fdc_wd_after(wd, tick, first_zero(wd) - deadline(wd), WRITE_SECTOR_GAP);
        break;
    case WRITE_SECTOR_GAP:
    case WRITE_SECTOR_ZEROS:
    case WRITE_SECTOR_SYNC:
    case WRITE_SECTOR_MARK:
        load_opening(wd, tick);
        break;
    case WRITE_SECTOR_FIRST_DATA:
    case WRITE_SECTOR_DATA:
        load_data(wd, tick);
        break;
    case WRITE_SECTOR_RESUME:
        fdc_wd_after(wd, tick, FDC_WD_BYTE_BITS - STILL_PUT_OFF, WRITE_SECTOR_DATA);
        break;
    case WRITE_SECTOR_CRC_HIGH:
    case WRITE_SECTOR_CRC_LOW:
        fdc_wd_load(wd, tick, FDC_WD_PUT_CRC, 0x00);
        wd->state++;
        break;
    case WRITE_SECTOR_TRAILER:
        load_trailer(wd, tick);
        break;
    default:
        return FDC_WD_DONE;
    }
    return FDC_WD_WORKING;
}

/* Under the gate, Force Interrupt acts only among the data (D27). */
bool fdc_wd_write_sector_puts_off(const fdc_wd_t *wd)
{
    return wd->state > WRITE_SECTOR_GAP && wd->state != WRITE_SECTOR_DATA;
}
