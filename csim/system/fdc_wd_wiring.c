/* A Western Digital controller's board. It adds a WD9216 for a part that takes RCLK and for the
 * FD1771's external separation, and a VCO for a WD279x that was reset to use one. */
#include "system/fdc_wiring.h"
#include "wd/fdc_wd_core.h"

static const fdc_pins_t READ_PINS = FDC_WD_RD_N | FDC_WD_FDDATA;
static const fdc_pins_t SEPARATED = FDC_WD_RCLK | FDC_WD_RD_N | FDC_WD_FDDATA | FDC_WD_FDCLOCK;
static const fdc_pins_t ACTIVE_LOW =
    FDC_WD_IP_N | FDC_WD_TR00_N | FDC_WD_WPRT_N | FDC_WD_WF_N | FDC_WD_RD_N;
static const fdc_pins_t FROM_BOARD = FDC_WD_READY | FDC_WD_HLT | FDC_WD_ENP | FDC_WD_EIGHT_INCH |
                                     FDC_WD_CLK_2MHZ | FDC_WD_WPW | FDC_WD_RPW;

static fdc_cable_t to_drives(const fdc_board_t *board, fdc_pins_t pins)
{
    /* With no pin to say otherwise, the disk spins and the head is loaded. */
    const fdc_pins_t lines = board->cable | ((FDC_WD_MO | FDC_WD_HLD) & ~board->present);
    const bool three_phase = board->present & ~pins & FDC_WD_THREE_PM_N;

    return (fdc_cable_t){
        .selected = board->latched,
        .stepped = board->latched,
        .motors = lines & FDC_WD_MO ? FDC_EVERY_MOTOR : 0,
        .lines = {.head_load = lines & FDC_WD_HLD,
                  .inward = lines & FDC_WD_DIRC,
                  .step = (lines & FDC_WD_STEP) && !three_phase,
                  .write_gate = lines & FDC_WD_WG,
                  .write_data = lines & FDC_WD_WD,
                  .side = board->present & FDC_WD_SSO ? (lines & FDC_WD_SSO) != 0 : board->side},
        .tick_hz = board->clock_hz,
    };
}

/* A WD279x is strapped for the drive that its clock suits, with pulses of 2 and 4 ticks. */
static fdc_pins_t straps(const fdc_board_t *board, bool halved)
{
    const bool fast = board->tick_hz > 12000000;

    return fdc_pin_if(fast, FDC_WD_CLK_2MHZ) | fdc_pin_if(fast && !halved, FDC_WD_EIGHT_INCH) |
           fdc_pins_of_value(2, FDC_WD_WPW) | fdc_pins_of_value(4, FDC_WD_RPW);
}

static void from_drives(fdc_board_t *board, fdc_pins_t pins, const fdc_drive_out_t *drive,
                        const fdc_drive_out_t *stepped)
{
    const fdc_pins_t low = board->present & ~pins;
    const fdc_pins_t active =
        fdc_pin_if(drive->index, FDC_WD_IP_N) | fdc_pin_if(stepped->track0, FDC_WD_TR00_N) |
        fdc_pin_if(drive->write_protected, FDC_WD_WPRT_N) |
        fdc_pin_if(drive->write_fault, FDC_WD_WF_N) | fdc_pin_if(drive->ready, FDC_WD_READY) |
        fdc_pin_if(pins & FDC_WD_HLD, FDC_WD_HLT) | fdc_pin_if(pins & FDC_WD_TG43, FDC_WD_ENP) |
        straps(board, low & FDC_WD_ENMF_N);
    const bool separated = (board->present & FDC_WD_RCLK) || (low & FDC_WD_XTDS_N);

    if ((low & FDC_WD_MR_N) && (board->present & FDC_WD_VCO))
        board->external_vco = low & FDC_WD_TEST_N;
    board->has_loop = separated || board->external_vco;
    fdc_board_drive_pins(board,
                         (ACTIVE_LOW | FROM_BOARD | READ_PINS) & ~fdc_pin_if(separated, READ_PINS),
                         active ^ ACTIVE_LOW);
}

static void vco_tick(fdc_board_t *board)
{
    const fdc_pins_t pins = board->port->pins(board->port);

    board->port->run(board->port, 1, &board->flux);
    fdc_vco_tick(&board->vco, true, !(pins & FDC_WD_PUMP_OE) ? 0 : pins & FDC_WD_PUMP ? 1 : -1);
    fdc_board_drive_pins(board, FDC_WD_VCO, fdc_pin_if(fdc_vco_level(&board->vco), FDC_WD_VCO));
}

static fdc_pins_t separated_levels(const fdc_wd9216_t *separator)
{
    const fdc_pins_t line = separator->sepclk ? FDC_WD_FDDATA : FDC_WD_FDCLOCK;

    return fdc_pin_if(separator->sepclk, FDC_WD_RCLK) | (separator->sepd ? line : FDC_WD_RD_N);
}

static void loop_tick(fdc_board_t *board)
{
    if (board->external_vco) {
        vco_tick(board);
        return;
    }
    fdc_board_separator_tick(board);
    fdc_board_drive_pins(board, SEPARATED, separated_levels(&board->separator));
}

/* The chip cannot affect the WD9216, so it runs first, a window at a time, and that follows. */
static uint64_t run_windows(fdc_board_t *board, uint64_t now, uint64_t end)
{
    fdc_wd_t *chip = (fdc_wd_t *)fdc_chip_core(board->port->model);
    fdc_wd9216_t *separator = &board->separator;
    const unsigned divisor = fdc_board_divisor(board);
    const fdc_pins_t before = chip->pins;

    while (now < end && !((chip->pins ^ before) & chip->present & ~SEPARATED)) {
        const uint64_t window = fdc_wd9216_window_left(separator, divisor) + 1;
        bool reads = false;
        const uint64_t last = now + fdc_wd_listen(chip, end - now, window, &reads) - 1;
        const bool pulsed = fdc_wd9216_run(separator, divisor, now, last, &board->flux);

        if (last > now)
            fdc_wd_heard(chip, separated_levels(separator), pulsed && reads);
        fdc_wd9216_cycle(separator, divisor, last, &board->flux);
        fdc_wd_set_inputs(chip, SEPARATED, separated_levels(separator));
        now = last + 1;
    }
    return now;
}

static uint64_t run_loop(fdc_board_t *board, uint64_t ticks, fdc_pins_t watch)
{
    const fdc_pins_t before = board->port->pins(board->port);

    loop_tick(board);
    if (ticks == 1 || !board->port->model || !fdc_chip_is_wd(board->port->model) ||
        !(board->present & FDC_WD_RCLK) || (board->present & FDC_WD_VCO) ||
        ((watch | board->forced) & SEPARATED) || !(before & FDC_WD_MR_N) ||
        ((board->port->pins(board->port) ^ before) & ~SEPARATED))
        return 1;
    return run_windows(board, board->now + 1, board->now + ticks) - board->now;
}

const fdc_wiring_t FDC_WD_WIRING = {
    .followed = FDC_WD_MO | FDC_WD_HLD | FDC_WD_SSO | FDC_WD_TG43 | FDC_WD_DIRC | FDC_WD_STEP |
                FDC_WD_WG | FDC_WD_WD,
    .write_pins = FDC_WD_WD | FDC_WD_EARLY | FDC_WD_LATE,
    .write_data = FDC_WD_WD,
    .tied_low = FDC_WD_DDEN_N,
    .to_drives = to_drives,
    .from_drives = from_drives,
    .run_loop = run_loop,
};
