/* Steps through the runs of bytes that make a field. */
#include "channel/fdc_field_writer.h"

static unsigned gap_length(fdc_field_t field, const fdc_field_style_t *style)
{
    switch (field) {
    case FDC_INDEX_FIELD:
        return style->mfm ? 80 : 40;
    case FDC_FIRST_ID:
        return style->mfm ? 50 : 26;
    case FDC_DATA_FIELD:
        return !style->mfm ? 11 : style->long_gap ? 41 : 22;
    default:
        return style->sector_gap ? style->sector_gap : 256;
    }
}

/* Gives the run's byte, and returns how many it has. */
static unsigned describe(const fdc_field_writer_t *self, const fdc_field_style_t *style,
                         uint8_t *code)
{
    const bool in_index = self->field == FDC_INDEX_FIELD;

    switch (self->run) {
    case FDC_RUN_ZEROS:
        return style->mfm ? 12 : 6;
    case FDC_RUN_SYNC:
        *code = in_index ? 0xF6 : 0xF5;
        return 3;
    case FDC_RUN_MARK:
        *code = in_index                       ? 0xFC
                : fdc_field_writer_in_id(self) ? 0xFE
                : style->deleted               ? 0xF8
                                               : 0xFB;
        return 1;
    case FDC_RUN_BODY:
        return fdc_field_writer_in_id(self) ? 4 : style->length;
    case FDC_RUN_CRC:
        return 2;
    default:
        *code = style->mfm ? 0x4E : 0xFF;
        return self->run == FDC_RUN_GAP ? gap_length(self->field, style) : 1;
    }
}

fdc_field_byte_t fdc_field_writer_next(fdc_field_writer_t *self, const fdc_field_style_t *style)
{
    fdc_field_byte_t byte = {.run = self->run, .place = self->count};

    byte.ends_run = ++self->count == describe(self, style, &byte.code);
    byte.ends_field =
        byte.ends_run && self->run == (self->field == FDC_INDEX_FIELD ? FDC_RUN_MARK : FDC_RUN_CRC);
    if (byte.ends_run)
        self->count = 0;
    if (byte.ends_field) {
        self->run = fdc_field_writer_in_id(self) || style->more ? FDC_RUN_GAP : FDC_RUN_LAST_GAP;
        self->field = self->field == FDC_LATER_ID ? FDC_DATA_FIELD : self->field + 1;
    } else if (byte.ends_run && self->run != FDC_RUN_LAST_GAP) {
        self->run = self->run == FDC_RUN_ZEROS && !style->mfm ? FDC_RUN_MARK : self->run + 1;
    }
    return byte;
}
