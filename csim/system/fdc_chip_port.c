/* Passes a port's calls to the C model. */
#include "system/fdc_chip_port.h"

#include <stdlib.h>

static void set_pins(fdc_port_t *port, fdc_pins_t which, fdc_pins_t levels)
{
    fdc_chip_set_pins(port->model, which, levels);
}

static fdc_pins_t pins(const fdc_port_t *port)
{
    return fdc_chip_pins(port->model);
}

static uint64_t run(fdc_port_t *port, uint64_t ticks, fdc_flux_t *flux)
{
    return fdc_chip_run(port->model, ticks, flux);
}

fdc_port_t fdc_chip_port(const fdc_part_t *part)
{
    const fdc_port_t port = {set_pins, pins, run, malloc(fdc_chip_size(part))};

    if (port.model)
        fdc_chip_init(port.model, part);
    return port;
}
