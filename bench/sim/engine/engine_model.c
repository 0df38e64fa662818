/* The C model as an engine. */
#include "engine/engine.h"
#include "util/report.h"

#include <stdlib.h>

typedef struct {
    engine_t engine;
    fdc_chip_t *chip;
} model_t;

static void set_pins(fdc_port_t *port, fdc_pins_t which, fdc_pins_t levels)
{
    fdc_chip_set_pins(((model_t *)port)->chip, which, levels);
}

static fdc_pins_t pins(const fdc_port_t *port)
{
    return fdc_chip_pins(((const model_t *)port)->chip);
}

static uint64_t run(fdc_port_t *port, uint64_t ticks, fdc_flux_t *flux)
{
    model_t *self = (model_t *)port;
    bus_access_t *access = self->engine.access;

    if (!access)
        return fdc_chip_run(self->chip, ticks, flux);

    self->engine.access = NULL;
    if (!access->write)
        access->value = fdc_chip_read(self->chip, access->address);
    fdc_chip_run(self->chip, 1, flux);
    if (access->write)
        fdc_chip_write(self->chip, access->address, access->value);
    return 1;
}

static void destroy(engine_t *engine)
{
    free(((model_t *)engine)->chip);
    free(engine);
}

engine_t *engine_model(engine_setup_t *setup)
{
    model_t *self = allocate(sizeof *self);

    self->engine = (engine_t){.port = {set_pins, pins, run, NULL}, .destroy = destroy};
    self->chip = allocate(fdc_chip_size(setup->part));
    self->engine.port.model = self->chip;
    fdc_chip_init(self->chip, setup->part);
    fdc_chip_set_separator(self->chip, setup->separator);
    fdc_chip_set_strict(self->chip, setup->strict);
    return &self->engine;
}

const fdc_chip_t *engine_model_chip(const engine_t *model)
{
    return ((const model_t *)model)->chip;
}

fdc_pins_t engine_idle_inputs(const fdc_part_t *part)
{
    fdc_chip_t *chip = allocate(fdc_chip_size(part));

    fdc_chip_init(chip, part);
    const fdc_pins_t inputs = fdc_chip_pins(chip) & FDC_INPUT_PINS;
    free(chip);
    return inputs;
}
