/* Runs a copy of the chip ahead to its next event. */
#include "system/fdc_look_ahead.h"

#include "parts/fdc_parts.h"

#include <string.h>

enum {
    SHORT_RUN = 192,  /* longer ones gain nothing, since an MFM byte takes 256 ticks */
    REACH = 2048,     /* bounds the work that a host's access can waste... */
    RESTING_RUNS = 16 /* ...and this, how often it does */
};

/* Returns the ticks that the board must still run. */
static uint64_t forget(fdc_look_ahead_t *self)
{
    const uint64_t owed = fdc_look_ahead_owed(self);

    self->horizon = 0;
    self->quiet = 0;
    self->has_run = false;
    return owed;
}

void fdc_look_ahead_settle(fdc_look_ahead_t *self, fdc_board_t *board)
{
    if (self->has_run)
        self->rest = RESTING_RUNS;

    const uint64_t owed = forget(self);
    if (owed)
        fdc_board_run(board, owed, 0);
}

static void look(fdc_look_ahead_t *self, const fdc_board_t *board)
{
    const fdc_chip_t *chip = board->port->model;
    const uint64_t steady = board->steady_until - board->now;
    const uint64_t asleep = fdc_chip_next_event(chip) - board->now;

    /* The host is about to answer a request, which would make the copy's run worthless. */
    self->has_run = asleep < REACH && !fdc_chip_asks(chip);
    if (self->has_run) {
        memcpy(self->chip, chip, self->chip_size);
        self->flux = board->flux;
        self->horizon = fdc_chip_stride(self->chip, steady < REACH ? steady : REACH, &self->flux);
    } else {
        self->horizon = steady < asleep ? steady : asleep;
    }
    self->quiet = self->horizon;
}

static void arrive(fdc_look_ahead_t *self, fdc_board_t *board)
{
    memcpy(board->port->model, self->chip, self->chip_size);
    board->flux = self->flux;
    board->now += self->horizon;
    forget(self);
    fdc_board_follow(board);
}

static bool is_worth_a_look(fdc_look_ahead_t *self, const fdc_board_t *board, uint64_t ticks)
{
    if (ticks > SHORT_RUN || !board->strides || board->has_loop || fdc_board_writes(board))
        return false;
    if (self->rest == 0)
        return true;
    self->rest--;
    return false;
}

uint64_t fdc_look_ahead_run(fdc_look_ahead_t *self, fdc_board_t *board, uint64_t ticks,
                            fdc_pins_t watch)
{
    const fdc_chip_t *chip = board->port->model;
    uint64_t left = ticks; /* from the time that `quiet` counts from */

    while (left && !fdc_look_ahead_skip(self, left)) {
        if (self->has_run) {
            const fdc_pins_t before = watch ? fdc_chip_pins(chip) : 0;

            left -= self->quiet;
            arrive(self, board);
            if (watch && ((fdc_chip_pins(chip) ^ before) & watch))
                return ticks - left;
            continue;
        }
        left += forget(self);
        if (is_worth_a_look(self, board, ticks))
            look(self, board);
        if (!self->has_run && left >= self->quiet) {
            forget(self);
            return ticks - left + fdc_board_run(board, left, watch);
        }
    }
    return ticks;
}
