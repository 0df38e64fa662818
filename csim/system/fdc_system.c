/* The public face of a board with the C model on it. */
#include "system/fdc_system.h"

#include "parts/fdc_parts.h"

#include <stdlib.h>

/* About a year. Without a limit one call could use up all the ticks that there are. */
static const uint64_t LONGEST_RUN = UINT64_C(1) << 48;

fdc_system_t *fdc_system_new(const fdc_part_t *part)
{
    fdc_system_t *system = part && fdc_part_is_controller(part) ? malloc(sizeof *system) : NULL;

    if (system)
        system->port = fdc_chip_port(part);
    if (!system || !system->port.model) {
        free(system);
        return NULL;
    }
    fdc_board_init(&system->board, &system->port, part);
    system->part = part;
    system->host_hz = system->board.tick_hz;
    system->tick_fraction = 0;
    return system;
}

void fdc_system_free(fdc_system_t *system)
{
    if (system) {
        fdc_board_finish(&system->board);
        free(system->port.model);
    }
    free(system);
}

fdc_chip_t *fdc_system_chip(fdc_system_t *system)
{
    return system->port.model;
}

bool fdc_system_set_strict(fdc_system_t *system, bool strict)
{
    return fdc_chip_set_strict(system->port.model, strict);
}

bool fdc_system_set_separator(fdc_system_t *system, fdc_separator_t separator)
{
    return fdc_chip_set_separator(system->port.model, separator);
}

uint8_t fdc_system_read(fdc_system_t *system, unsigned address)
{
    return fdc_chip_read(system->port.model, address);
}

uint8_t fdc_system_peek(const fdc_system_t *system, unsigned address)
{
    return fdc_chip_peek(system->port.model, address);
}

void fdc_system_write(fdc_system_t *system, unsigned address, uint8_t value)
{
    fdc_chip_write(system->port.model, address, value);
    fdc_board_follow(&system->board);
}

void fdc_system_set_pins(fdc_system_t *system, fdc_pins_t which, fdc_pins_t levels)
{
    fdc_board_force(&system->board, which, levels);
}

fdc_pins_t fdc_system_pins(const fdc_system_t *system)
{
    return fdc_chip_pins(system->port.model);
}

uint32_t fdc_system_tick_hz(const fdc_system_t *system)
{
    return system->board.tick_hz;
}

uint64_t fdc_system_run(fdc_system_t *system, uint64_t ticks, fdc_pins_t watch)
{
    return fdc_board_run(&system->board, ticks < LONGEST_RUN ? ticks : LONGEST_RUN, watch);
}

bool fdc_system_set_clock(fdc_system_t *system, uint32_t clk_hz)
{
    const uint64_t tick_hz = (uint64_t)clk_hz * system->part->sheet->ticks_per_clk;

    if (tick_hz < FDC_SLOWEST_CLOCK || tick_hz > FDC_FASTEST_CLOCK)
        return false;
    fdc_board_set_clock(&system->board, (uint32_t)tick_hz);
    return true;
}

bool fdc_system_set_host_clock(fdc_system_t *system, uint32_t hz)
{
    if (hz == 0)
        return false;
    system->tick_fraction = (uint32_t)((uint64_t)system->tick_fraction * hz / system->host_hz);
    system->host_hz = hz;
    return true;
}

/* Whole seconds are taken out first, so that no product overflows. */
static uint64_t ticks_in(const fdc_system_t *system, uint64_t cycles, uint32_t *fraction)
{
    const uint64_t tick_hz = system->board.tick_hz;
    const uint64_t rest = cycles % system->host_hz * tick_hz + system->tick_fraction;

    *fraction = (uint32_t)(rest % system->host_hz);
    return cycles / system->host_hz * tick_hz + rest / system->host_hz;
}

/* The fewest that hold `ticks`, of which there is at least one. */
static uint64_t cycles_for(const fdc_system_t *system, uint64_t ticks)
{
    const uint64_t tick_hz = system->board.tick_hz;
    const uint64_t rest = ((ticks - 1) % tick_hz + 1) * system->host_hz - system->tick_fraction;

    return (ticks - 1) / tick_hz * system->host_hz + (rest + tick_hz - 1) / tick_hz;
}

uint64_t fdc_system_run_cycles(fdc_system_t *system, uint64_t cycles, fdc_pins_t watch)
{
    enum { LONGEST_SECONDS = 1 << 19 };
    uint32_t fraction = 0;

    if (cycles > (uint64_t)system->host_hz * LONGEST_SECONDS)
        cycles = (uint64_t)system->host_hz * LONGEST_SECONDS;

    const uint64_t ticks = ticks_in(system, cycles, &fraction);
    const fdc_pins_t before = fdc_system_pins(system);
    const uint64_t passed = fdc_board_run(&system->board, ticks, watch);

    if ((fdc_system_pins(system) ^ before) & watch) { /* go on to the end of that cycle */
        cycles = cycles_for(system, passed);
        fdc_board_run(&system->board, ticks_in(system, cycles, &fraction) - passed, 0);
    }
    system->tick_fraction = fraction;
    return cycles;
}

bool fdc_system_pulse(const fdc_system_t *system)
{
    const fdc_board_t *board = &system->board;
    return board->flux.next != board->flux.end && *board->flux.next == board->now;
}

bool fdc_system_set_drive(fdc_system_t *system, int drive, unsigned cylinders, unsigned heads,
                          unsigned rpm)
{
    if (drive < 0 || drive >= FDC_DRIVES || cylinders < 1 || cylinders > FDC_CYLINDERS ||
        heads < 1 || heads > FDC_HEADS || rpm < FDC_RPM_MIN || rpm > FDC_RPM_MAX)
        return false;
    fdc_board_attach(&system->board, drive,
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
    fdc_board_attach(&system->board, drive, type, 0);
    return true;
}

unsigned fdc_system_cylinder(const fdc_system_t *system, int drive)
{
    return drive >= 0 && drive < FDC_DRIVES ? system->board.drives[drive].cylinder : 0;
}

void fdc_system_insert(fdc_system_t *system, int drive, fdc_disk_t *disk, bool write_protected)
{
    fdc_board_insert(&system->board, drive, disk, write_protected);
}

void fdc_system_select(fdc_system_t *system, int drive, unsigned side)
{
    fdc_board_select(&system->board, drive, side);
}

void fdc_system_set_motors(fdc_system_t *system, int motors)
{
    fdc_board_set_motors(&system->board, motors);
}

bool fdc_system_wire_unit(fdc_system_t *system, fdc_unit_lines_t lines, unsigned unit, int drive)
{
    return fdc_board_wire_unit(&system->board, lines, unit, drive);
}
