/* Where a track lies in an HFE image. fdc_vd_hfe_cells.c plays it. */
#include "base/fdc_bytes.h"
#include "virtual_drive/fdc_virtual_drive.h"

static int32_t look(const fdc_vd_t *self)
{
    if (self->loader.round == 0)
        return 0;
    return self->loader.round == 1 && self->layout.exists ? (int32_t)self->layout.table_block
                                                          : FDC_VD_NO_LOOK;
}

static void scan_header(fdc_vd_t *self)
{
    enum { VERSION = 3, CYLINDERS = 9, SIDES = 10, KBPS = 12, TABLE = 18 };
    const uint8_t *header = self->buffer;
    const unsigned kbps = fdc_le16(header + KBPS);

    fdc_vd_find_track(self, header[CYLINDERS], header[SIDES] & 2);
    self->layout.later_version = header[VERSION] == 'H';
    self->layout.rate = (unsigned)(kbps >= 384) + (kbps >= 768);
    self->layout.table_block = header[TABLE];
    self->layout.needs_all = true;
}

static void scan(fdc_vd_t *self)
{
    const uint8_t *entry = self->buffer + (size_t)4 * self->track.cylinder;
    fdc_vd_layout_t *layout = &self->layout;

    if (self->loader.round == 0) {
        scan_header(self);
        return;
    }
    layout->offset = fdc_le16(entry) * FDC_VD_BLOCK;
    layout->side_bytes = fdc_le16(entry + 2) / 2;
    layout->length = (layout->side_bytes + 255) / 256 * FDC_VD_BLOCK;
}

static void survey(fdc_vd_t *self)
{
    self->layout.empty = self->layout.limit < FDC_VD_BLOCK;
    self->layout.any_mark = true;
}

const fdc_vd_image_t FDC_VD_HFE_IMAGE = {
    .kind = FDC_VD_CELLS, .look = look, .scan = scan, .survey = survey};
