/* The public face of a board with the C model on it. */
#include "parts/fdc_parts.h"
#include "system/fdc_chip_port.h"

#include <stdlib.h>

struct fdc_system {
    fdc_chip_port_t model;
    fdc_board_t board;
};

fdc_system_t *fdc_system_new(const fdc_part_t *part)
{
    fdc_system_t *system = part && fdc_part_is_controller(part) ? malloc(sizeof *system) : NULL;

    if (!system || !fdc_chip_port_init(&system->model, part)) {
        free(system);
        return NULL;
    }
    fdc_board_init(&system->board, &system->model.port, part);
    return system;
}

void fdc_system_free(fdc_system_t *system)
{
    if (system) {
        fdc_board_finish(&system->board);
        free(system->model.chip);
    }
    free(system);
}

bool fdc_system_set_separator(fdc_system_t *system, fdc_separator_t separator)
{
    return fdc_chip_set_separator(system->model.chip, separator);
}

uint8_t fdc_system_read(fdc_system_t *system, unsigned address)
{
    return fdc_chip_read(system->model.chip, address);
}

void fdc_system_write(fdc_system_t *system, unsigned address, uint8_t value)
{
    fdc_chip_write(system->model.chip, address, value);
    fdc_board_follow(&system->board);
}

void fdc_system_set_pins(fdc_system_t *system, fdc_pins_t which, fdc_pins_t levels)
{
    fdc_board_force(&system->board, which, levels);
}

fdc_pins_t fdc_system_pins(const fdc_system_t *system)
{
    return fdc_chip_pins(system->model.chip);
}

uint32_t fdc_system_tick_hz(const fdc_system_t *system)
{
    return system->board.tick_hz;
}

uint64_t fdc_system_run(fdc_system_t *system, uint64_t ticks, fdc_pins_t watch)
{
    return fdc_board_run(&system->board, ticks, watch);
}

void fdc_system_insert(fdc_system_t *system, int drive, fdc_disk_t *disk, bool write_protected)
{
    fdc_board_insert(&system->board, drive, disk, write_protected);
}

void fdc_system_select(fdc_system_t *system, int drive, unsigned side)
{
    fdc_board_select(&system->board, drive, side);
}
