#include "system/fdc_board.h"

#include "parts/fdc_parts.h"
#include "system/fdc_board_loop.h"

const fdc_drive_type_t FDC_USUAL_DRIVE = {.cylinders = 80, .heads = 2, .rpm = 300};

static const fdc_pins_t TO_DRIVE = FDC_WD_MO | FDC_WD_HLD | FDC_WD_SSO | FDC_WD_TG43 | FDC_WD_DIRC |
                                   FDC_WD_STEP | FDC_WD_WG | FDC_WD_WD;
static const fdc_pins_t READ_PINS = FDC_WD_RD_N | FDC_WD_FDDATA;
static const fdc_pins_t ACTIVE_LOW =
    FDC_WD_IP_N | FDC_WD_TR00_N | FDC_WD_WPRT_N | FDC_WD_WF_N | FDC_WD_RD_N;
static const fdc_pins_t FROM_BOARD = FDC_WD_READY | FDC_WD_HLT | FDC_WD_ENP | FDC_WD_EIGHT_INCH |
                                     FDC_WD_CLK_2MHZ | FDC_WD_WPW | FDC_WD_RPW;

static fdc_pins_t pin_if(bool condition, fdc_pins_t pin)
{
    return condition ? pin : 0;
}

static fdc_drive_out_t update_drive(fdc_board_t *board, int drive)
{
    /* With no pin to say otherwise, the disk spins and the head is loaded. */
    const fdc_pins_t lines = board->cable | ((FDC_WD_MO | FDC_WD_HLD) & ~board->present);
    const bool three_phase = board->present & ~board->port->pins(board->port) & FDC_WD_THREE_PM_N;
    const fdc_drive_in_t in = {
        .selected = drive == board->selected,
        .motor = lines & FDC_WD_MO,
        .head_load = lines & FDC_WD_HLD,
        .inward = lines & FDC_WD_DIRC,
        .step = (lines & FDC_WD_STEP) && !three_phase,
        .write_gate = lines & FDC_WD_WG,
        .write_data = lines & FDC_WD_WD,
        .side = board->present & FDC_WD_SSO ? (lines & FDC_WD_SSO) != 0 : board->side,
    };
    return fdc_drive_update(&board->drives[drive], board->now, in);
}

/* A WD279x is strapped for the drive that its clock suits, with pulses of 2 and 4 ticks. */
static fdc_pins_t straps(const fdc_board_t *board, fdc_pins_t pins)
{
    const bool fast = board->tick_hz > 12000000;
    const bool halved = board->present & ~pins & FDC_WD_ENMF_N;

    return pin_if(fast, FDC_WD_CLK_2MHZ) | pin_if(fast && !halved, FDC_WD_EIGHT_INCH) |
           2 * (FDC_WD_WPW & -FDC_WD_WPW) | 4 * (FDC_WD_RPW & -FDC_WD_RPW);
}

void fdc_board_refresh(fdc_board_t *board)
{
    const fdc_pins_t pins = board->port->pins(board->port);
    fdc_drive_out_t out = {.valid_until = FDC_NEVER};
    size_t pulses = 0;

    board->cable = pins & board->present & TO_DRIVE;
    if (board->selected != FDC_NO_DRIVE) {
        out = update_drive(board, board->selected);
        if (!(board->forced & board->present & READ_PINS))
            pulses = fdc_drive_flux(&board->drives[board->selected], board->now, board->batch,
                                    FDC_BOARD_BATCH, &out.valid_until);
    }
    board->flux = (fdc_flux_t){board->batch, board->batch + pulses};
    board->steady_until = out.valid_until;
    board->has_loop = fdc_board_has_loop(board);

    const fdc_pins_t active =
        pin_if(out.index, FDC_WD_IP_N) | pin_if(out.track0, FDC_WD_TR00_N) |
        pin_if(out.write_protected, FDC_WD_WPRT_N) | pin_if(out.write_fault, FDC_WD_WF_N) |
        pin_if(out.ready, FDC_WD_READY) | pin_if(pins & FDC_WD_HLD, FDC_WD_HLT) |
        pin_if(pins & FDC_WD_TG43, FDC_WD_ENP) | straps(board, pins);
    const fdc_pins_t separated = pin_if(board->has_loop && !board->external_vco, READ_PINS);
    const fdc_pins_t driven = (ACTIVE_LOW | FROM_BOARD | READ_PINS) & ~separated & board->present;
    board->port->set_pins(board->port, driven & ~board->forced, active ^ ACTIVE_LOW);
}

