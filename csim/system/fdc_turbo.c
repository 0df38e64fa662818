/* Decides how far the chip's time may run ahead of the host's. */
#include "system/fdc_turbo.h"

#include "base/fdc_ticks.h"
#include "parts/fdc_parts.h"

enum {
    PROMPT_TICKS = 96,    /* every datasheet allows the host more for a byte */
    HOLDS_PER_SECOND = 20 /* some software wants its bytes lost, so a hold must end */
};

/* The 765's have the same places. */
static const fdc_pins_t REQUESTS = FDC_WD_DRQ | FDC_WD_INTRQ;

static uint64_t await_host(fdc_turbo_t *self, fdc_board_t *board, uint64_t ticks, fdc_pins_t watch)
{
    const uint32_t patience = board->tick_hz / HOLDS_PER_SECOND;

    if (self->asked >= patience)
        return fdc_board_run(board, ticks, watch);

    const uint64_t passed =
        self->asked < PROMPT_TICKS
            ? fdc_board_run(board, fdc_sooner(ticks, PROMPT_TICKS - self->asked), watch)
            : fdc_sooner(ticks, patience - self->asked);
    self->asked += (uint32_t)passed;
    return passed;
}

static uint64_t await_chip(fdc_turbo_t *self, fdc_board_t *board, uint64_t ticks, fdc_pins_t watch)
{
    enum { LONGEST = INT32_MAX };

    self->asked = 0;
    if (self->calm == 0) {
        const uint64_t passed =
            fdc_board_run(board, fdc_sooner(ticks, LONGEST) * self->times, watch);
        return (passed + self->times - 1) / self->times;
    }

    const uint64_t passed = fdc_board_run(board, fdc_sooner(ticks, self->calm), watch);
    self->calm -= (uint32_t)passed;
    return passed;
}

uint64_t fdc_turbo_run(fdc_turbo_t *self, fdc_board_t *board, uint64_t ticks, fdc_pins_t watch)
{
    const fdc_chip_t *chip = board->port->model;
    const fdc_pins_t before = fdc_chip_pins(chip);
    uint64_t left = ticks;

    while (left && !((fdc_chip_pins(chip) ^ before) & watch)) {
        if (fdc_chip_asks(chip))
            left -= await_host(self, board, left, watch | REQUESTS);
        else if (fdc_chip_works(chip))
            left -= await_chip(self, board, left, watch | REQUESTS);
        else
            left -= fdc_board_run(board, left, watch | REQUESTS);
    }
    return ticks - left;
}

uint64_t fdc_turbo_host_ticks(const fdc_turbo_t *self, const fdc_board_t *board, uint64_t ticks)
{
    const fdc_chip_t *chip = board->port->model;

    if (ticks <= self->calm || ticks == FDC_NEVER || fdc_chip_asks(chip) || !fdc_chip_works(chip))
        return ticks;
    return self->calm + (ticks - self->calm + self->times - 1) / self->times;
}
