/* Decodes a write into the buffer, and judges whether the image can hold it. */
#include "channel/fdc_crc16.h"
#include "virtual_drive/fdc_virtual_drive.h"

enum { ID_BYTES = 4, CRC_BYTES = 2, LONG_AGO = 64 };

static bool is_raw(const fdc_vd_t *self)
{
    return self->layout.format == FDC_VD_RAW;
}

/* Such an image needs a good CRC, a data field and the one size for every ID. */
static bool is_rigid(const fdc_vd_t *self)
{
    return self->layout.format != FDC_VD_EDSK;
}

static void store(fdc_vd_t *self, uint32_t at, unsigned byte)
{
    self->recorder.unfit |= !fdc_vd_write(self, at, byte);
}

static void store_in_entry(fdc_vd_t *self, uint32_t place, unsigned byte)
{
    if (!is_raw(self))
        store(self, FDC_VD_DSK_ENTRIES + 8 * self->recorder.slot + place, byte);
}

void fdc_vd_recorder_begin(fdc_vd_t *self)
{
    const fdc_vd_player_t *player = &self->player;
    const bool sector = fdc_vd_player_before_data(self);

    self->recorder = (fdc_vd_recorder_t){
        .decoder = fdc_decoder_cleared(FDC_BYTE_CELLS),
        .interval = LONG_AGO,
        .formatting = !sector,
        .has_id = sector,
        .unfit = sector && player->stored < player->size,
        .slot = player->slot,
        .data_at = sector ? player->data_at : FDC_VD_DSK_HEADER,
        .size = player->size,
        .first_code = self->layout.size_code,
    };
}

static void take_mark(fdc_vd_t *self, uint8_t mark)
{
    fdc_vd_recorder_t *recorder = &self->recorder;

    if (mark == 0xFE) {
        recorder->unfit |= !recorder->formatting || (is_rigid(self) && recorder->has_id) ||
                           (!is_raw(self) && recorder->ids == FDC_VD_MOST_DSK_SECTORS);
        recorder->slot = recorder->ids++;
        recorder->left = ID_BYTES + CRC_BYTES;
    } else if (mark >= 0xF8 && mark <= 0xFB && recorder->has_id) {
        recorder->unfit |= is_raw(self) && mark != 0xFB;
        recorder->left = recorder->size + CRC_BYTES;
    }
    recorder->in_data = mark != 0xFE;
    recorder->mark = mark;
}

static void take_raw_id_byte(fdc_vd_t *self, uint32_t place, uint8_t byte)
{
    const fdc_vd_geometry_t *shape = &self->layout.geometry;
    fdc_vd_recorder_t *recorder = &self->recorder;
    const unsigned expected[] = {self->cylinder, self->side && !shape->head_zero, byte,
                                 shape->size_code};
    const uint8_t number = (uint8_t)(byte - shape->first_sector);

    recorder->unfit |= byte != expected[place];
    if (place != 2)
        return;
    recorder->unfit |= number >= shape->sectors || (recorder->seen >> number & 1);
    recorder->seen |= UINT64_C(1) << number % 64;
    recorder->data_at = number * 128U << shape->size_code;
}

static void take_id_byte(fdc_vd_t *self, uint32_t place, uint8_t byte)
{
    enum { LARGEST_PLAIN = 5 };
    fdc_vd_recorder_t *recorder = &self->recorder;

    if (is_raw(self))
        take_raw_id_byte(self, place, byte);
    store_in_entry(self, place, byte);
    if (place + 1 < ID_BYTES)
        return;
    recorder->size = 128U << (byte & 7);
    if (recorder->slot == 0 && !is_raw(self))
        recorder->first_code = byte & 7U;
    recorder->unfit |= is_rigid(self) && (byte != recorder->first_code || byte > LARGEST_PLAIN);
}

static void end_field(fdc_vd_t *self)
{
    enum { MISSING_MARK = 0x01, BAD_CRC = 0x20, CONTROL_MARK = 0x40 };
    fdc_vd_recorder_t *recorder = &self->recorder;
    const bool good = recorder->crc == 0;
    const unsigned error = good ? 0 : BAD_CRC;
    const uint32_t stored = recorder->in_data && !is_rigid(self) ? recorder->size : 0;

    if (recorder->in_data) {
        recorder->unfit |= !good && (is_raw(self) || !recorder->formatting);
        recorder->data_at += recorder->size;
        store_in_entry(self, 4, error);
        store_in_entry(self, 5, error | (recorder->mark & 2 ? 0U : CONTROL_MARK));
    } else {
        recorder->unfit |= !good && is_rigid(self);
        store_in_entry(self, 4, good ? MISSING_MARK : BAD_CRC);
        store_in_entry(self, 5, good ? MISSING_MARK : 0);
    }
    if (recorder->formatting) {
        store_in_entry(self, 6, stored);
        store_in_entry(self, 7, stored >> 8);
    }
    recorder->has_id = good && !recorder->in_data;
    recorder->complete |= !recorder->formatting;
}

static void take_byte(fdc_vd_t *self, fdc_decoded_t byte)
{
    fdc_vd_recorder_t *recorder = &self->recorder;

    recorder->crc = byte.crc_first ? fdc_crc16_first(recorder->mfm, byte.data)
                                   : fdc_crc16_add(recorder->crc, byte.data);
    if (recorder->left == 0) {
        if (byte.mark)
            take_mark(self, byte.data);
    } else if (--recorder->left == 0) {
        end_field(self);
    } else if (recorder->left >= CRC_BYTES && recorder->in_data) {
        store(self, recorder->data_at + recorder->size + 1 - recorder->left, byte.data);
    } else if (recorder->left >= CRC_BYTES) {
        take_id_byte(self, ID_BYTES + 1 - recorder->left, byte.data);
    }
}

void fdc_vd_recorder_tick(fdc_vd_t *self, bool pulse)
{
    enum { WINDOW = 16 };
    fdc_vd_recorder_t *recorder = &self->recorder;
    const unsigned windows = (recorder->interval + WINDOW / 2) / WINDOW;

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
            take_byte(self, recorder->decoder.out);
    }
}

bool fdc_vd_recorder_end(fdc_vd_t *self)
{
    fdc_vd_recorder_t *recorder = &self->recorder;
    const bool new_dsk_track = recorder->formatting && !is_raw(self);

    if (new_dsk_track) {
        store(self, FDC_VD_DSK_RECORDING, recorder->mfm ? 2 : 1);
        store(self, FDC_VD_DSK_RECORDING + 1, recorder->first_code);
        store(self, FDC_VD_DSK_RECORDING + 2, recorder->ids);
    } else if (recorder->mfm == self->layout.fm ||
               (recorder->formatting && recorder->ids != self->layout.sectors)) {
        return false;
    }
    return !recorder->unfit && recorder->complete && recorder->left == 0 &&
           !(is_rigid(self) && recorder->has_id);
}