void fdc_board_init(fdc_board_t *board, fdc_port_t *port, const fdc_part_t *part)
{
    const bool controller = fdc_part_is_controller(part);

    *board = (fdc_board_t){
        .port = port,
        .present = controller ? fdc_part_pin_set(part) : 0,
        .set_to_mfm = fdc_part_has_mfm(part),
        .tick_hz = fdc_part_tick_hz(part),
    };
    for (int i = 0; i < FDC_DRIVES; i++)
        fdc_drive_init(&board->drives[i], FDC_USUAL_DRIVE, 0, board->tick_hz);
    fdc_board_force(board, FDC_WD_DDEN_N & board->present, 0);
}

bool fdc_board_mfm(const fdc_board_t *board)
{
    return board->present & FDC_WD_DDEN_N ? !(board->port->pins(board->port) & FDC_WD_DDEN_N)
                                          : board->set_to_mfm;
}

void fdc_board_finish(fdc_board_t *board)
{
    for (int i = 0; i < FDC_DRIVES; i++)
        fdc_drive_insert(&board->drives[i], board->now, NULL, false);
}

void fdc_board_set_clock(fdc_board_t *board, uint32_t tick_hz)
{
    board->tick_hz = tick_hz;
    for (int i = 0; i < FDC_DRIVES; i++)
        fdc_drive_set_clock(&board->drives[i], board->now, tick_hz);
    fdc_board_refresh(board);
}

static bool exists(int drive)
{
    return drive >= 0 && drive < FDC_DRIVES;
}

void fdc_board_insert(fdc_board_t *board, int drive, fdc_disk_t *disk, bool write_protected)
{
    if (exists(drive))
        fdc_drive_insert(&board->drives[drive], board->now, disk, write_protected);
    fdc_board_refresh(board);
}

void fdc_board_select(fdc_board_t *board, int drive, unsigned side)
{
    const int before = board->selected;

    board->selected = exists(drive) ? drive : FDC_NO_DRIVE;
    board->side = side;
    if (before != FDC_NO_DRIVE)
        update_drive(board, before);
    fdc_board_refresh(board);
}

void fdc_board_force(fdc_board_t *board, fdc_pins_t which, fdc_pins_t levels)
{
    board->forced |= which;
    board->port->set_pins(board->port, which, levels);

    const fdc_pins_t low = board->present & ~board->port->pins(board->port);
    if ((low & FDC_WD_MR_N) && (board->present & FDC_WD_VCO))
        board->external_vco = low & FDC_WD_TEST_N;
    fdc_board_refresh(board);
}

void fdc_board_release(fdc_board_t *board, fdc_pins_t which)
{
    board->forced &= ~which;
    fdc_board_refresh(board);
}

uint64_t fdc_board_run(fdc_board_t *board, uint64_t ticks, fdc_pins_t watch)
{
    fdc_port_t *port = board->port;
    const uint64_t start = board->now;
    const uint64_t end = ticks < FDC_NEVER - start ? start + ticks : FDC_NEVER;
    const fdc_pins_t before = port->pins(port);
    fdc_pins_t pins = before;

    while (board->now < end && !((pins ^ before) & watch)) {
        const uint64_t stop = end < board->steady_until ? end : board->steady_until;

        if (board->has_loop) {
            fdc_board_loop_tick(board);
            board->now++;
        } else {
            board->now += port->run(port, stop - board->now, &board->flux);
        }
        pins = port->pins(port);
        if (board->now == board->steady_until ||
            (pins & board->present & TO_DRIVE) != board->cable) {
            fdc_board_refresh(board);
            pins = port->pins(port);
        }
    }
    return board->now - start;
}
