/* Attaches drives, and keeps the chip's inputs in step with them. */
#include "system/fdc_board.h"

#include "system/fdc_wiring.h"

#include <string.h>

/* Many disks use a few more cylinders than 80. */
const fdc_drive_type_t FDC_USUAL_DRIVE = {.cylinders = 84, .heads = 2, .rpm = 300};

static bool exists(int drive)
{
    return drive >= 0 && drive < FDC_DRIVES;
}

static int if_there(const fdc_board_t *board, int drive)
{
    return exists(drive) && !(board->absent >> drive & 1) ? drive : FDC_NO_DRIVE;
}

static bool motor_of(const fdc_board_t *board, int drive, const fdc_cable_t *cable)
{
    return (board->has_motor_latch ? board->motors : cable->motors) >> drive & 1;
}

static fdc_drive_out_t update_drive(fdc_board_t *board, int drive, const fdc_cable_t *cable)
{
    fdc_drive_in_t in = cable->lines;

    if (drive == FDC_NO_DRIVE)
        return (fdc_drive_out_t){.valid_until = FDC_NEVER};
    in.selected = drive == board->selected || drive == board->stepped;
    in.motor = motor_of(board, drive, cable);
    in.step &= drive == board->stepped;
    in.write_gate &= drive == board->selected;

    fdc_drive_out_t out = fdc_drive_update(&board->drives[drive], board->now, in);
    out.ready &= in.motor || !board->has_motor_latch;
    return out;
}

/* A drive that is not selected heeds only its motor line. */
static void take_selection(fdc_board_t *board, const fdc_cable_t *cable)
{
    board->selected = if_there(board, cable->selected);
    board->stepped = if_there(board, cable->stepped);
    for (int i = 0; i < FDC_DRIVES; i++) {
        const fdc_drive_in_t *in = &board->drives[i].in;

        if (i != board->selected && i != board->stepped &&
            (in->selected || in->motor != motor_of(board, i, cable)))
            update_drive(board, i, cable);
    }
}

/* The drives have counted their time as `from` does. */
static void change_clock(fdc_board_t *board, fdc_moment_t from, uint32_t tick_hz)
{
    const fdc_moment_t to = {board->now, tick_hz};

    for (int i = 0; i < FDC_DRIVES; i++)
        fdc_drive_move(&board->drives[i], from.tick, to);
    board->motors_until = fdc_moved_deadline(board->motors_until, from, to);
    board->tick_hz = tick_hz;
}

void fdc_board_refresh(fdc_board_t *board)
{
    const fdc_pins_t pins = board->port->pins(board->port);
    size_t pulses = 0;

    if (board->now >= board->motors_until) {
        board->motors = 0;
        board->motors_until = FDC_NEVER;
    }
    board->cable = pins & board->present & board->wiring->followed;
    const fdc_cable_t cable = board->wiring->to_drives(board, pins);

    if (cable.tick_hz != board->tick_hz)
        change_clock(board, (fdc_moment_t){board->now, board->tick_hz}, cable.tick_hz);
    take_selection(board, &cable);

    const fdc_drive_out_t selected = update_drive(board, board->selected, &cable);
    const fdc_drive_out_t stepped =
        board->stepped == board->selected ? selected : update_drive(board, board->stepped, &cable);

    board->steady_until = selected.valid_until;
    if (stepped.valid_until < board->steady_until) /* its READY may come */
        board->steady_until = stepped.valid_until;
    if (board->motors_until < board->steady_until)
        board->steady_until = board->motors_until;
    if (board->selected != FDC_NO_DRIVE && !(board->forced & board->read_pin))
        pulses = fdc_drive_flux(&board->drives[board->selected], board->now, board->batch,
                                FDC_BOARD_BATCH, &board->steady_until);
    board->flux = (fdc_flux_t){board->batch, board->batch + pulses};
    board->wiring->from_drives(board, pins, &selected, &stepped);
}

static const fdc_wiring_t *wiring_of(const fdc_part_t *part)
{
    switch (part->sheet->bus) {
    case FDC_BUS_PC_AT:
        return &FDC_TC8569AF_WIRING;
    case FDC_BUS_765:
        return &FDC_765_WIRING;
    case FDC_BUS_372:
        return &FDC_372_WIRING;
    default:
        return &FDC_WD_WIRING;
    }
}

