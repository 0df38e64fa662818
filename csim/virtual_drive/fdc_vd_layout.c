/* Where a track lies in its image, and how its sectors are spaced. */
#include "base/fdc_bytes.h"
#include "virtual_drive/fdc_virtual_drive.h"

#include <string.h>

static void find_extent(fdc_vd_t *self)
{
    fdc_vd_layout_t *layout = &self->layout;
    const uint32_t size = self->drives[self->unit].size;
    const uint32_t left = layout->exists && size > layout->offset ? size - layout->offset : 0;

    layout->stored = left < layout->length ? left : layout->length;
    layout->too_large = layout->stored && layout->offset % FDC_VD_BLOCK + layout->stored >
                                              self->config.blocks * FDC_VD_BLOCK;
    if (layout->format == FDC_VD_RAW)
        layout->blank = !layout->exists || layout->geometry.sectors == 0;
    else
        layout->blank = layout->stored < (fdc_vd_is_hfe(self) ? FDC_VD_BLOCK : FDC_VD_DSK_HEADER);
    layout->blank |= layout->too_large;
}

static unsigned find_track(fdc_vd_t *self, unsigned cylinders, bool two_sides)
{
    self->layout.exists = self->cylinder < cylinders && (two_sides || !self->side);
    return two_sides ? 2 * self->cylinder + self->side : self->cylinder;
}

static void place_raw(fdc_vd_t *self)
{
    fdc_vd_layout_t *layout = &self->layout;
    const fdc_vd_geometry_t *shape = &layout->geometry;
    const unsigned track = find_track(self, shape->cylinders, shape->two_sides);

    layout->length = shape->sectors * 128 << shape->size_code;
    layout->offset =
        layout->length * (shape->apart ? self->cylinder + self->side * shape->cylinders : track);
}

static void place_dsk(fdc_vd_t *self)
{
    enum { CYLINDERS = 0x30, SIDES = 0x31, TRACK_SIZE = 0x32, SIZES = 0x34 };
    fdc_vd_layout_t *layout = &self->layout;
    const unsigned track = find_track(self, self->buffer[CYLINDERS], self->buffer[SIDES] & 2);

    layout->offset = FDC_VD_DSK_HEADER;
    for (unsigned i = 0; i <= track; i++) {
        layout->offset += layout->length;
        layout->length = layout->format == FDC_VD_EDSK ? self->buffer[SIZES + i] * 256U
                                                       : fdc_le16(self->buffer + TRACK_SIZE);
    }
}

static void place_hfe(fdc_vd_t *self)
{
    enum { CYLINDERS = 9, SIDES = 10, KBPS = 12, TABLE = 18 };
    const unsigned kbps = fdc_le16(self->buffer + KBPS);

    find_track(self, self->buffer[CYLINDERS], self->buffer[SIDES] & 2);
    self->layout.rate = (unsigned)(kbps >= 384) + (kbps >= 768);
    self->layout.table_block = self->buffer[TABLE];
}

void fdc_vd_read_header(fdc_vd_t *self)
{
    static const char SIGNATURES[][5] = {[FDC_VD_DSK] = "MV -",
                                         [FDC_VD_EDSK] = "EXTE",
                                         [FDC_VD_HFE] = "HXCP",
                                         [FDC_VD_HFE3] = "HXCH"};
    fdc_vd_format_t format = FDC_VD_HFE3;

    while (format != FDC_VD_RAW && memcmp(self->buffer, SIGNATURES[format], 4) != 0)
        format--;
    self->layout = (fdc_vd_layout_t){
        .format = format, .geometry = fdc_vd_unpack_geometry(self->drives[self->unit].geometry)};
    if (format == FDC_VD_RAW)
        place_raw(self);
    else if (fdc_vd_is_hfe(self))
        place_hfe(self);
    else
        place_dsk(self);
    find_extent(self);
}

void fdc_vd_read_table(fdc_vd_t *self)
{
    const uint8_t *entry = self->buffer + (size_t)4 * self->cylinder;

    self->layout.offset = fdc_le16(entry) * FDC_VD_BLOCK;
    self->layout.side_bytes = fdc_le16(entry + 2) / 2;
    self->layout.length = (self->layout.side_bytes + 255) / 256 * FDC_VD_BLOCK;
    find_extent(self);
}

static void space_sectors(fdc_vd_layout_t *layout, uint32_t data_bytes)
{
    const uint32_t room = 6250U << layout->rate >> layout->fm;
    const unsigned least = layout->fm ? 32 : layout->rate == 2 ? 74 : 55;
    const unsigned most = layout->fm ? 60 : 146;
    const unsigned share = room > data_bytes ? (room - data_bytes) / (layout->sectors + 1) : 0;

    layout->overhead = share < least ? least : share > most ? most : share;
    layout->spare = layout->overhead - least;
}

void fdc_vd_read_track(fdc_vd_t *self)
{
    enum { RATE = 0x12, SIZE_CODE = 0x14, COUNT = 0x15 };
    fdc_vd_layout_t *layout = &self->layout;

    if (layout->format == FDC_VD_RAW) {
        const uint32_t mfm_bytes = layout->length << layout->geometry.fm;

        layout->fm = layout->geometry.fm;
        layout->sectors = layout->geometry.sectors;
        layout->size_code = layout->geometry.size_code;
        layout->rate = (unsigned)(mfm_bytes > 11 * 512) + (mfm_bytes > 22 * 512);
        space_sectors(layout, layout->length);
    } else if (!fdc_vd_is_hfe(self) && !layout->blank) {
        const unsigned rate = fdc_vd_read(self, RATE);

        layout->rate = rate == 2 || rate == 3 ? rate - 1 : 0;
        layout->fm = fdc_vd_read(self, FDC_VD_DSK_RECORDING) == 1;
        layout->size_code = fdc_vd_read(self, SIZE_CODE) & 7U;
        layout->sectors = fdc_vd_read(self, COUNT);
        layout->blank = layout->too_large = layout->sectors > FDC_VD_MOST_DSK_SECTORS;
        space_sectors(layout, layout->length - FDC_VD_DSK_HEADER);
    }
}
