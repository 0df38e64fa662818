/* The public face of a chip, in front of the WD core or of a circuit. */
#include "parts/fdc_parts.h"

#include <string.h>

struct fdc_chip {
    size_t part; /* its place in the catalogue */
    bool is_circuit;
    /* A circuit's; the WD core keeps its own. */
    bool pulse_waiting;
    uint64_t now;
    fdc_pins_t present, read_pin, inputs;
    union {
        fdc_wd_t wd;
        max_align_t circuit; /* the start of its state */
    } state;
};

static const fdc_circuit_t *circuit_of(const fdc_chip_t *chip)
{
    return fdc_part_at(chip->part)->circuit;
}

size_t fdc_chip_size(const fdc_part_t *part)
{
    const size_t size = offsetof(fdc_chip_t, state) + (part->circuit ? part->circuit->size : 0);
    return size > sizeof(fdc_chip_t) ? size : sizeof(fdc_chip_t);
}

void fdc_chip_init(fdc_chip_t *chip, const fdc_part_t *part)
{
    memset(chip, 0, fdc_chip_size(part));
    chip->part = fdc_part_index(part);
    chip->is_circuit = part->circuit != NULL;
    chip->present = fdc_part_pin_set(part);
    if (!part->circuit) {
        fdc_wd_init(&chip->state.wd, &part->features, chip->present);
        return;
    }
    chip->read_pin = fdc_part_read_pin(part);
    chip->inputs = part->circuit->idle_inputs;
    if (part->circuit->init)
        part->circuit->init(&chip->state);
}

uint8_t fdc_chip_read(fdc_chip_t *chip, unsigned address)
{
    if (!chip->is_circuit)
        return fdc_wd_read(&chip->state.wd, address);
    return circuit_of(chip)->read ? circuit_of(chip)->read(&chip->state, address) : 0;
}

uint8_t fdc_chip_peek(const fdc_chip_t *chip, unsigned address)
{
    if (!chip->is_circuit)
        return fdc_wd_peek(&chip->state.wd, address);
    return circuit_of(chip)->peek ? circuit_of(chip)->peek(&chip->state, address) : 0;
}

void fdc_chip_write(fdc_chip_t *chip, unsigned address, uint8_t value)
{
    if (!chip->is_circuit)
        fdc_wd_write(&chip->state.wd, address, value);
    else if (circuit_of(chip)->write)
        circuit_of(chip)->write(&chip->state, address, value);
}

void fdc_chip_set_pins(fdc_chip_t *chip, fdc_pins_t which, fdc_pins_t levels)
{
    if (!chip->is_circuit) {
        fdc_wd_set_inputs(&chip->state.wd, which, levels);
        return;
    }
    const fdc_pins_t before = chip->inputs;

    chip->inputs ^= (before ^ levels) & which & chip->present & FDC_INPUT_PINS;
    chip->pulse_waiting |= (before & ~chip->inputs & chip->read_pin) != 0;
    if (chip->inputs != before && circuit_of(chip)->inputs_changed)
        circuit_of(chip)->inputs_changed(&chip->state, before, chip->inputs);
}

fdc_pins_t fdc_chip_pins(const fdc_chip_t *chip)
{
    if (!chip->is_circuit)
        return fdc_wd_pins(&chip->state.wd);
    return chip->inputs | (circuit_of(chip)->outputs(&chip->state, chip->inputs) & chip->present &
                           FDC_OUTPUT_PINS);
}

static uint64_t run_circuit(fdc_chip_t *chip, uint64_t ticks, fdc_flux_t *flux)
{
    const fdc_pins_t pins = fdc_chip_pins(chip);
    uint64_t passed = 0;

    fdc_flux_skip_to(flux, chip->now);
    for (; passed < ticks && fdc_chip_pins(chip) == pins; passed++) {
        const bool pulse = fdc_flux_skip_to(flux, ++chip->now) || chip->pulse_waiting;
        chip->pulse_waiting = false;
        circuit_of(chip)->tick(&chip->state, chip->inputs, pulse);
    }
    return passed;
}

uint64_t fdc_chip_run(fdc_chip_t *chip, uint64_t ticks, fdc_flux_t *flux)
{
    fdc_flux_t none = {NULL, NULL};

    if (!flux)
        flux = &none;
    return chip->is_circuit ? run_circuit(chip, ticks, flux)
                            : fdc_wd_run(&chip->state.wd, ticks, flux);
}

uint64_t fdc_chip_now(const fdc_chip_t *chip)
{
    return chip->is_circuit ? chip->now : chip->state.wd.now;
}

uint64_t fdc_chip_next_event(const fdc_chip_t *chip)
{
    return chip->is_circuit ? chip->now + 1 : fdc_wd_next_event(&chip->state.wd);
}

void fdc_wd_set_motor_off_indexes(fdc_chip_t *chip, unsigned indexes)
{
    if (!chip->is_circuit && fdc_wd_is(&chip->state.wd, FDC_WD177X)) {
        chip->state.wd.features.idle_indexes = (uint8_t)indexes;
        fdc_wd_wake_at(&chip->state.wd, chip->state.wd.now);
    }
}
