#include "channel/fdc_encoder.h"

enum { T_FLAGS = 1, NEVER = 0xFF };
/* Ticks after a nominal pulse would start */
enum { T_TIGHT_CLOSE = 9, T_TIGHT_OPEN = 13, T_BYTE_GATE_FM = 8 };

/* What the cell under the head will do, and at which of its ticks. */
typedef struct {
    unsigned pulse_at, gate_at, end_at;
    int lean; /* -1 for early, 1 for late */
    bool gate;
} plan_t;

/* Each pulse moves towards its nearer neighbour, against the shift that reading will add. */
static int lean_of(unsigned bits)
{
    switch (bits & 0xF) { /* two earlier bits, this one, the next */
    case 0x6:
    case 0xE:
    case 0x1:
        return -1;
    case 0x3:
    case 0xB:
    case 0x8:
        return 1;
    default:
        return 0;
    }
}

static plan_t plan_cell(const fdc_encoder_t *self, const fdc_encoder_style_t *style)
{
    const unsigned index =
        15U + FDC_ENCODER_LEAD_CELLS - self->cell; /* as fdc_cell_has_pulse() counts */
    const bool written = self->writes >> index / 16 & 1;
    const bool taken_is_written = self->writes & 1;
    plan_t plan = {.pulse_at = NEVER, .end_at = style->mfm && self->tick < 16 ? 15 : 31};

    if (written && fdc_cell_has_pulse(self->data, self->clocks, index, style->mfm)) {
        plan.lean = style->mfm ? lean_of(self->data >> (index / 2 - 1)) : 0;
        plan.pulse_at = (unsigned)(style->nominal + plan.lean * style->shift);
    }
    plan.gate_at = style->nominal;
    if (style->gate == FDC_LOOSE_GATE)
        plan.gate = written || (self->cell == 1 && taken_is_written);
    else
        plan.gate = self->cell % 2 == 1 ? taken_is_written : self->gate;
    if (style->gate == FDC_TIGHT_GATE)
        plan.gate_at += plan.gate ? T_TIGHT_OPEN : T_TIGHT_CLOSE;
    if (style->gate == FDC_BYTE_GATE && !style->mfm)
        plan.gate_at += T_BYTE_GATE_FM;
    return plan;
}

void fdc_encoder_take(fdc_encoder_t *self, fdc_encoder_byte_t byte)
{
    self->data = self->data << 8 | byte.data;
    self->clocks = self->clocks << 8 | byte.clocks;
    self->writes = (uint8_t)(self->writes << 1 | byte.write);
}

void fdc_encoder_tick(fdc_encoder_t *self, const fdc_encoder_style_t *style)
{
    const plan_t plan = plan_cell(self, style);

    if (self->tick == plan.gate_at)
        self->gate = plan.gate;
    if (self->tick == T_FLAGS && style->flags) {
        self->early = plan.lean < 0;
        self->late = plan.lean > 0;
    }
    if (self->tick == plan.pulse_at)
        self->pulse_left =
            (uint8_t)(style->width - (style->common_end ? plan.lean * style->shift : 0));
    else if (self->pulse_left)
        self->pulse_left--;
    if (self->tick == plan.end_at) {
        self->tick = 0;
        self->cell = (self->cell + 1) & 15;
    } else {
        self->tick++;
    }
}

static unsigned sooner(const fdc_encoder_t *self, unsigned tick, unsigned next)
{
    return tick >= self->tick && tick < next ? tick : next;
}

uint32_t fdc_encoder_quiet(const fdc_encoder_t *self, const fdc_encoder_style_t *style)
{
    if (fdc_encoder_hungry(self))
        return 0;

    const plan_t plan = plan_cell(self, style);
    unsigned next = sooner(self, plan.pulse_at, plan.end_at);

    if (self->pulse_left)
        next = sooner(self, self->tick + self->pulse_left - 1U, next);
    if (self->gate != plan.gate)
        next = sooner(self, plan.gate_at, next);
    if (style->flags && (self->early != (plan.lean < 0) || self->late != (plan.lean > 0)))
        next = sooner(self, T_FLAGS, next);
    return next - self->tick;
}
