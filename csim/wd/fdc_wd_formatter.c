/* The MB89311's Format: an IBM track for which the host gives only each sector's four ID bytes.
 * Its operands and gaps are this project's own. */
#include "wd/fdc_wd_core.h"

enum { BEGIN, WAIT_INDEX, ILLEGAL, WRITE };
enum { LONGEST_LENGTH = 6, FILLER = 0xE5, ILLEGAL_LENGTH = 0x08 };

static void put_next_byte(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    fdc_field_writer_t *writer = &wd->extra.writer;
    const bool in_id = fdc_field_writer_in_id(writer);
    const uint8_t sectors = (uint8_t)(wd->extra.sectors + (writer->field == FDC_DATA_FIELD));
    const fdc_field_style_t style = {.mfm = fdc_wd_mfm(wd),
                                     .more = sectors != wd->sector,
                                     .sector_gap = fdc_wd_mfm(wd) ? 54 : 27,
                                     .length = wd->length};
    const fdc_field_byte_t byte = fdc_field_writer_next(writer, &style);

    tick->put = byte.run == FDC_RUN_CRC ? FDC_WD_PUT_CRC : FDC_WD_PUT_CODE;
    tick->put_value = byte.code;
    if (byte.run == FDC_RUN_BODY) {
        tick->put = FDC_WD_PUT_LITERAL;
        tick->put_value = !in_id ? FILLER : fdc_wd_host_in_time(wd) ? wd->data : 0x00;
    }
    if (in_id && byte.run == (byte.ends_run ? FDC_RUN_GAP : FDC_RUN_BODY))
        fdc_wd_drive(wd, FDC_WD_DRQ, true);
    if (byte.ends_field)
        wd->extra.sectors = sectors;
}

fdc_wd_outcome_t fdc_wd_formatter(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    const unsigned state = wd->state;
    const bool complete = state == WRITE && wd->extra.writer.run == FDC_RUN_LAST_GAP;

    if (state == BEGIN) {
        wd->extra.writer = (fdc_field_writer_t){0};
        wd->extra.sectors = 0;
        wd->length = (uint16_t)(128U << (wd->data & 7));
        wd->state = wd->data > LONGEST_LENGTH ? ILLEGAL : WAIT_INDEX;
    } else if (state == WAIT_INDEX) {
        wd->state = tick->index ? WRITE : WAIT_INDEX;
    } else if (state != ILLEGAL && tick->take) {
        put_next_byte(wd, tick);
    }

    if (state != ILLEGAL && !(state == WRITE && tick->index))
        return FDC_WD_WORKING;
    tick->stop_writing = true;
    if (!complete)
        wd->results |= ILLEGAL_LENGTH;
    return FDC_WD_DONE;
}

fdc_wd_needs_t fdc_wd_formatter_needs(const fdc_wd_t *wd)
{
    return (fdc_wd_needs_t){.writing = wd->state == WRITE};
}
