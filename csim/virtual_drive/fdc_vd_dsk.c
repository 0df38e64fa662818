/* A CPC's DSK or EDSK image. */
#include "base/fdc_bytes.h"
#include "virtual_drive/fdc_virtual_drive.h"

enum { HEADER_BYTES = 256, MOST_SECTORS = 29 };
/* Places in a track's header, and in each entry of it */
enum { RATE = 0x12, RECORDING, SIZE_CODE, COUNT, ENTRIES = 0x18 };
enum { ENTRY_N = 3, ENTRY_ST1, ENTRY_ST2, ENTRY_STORED, ENTRY_BYTES = 8 };
enum { MISSING_MARK = 0x01, BAD_CRC = 0x20, CONTROL_MARK = 0x40 };

static int32_t look(const fdc_vd_t *self)
{
    return self->loader.round == 0 ? 0 : FDC_VD_NO_LOOK;
}

static void scan(fdc_vd_t *self)
{
    enum { CYLINDERS = 0x30, SIDES = 0x31, TRACK_SIZE = 0x32, SIZES = 0x34 };
    const uint8_t *header = self->buffer;
    const unsigned track = fdc_vd_find_track(self, header[CYLINDERS], header[SIDES] & 2);
    fdc_vd_layout_t *layout = &self->layout;

    layout->later_version = header[0] == 'E';
    layout->offset = HEADER_BYTES;
    for (unsigned i = 0; i <= track; i++) {
        layout->offset += layout->length;
        layout->length =
            layout->later_version ? header[SIZES + i] * 256U : fdc_le16(header + TRACK_SIZE);
    }
    layout->has_head = fdc_vd_start(self) + HEADER_BYTES <= FDC_VD_BLOCK;
    layout->needs_all = !layout->has_head;
}

static unsigned in_header(const fdc_vd_t *self, uint32_t place)
{
    return fdc_vd_read(self, fdc_vd_start(self) + place);
}

static void survey(fdc_vd_t *self)
{
    fdc_vd_layout_t *layout = &self->layout;
    const unsigned rate = in_header(self, RATE);

    layout->empty = layout->limit < fdc_vd_start(self) + HEADER_BYTES;
    layout->rate = rate == 2 || rate == 3 ? rate - 1 : 0;
    layout->fm = in_header(self, RECORDING) == 1;
    layout->size_code = in_header(self, SIZE_CODE) & 7;
    layout->sectors = in_header(self, COUNT);
    layout->crowded = !layout->empty && layout->sectors > MOST_SECTORS;
    layout->data_bytes = layout->length - HEADER_BYTES;
    layout->rigid = !layout->later_version;
    layout->any_density = true;
    layout->any_count = true;
    layout->any_mark = true;
}

static uint32_t entry_of(const fdc_vd_t *self)
{
    return ENTRIES + ENTRY_BYTES * self->sector.slot;
}

static uint32_t stored_bytes(const fdc_vd_t *self)
{
    enum { LONGEST_PLAIN = 0x1800 };
    const uint32_t at = entry_of(self) + ENTRY_STORED;

    if (self->layout.later_version)
        return in_header(self, at) + 256 * in_header(self, at + 1);
    return self->layout.size_code < 6 ? 128U << self->layout.size_code : LONGEST_PLAIN;
}

static void move_on(fdc_vd_t *self, bool first)
{
    fdc_vd_sector_t *sector = &self->sector;

    *sector = (fdc_vd_sector_t){
        .slot = sector->slot,
        .data_at = first ? fdc_vd_start(self) + HEADER_BYTES : sector->data_at + sector->stored,
    };
}

static void describe(fdc_vd_t *self, bool first)
{
    fdc_vd_sector_t *sector = &self->sector;
    const uint32_t entry = entry_of(self);
    const unsigned st2 = in_header(self, entry + ENTRY_ST2);

    move_on(self, first);
    for (uint32_t i = 0; i < sizeof sector->id; i++)
        sector->id[i] = (uint8_t)in_header(self, entry + i);

    const uint32_t size = 128U << (sector->id[ENTRY_N] & 7);

    fdc_vd_set_stored(sector, stored_bytes(self));
    sector->mark = st2 & CONTROL_MARK ? 0xF8 : 0xFB;
    sector->bad_data = st2 & BAD_CRC;
    sector->bad_id = (in_header(self, entry + ENTRY_ST1) & BAD_CRC) && !sector->bad_data;
    sector->silent = sector->bad_id || (st2 & MISSING_MARK) || sector->stored == 0;
    if (self->layout.later_version && sector->bad_data &&
        (self->spindle.turn + 1) * size <= sector->stored)
        sector->reading_at = self->spindle.turn * size;
}

static void put_in_header(fdc_vd_t *self, uint32_t place, unsigned byte)
{
    fdc_vd_write(self, fdc_vd_start(self) + place, byte);
}

static bool take_id_byte(fdc_vd_t *self, unsigned place, uint8_t byte)
{
    enum { LARGEST_PLAIN = 5 };
    fdc_vd_sector_t *sector = &self->sector;

    if (sector->slot >= MOST_SECTORS)
        return false;
    if (place == 0)
        move_on(self, sector->slot == 0);
    put_in_header(self, entry_of(self) + place, byte);
    if (place != ENTRY_N)
        return true;
    sector->length = 128U << (byte & 7);
    if (sector->slot == 0)
        self->layout.size_code = byte & 7U;
    return !self->layout.rigid || (byte == self->layout.size_code && byte <= LARGEST_PLAIN);
}

static bool take_data_mark(fdc_vd_t *self, uint8_t mark)
{
    self->sector.mark = mark;
    if (self->recorder.formatting)
        self->sector.stored = self->sector.length;
    return mark == 0xF8 || mark == 0xFB;
}

static bool end_field(fdc_vd_t *self, bool good)
{
    const fdc_vd_recorder_t *recorder = &self->recorder;
    const uint32_t entry = entry_of(self);
    const unsigned error = good ? 0 : BAD_CRC;
    const unsigned deleted = self->sector.mark & 2 ? 0 : CONTROL_MARK;
    const unsigned no_data = good ? MISSING_MARK : 0;
    const unsigned st1 = recorder->in_data ? error : error | no_data;
    const unsigned st2 = recorder->in_data ? error | deleted : no_data;
    const uint32_t stored = self->layout.later_version ? self->sector.stored : 0;

    if (recorder->formatting || st1 != in_header(self, entry + ENTRY_ST1) ||
        st2 != in_header(self, entry + ENTRY_ST2)) {
        put_in_header(self, entry + ENTRY_ST1, st1);
        put_in_header(self, entry + ENTRY_ST2, st2);
    }
    if (recorder->formatting) {
        put_in_header(self, entry + ENTRY_STORED, stored);
        put_in_header(self, entry + ENTRY_STORED + 1, stored >> 8);
    }
    return true;
}

static void keep_format(fdc_vd_t *self)
{
    put_in_header(self, RECORDING, self->recorder.mfm ? 2 : 1);
    put_in_header(self, SIZE_CODE, self->layout.size_code);
    put_in_header(self, COUNT, self->recorder.ids);
}

const fdc_vd_image_t FDC_VD_DSK_IMAGE = {
    .look = look,
    .scan = scan,
    .survey = survey,
    .describe = describe,
    .take_id_byte = take_id_byte,
    .take_data_mark = take_data_mark,
    .end_field = end_field,
    .keep_format = keep_format,
};
