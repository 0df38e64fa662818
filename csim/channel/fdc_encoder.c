/* The encoder, by the tick and by the stride. */
#include "channel/fdc_encoder.h"

enum { T_FLAGS = 1, NEVER = 0xFF, CELLS = 16 };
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
    /* By two earlier bits, this one and the next. */
    static const int8_t LEANS[16] = {
        [0x6] = -1, [0xE] = -1, [0x1] = -1, [0x3] = 1, [0xB] = 1, [0x8] = 1};

    return LEANS[bits & 0xF];
}

/* As fdc_cell_has_pulse() counts. */
static unsigned index_of(unsigned cell)
{
    return 15U + FDC_ENCODER_LEAD_CELLS - cell;
}

static int lean_at(const fdc_encoder_t *self, unsigned index, bool mfm)
{
    return mfm ? lean_of(self->data >> (index / 2 - 1)) : 0;
}

static plan_t plan_cell(const fdc_encoder_t *self, const fdc_encoder_style_t *style)
{
    const unsigned index = index_of(self->cell);
    const bool written = self->writes >> index / 16 & 1;
    const bool taken_is_written = self->writes & 1;
    plan_t plan = {.pulse_at = NEVER, .end_at = style->mfm && self->tick < 16 ? 15 : 31};

    if (written && fdc_cell_has_pulse(self->data, self->clocks, index, style->mfm)) {
        plan.lean = lean_at(self, index, style->mfm);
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

static void show_lean(fdc_encoder_t *self, int lean)
{
    self->early = lean < 0;
    self->late = lean > 0;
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
    if (self->tick == T_FLAGS && style->flags)
        show_lean(self, plan.lean);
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

static unsigned cell_length(const fdc_encoder_style_t *style)
{
    return style->mfm ? 16 : 32;
}

uint32_t fdc_encoder_reach(const fdc_encoder_t *self, const fdc_encoder_style_t *style)
{
    const unsigned length = cell_length(style);
    const unsigned from = self->cell * length + self->tick;

    if (self->tick >= length) /* the density changed in this cell */
        return 0;
    if (self->gate && (self->writes & 3) == 3)
        return CELLS * length - from;
    for (unsigned cell = self->cell; cell < CELLS; cell++) {
        fdc_encoder_t ahead = *self;

        ahead.cell = (uint8_t)cell;

        const plan_t plan = plan_cell(&ahead, style);
        const unsigned at = ahead.cell * length + plan.gate_at;

        if (plan.gate != self->gate && plan.gate_at < length && at >= from)
            return at - from;
    }
    return CELLS * length - from;
}

/* Moves each of 16 bits to twice its place. */
static uint32_t spread(uint32_t bits)
{
    bits = (bits | bits << 8) & 0x00FF00FF;
    bits = (bits | bits << 4) & 0x0F0F0F0F;
    bits = (bits | bits << 2) & 0x33333333;
    return (bits | bits << 1) & 0x55555555;
}

/* fdc_cell_has_pulse() for all the written cells of the last two bytes. */
static uint32_t pulse_cells(const fdc_encoder_t *self, bool mfm)
{
    const uint32_t clocks = mfm ? self->clocks & ~(self->data | self->data >> 1) : self->clocks;
    const uint32_t written = (self->writes & 1 ? 0xFFFFU : 0) | (self->writes & 2 ? 0xFFFF0000 : 0);

    return (spread(self->data & 0xFFFF) | spread(clocks & 0xFFFF) << 1) & written;
}

/* Times count from the byte's first tick, which is `origin`. Returns `pulse_left` as at `to`. */
static uint8_t list_pulses(const fdc_encoder_t *self, fdc_encoder_style_t style, uint64_t origin,
                           unsigned to, fdc_written_t *written)
{
    const unsigned length = cell_length(&style);
    const unsigned from = self->cell * length + self->tick;
    const uint32_t cells = pulse_cells(self, style.mfm);
    const bool leans = style.mfm && style.shift;
    unsigned index = 15U + FDC_ENCODER_LEAD_CELLS - self->cell;
    unsigned idle_at = from + self->pulse_left;
    uint64_t *next = written->next;

    for (unsigned start = from - self->tick; start < to; start += length, index--) {
        if (!(cells >> index & 1))
            continue;

        const int shift = leans ? lean_of(self->data >> (index / 2 - 1)) * style.shift : 0;
        const unsigned offset = (unsigned)(style.nominal + shift);
        const unsigned at = start + offset;
        const uint8_t width = (uint8_t)(style.width - (style.common_end ? shift : 0));

        if (offset >= length || at < from || at >= to)
            continue;
        if (at >= idle_at && width)
            *next++ = origin + at + 1;
        idle_at = at + 1 + width;
    }
    written->next = next;
    return (uint8_t)(idle_at > to ? idle_at - to : 0);
}

void fdc_encoder_run(fdc_encoder_t *self, const fdc_encoder_style_t *style, uint64_t now,
                     uint32_t ticks, fdc_written_t *written)
{
    const unsigned length = cell_length(style);
    const unsigned from = self->cell * length + self->tick;
    const unsigned to = from + ticks;

    if (ticks == 0)
        return;
    self->pulse_left = list_pulses(self, *style, now - from, to, written);
    if (style->flags && to > T_FLAGS) {
        self->cell = (uint8_t)((to - 1 - T_FLAGS) / length); /* the last to set them */
        if (self->cell * length + T_FLAGS >= from)
            show_lean(self, plan_cell(self, style).lean);
    }
    self->cell = (uint8_t)(to / length % CELLS);
    self->tick = (uint8_t)(to % length);
}
