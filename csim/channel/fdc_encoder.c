#include "channel/fdc_encoder.h"

/* Ticks into a cell. Precompensation moves only the leading edge of a pulse. */
enum { T_EARLY = 1, T_NOMINAL = 2, T_LATE = 3, T_MFM_END = 8, T_FM_END = 13, NO_PULSE = 0xFF };

/* The cell under the head, counted as fdc_cell_has_pulse() does. */
static unsigned cell_index(const fdc_encoder_t *self)
{
    return 17U - self->cell;
}

static bool cell_is_written(const fdc_encoder_t *self)
{
    return self->writes >> cell_index(self) / 16 & 1;
}

/* The gate opens one cell before the first clock and closes one cell after the last data cell. */
static bool gate_wanted(const fdc_encoder_t *self)
{
    return cell_is_written(self) || (self->cell == 1 && (self->writes & 1));
}

static unsigned pulse_start(const fdc_encoder_t *self, bool mfm, bool precomp)
{
    const unsigned index = cell_index(self);

    if (!cell_is_written(self) || !fdc_cell_has_pulse(self->data, self->clocks, index, mfm))
        return NO_PULSE;
    if (!mfm || !precomp)
        return T_NOMINAL;
    switch (self->data >> (index / 2 - 1) & 0xF) { /* two earlier bits, this one, the next */
    case 0x6:
    case 0xE:
    case 0x1:
        return T_EARLY;
    case 0x3:
    case 0xB:
    case 0x8:
        return T_LATE;
    default:
        return T_NOMINAL;
    }
}

static unsigned pulse_end(const fdc_encoder_t *self, bool mfm)
{
    return mfm && self->tick <= T_MFM_END ? T_MFM_END : T_FM_END;
}

static unsigned cell_end(const fdc_encoder_t *self, bool mfm)
{
    return mfm && self->tick < 16 ? 15 : 31;
}

void fdc_encoder_take(fdc_encoder_t *self, fdc_encoder_byte_t byte)
{
    self->data = self->data << 8 | byte.data;
    self->clocks = self->clocks << 8 | byte.clocks;
    self->writes = (uint8_t)(self->writes << 1 | byte.write);
}

void fdc_encoder_tick(fdc_encoder_t *self, bool mfm, bool precomp)
{
    if (self->tick == T_NOMINAL)
        self->gate = gate_wanted(self);
    if (self->tick == pulse_start(self, mfm, precomp))
        self->pulse = true;
    if (self->tick == pulse_end(self, mfm))
        self->pulse = false;
    if (self->tick == cell_end(self, mfm)) {
        self->tick = 0;
        self->cell = (self->cell + 1) & 15;
    } else {
        self->tick++;
    }
}

uint32_t fdc_encoder_quiet(const fdc_encoder_t *self, bool mfm, bool precomp)
{
    if (fdc_encoder_hungry(self))
        return 0;

    const unsigned start = pulse_start(self, mfm, precomp);
    unsigned next = self->pulse ? pulse_end(self, mfm) : cell_end(self, mfm);

    if (self->tick <= start && start < next)
        next = start;
    if (self->tick <= T_NOMINAL && T_NOMINAL < next && self->gate != gate_wanted(self))
        next = T_NOMINAL;
    return next - self->tick;
}
