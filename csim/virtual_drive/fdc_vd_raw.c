/* A raw image, or a JV1: sectors in order of number, with no ID and no mark. */
#include "virtual_drive/fdc_virtual_drive.h"

enum { TRSDOS_DIRECTORY = 17, NORMAL_MARK = 0xFB, DIRECTORY_MARK = 0xFA };

static fdc_vd_geometry_t shape_of(const fdc_vd_t *self)
{
    return fdc_vd_unpack_geometry(fdc_vd_drive(self)->geometry);
}

static int32_t look(const fdc_vd_t *self)
{
    (void)self;
    return FDC_VD_NO_LOOK;
}

static void scan(fdc_vd_t *self)
{
    const fdc_vd_geometry_t shape = shape_of(self);
    const unsigned side_by_side = fdc_vd_find_track(self, shape.cylinders, shape.two_sides);
    const unsigned apart = self->track.cylinder + self->track.side * shape.cylinders;
    fdc_vd_layout_t *layout = &self->layout;

    layout->unreadable = shape.sectors == 0;
    layout->exists &= !layout->unreadable;
    layout->length = shape.sectors * 128 << shape.size_code;
    layout->offset = layout->length * (shape.apart ? apart : side_by_side);
}

static void survey(fdc_vd_t *self)
{
    const fdc_vd_geometry_t shape = shape_of(self);
    fdc_vd_layout_t *layout = &self->layout;

    layout->fm = shape.fm;
    layout->sectors = shape.sectors;
    layout->data_bytes = layout->length;
    layout->rate = fdc_vd_rate_for(layout);
    layout->rigid = true;
    layout->any_mark =
        fdc_vd_drive(self)->format == FDC_VD_JV1 && self->track.cylinder == TRSDOS_DIRECTORY;
}

/* TR-DOS looks for a second side by giving cylinder 0 of it IDs that say cylinder 1. */
static bool is_probe_track(const fdc_vd_t *self)
{
    return shape_of(self).head_zero && self->track.cylinder == 0 && self->track.side;
}

static void describe_number(fdc_vd_t *self, bool renumbered)
{
    const fdc_vd_geometry_t shape = shape_of(self);
    fdc_vd_sector_t *sector = &self->sector;

    sector->id[0] = (uint8_t)(self->track.cylinder + (renumbered && is_probe_track(self)));
    sector->id[1] = self->track.side && !shape.head_zero;
    sector->id[2] = (uint8_t)(shape.first_sector + sector->number);
    sector->id[3] = (uint8_t)shape.size_code;
    sector->mark = self->layout.any_mark ? DIRECTORY_MARK : NORMAL_MARK;
    sector->length = 128U << shape.size_code;
    sector->data_at = fdc_vd_start(self) + sector->number * sector->length;
}

static void describe(fdc_vd_t *self, bool first)
{
    fdc_vd_sector_t *sector = &self->sector;

    if (first)
        *sector = (fdc_vd_sector_t){0};
    else if (sector->number + shape_of(self).stride < self->layout.sectors)
        sector->number += shape_of(self).stride;
    else
        sector->number = ++sector->lane;
    describe_number(self, fdc_vd_drive(self)->renumbered);
}

static bool take_id_byte(fdc_vd_t *self, unsigned place, uint8_t byte)
{
    enum { C, H, R, N };
    fdc_vd_recorder_t *recorder = &self->recorder;
    fdc_vd_sector_t *sector = &self->sector;

    if (place == C && sector->slot == 0)
        recorder->renumbers = byte & 1;
    if (place == R)
        sector->number = (uint8_t)(byte - shape_of(self).first_sector);
    describe_number(self, recorder->renumbers);
    if (place == R)
        return sector->number < self->layout.sectors;

    const uint64_t this_one = place == N ? UINT64_C(1) << sector->number : 0;
    const bool twice = recorder->seen & this_one;

    recorder->seen |= this_one;
    return byte == sector->id[place] && !twice;
}

static bool take_data_mark(fdc_vd_t *self, uint8_t mark)
{
    return mark == NORMAL_MARK || self->layout.any_mark;
}

static void keep_format(fdc_vd_t *self)
{
    if (is_probe_track(self))
        self->drives[self->track.unit].renumbered = self->recorder.renumbers;
}

const fdc_vd_image_t FDC_VD_RAW_IMAGE = {
    .look = look,
    .scan = scan,
    .survey = survey,
    .describe = describe,
    .take_id_byte = take_id_byte,
    .take_data_mark = take_data_mark,
    .keep_format = keep_format,
};
