/* The sectors in the buffer as the bytes of an IBM track. */
#include "channel/fdc_crc16.h"
#include "virtual_drive/fdc_virtual_drive.h"

enum { ID_BYTES = 4, CRC_BYTES = 2, ID_MARK = 0xFE, SYNC = 0xA1 };

void fdc_vd_player_restart(fdc_vd_t *self)
{
    self->player.start = self->layout.lead;
    self->player.place = 0;
    self->sector.slot = 0;
    self->layout.image->describe(self, true);
}

static void move_on(fdc_vd_t *self)
{
    self->player.start += self->sector.length + self->layout.overhead;
    self->player.place = 0;
    self->sector.slot++;
    self->layout.image->describe(self, false);
}

void fdc_vd_player_abandon(fdc_vd_t *self)
{
    if (self->player.place)
        move_on(self);
}

/* Places in a sector, counting its first zero as 1. */
typedef struct {
    uint32_t id_mark, id_end, data_zeros, data_mark;
} plan_t;

static plan_t plan_of(const fdc_vd_layout_t *layout)
{
    const uint32_t zeros = layout->fm ? 6 : 12;
    const uint32_t syncs = layout->fm ? 0 : 3;
    const bool roomy = layout->lead >= (layout->fm ? 23U : 31U);
    plan_t plan = {.id_mark = 1 + (roomy ? zeros : 3) + syncs};

    plan.id_end = plan.id_mark + 1 + ID_BYTES + CRC_BYTES;
    plan.data_zeros = plan.id_end + (layout->fm ? 11 : layout->rate == 2 ? 41 : 22);
    plan.data_mark = plan.data_zeros + zeros + syncs;
    return plan;
}

bool fdc_vd_player_before_data(const fdc_vd_t *self)
{
    const plan_t plan = plan_of(&self->layout);

    return self->player.place >= plan.id_end &&
           self->player.place < plan.data_mark - (self->layout.fm ? 0 : 3);
}

static fdc_vd_byte_t plain(unsigned value)
{
    return (fdc_vd_byte_t){(uint8_t)value, 0xFF};
}

/* `place` counts from the field's mark. */
static fdc_vd_byte_t field_byte(const fdc_vd_t *self, int32_t place, bool in_data)
{
    const fdc_vd_sector_t *sector = &self->sector;
    const int32_t body = in_data ? (int32_t)sector->length : ID_BYTES;
    const bool bad = in_data ? sector->bad_data : sector->bad_id;
    const unsigned crc = bad ? ~(unsigned)self->player.crc : self->player.crc;

    if (place < 0)
        return !self->layout.fm && place >= -3 ? (fdc_vd_byte_t){SYNC, 0xFB} : plain(0);
    if (place == 0)
        return (fdc_vd_byte_t){in_data ? sector->mark : ID_MARK, self->layout.fm ? 0xC7 : 0xFF};
    if (place > body)
        return plain(crc >> 8);
    if (!in_data)
        return plain(sector->id[place - 1]);
    return plain(fdc_vd_read(self, sector->data_at + sector->reading_at + (uint32_t)place - 1));
}

fdc_vd_byte_t fdc_vd_player_byte(const fdc_vd_t *self)
{
    const plan_t plan = plan_of(&self->layout);
    const uint32_t place = self->player.place;

    if (place == 0 || (place >= plan.id_end && (place < plan.data_zeros || self->sector.silent)))
        return plain(self->layout.fm ? 0xFF : 0x4E);
    if (place < plan.id_end)
        return field_byte(self, (int32_t)place - (int32_t)plan.id_mark, false);
    return field_byte(self, (int32_t)place - (int32_t)plan.data_mark, true);
}

static void step_in_sector(fdc_vd_t *self)
{
    fdc_vd_player_t *player = &self->player;
    const plan_t plan = plan_of(&self->layout);
    const bool in_data = player->place >= plan.data_mark;
    const uint32_t mark = in_data ? plan.data_mark : plan.id_mark;
    const uint32_t end = mark + (in_data ? self->sector.length : ID_BYTES);

    if (player->place == mark)
        player->crc = self->layout.fm ? FDC_CRC16_PRESET : fdc_crc16_first(true, SYNC);
    /* Taking in its own high byte moves the low one up. */
    player->crc = fdc_crc16_add(player->crc, fdc_vd_player_byte(self).value);
    if (in_data && player->place == end + CRC_BYTES)
        move_on(self);
    else
        player->place++;
}

fdc_vd_step_t fdc_vd_player_step(fdc_vd_t *self)
{
    const uint32_t here = self->spindle.position >> self->layout.fm;
    const bool finished = self->sector.slot == self->layout.sectors;
    const bool hidden =
        self->view.hints.will_write && !fdc_vd_has_room(self, self->sector.reading_at);
    fdc_vd_step_t step = {0};

    if (self->player.place) {
        step_in_sector(self);
    } else if (!finished && here > self->player.start) {
        move_on(self);
    } else {
        const bool due = !finished && here == self->player.start && !hidden;

        self->player.place = due && fdc_vd_is_available(self);
        step.aims = fdc_vd_is_listening(self);
        step.starved = step.aims && due && !self->player.place;
    }
    return step;
}
