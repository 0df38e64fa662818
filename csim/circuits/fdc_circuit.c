/* Runs any circuit a tick at a time, behind the chip's interface. */
#include "circuits/fdc_circuit.h"

#include "channel/fdc_read_path.h"

void fdc_circuit_init(fdc_circuit_t *self, const fdc_circuit_type_t *type, fdc_pins_t present,
                      fdc_pins_t read_pin)
{
    self->present = present;
    self->read_pin = read_pin;
    self->inputs = type->idle_inputs;
    if (type->init)
        type->init(&self->state);
}

void fdc_circuit_set_inputs(fdc_circuit_t *self, const fdc_circuit_type_t *type, fdc_pins_t which,
                            fdc_pins_t levels)
{
    const fdc_pins_t before = self->inputs;

    self->inputs ^= (before ^ levels) & which & self->present & FDC_INPUT_PINS;
    self->pulse_waiting |= (before & ~self->inputs & self->read_pin) != 0;
    if (self->inputs != before && type->inputs_changed)
        type->inputs_changed(&self->state, before, self->inputs);
}

fdc_pins_t fdc_circuit_pins(const fdc_circuit_t *self, const fdc_circuit_type_t *type)
{
    return self->inputs |
           (type->outputs(&self->state, self->inputs) & self->present & FDC_OUTPUT_PINS);
}

uint64_t fdc_circuit_run(fdc_circuit_t *self, const fdc_circuit_type_t *type, uint64_t ticks,
                         fdc_flux_t *flux)
{
    const fdc_pins_t pins = fdc_circuit_pins(self, type);
    uint64_t passed = 0;

    fdc_flux_skip_to(flux, self->now);
    for (; passed < ticks && fdc_circuit_pins(self, type) == pins; passed++) {
        const bool pulse = fdc_flux_skip_to(flux, ++self->now) || self->pulse_waiting;
        self->pulse_waiting = false;
        type->tick(&self->state, self->inputs, pulse);
    }
    return passed;
}
