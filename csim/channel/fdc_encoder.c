#include "channel/fdc_encoder.h"

#include "base/fdc_inline.h"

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

/* Lists the cells of this byte's time that have a pulse, with no branch on the data. */
static unsigned full_cells(const fdc_encoder_t *self, bool mfm, uint8_t cells[CELLS])
{
    const uint32_t data = self->data;
    const uint32_t clocks = self->clocks;
    unsigned count = 0;

    FDC_UNROLL
    for (unsigned cell = 0; cell < CELLS; cell += 2) {
        cells[count] = (uint8_t)cell;
        count += fdc_cell_has_pulse(data, clocks, index_of(cell), mfm);
        cells[count] = (uint8_t)(cell + 1);
        count += fdc_cell_has_pulse(data, clocks, index_of(cell + 1), mfm);
    }
    return count;
}

uint32_t fdc_encoder_finish_byte(fdc_encoder_t *self, const fdc_encoder_style_t *style,
                                 uint64_t now, uint64_t ticks, fdc_written_t *written)
{
    /* Times count from the tick that took the byte. */
    const unsigned cell_ticks = style->mfm ? 16 : 32;
    const unsigned from = self->cell * cell_ticks + self->tick;
    const unsigned to = CELLS * cell_ticks;
    unsigned active_until = from + self->pulse_left;
    uint8_t cells[CELLS];

    if (from == 0 || self->tick >= cell_ticks || to - from > ticks ||
        (self->writes & 3) != (self->gate ? 3 : 0) || written->end - written->next < CELLS)
        return 0;

    const unsigned count = self->gate ? full_cells(self, style->mfm, cells) : 0;

    for (unsigned i = 0; i < count; i++) {
        const int lean = lean_at(self, index_of(cells[i]), style->mfm);
        const unsigned at =
            cells[i] * cell_ticks + (unsigned)(style->nominal + lean * style->shift);

        if (at < from)
            continue;
        if (at >= active_until)
            *written->next++ = now + (at - from) + 1;
        active_until = at + 1 + style->width;
    }
    self->pulse_left = (uint8_t)(active_until > to ? active_until - to : 0);
    self->cell = 0;
    self->tick = 0;
    return to - from;
}
