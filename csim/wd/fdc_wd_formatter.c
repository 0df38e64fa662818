/* The MB89311's Format: an IBM track for which the host gives only each sector's four ID bytes.
 * Its operands and gaps are this project's own. Each state names the bytes that the encoder takes
 * next. */
#include "wd/fdc_wd_core.h"

enum { BEGIN, WAIT_INDEX, ILLEGAL, GAP, ZEROS, SYNC, MARK, BODY, CRC, LAST_GAP };
enum { INDEX_FIELD, FIRST_ID, DATA_FIELD, LATER_ID };
enum { LONGEST_LENGTH = 6, FILLER = 0xE5, ILLEGAL_LENGTH = 0x08 };

static const struct {
    uint8_t fm_gap, mfm_gap, sync, mark;
} FIELDS[] = {
    [INDEX_FIELD] = {40, 80, 0xF6, 0xFC},
    [FIRST_ID] = {26, 50, 0xF5, 0xFE},
    [DATA_FIELD] = {11, 22, 0xF5, 0xFB},
    [LATER_ID] = {27, 54, 0xF5, 0xFE},
};

static bool in_id(const fdc_wd_t *wd)
{
    return wd->extra.field == FIRST_ID || wd->extra.field == LATER_ID;
}

/* Describes the next byte, and returns how many the state has in all. */
static unsigned describe(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    const bool mfm = fdc_wd_mfm(wd);
    const unsigned field = wd->extra.field;

    tick->put = FDC_WD_PUT_CODE;
    switch (wd->state) {
    case ZEROS:
        return mfm ? 12 : 6;
    case SYNC:
        tick->put_value = FIELDS[field].sync;
        return 3;
    case MARK:
        tick->put_value = FIELDS[field].mark;
        return 1;
    case BODY:
        tick->put = FDC_WD_PUT_LITERAL;
        tick->put_value = !in_id(wd) ? FILLER : fdc_wd_host_in_time(wd) ? wd->data : 0x00;
        return in_id(wd) ? 4 : wd->length;
    case CRC:
        tick->put = FDC_WD_PUT_CRC;
        return 2;
    default:
        tick->put_value = mfm ? 0x4E : 0xFF;
        return mfm ? FIELDS[field].mfm_gap : FIELDS[field].fm_gap;
    }
}

static void end_field(fdc_wd_t *wd)
{
    if (wd->extra.field == DATA_FIELD)
        wd->extra.sectors++;
    wd->state = !in_id(wd) && wd->extra.sectors == wd->sector ? LAST_GAP : GAP;
    wd->extra.field = wd->extra.field == LATER_ID ? DATA_FIELD : wd->extra.field + 1;
}

static void put_next_byte(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    const bool run_ends = ++wd->count == describe(wd, tick);

    if (in_id(wd) && wd->state == (run_ends ? GAP : BODY))
        fdc_wd_drive(wd, FDC_WD_DRQ, true);
    if (!run_ends || wd->state == LAST_GAP)
        return;
    wd->count = 0;
    if (wd->state == (wd->extra.field == INDEX_FIELD ? MARK : CRC))
        end_field(wd);
    else
        wd->state = wd->state == ZEROS && !fdc_wd_mfm(wd) ? MARK : wd->state + 1;
}

fdc_wd_outcome_t fdc_wd_formatter(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    const unsigned state = wd->state;

    if (state == BEGIN) {
        wd->extra.field = INDEX_FIELD;
        wd->extra.sectors = 0;
        wd->length = (uint16_t)(128U << (wd->data & 7));
        wd->state = wd->data > LONGEST_LENGTH ? ILLEGAL : WAIT_INDEX;
    } else if (state == WAIT_INDEX) {
        wd->state = tick->index ? GAP : WAIT_INDEX;
    } else if (state != ILLEGAL && tick->take) {
        put_next_byte(wd, tick);
    }

    if (state != ILLEGAL && !(state >= GAP && tick->index))
        return FDC_WD_WORKING;
    tick->stop_writing = true;
    if (state != LAST_GAP)
        wd->results |= ILLEGAL_LENGTH;
    return FDC_WD_DONE;
}

fdc_wd_needs_t fdc_wd_formatter_needs(const fdc_wd_t *wd)
{
    return (fdc_wd_needs_t){.writing = wd->state >= GAP};
}
