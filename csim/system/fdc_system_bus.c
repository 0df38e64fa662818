/* The host's accesses to a system: registers and pins. */
#include "parts/fdc_parts.h"
#include "system/fdc_system.h"

static uint8_t read_afresh(fdc_system_t *system, unsigned address)
{
    fdc_chip_t *chip = system->port.model;

    if (system->board.strides && !fdc_chip_heeds_read(chip, address)) {
        system->has_polled = true;
        system->polled_address = address;
        system->polled_value = fdc_chip_peek(chip, address);
        return system->polled_value;
    }
    /* Until the chip next wakes, it makes no difference when its byte was taken. */
    if (system->ahead.has_run || !fdc_chip_is_wd(chip))
        fdc_system_board(system);
    system->has_polled = false;
    fdc_turbo_calm(&system->turbo);
    if (system->trace.tracer)
        fdc_trace_read(&system->trace, chip, address);
    return fdc_chip_read(chip, address);
}

uint8_t fdc_system_read(fdc_system_t *system, unsigned address)
{
    if (system->has_polled && address == system->polled_address)
        return system->polled_value;
    return read_afresh(system, address);
}

uint8_t fdc_system_peek(const fdc_system_t *system, unsigned address)
{
    return fdc_chip_peek(system->port.model, address);
}

void fdc_system_write(fdc_system_t *system, unsigned address, uint8_t value)
{
    fdc_board_t *board = fdc_system_board(system);

    fdc_turbo_calm(&system->turbo);
    if (system->trace.tracer)
        fdc_trace_write(&system->trace, system->port.model, address, value);
    fdc_chip_write(system->port.model, address, value);
    fdc_board_follow(board);
}

void fdc_system_set_pins(fdc_system_t *system, fdc_pins_t which, fdc_pins_t levels)
{
    const fdc_pins_t changed = (fdc_system_pins(system) ^ levels) | ~system->board.forced;

    /* Emulators set pins such as TC far more often than they change them. */
    if (!(changed & which))
        return;
    fdc_turbo_calm(&system->turbo);
    fdc_board_force(fdc_system_board(system), which, levels);
}

void fdc_system_release_pins(fdc_system_t *system, fdc_pins_t which)
{
    fdc_board_release(fdc_system_board(system), which);
}

fdc_pins_t fdc_system_pins(const fdc_system_t *system)
{
    return fdc_chip_pins(system->port.model);
}

bool fdc_system_pulse(const fdc_system_t *system)
{
    const uint64_t now = system->board.now + fdc_look_ahead_owed(&system->ahead);
    fdc_flux_t flux = system->board.flux;

    fdc_flux_skip_to(&flux, now);
    return flux.next != flux.end && *flux.next == now;
}

bool fdc_system_set_trace(fdc_system_t *system, fdc_tracer_t *tracer, void *context)
{
    if (!fdc_part_strides(system->part))
        return false;
    system->trace = (fdc_trace_t){.tracer = tracer, .context = context, .part = system->part};
    return true;
}
