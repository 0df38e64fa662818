#include "parts/fdc_circuit.h"

#include "parts/fdc_parts.h"

void fdc_socket_init(fdc_socket_t *self, const fdc_part_t *part)
{
    self->present = fdc_part_pin_set(part);
    self->read_pin = fdc_part_read_pin(part);
    self->inputs = part->circuit->idle_inputs;
    if (part->circuit->init)
        part->circuit->init(&self->state);
}

void fdc_socket_set_inputs(fdc_socket_t *self, const fdc_circuit_t *circuit, fdc_pins_t which,
                           fdc_pins_t levels)
{
    const fdc_pins_t before = self->inputs;

    self->inputs ^= (before ^ levels) & which & self->present & FDC_INPUT_PINS;
    self->pulse_waiting |= (before & ~self->inputs & self->read_pin) != 0;
    if (self->inputs != before && circuit->inputs_changed)
        circuit->inputs_changed(&self->state, before, self->inputs);
}

fdc_pins_t fdc_socket_pins(const fdc_socket_t *self, const fdc_circuit_t *circuit)
{
    return self->inputs |
           (circuit->outputs(&self->state, self->inputs) & self->present & FDC_OUTPUT_PINS);
}

uint64_t fdc_socket_run(fdc_socket_t *self, const fdc_circuit_t *circuit, uint64_t ticks,
                        fdc_flux_t *flux)
{
    const fdc_pins_t pins = fdc_socket_pins(self, circuit);
    uint64_t passed = 0;

    fdc_flux_skip_to(flux, self->now);
    for (; passed < ticks && fdc_socket_pins(self, circuit) == pins; passed++) {
        const bool pulse = fdc_flux_skip_to(flux, ++self->now) || self->pulse_waiting;
        self->pulse_waiting = false;
        circuit->tick(&self->state, self->inputs, pulse);
    }
    return passed;
}
