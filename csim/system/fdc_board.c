#include "system/fdc_board.h"

#include "parts/fdc_parts.h"

const fdc_drive_type_t FDC_USUAL_DRIVE = {.cylinders = 80, .heads = 2, .rpm = 300};

static const fdc_pins_t TO_DRIVE = FDC_WD_MO | FDC_WD_DIRC | FDC_WD_STEP | FDC_WD_WG | FDC_WD_WD;
static const fdc_pins_t FROM_DRIVE = FDC_WD_IP_N | FDC_WD_TR00_N | FDC_WD_WPRT_N | FDC_WD_RD_N;

static fdc_drive_out_t update_drive(fdc_board_t *board, int drive)
{
    const fdc_drive_in_t in = {
        .selected = drive == board->selected,
        .motor = board->cable & FDC_WD_MO,
        .inward = board->cable & FDC_WD_DIRC,
        .step = board->cable & FDC_WD_STEP,
        .write_gate = board->cable & FDC_WD_WG,
        .write_data = board->cable & FDC_WD_WD,
        .side = board->side,
    };
    return fdc_drive_update(&board->drives[drive], board->now, in);
}

void fdc_board_refresh(fdc_board_t *board)
{
    fdc_drive_out_t out = {.valid_until = FDC_NEVER};
    size_t pulses = 0;

    board->cable = board->port->pins(board->port) & TO_DRIVE;
    if (board->selected != FDC_NO_DRIVE) {
        out = update_drive(board, board->selected);
        if (!(board->forced & FDC_WD_RD_N))
            pulses = fdc_drive_flux(&board->drives[board->selected], board->now, board->batch,
                                    FDC_BOARD_BATCH, &out.valid_until);
    }
    board->flux = (fdc_flux_t){board->batch, board->batch + pulses};
    board->steady_until = out.valid_until;

    const fdc_pins_t active = (out.index ? FDC_WD_IP_N : 0) | (out.track0 ? FDC_WD_TR00_N : 0) |
                              (out.write_protected ? FDC_WD_WPRT_N : 0);
    board->port->set_pins(board->port, FROM_DRIVE & ~board->forced, ~active);
}

void fdc_board_init(fdc_board_t *board, fdc_port_t *port, const fdc_part_t *part)
{
    *board = (fdc_board_t){.port = port, .tick_hz = part->tick_hz};
    for (int i = 0; i < FDC_DRIVES; i++)
        fdc_drive_init(&board->drives[i], FDC_USUAL_DRIVE, 0, board->tick_hz);
    fdc_board_force(board, FDC_WD_DDEN_N, 0);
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

        board->now += port->run(port, stop - board->now, &board->flux);
        pins = port->pins(port);
        if (board->now == board->steady_until || (pins & TO_DRIVE) != board->cable) {
            fdc_board_refresh(board);
            pins = port->pins(port);
        }
    }
    return board->now - start;
}
