/* What all image formats share: which one it is, how much of a track the file has, and its gaps. */
#include "virtual_drive/fdc_virtual_drive.h"

#include <string.h>

static const fdc_vd_image_t *const IMAGES[FDC_VD_FORMATS] = {
    [FDC_VD_RAW] = &FDC_VD_RAW_IMAGE, [FDC_VD_DSK] = &FDC_VD_DSK_IMAGE,
    [FDC_VD_HFE] = &FDC_VD_HFE_IMAGE, [FDC_VD_D88] = &FDC_VD_D88_IMAGE,
    [FDC_VD_JV3] = &FDC_VD_JV3_IMAGE, [FDC_VD_DMK] = &FDC_VD_DMK_IMAGE,
    [FDC_VD_JV1] = &FDC_VD_RAW_IMAGE,
};

/* NULL for one that has been left out. */
static const fdc_vd_image_t *image_of(const fdc_vd_t *self)
{
    const fdc_vd_format_t format = fdc_vd_drive(self)->format;

    return self->config.formats >> format & 1 ? IMAGES[format] : NULL;
}

static bool starts_with(const uint8_t *at, const char *text)
{
    return memcmp(at, text, strlen(text)) == 0;
}

static fdc_vd_format_t identify(const fdc_vd_t *self)
{
    enum { FIRST_TRACK = 0x100 };
    const uint8_t *at = self->buffer;

    if ((starts_with(at, "MV - CPC") || starts_with(at, "EXTENDED")) &&
        (starts_with(at + FIRST_TRACK, "Trac") || fdc_vd_drive(self)->size < FDC_VD_BLOCK))
        return FDC_VD_DSK;
    return starts_with(at, "HXCPICFE") || starts_with(at, "HXCHFEV3") ? FDC_VD_HFE : FDC_VD_RAW;
}

int32_t fdc_vd_image_look(const fdc_vd_t *self)
{
    if (fdc_vd_drive(self)->format == FDC_VD_UNKNOWN)
        return 0;
    return image_of(self) ? image_of(self)->look(self) : FDC_VD_NO_LOOK;
}

unsigned fdc_vd_find_track(fdc_vd_t *self, unsigned cylinders, bool two_sides)
{
    const fdc_vd_place_t *track = &self->track;

    self->layout.exists = track->cylinder < cylinders && (two_sides || !track->side);
    return two_sides ? 2 * track->cylinder + track->side : track->cylinder;
}

bool fdc_vd_gather_table(fdc_vd_t *self, unsigned blocks)
{
    memcpy(self->table + (size_t)self->loader.round * FDC_VD_BLOCK, self->buffer, FDC_VD_BLOCK);
    return self->loader.round + 1 == blocks;
}

unsigned fdc_vd_rate_for(const fdc_vd_layout_t *layout)
{
    const uint32_t mfm_bytes = layout->data_bytes << layout->fm;

    return (unsigned)(mfm_bytes > 12 * 512) + (mfm_bytes > 24 * 512);
}

void fdc_vd_set_stored(fdc_vd_sector_t *sector, uint32_t stored)
{
    const uint32_t size = 128U << (sector->id[3] & 7);

    sector->stored = stored;
    sector->cut = stored < size;
    sector->length = !sector->cut ? size : stored ? stored : 1;
}

static void find_extent(fdc_vd_t *self)
{
    fdc_vd_layout_t *layout = &self->layout;
    const uint32_t size = fdc_vd_drive(self)->size;
    const uint32_t base = layout->offset - fdc_vd_start(self);
    const uint32_t file_end = size > base ? size - base : 0;
    const uint32_t track_end = fdc_vd_start(self) + layout->length;
    const bool grows = self->config.grows && layout->image == &FDC_VD_RAW_IMAGE;

    layout->too_large = layout->exists && track_end > self->config.blocks * FDC_VD_BLOCK;
    layout->limit = file_end < track_end && !grows ? file_end : track_end;
    if (!layout->exists || layout->too_large)
        layout->limit = 0;
    layout->blocks = (layout->limit + FDC_VD_BLOCK - 1) / FDC_VD_BLOCK;
}

void fdc_vd_image_scan(fdc_vd_t *self)
{
    if (fdc_vd_drive(self)->format == FDC_VD_UNKNOWN) {
        self->drives[self->track.unit].format = identify(self);
        return;
    }
    if (self->loader.round == 0)
        self->layout = (fdc_vd_layout_t){.image = image_of(self), .unreadable = !image_of(self)};
    if (self->layout.image)
        self->layout.image->scan(self);
    find_extent(self);
    self->loader.round++;
}

/* The sectors and the start of the track have equal shares of what a turn has to spare. */
static void space_sectors(fdc_vd_layout_t *layout)
{
    enum { SHORTEST_LEAD = 12 };
    const uint32_t room = 6250U << layout->rate >> layout->fm;
    const uint32_t spare = room > layout->data_bytes ? room - layout->data_bytes : 0;
    const unsigned least = layout->fm ? 32 : layout->rate == 2 ? 74 : 55;
    const unsigned most = layout->fm ? 60 : 146;
    const unsigned share = spare / (layout->sectors + 1);

    layout->overhead = share < least ? least : share > most ? most : share;
    layout->lead = SHORTEST_LEAD + layout->overhead - least;
}

void fdc_vd_image_survey(fdc_vd_t *self)
{
    if (!self->layout.exists)
        return;
    self->layout.image->survey(self);
    space_sectors(&self->layout);
}

bool fdc_vd_has_room(const fdc_vd_t *self, uint32_t reading_at)
{
    const fdc_vd_sector_t *sector = &self->sector;
    const uint32_t last = sector->data_at + reading_at + sector->length - 1;

    return !sector->cut && last % FDC_VD_ADDRESSES < self->layout.limit;
}
