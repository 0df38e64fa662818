#include "system/fdc_chip_port.h"

#include <stdlib.h>

static void set_pins(fdc_port_t *port, fdc_pins_t which, fdc_pins_t levels)
{
    fdc_chip_set_pins(((fdc_chip_port_t *)port)->chip, which, levels);
}

static fdc_pins_t pins(const fdc_port_t *port)
{
    return fdc_chip_pins(((const fdc_chip_port_t *)port)->chip);
}

static uint64_t run(fdc_port_t *port, uint64_t ticks, fdc_flux_t *flux)
{
    return fdc_chip_run(((fdc_chip_port_t *)port)->chip, ticks, flux);
}

bool fdc_chip_port_init(fdc_chip_port_t *self, const fdc_part_t *part)
{
    *self = (fdc_chip_port_t){{set_pins, pins, run}, malloc(fdc_chip_size(part))};
    if (self->chip)
        fdc_chip_init(self->chip, part);
    return self->chip != NULL;
}
