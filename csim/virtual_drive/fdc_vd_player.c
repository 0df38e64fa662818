/* The sectors in the buffer as the bytes of an IBM track. */
#include "channel/fdc_crc16.h"
#include "channel/fdc_encoder.h"
#include "virtual_drive/fdc_virtual_drive.h"

enum { ID_BYTES = 4, CRC_BYTES = 2 };

static void describe_raw(fdc_vd_t *self)
{
    const fdc_vd_geometry_t *shape = &self->layout.geometry;
    fdc_vd_player_t *player = &self->player;

    player->id[0] = (uint8_t)self->cylinder;
    player->id[1] = self->side && !shape->head_zero;
    player->id[2] = (uint8_t)(shape->first_sector + player->number);
    player->id[3] = (uint8_t)shape->size_code;
    player->size = player->stored = 128U << shape->size_code;
    player->data_at = player->number * player->size;
    player->bad_id = player->bad_data = player->deleted = player->silent = false;
}

static void describe_dsk(fdc_vd_t *self)
{
    enum { MISSING_MARK = 0x01, BAD_CRC = 0x20, CONTROL_MARK = 0x40, LONGEST_PLAIN = 0x1800 };
    fdc_vd_player_t *player = &self->player;
    const uint32_t entry = FDC_VD_DSK_ENTRIES + 8 * player->slot;
    const unsigned st2 = fdc_vd_read(self, entry + 5);

    for (uint32_t i = 0; i < ID_BYTES; i++)
        player->id[i] = fdc_vd_read(self, entry + i);
    player->size = 128U << (player->id[3] & 7);
    if (self->layout.format == FDC_VD_EDSK)
        player->stored = fdc_vd_read(self, entry + 6) + 256U * fdc_vd_read(self, entry + 7);
    else
        player->stored =
            self->layout.size_code < 6 ? 128U << self->layout.size_code : LONGEST_PLAIN;
    player->bad_data = st2 & BAD_CRC;
    player->bad_id = (fdc_vd_read(self, entry + 4) & BAD_CRC) && !player->bad_data;
    player->deleted = st2 & CONTROL_MARK;
    player->silent = player->bad_id || (st2 & MISSING_MARK) || player->stored == 0;
}

static void describe(fdc_vd_t *self)
{
    self->player.place = 0;
    if (self->layout.format == FDC_VD_RAW)
        describe_raw(self);
    else
        describe_dsk(self);
}

void fdc_vd_player_restart(fdc_vd_t *self)
{
    fdc_vd_player_t *player = &self->player;

    player->slot = player->number = player->lane = 0;
    player->data_at = FDC_VD_DSK_HEADER;
    player->start = ((self->layout.spare + 8) << self->layout.fm) - 1;
    describe(self);
}

static uint32_t body_bytes(const fdc_vd_player_t *player)
{
    return player->stored < player->size ? player->stored : player->size;
}

static void move_on(fdc_vd_t *self)
{
    fdc_vd_player_t *player = &self->player;

    player->slot++;
    player->start += (body_bytes(player) + self->layout.overhead) << self->layout.fm;
    player->data_at += player->stored;
    player->number += self->layout.geometry.stride;
    if (player->number >= self->layout.sectors)
        player->number = ++player->lane;
    describe(self);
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
    plan_t plan = {.id_mark = 1 + (layout->spare >= (layout->fm ? 11U : 19U) ? zeros : 3) + syncs};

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

static void emit(fdc_vd_t *self, uint8_t value, uint8_t clocks)
{
    fdc_vd_player_t *player = &self->player;

    for (unsigned cell = FDC_BYTE_CELLS; cell-- > 0;)
        player->cells = (uint16_t)(player->cells << 1 |
                                   fdc_cell_has_pulse((uint32_t)player->previous << 8 | value,
                                                      clocks, cell, !self->layout.fm));
    player->previous = value & 1;
}

static void emit_gap(fdc_vd_t *self)
{
    emit(self, self->layout.fm ? 0xFF : 0x4E, 0xFF);
}

static uint8_t data_byte(const fdc_vd_t *self, uint32_t index)
{
    const fdc_vd_player_t *player = &self->player;
    const bool weak = self->layout.format == FDC_VD_EDSK && player->bad_data &&
                      (self->turn + 1) * player->size <= player->stored;

    return fdc_vd_read(self, player->data_at + (weak ? self->turn * player->size : 0) + index);
}

static void emit_mark(fdc_vd_t *self, uint8_t mark)
{
    const bool fm = self->layout.fm;

    self->player.crc = fdc_crc16_add(fm ? FDC_CRC16_PRESET : fdc_crc16_first(true, 0xA1), mark);
    emit(self, mark, fm ? 0xC7 : 0xFF);
}

/* `place` counts from the field's mark. */
static void emit_field(fdc_vd_t *self, int32_t place, bool in_data)
{
    fdc_vd_player_t *player = &self->player;
    const bool mfm = !self->layout.fm;
    const int32_t body = in_data ? (int32_t)body_bytes(player) : ID_BYTES;

    if (place < 0) {
        emit(self, mfm && place >= -3 ? 0xA1 : 0x00, mfm && place >= -3 ? 0xFB : 0xFF);
    } else if (place == 0) {
        emit_mark(self, !in_data ? 0xFE : player->deleted ? 0xF8 : 0xFB);
    } else if (place <= body) {
        const uint8_t value =
            in_data ? data_byte(self, (uint32_t)place - 1) : player->id[place - 1];

        player->crc = fdc_crc16_add(player->crc, value);
        emit(self, value, 0xFF);
    } else {
        const unsigned crc =
            (in_data ? player->bad_data : player->bad_id) ? ~(unsigned)player->crc : player->crc;
        emit(self, (uint8_t)(place == body + 1 ? crc >> 8 : crc), 0xFF);
    }
}

void fdc_vd_player_byte(fdc_vd_t *self)
{
    fdc_vd_player_t *player = &self->player;
    const plan_t plan = plan_of(&self->layout);
    const uint32_t place = player->place;

    if (place == 0 || (place >= plan.id_end && (place < plan.data_zeros || player->silent)))
        emit_gap(self);
    else if (place < plan.id_end)
        emit_field(self, (int32_t)place - (int32_t)plan.id_mark, false);
    else
        emit_field(self, (int32_t)place - (int32_t)plan.data_mark, true);

    if (player->slot == self->layout.sectors)
        return;
    if (place ? place == plan.data_mark + (player->stored ? body_bytes(player) : 1) + CRC_BYTES
              : self->position > player->start)
        move_on(self);
    else if (place || self->position == player->start)
        player->place++;
}
