/* A uPD372's board: unit A reads and writes while unit B steps. For the bare part it adds a WD9216,
 * the logic that sorts its pulses into clock and data, and a write clock. */
#include "base/fdc_ticks.h"
#include "system/fdc_wiring.h"
#include "upd372/fdc_upd372_core.h"

static fdc_cable_t to_drives(const fdc_board_t *board, fdc_pins_t pins)
{
    return (fdc_cable_t){
        .selected = board->units[FDC_UNIT_A][fdc_pins_value(pins, FDC_372_UNIT_A)],
        .stepped = board->units[FDC_UNIT_B][fdc_pins_value(pins, FDC_372_UNIT_B)],
        .motors = FDC_EVERY_MOTOR,
        .lines = {.head_load = pins & FDC_372_HLD,
                  .inward = pins & FDC_372_SID,
                  .step = pins & FDC_372_SOS,
                  .write_gate = pins & FDC_372_WE,
                  .write_data = pins & FDC_372_WD,
                  .side = board->side},
        .tick_hz = board->clock_hz,
    };
}

static void from_drives(fdc_board_t *board, fdc_pins_t pins, const fdc_drive_out_t *a,
                        const fdc_drive_out_t *b)
{
    /* The chip has no pin for write protect, so the host learns of it as a fault. */
    const bool fault = a->write_fault || (a->write_protected && (pins & FDC_372_WE));

    board->has_loop = board->present & FDC_372_RCK;
    fdc_board_drive_pins(
        board,
        FDC_372_IDX | FDC_372_WFT | FDC_372_RYA | FDC_372_T00 | FDC_372_RYB | FDC_372_RAW_READ_N,
        fdc_pin_if(a->index, FDC_372_IDX) | fdc_pin_if(fault, FDC_372_WFT) |
            fdc_pin_if(a->ready, FDC_372_RYA) | fdc_pin_if(b->track0, FDC_372_T00) |
            fdc_pin_if(b->ready, FDC_372_RYB) | FDC_372_RAW_READ_N);
}

/* The inputs that the board makes for the bare part. */
static const fdc_pins_t CLOCKED = FDC_372_RCK | FDC_372_RD | FDC_372_WCK;

enum { FM_DIVISOR = 2 }; /* on the WD9216's CD pins */

static FDC_ALWAYS_INLINE void sort_pulses(fdc_board_t *board)
{
    const fdc_window_t window = fdc_rclk_windows_tick(
        &board->windows, true, board->separator.sepclk, board->separator.sepd);

    if (window.ends)
        fdc_fm_splitter_window(&board->splitter, window.full);
}

static fdc_pins_t levels_after(const fdc_board_t *board, uint64_t tick)
{
    return fdc_pin_if(board->splitter.clock, FDC_372_RCK) |
           fdc_pin_if(board->splitter.data, FDC_372_RD) |
           fdc_pin_if(tick / FDC_372_WCK_HALF_TICKS % 2, FDC_372_WCK);
}

static void loop_tick(fdc_board_t *board)
{
    fdc_board_separator_tick(board);
    sort_pulses(board);
    fdc_board_drive_pins(board, CLOCKED, levels_after(board, board->now));
}

/* Runs the WD9216 and the logic behind it through the ticks from `now` to just before `end`. */
static FDC_ALWAYS_INLINE void separate(fdc_board_t *board, uint64_t now, uint64_t end)
{
    board->windows.full |=
        fdc_wd9216_run(&board->separator, FM_DIVISOR, now, end - 1, &board->flux);
    fdc_wd9216_cycle(&board->separator, FM_DIVISOR, end - 1, &board->flux);
    sort_pulses(board);
}

/* The chip cannot affect the parts that feed it, and they change its inputs only at an edge of WCK
 * or the end of a window. So it runs from one of those to the next, and they follow. */
static uint64_t run_edges(fdc_board_t *board, uint64_t now, uint64_t end)
{
    fdc_372_t *chip = (fdc_372_t *)fdc_chip_core(board->port->model);
    bool stirred = false;

    while (now < end && !stirred) {
        const uint64_t from = now;
        const uint64_t window = fdc_wd9216_window_left(&board->separator, FM_DIVISOR) + 1;
        const uint64_t stop = now + fdc_sooner(window, end - now);

        while (now < stop && !stirred) {
            const uint64_t wck = (0 - now) % FDC_372_WCK_HALF_TICKS + 1;

            now += fdc_372_run_bare(chip, fdc_sooner(wck, stop - now), &stirred);
            if (now == stop || stirred)
                separate(board, from, now);
            fdc_372_set_inputs(chip, CLOCKED, levels_after(board, now - 1));
        }
    }
    return now;
}

static uint64_t run_loop(fdc_board_t *board, uint64_t ticks, fdc_pins_t watch)
{
    const fdc_pins_t before = board->port->pins(board->port);

    loop_tick(board);
    if (ticks == 1 || !board->port->model || ((watch | board->forced) & CLOCKED) ||
        (before & FDC_372_RST) || ((board->port->pins(board->port) ^ before) & ~CLOCKED))
        return 1;
    return run_edges(board, board->now + 1, board->now + ticks) - board->now;
}

const fdc_wiring_t FDC_372_WIRING = {
    .followed = FDC_372_UNIT_A | FDC_372_UNIT_B | FDC_372_HLD | FDC_372_SID | FDC_372_SOS |
                FDC_372_WE | FDC_372_WD,
    .to_drives = to_drives,
    .from_drives = from_drives,
    .run_loop = run_loop,
};