void fdc_board_init(fdc_board_t *board, fdc_port_t *port, const fdc_part_t *part)
{
    const fdc_pins_t present = fdc_part_is_controller(part) ? fdc_part_pin_set(part) : 0;
    const fdc_wiring_t *wiring = wiring_of(part);

    *board = (fdc_board_t){
        .port = port,
        .wiring = wiring,
        .present = present,
        .read_pin = present & fdc_part_read_pin(part),
        .density_pin = present & fdc_part_pin(part, "dden_n"),
        .motors_until = FDC_NEVER,
        .strides = fdc_part_strides(part),
        .set_to_mfm = fdc_part_has_mfm(part),
        .clock_hz = fdc_part_tick_hz(part),
        .tick_hz = fdc_part_tick_hz(part),
    };
    for (int i = 0; i < FDC_DRIVES; i++) {
        fdc_drive_init(&board->drives[i], FDC_USUAL_DRIVE, 0, board->tick_hz);
        board->units[FDC_UNIT_A][i] = i;
        board->units[FDC_UNIT_B][i] = i;
    }
    board->forced = (wiring->tied_high | wiring->tied_low) & present;
    port->set_pins(port, board->forced, wiring->tied_high);
    fdc_board_refresh(board);
}

bool fdc_board_mfm(const fdc_board_t *board)
{
    return board->density_pin ? !(board->port->pins(board->port) & board->density_pin)
                              : board->set_to_mfm;
}

void fdc_board_finish(fdc_board_t *board)
{
    for (int i = 0; i < FDC_DRIVES; i++)
        fdc_drive_insert(&board->drives[i], board->now, NULL, false);
}

void fdc_board_set_clock(fdc_board_t *board, uint32_t clock_hz)
{
    board->clock_hz = clock_hz;
    fdc_board_refresh(board);
}

void fdc_board_attach(fdc_board_t *board, int drive, fdc_drive_type_t type, unsigned cylinder)
{
    fdc_drive_t *self = &board->drives[drive];
    fdc_disk_t *disk = self->disk;
    const bool write_protected = self->write_protected;

    fdc_drive_insert(self, board->now, NULL, false);
    fdc_drive_init(self, type, cylinder, board->tick_hz);
    board->absent &= ~(1U << drive);
    fdc_board_insert(board, drive, disk, write_protected);
}

void fdc_board_insert(fdc_board_t *board, int drive, fdc_disk_t *disk, bool write_protected)
{
    if (exists(drive))
        fdc_drive_insert(&board->drives[drive], board->now, disk, write_protected);
    fdc_board_refresh(board);
}

void fdc_board_select(fdc_board_t *board, int drive, unsigned side)
{
    board->latched = exists(drive) ? drive : FDC_NO_DRIVE;
    board->side = side < FDC_HEADS ? side : 0;
    fdc_board_refresh(board);
}

void fdc_board_set_motors(fdc_board_t *board, int motors)
{
    board->has_motor_latch = motors >= 0;
    board->motors = (unsigned)motors & FDC_EVERY_MOTOR;
    board->motors_until = FDC_NEVER;
    fdc_board_refresh(board);
}

bool fdc_board_wire_unit(fdc_board_t *board, fdc_unit_lines_t lines, unsigned unit, int drive)
{
    if ((unsigned)lines > FDC_UNIT_B || unit >= FDC_DRIVES ||
        (!exists(drive) && drive != FDC_NO_DRIVE))
        return false;
    board->units[lines][unit] = drive;
    fdc_board_refresh(board);
    return true;
}

void fdc_board_force(fdc_board_t *board, fdc_pins_t which, fdc_pins_t levels)
{
    board->forced |= which;
    board->port->set_pins(board->port, which, levels);
    if (which & ~board->wiring->host_pins)
        fdc_board_refresh(board);
}

void fdc_board_release(fdc_board_t *board, fdc_pins_t which)
{
    board->forced &= ~which;
    fdc_board_refresh(board);
}

static void take_drives(fdc_board_t *to, const fdc_board_t *from)
{
    memcpy(to->drives, from->drives, sizeof to->drives);
    to->latched = from->latched;
    to->side = from->side;
    to->has_motor_latch = from->has_motor_latch;
    to->motors = from->motors;
    to->motors_until = from->motors_until;
    change_clock(to, (fdc_moment_t){from->now, from->tick_hz}, to->tick_hz);
}

void fdc_board_swap_drives(fdc_board_t *one, fdc_board_t *other)
{
    const fdc_board_t before = *one;

    take_drives(one, other);
    take_drives(other, &before);
    fdc_board_refresh(one);
    fdc_board_refresh(other);
}
