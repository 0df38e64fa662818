/* A D88 image. */
#include "base/fdc_bytes.h"
#include "virtual_drive/fdc_virtual_drive.h"

enum { TABLE_BLOCKS = 2, MOST_SECTORS = 63 };
/* Places in a sector's header, and its statuses */
enum { ID_N = 3, COUNT, DENSITY = 6, DELETED, STATUS, STORED = 14, HEADER_BYTES = 16 };
enum { FM = 0x40, IS_DELETED = 0x10, BAD_ID = 0xA0, BAD_DATA = 0xB0, NO_ID = 0xE0, NO_DATA = 0xF0 };

static int32_t look(const fdc_vd_t *self)
{
    return self->loader.round < TABLE_BLOCKS ? (int32_t)self->loader.round : FDC_VD_NO_LOOK;
}

static uint32_t word_at(const fdc_vd_t *self, size_t place)
{
    return fdc_le32(self->table + place) % (1U << 24);
}

static void scan(fdc_vd_t *self)
{
    enum { MEDIA = 0x1B, DISK_SIZE = 0x1C, TABLE = 0x20, HIGH_DENSITY = 0x20 };
    fdc_vd_layout_t *layout = &self->layout;

    if (!fdc_vd_gather_table(self, TABLE_BLOCKS))
        return;

    const size_t slots = self->table[TABLE] == 0xA0 ? 160 : 164;
    const size_t own = 2 * self->track.cylinder + self->track.side;
    uint32_t end = word_at(self, DISK_SIZE);

    layout->offset = own < slots ? word_at(self, TABLE + 4 * own) : 0;
    layout->exists = layout->offset && layout->offset < end;
    for (size_t slot = own + 1; slot < slots; slot++) {
        const uint32_t later = word_at(self, TABLE + 4 * slot);

        end = later > layout->offset && later < end ? later : end;
    }
    layout->length = end - layout->offset;
    layout->rate = self->table[MEDIA] == HIGH_DENSITY;
    layout->needs_all = true;
}

static void survey(fdc_vd_t *self)
{
    fdc_vd_layout_t *layout = &self->layout;

    layout->empty = layout->limit < fdc_vd_start(self) + HEADER_BYTES;
    layout->sectors = fdc_vd_read(self, fdc_vd_start(self) + COUNT);
    layout->crowded = !layout->empty && layout->sectors > MOST_SECTORS;
    layout->fm = fdc_vd_read(self, fdc_vd_start(self) + DENSITY) & FM;
    layout->data_bytes = layout->length - HEADER_BYTES * layout->sectors;
    layout->rigid = true;
    layout->any_mark = true;
}

static uint32_t header_of(const fdc_vd_t *self)
{
    return self->sector.data_at - HEADER_BYTES;
}

static unsigned in_header(const fdc_vd_t *self, uint32_t place)
{
    return fdc_vd_read(self, header_of(self) + place);
}

static bool has_other_density(const fdc_vd_t *self)
{
    return ((in_header(self, DENSITY) & FM) != 0) != self->layout.fm;
}

static void describe(fdc_vd_t *self, bool first)
{
    fdc_vd_sector_t *sector = &self->sector;
    const uint32_t header = first ? fdc_vd_start(self) : sector->data_at + sector->stored;

    *sector = (fdc_vd_sector_t){.slot = sector->slot, .data_at = header + HEADER_BYTES};
    for (uint32_t i = 0; i < sizeof sector->id; i++)
        sector->id[i] = (uint8_t)in_header(self, i);

    const unsigned status = in_header(self, STATUS);

    fdc_vd_set_stored(sector, in_header(self, STORED) + 256 * in_header(self, STORED + 1));
    sector->mark = in_header(self, DELETED) || status == IS_DELETED ? 0xF8 : 0xFB;
    sector->bad_id = status == BAD_ID || status == NO_ID || has_other_density(self);
    sector->bad_data = status == BAD_DATA;
    sector->silent = sector->bad_id || status == NO_DATA || sector->stored == 0;
}

static bool take_id_byte(fdc_vd_t *self, unsigned place, uint8_t byte)
{
    if (self->sector.slot >= self->layout.sectors)
        return false;
    if (place == 0)
        describe(self, self->sector.slot == 0);
    fdc_vd_write(self, header_of(self) + place, byte);
    return !has_other_density(self) && (place != ID_N || byte == self->sector.id[ID_N]);
}

static bool take_data_mark(fdc_vd_t *self, uint8_t mark)
{
    self->sector.mark = mark;
    return mark == 0xF8 || mark == 0xFB;
}

static bool end_field(fdc_vd_t *self, bool good)
{
    const unsigned status = self->sector.mark == 0xF8 ? IS_DELETED : 0;

    if (self->recorder.in_data &&
        (status != in_header(self, STATUS) || !status != !in_header(self, DELETED))) {
        fdc_vd_write(self, header_of(self) + DELETED, status);
        fdc_vd_write(self, header_of(self) + STATUS, status);
    }
    return good;
}

const fdc_vd_image_t FDC_VD_D88_IMAGE = {
    .look = look,
    .scan = scan,
    .survey = survey,
    .describe = describe,
    .take_id_byte = take_id_byte,
    .take_data_mark = take_data_mark,
    .end_field = end_field,
};
