/* Writes a data field behind the ID that has just passed. Each state names the byte that the
 * encoder takes next. */
#include "wd/fdc_wd_command.h"

enum { GAP, ZEROS, SYNC, MARK, DATA, CRC_HIGH, CRC_LOW, ONES, TAIL, TOO_LATE };

/* Byte times from the end of the ID's CRC. */
enum {
    AT_REQUEST = 2,
    AT_DEADLINE = 10,
    FM_GATE = 11,
    FM_MARK = FM_GATE + 6,
    MFM_GATE = 22,
    MFM_SYNC = MFM_GATE + 12,
    MFM_MARK = MFM_SYNC + 3
};

static void put(fdc_wd_tick_t *tick, fdc_wd_put_t how, uint8_t value)
{
    tick->put = how;
    tick->put_value = value;
}

static void pass_gap_byte(fdc_wd_t *wd)
{
    const unsigned at = wd->count++;

    if (at == AT_REQUEST)
        fdc_wd_drive(wd, FDC_WD_DRQ, true);
    if (at == AT_DEADLINE && !fdc_wd_host_in_time(wd))
        wd->state = TOO_LATE;
    else if (wd->count >= (fdc_wd_mfm(wd) ? MFM_GATE : FM_GATE))
        wd->state = ZEROS;
}

static void put_data_byte(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    put(tick, FDC_WD_PUT_LITERAL, fdc_wd_host_in_time(wd) ? wd->data : 0x00);
    if (++wd->count == wd->length)
        wd->state = CRC_HIGH;
    else
        fdc_wd_drive(wd, FDC_WD_DRQ, true);
}

static uint8_t data_mark(const fdc_wd_t *wd)
{
    if (fdc_wd_is(wd, FDC_FD1771))
        return (uint8_t)(0xFB - (wd->command & FDC_WD_FOUR_MARKS));
    return wd->command & FDC_WD_DELETED_MARK ? 0xF8 : 0xFB;
}

/* INTRQ is due this many cells after the CRC, while the encoder is still finishing the FF. */
static unsigned cells_to_interrupt(const fdc_wd_t *wd)
{
    return fdc_wd_is_177x(wd) ? 12 : fdc_wd_mfm(wd) ? 10 : 5;
}

static void put_next_byte(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    const bool mfm = fdc_wd_mfm(wd);

    switch (wd->state) {
    case GAP:
        pass_gap_byte(wd);
        break;
    case ZEROS:
        put(tick, FDC_WD_PUT_LITERAL, 0x00);
        if (++wd->count >= (mfm ? MFM_SYNC : FM_MARK))
            wd->state = mfm ? SYNC : MARK;
        break;
    case SYNC:
        put(tick, FDC_WD_PUT_CODE, 0xF5);
        if (++wd->count == MFM_MARK)
            wd->state = MARK;
        break;
    case MARK:
        put(tick, FDC_WD_PUT_CODE, data_mark(wd));
        wd->count = 0;
        wd->state = DATA;
        break;
    case DATA:
        put_data_byte(wd, tick);
        break;
    case CRC_HIGH:
    case CRC_LOW:
        put(tick, FDC_WD_PUT_CRC, 0);
        wd->state++;
        break;
    default:
        put(tick, FDC_WD_PUT_LITERAL, 0xFF);
        wd->state = TAIL;
    }
}

fdc_wd_outcome_t fdc_wd_write_sector(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    if (wd->state == TOO_LATE)
        return FDC_WD_FAILED;
    if (wd->state == TAIL) {
        fdc_wd_wake_at(wd, wd->now + 1);
        return wd->channel.encoder.cell >= FDC_ENCODER_LEAD_CELLS + cells_to_interrupt(wd)
                   ? FDC_WD_DONE
                   : FDC_WD_WORKING;
    }
    if (tick->take)
        put_next_byte(wd, tick);
    return FDC_WD_WORKING;
}
