/* A TRS-80's JV3 image, whose table is never written. */
#include "virtual_drive/fdc_virtual_drive.h"

enum { ENTRIES = 2901, MOST_SECTORS = 63, FREE = 0xFF };
enum { TRACK, NUMBER, FLAGS, ENTRY_BYTES };
enum { MFM = 0x80, SIDE = 0x10, BAD_CRC = 0x08 };

static int32_t look(const fdc_vd_t *self)
{
    return self->loader.round < FDC_VD_TABLE_BLOCKS ? (int32_t)self->loader.round : FDC_VD_NO_LOOK;
}

static const uint8_t *entry_at(const fdc_vd_t *self, unsigned index)
{
    return &self->table[(uint64_t)ENTRY_BYTES * index];
}

static unsigned size_code(const uint8_t *entry)
{
    return (entry[FLAGS] & 3U) ^ (entry[TRACK] == FREE ? 2 : 1);
}

static void scan(fdc_vd_t *self)
{
    fdc_vd_layout_t *layout = &self->layout;

    if (!fdc_vd_gather_table(self, FDC_VD_TABLE_BLOCKS))
        return;
    layout->offset = FDC_VD_TABLE_BLOCKS * FDC_VD_BLOCK;
    for (unsigned index = 0; index < ENTRIES && !layout->crowded; index++) {
        const uint8_t *entry = entry_at(self, index);
        const uint32_t size = 128U << size_code(entry);

        if (entry[TRACK] != self->track.cylinder ||
            ((entry[FLAGS] & SIDE) != 0) != self->track.side) {
            layout->offset += layout->sectors ? 0 : size;
            continue;
        }
        if (layout->sectors == 0)
            layout->first_entry = index;
        layout->crowded =
            index != layout->first_entry + layout->sectors || layout->sectors == MOST_SECTORS;
        layout->sectors += !layout->crowded;
        layout->length += layout->crowded ? 0 : size;
    }
    layout->exists = layout->sectors > 0;
}

static void survey(fdc_vd_t *self)
{
    fdc_vd_layout_t *layout = &self->layout;

    layout->fm = !(entry_at(self, layout->first_entry)[FLAGS] & MFM);
    layout->data_bytes = layout->length;
    layout->rate = fdc_vd_rate_for(layout);
    layout->rigid = true;
    layout->any_mark = true;
}

static void describe(fdc_vd_t *self, bool first)
{
    fdc_vd_sector_t *sector = &self->sector;
    const uint8_t *entry = entry_at(self, (self->layout.first_entry + sector->slot) % ENTRIES);
    const unsigned mark_bits = entry[FLAGS] >> 5 & 3;
    const bool mfm = entry[FLAGS] & MFM;

    *sector = (fdc_vd_sector_t){
        .slot = sector->slot,
        .id = {(uint8_t)self->track.cylinder, self->track.side, entry[NUMBER],
               (uint8_t)size_code(entry)},
        .mark = (uint8_t)(0xFB - (mfm ? mark_bits % 2 * 3 : mark_bits)),
        .data_at = first ? fdc_vd_start(self) : sector->data_at + sector->length,
        .length = 128U << size_code(entry),
        .bad_id = mfm == self->layout.fm,
        .silent = mfm == self->layout.fm,
        .bad_data = entry[FLAGS] & BAD_CRC,
    };
}

static bool take_id_byte(fdc_vd_t *self, unsigned place, uint8_t byte)
{
    if (self->sector.slot >= self->layout.sectors)
        return false;
    if (place == 0)
        describe(self, self->sector.slot == 0);
    return !self->sector.bad_id && byte == self->sector.id[place];
}

static bool take_data_mark(fdc_vd_t *self, uint8_t mark)
{
    return mark == self->sector.mark && !self->sector.bad_data;
}

const fdc_vd_image_t FDC_VD_JV3_IMAGE = {
    .look = look,
    .scan = scan,
    .survey = survey,
    .describe = describe,
    .take_id_byte = take_id_byte,
    .take_data_mark = take_data_mark,
};
