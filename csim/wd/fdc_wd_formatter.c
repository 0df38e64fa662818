/* The MB89311's Format: an IBM track for which the host gives only each sector's four ID bytes.
 * Its operands and gaps are this project's own. */
#include "wd/fdc_wd_core.h"

enum { LONGEST_LENGTH = 6, FILLER = 0xE5, ILLEGAL_LENGTH = 0x08 };

static void load_next_byte(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    fdc_field_writer_t *writer = &wd->extra.writer;
    const bool in_id = fdc_field_writer_in_id(writer);
    const uint8_t sectors = (uint8_t)(wd->extra.sectors + (writer->field == FDC_DATA_FIELD));
    const fdc_field_style_t style = {.mfm = fdc_wd_mfm(wd),
                                     .more = sectors != wd->sector,
                                     .sector_gap = fdc_wd_mfm(wd) ? 54 : 27,
                                     .length = wd->length};
    const fdc_field_byte_t byte = fdc_field_writer_next(writer, &style);
    const bool asks = in_id && byte.run == (byte.ends_run ? FDC_RUN_GAP : FDC_RUN_BODY);

    if (byte.run == FDC_RUN_BODY && in_id) {
        fdc_wd_load_from_host(wd, tick, FDC_WD_PUT_LITERAL, asks);
    } else {
        fdc_wd_load(wd, tick, byte.run == FDC_RUN_CRC ? FDC_WD_PUT_CRC : FDC_WD_PUT_CODE,
                    byte.run == FDC_RUN_BODY ? FILLER : byte.code);
        if (asks)
            fdc_wd_drive(wd, FDC_WD_DRQ, true);
    }
    if (byte.ends_field)
        wd->extra.sectors = sectors;
}

static fdc_wd_outcome_t end(fdc_wd_t *wd, fdc_wd_tick_t *tick, bool complete)
{
    if (!complete)
        wd->results |= ILLEGAL_LENGTH;
    return fdc_wd_end_of_track(tick);
}

fdc_wd_outcome_t fdc_wd_formatter(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    if (wd->state == FORMAT_WAIT_INDEX) {
        if (tick->index)
            wd->state = FORMAT_WRITE;
    } else if (wd->state != FORMAT_BEGIN) {
        if (tick->index)
            return end(wd, tick, wd->extra.writer.run == FDC_RUN_LAST_GAP);
        if (tick->step)
            load_next_byte(wd, tick);
    } else if (tick->step) {
        if (wd->data > LONGEST_LENGTH)
            return end(wd, tick, false);
        wd->extra.writer = (fdc_field_writer_t){0};
        wd->extra.sectors = 0;
        wd->length = (uint16_t)(128U << wd->data);
        wd->state = FORMAT_WAIT_INDEX;
    }
    return FDC_WD_WORKING;
}
