/* A system's making, and the settings of its chip and its drives. */
#include "system/fdc_system.h"

#include "parts/fdc_parts.h"

#include <stdlib.h>

fdc_system_t *fdc_system_new(const fdc_part_t *part)
{
    fdc_system_t *system = part && fdc_part_is_controller(part) ? calloc(1, sizeof *system) : NULL;

    if (!system)
        return NULL;
    system->port = fdc_chip_port(part);
    system->ahead.chip_size = fdc_chip_size(part);
    system->ahead.chip = system->port.model ? malloc(fdc_chip_size(part)) : NULL;
    if (!system->ahead.chip) {
        free(system->port.model);
        free(system);
        return NULL;
    }
    fdc_board_init(&system->board, &system->port, part);
    system->part = part;
    system->host_hz = system->board.tick_hz;
    system->turbo.times = 1;
    return system;
}

void fdc_system_free(fdc_system_t *system)
{
    if (system) {
        fdc_board_finish(fdc_system_board(system));
        free(system->port.model);
        free(system->ahead.chip);
    }
    free(system);
}

fdc_chip_t *fdc_system_chip(fdc_system_t *system)
{
    return fdc_system_board(system)->port->model;
}

bool fdc_system_set_strict(fdc_system_t *system, bool strict)
{
    return fdc_chip_set_strict(fdc_system_chip(system), strict);
}

bool fdc_system_set_separator(fdc_system_t *system, fdc_separator_t separator)
{
    return fdc_chip_set_separator(fdc_system_chip(system), separator);
}

bool fdc_system_set_drive(fdc_system_t *system, int drive, unsigned cylinders, unsigned heads,
                          unsigned rpm)
{
    if (drive < 0 || drive >= FDC_DRIVES || cylinders < 1 || cylinders > FDC_CYLINDERS ||
        heads < 1 || heads > FDC_HEADS || rpm < FDC_RPM_MIN || rpm > FDC_RPM_MAX)
        return false;
    fdc_board_attach(fdc_system_board(system), drive,
                     (fdc_drive_type_t){.cylinders = cylinders, .heads = heads, .rpm = rpm}, 0);
    return true;
}

bool fdc_system_set_mechanics(fdc_system_t *system, int drive, unsigned spin_up_ms, unsigned flags)
{
    if (drive < 0 || drive >= FDC_DRIVES || spin_up_ms > FDC_LONGEST_SPIN_UP_MS)
        return false;

    fdc_drive_type_t type = system->board.drives[drive].type;

    type.spin_up_ms = spin_up_ms;
    type.senses_sides = flags & FDC_DRIVE_SENSES_SIDES;
    type.double_step = flags & FDC_DRIVE_DOUBLE_STEP;
    fdc_board_attach(fdc_system_board(system), drive, type, 0);
    return true;
}

unsigned fdc_system_cylinder(const fdc_system_t *system, int drive)
{
    return drive >= 0 && drive < FDC_DRIVES ? system->board.drives[drive].cylinder : 0;
}

void fdc_system_insert(fdc_system_t *system, int drive, fdc_disk_t *disk, bool write_protected)
{
    fdc_board_insert(fdc_system_board(system), drive, disk, write_protected);
}

void fdc_system_select(fdc_system_t *system, int drive, unsigned side)
{
    if (drive != system->board.latched || side != system->board.side)
        fdc_board_select(fdc_system_board(system), drive, side);
}

void fdc_system_set_motors(fdc_system_t *system, int motors)
{
    fdc_board_set_motors(fdc_system_board(system), motors);
}

bool fdc_system_wire_unit(fdc_system_t *system, fdc_unit_lines_t lines, unsigned unit, int drive)
{
    return fdc_board_wire_unit(fdc_system_board(system), lines, unit, drive);
}

void fdc_system_swap_drives(fdc_system_t *one, fdc_system_t *other)
{
    fdc_board_swap_drives(fdc_system_board(one), fdc_system_board(other));
}
