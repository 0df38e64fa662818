/* The turning disk: its position, its index, and the cells under the head. */
#include "channel/fdc_encoder.h"
#include "virtual_drive/fdc_virtual_drive.h"

enum { TURN_BYTES = 6250, INDEX_AT = 4, INDEX_ENDS = 128 };
enum { BYTE_TICKS = 256, CELL_TICKS = 16, PULSE_TICKS = 4 };

static bool plays(const fdc_vd_t *self, fdc_vd_kind_t kind)
{
    return self->loader.state == FDC_VD_READY && self->has_cells &&
           self->layout.image->kind == kind;
}

static bool plays_cells(const fdc_vd_t *self)
{
    const fdc_vd_state_t state = self->loader.state;

    return (state == FDC_VD_READY || state == FDC_VD_RECORD) && self->has_cells &&
           fdc_vd_by_cells(self);
}

static void encode(fdc_vd_t *self)
{
    fdc_vd_spindle_t *spindle = &self->spindle;
    const fdc_vd_byte_t byte = plays(self, FDC_VD_SECTORS) ? fdc_vd_player_byte(self)
                               : plays(self, FDC_VD_BYTES) ? self->dmk.next
                                                           : (fdc_vd_byte_t){0};
    const uint32_t bits = (uint32_t)spindle->previous_bit << 8 | byte.value;

    for (unsigned cell = FDC_BYTE_CELLS; cell-- > 0;)
        spindle->cells = (uint16_t)(spindle->cells << 1 |
                                    fdc_cell_has_pulse(bits, byte.clocks, cell, !self->fm));
    spindle->previous_bit = byte.value & 1;
}

/* Returns whether the controller has written a pulse. */
static bool tick(fdc_vd_t *self, const fdc_vd_cable_t *cable)
{
    fdc_vd_spindle_t *spindle = &self->spindle;
    const fdc_vd_view_t *view = &self->view;
    const unsigned cell_ticks = CELL_TICKS << self->fm;
    const bool writes = self->loader.state == FDC_VD_RECORD && view->gate && view->here;
    const bool pulse = writes && cable->write_data && !spindle->write_data;
    const bool audible = self->loader.state == FDC_VD_READY && self->has_cells && view->here &&
                         view->spinning && view->reachable && !view->gate;
    const bool full = fdc_vd_by_cells(self) ? self->cells.cells & 1 : spindle->cells >> 15;
    const unsigned next = spindle->phase + 1;

    spindle->write_data = cable->write_data;
    spindle->read_data = audible && full && spindle->phase % cell_ticks < PULSE_TICKS;
    spindle->beat = next % BYTE_TICKS == 0;
    spindle->byte = next % (BYTE_TICKS << self->fm) == 0;
    if (spindle->byte)
        encode(self);
    else if (next % cell_ticks == 0)
        spindle->cells = (uint16_t)(spindle->cells << 1);
    self->cells_wrap = plays_cells(self) && fdc_vd_cells_tick(self, writes, pulse);
    spindle->phase = next % (2 * BYTE_TICKS);
    /* A write's first pulse becomes the middle of an HFE cell. */
    if (plays_cells(self) && pulse && !spindle->aligned)
        spindle->phase = spindle->phase / CELL_TICKS * CELL_TICKS + CELL_TICKS / 2;
    return pulse;
}

static bool is_finished(const fdc_vd_t *self)
{
    if (self->loader.state == FDC_VD_IDLE || !self->has_cells || fdc_vd_by_cells(self))
        return true;
    if (fdc_vd_by_bytes(self))
        return fdc_vd_dmk_place(self) + 1 >= self->layout.length;
    return self->sector.slot == self->layout.sectors ||
           (self->loader.state == FDC_VD_RECORD && self->recorder.formatting);
}

static bool shows_index(const fdc_vd_t *self)
{
    return !self->view.wanted || (self->view.here && self->loader.state != FDC_VD_IDLE &&
                                  (fdc_vd_is_loaded(self) || !self->has_cells));
}

static bool awaits_index(const fdc_vd_t *self)
{
    return self->spindle.at_index && !self->view.hints.needs_no_index &&
           self->loader.state == FDC_VD_READY && fdc_vd_is_listening(self) && !shows_index(self);
}

static void wrap(fdc_vd_t *self)
{
    self->spindle.position = 0;
    self->dmk.slot = 0;
    self->spindle.turn = (self->spindle.turn + 1) % 4;
    self->recorder.complete |= self->loader.state == FDC_VD_RECORD && self->recorder.formatting;
    if (plays(self, FDC_VD_SECTORS))
        fdc_vd_player_restart(self);
}

/* What follows a clock after a tick. */
static void turn(fdc_vd_t *self)
{
    fdc_vd_spindle_t *spindle = &self->spindle;
    const uint32_t position = spindle->position;
    const uint32_t last_place = ((uint32_t)TURN_BYTES << self->track_rate) - 1 - self->fm;
    const bool turns = spindle->byte && !fdc_vd_is_loading(self);
    const bool wraps =
        plays_cells(self) ? self->cells_wrap : turns && spindle->is_round && is_finished(self);
    const fdc_vd_step_t step = spindle->byte && plays(self, FDC_VD_SECTORS)
                                   ? fdc_vd_player_step(self)
                                   : (fdc_vd_step_t){0};

    if (spindle->byte)
        spindle->held = step.starved || awaits_index(self);

    const bool moves = turns && !spindle->held;
    const bool passes_index = plays_cells(self) ? wraps : moves && spindle->at_index;

    spindle->index = self->view.spinning && ((passes_index && shows_index(self)) ||
                                             (spindle->index && !(position & INDEX_ENDS)));
    /* After a change of rate the position may be past the last, and the turn is then a little
     * longer. */
    spindle->is_round = !wraps && (spindle->is_round || (position & last_place) == last_place);
    spindle->at_index = position / 2 == INDEX_AT / 2;
    if (spindle->byte && self->loader.state == FDC_VD_RECORD && fdc_vd_by_bytes(self))
        fdc_vd_dmk_pad(self);
    self->dmk.place = fdc_vd_dmk_place(self);
    if (step.aims)
        fdc_vd_aim(self);
    if (wraps)
        wrap(self);
    else if (moves)
        spindle->position += 1U + self->fm;
    if (spindle->byte && plays(self, FDC_VD_BYTES))
        fdc_vd_dmk_step(self);
}

void fdc_vd_spindle_clock(fdc_vd_t *self, bool ce, const fdc_vd_cable_t *cable)
{
    fdc_vd_spindle_t *spindle = &self->spindle;
    const fdc_vd_state_t state = self->loader.state;

    if (spindle->tick && (state == FDC_VD_RECORD || state == FDC_VD_CLOSE))
        fdc_vd_recorder_tick(self, spindle->pulse);
    turn(self);
    spindle->beat = false;
    spindle->byte = false;
    self->cells_wrap = false;

    const bool pulse = ce && tick(self, cable);

    spindle->tick = ce;
    spindle->pulse = pulse && !fdc_vd_by_cells(self);
    spindle->aligned = state == FDC_VD_RECORD && (spindle->aligned || pulse);
}
