/* Passes time on a board: the chip runs for as long as the drives need not hear of it. */
#include "base/fdc_ticks.h"
#include "system/fdc_wiring.h"

static bool is_stale(const fdc_board_t *board, fdc_pins_t pins)
{
    return board->now == board->steady_until ||
           (pins & board->present & board->wiring->followed) != board->cable;
}

void fdc_board_follow(fdc_board_t *board)
{
    if (is_stale(board, board->port->pins(board->port)))
        fdc_board_refresh(board);
}

static bool writes_unwatched(const fdc_board_t *board, fdc_pins_t watch)
{
    return fdc_board_writes(board) && board->strides && board->port->model &&
           !(watch & board->wiring->write_pins);
}

/* Under the write gate nothing is read, so the batch is free to take the chip's own pulses. */
static void run_writing(fdc_board_t *board, uint64_t ticks)
{
    fdc_drive_t *drive = &board->drives[board->selected];
    fdc_written_t written = {board->batch, board->batch + FDC_BOARD_BATCH};

    board->now += fdc_chip_run_writing(board->port->model, ticks, &written);

    /* A pulse that starts just now may come with other changes, so it goes the usual way. */
    const bool starts_now = written.next > board->batch && written.next[-1] == board->now;
    const fdc_pins_t line = board->wiring->write_data;
    const fdc_pins_t pins = fdc_chip_pins(board->port->model) ^ fdc_pin_if(starts_now, line);

    fdc_drive_write(drive, board->batch, (size_t)(written.next - board->batch) - starts_now);
    if ((pins ^ board->cable) & line) {
        board->cable ^= line;
        drive->in.write_data = !drive->in.write_data;
    }
}

static void stride(fdc_board_t *board, uint64_t end, fdc_pins_t watch)
{
    const uint64_t ticks = (end < board->steady_until ? end : board->steady_until) - board->now;

    if (board->has_loop)
        board->now += board->wiring->run_loop(board, ticks, watch);
    else if (ticks > 1 && writes_unwatched(board, watch))
        run_writing(board, ticks);
    else
        board->now += board->port->run(board->port, ticks, &board->flux);
}

uint64_t fdc_board_run(fdc_board_t *board, uint64_t ticks, fdc_pins_t watch)
{
    const fdc_port_t *port = board->port;
    const uint64_t start = board->now;
    const uint64_t end = fdc_tick_after(start, ticks);
    const fdc_pins_t before = port->pins(port);
    fdc_pins_t pins = before;

    while (board->now < end && !((pins ^ before) & watch)) {
        stride(board, end, watch);
        pins = port->pins(port);
        if (is_stale(board, pins)) {
            fdc_board_refresh(board);
            pins = port->pins(port);
        }
    }
    return board->now - start;
}

uint64_t fdc_board_foresee(const fdc_board_t *board, fdc_chip_t *copy, fdc_pins_t watch)
{
    enum { LOOKS_PER_SECOND = 50 }; /* bounds the work where nothing comes */

    if (!board->has_loop && fdc_chip_next_event(copy) == FDC_NEVER)
        return board->steady_until == FDC_NEVER ? FDC_NEVER : board->steady_until - board->now;

    const uint64_t end = board->now + board->tick_hz / LOOKS_PER_SECOND;
    const fdc_pins_t before = fdc_chip_pins(copy);
    fdc_port_t port = *board->port;
    fdc_board_t trial = *board;
    fdc_pins_t pins = 0;

    port.model = copy;
    trial.port = &port;
    for (int i = 0; i < FDC_DRIVES; i++)
        trial.drives[i].writing = false; /* so that no pulse reaches a disk twice */
    do {
        stride(&trial, end, watch);
        pins = fdc_chip_pins(copy);
    } while (trial.now < end && !((pins ^ before) & watch) && !is_stale(&trial, pins));
    return trial.now - board->now;
}
