/* A DMK image: each track's bytes, behind pointers to its IDs. Places count from the first pointer.
 */
#include "base/fdc_bytes.h"
#include "virtual_drive/fdc_virtual_drive.h"

enum { POINTERS = 64, POINTER_BYTES = 2 * POINTERS, MFM_POINTER = 0x8000, PLACES = 0x4000 };
enum { ID_ENDS = 6, LONG_AGO = 63, SYNC = 0xA1, ID_MARK = 0xFE };

static int32_t look(const fdc_vd_t *self)
{
    return self->loader.round == 0 ? 0 : FDC_VD_NO_LOOK;
}

static void scan(fdc_vd_t *self)
{
    enum { CYLINDERS = 1, LENGTH, FLAGS = 4, HEADER_BYTES = 16 };
    enum { ONE_SIDE = 0x10, SINGLE_BYTES = 0xC0 };
    const uint8_t *header = self->buffer;
    const unsigned track = fdc_vd_find_track(self, header[CYLINDERS], !(header[FLAGS] & ONE_SIDE));
    fdc_vd_layout_t *layout = &self->layout;

    layout->length = fdc_le16(header + LENGTH);
    layout->offset = HEADER_BYTES + track * layout->length;
    layout->doubles = !(header[FLAGS] & SINGLE_BYTES);
    layout->needs_all = true;
}

static uint8_t byte_at(const fdc_vd_t *self, uint32_t place)
{
    return fdc_vd_read(self, fdc_vd_start(self) + place);
}

static unsigned pointer_at(const fdc_vd_t *self, unsigned slot)
{
    return byte_at(self, 2 * slot) + 256U * byte_at(self, 2 * slot + 1);
}

static void survey(fdc_vd_t *self)
{
    enum { LONGEST_DOUBLE_DENSITY = 8000 };
    fdc_vd_layout_t *layout = &self->layout;
    const unsigned first = pointer_at(self, 0);

    layout->empty =
        layout->limit < fdc_vd_start(self) + layout->length || layout->length <= POINTER_BYTES;
    layout->rate = layout->length > LONGEST_DOUBLE_DENSITY;
    layout->fm = first ? !(first & MFM_POINTER) : !layout->doubles;
    layout->any_mark = true;
}

const fdc_vd_image_t FDC_VD_DMK_IMAGE = {
    .kind = FDC_VD_BYTES, .look = look, .scan = scan, .survey = survey};

uint32_t fdc_vd_dmk_place(const fdc_vd_t *self)
{
    return POINTER_BYTES + (self->spindle.position >> (self->layout.fm && !self->layout.doubles));
}

void fdc_vd_dmk_forget(fdc_vd_t *self)
{
    self->dmk.since_id = LONG_AGO;
    self->dmk.before_data = false;
    self->dmk.next = (fdc_vd_byte_t){0x00, 0xFF};
}

void fdc_vd_dmk_step(fdc_vd_t *self)
{
    fdc_vd_dmk_t *dmk = &self->dmk;
    const bool fm = self->layout.fm;
    const uint32_t place = fdc_vd_dmk_place(self);
    const uint8_t byte = byte_at(self, place);
    const uint32_t pointer = dmk->slot < POINTERS ? pointer_at(self, dmk->slot) % PLACES : 0;
    const bool at_id =
        place == pointer || (pointer && fm && self->layout.doubles && place == pointer + 1);
    const bool in_gap_2 = dmk->since_id >= ID_ENDS && dmk->since_id != LONG_AGO;
    const bool is_sync =
        !fm && byte == SYNC && (in_gap_2 || (place < pointer && place + 3 >= pointer));
    const bool after_sync = dmk->next.clocks == 0xFB;
    const bool is_data_mark = in_gap_2 && byte >= 0xF8 && byte <= 0xFB && (fm || after_sync);

    dmk->before_data = in_gap_2;
    dmk->slot += pointer && place >= pointer;
    if (at_id)
        dmk->since_id = 0;
    else
        dmk->since_id = is_data_mark || dmk->since_id == LONG_AGO ? LONG_AGO : dmk->since_id + 1;
    dmk->next.value = byte;
    dmk->next.clocks = is_sync ? 0xFB : fm && (at_id || is_data_mark) ? 0xC7 : 0xFF;
}

/* Returns false for anything but gap past the track's end. */
static bool put(fdc_vd_t *self, uint32_t place, unsigned byte)
{
    if (place < self->layout.length)
        fdc_vd_write(self, fdc_vd_start(self) + place, byte);
    return place < self->layout.length || byte == 0x00 || byte == 0x4E || byte == 0xFF;
}

void fdc_vd_dmk_begin_write(fdc_vd_t *self)
{
    self->dmk.has_begun = false;
    self->dmk.in_step = false;
    fdc_vd_dmk_forget(self);
    for (uint32_t place = 0; self->recorder.formatting && place < POINTER_BYTES; place++)
        put(self, place, 0);
}

void fdc_vd_dmk_pad(fdc_vd_t *self)
{
    if (self->dmk.has_begun && !self->dmk.in_step) {
        put(self, self->dmk.place, 0);
        put(self, self->dmk.place + 1, 0);
    }
    self->dmk.has_begun = true;
}

static bool point_to(fdc_vd_t *self, uint32_t place)
{
    fdc_vd_recorder_t *recorder = &self->recorder;
    const unsigned pointer = place | (recorder->mfm ? MFM_POINTER : 0);

    if (recorder->ids == POINTERS || place >= PLACES)
        return false;
    put(self, 2 * recorder->ids, pointer % 256);
    put(self, 2 * recorder->ids + 1, pointer / 256);
    recorder->ids++;
    return true;
}

bool fdc_vd_dmk_take_byte(fdc_vd_t *self, fdc_decoded_t byte)
{
    const fdc_vd_recorder_t *recorder = &self->recorder;
    fdc_vd_dmk_t *dmk = &self->dmk;

    if (!dmk->in_step && !byte.mark)
        return true;
    if (!dmk->in_step) {
        dmk->in_step = true;
        dmk->write_place = dmk->place;
        if (recorder->mfm == self->layout.fm && !(recorder->formatting && self->layout.doubles))
            return false;
        for (uint32_t before = 1; recorder->mfm && before <= 3; before++)
            put(self, dmk->write_place - before, SYNC);
    }
    if (recorder->formatting && byte.mark && byte.data == ID_MARK &&
        !point_to(self, dmk->write_place))
        return false;
    for (int copies = recorder->mfm || !self->layout.doubles ? 1 : 2; copies > 0; copies--)
        if (!put(self, dmk->write_place++, byte.data))
            return false;
    return true;
}
