/* Decodes a write into the buffer, and judges with the image's format whether it can hold it. */
#include "channel/fdc_crc16.h"
#include "virtual_drive/fdc_virtual_drive.h"

enum { ID_BYTES = 4, CRC_BYTES = 2, ID_MARK = 0xFE, LONG_AGO = 64 };

void fdc_vd_recorder_begin(fdc_vd_t *self, bool formatting)
{
    self->recorder = (fdc_vd_recorder_t){
        .decoder = fdc_decoder_cleared(FDC_BYTE_CELLS),
        .interval = LONG_AGO,
        .formatting = formatting,
        .has_id = !formatting,
        .complete = !formatting && fdc_vd_by_bytes(self),
    };
    if (fdc_vd_by_bytes(self))
        fdc_vd_dmk_begin_write(self);
}

static bool lacks_data(const fdc_vd_t *self)
{
    return self->layout.rigid && self->recorder.has_id;
}

/* This and the next two return whether the image can hold it. */
static bool take_mark(fdc_vd_t *self, uint8_t mark)
{
    fdc_vd_recorder_t *recorder = &self->recorder;
    const bool density_fits =
        recorder->mfm != self->layout.fm || (recorder->formatting && self->layout.any_density);

    if (mark == ID_MARK) {
        self->sector.slot = recorder->ids++;
        recorder->left = ID_BYTES + CRC_BYTES;
        recorder->in_data = false;
        return density_fits && recorder->formatting && !lacks_data(self);
    }
    if (mark < 0xF8 || mark > 0xFB || !recorder->has_id)
        return true;
    recorder->left = self->sector.length + CRC_BYTES;
    recorder->in_data = true;
    return density_fits && fdc_vd_has_room(self, 0) &&
           self->layout.image->take_data_mark(self, mark);
}

static bool end_field(fdc_vd_t *self)
{
    fdc_vd_recorder_t *recorder = &self->recorder;
    const bool good = recorder->crc == 0;
    const bool may_be_bad = recorder->in_data ? recorder->formatting : !self->layout.rigid;

    recorder->has_id = good && !recorder->in_data;
    recorder->complete |= !recorder->formatting;
    return self->layout.image->end_field
               ? (good || may_be_bad) && self->layout.image->end_field(self, good)
               : good;
}

static bool take_byte(fdc_vd_t *self, fdc_decoded_t byte)
{
    fdc_vd_recorder_t *recorder = &self->recorder;
    const fdc_vd_sector_t *sector = &self->sector;

    if (fdc_vd_by_bytes(self))
        return fdc_vd_dmk_take_byte(self, byte);
    recorder->crc = byte.crc_first ? fdc_crc16_first(recorder->mfm, byte.data)
                                   : fdc_crc16_add(recorder->crc, byte.data);
    if (recorder->left == 0)
        return !byte.mark || take_mark(self, byte.data);
    recorder->left--;
    if (recorder->left < CRC_BYTES)
        return recorder->left > 0 || end_field(self);
    if (!recorder->in_data)
        return self->layout.image->take_id_byte(self, ID_BYTES + 1 - recorder->left, byte.data);
    fdc_vd_write(self, sector->data_at + sector->length + 1 - recorder->left, byte.data);
    return true;
}

static bool ends_too_soon(const fdc_vd_t *self)
{
    return self->recorder.formatting && !self->layout.any_count && !fdc_vd_by_bytes(self) &&
           self->recorder.ids != self->layout.sectors;
}

void fdc_vd_recorder_tick(fdc_vd_t *self, bool pulse)
{
    enum { WINDOW = 16 };
    fdc_vd_recorder_t *recorder = &self->recorder;
    const unsigned windows = (recorder->interval + WINDOW / 2) / WINDOW;

    if (pulse)
        recorder->doomed = recorder->unfit || (recorder->complete && ends_too_soon(self));
    if (!pulse || windows < 2) {
        recorder->interval += recorder->interval < LONG_AGO;
        return;
    }
    recorder->interval = 1;
    recorder->mfm |= windows == 3;
    for (unsigned cells = recorder->mfm ? windows : windows / 2; cells > 0 && !recorder->unfit;
         cells--) {
        recorder->decoder.has_news = false;
        fdc_decoder_take(&recorder->decoder, cells == 1, 1,
                         (fdc_decoder_mode_t){.mfm = recorder->mfm, .hunt = recorder->left == 0});
        if (recorder->decoder.has_news)
            recorder->unfit = !take_byte(self, recorder->decoder.out);
    }
}

bool fdc_vd_recorder_fits(const fdc_vd_t *self)
{
    const fdc_vd_recorder_t *recorder = &self->recorder;

    return !recorder->unfit && recorder->complete && recorder->left == 0 && !lacks_data(self) &&
           !ends_too_soon(self);
}
