/* A VCD of an engine's pins and bus, for the C model, which has no simulator to write one. */
#include "engine/engine.h"
#include "engine/vcd.h"
#include "parts/fdc_parts.h"
#include "util/report.h"

#include <stdlib.h>

typedef struct {
    engine_t engine;
    engine_setup_t *setup;
    engine_t *inner;
    uint64_t now;
    bool begun;
    fdc_pins_t written;
} pin_trace_t;

/* VCD identifiers are single characters: pins from 'A' on, the bus below. */
enum { ID_ADDRESS = '!', ID_READ = '%', ID_WRITTEN = '&', ID_FIRST_PIN = 'A' };

static fdc_pins_t pins(const fdc_port_t *port)
{
    const engine_t *inner = ((const pin_trace_t *)port)->inner;
    return inner->port.pins(&inner->port);
}

static void put_value(pin_trace_t *self, unsigned value, int width, char id)
{
    char line[VCD_LINE];
    waveform_printf(self->setup->waveform, "%s", vcd_value(line, value, width, id));
}

static void put_changes(pin_trace_t *self, double ps, fdc_pins_t levels)
{
    const fdc_pins_t changed = self->begun ? levels ^ self->written : ~(fdc_pins_t)0;
    char id = ID_FIRST_PIN;

    waveform_printf(self->setup->waveform, "#%.0f\n", ps);
    for (const fdc_pin_name_t *pin = self->setup->pins; pin->name; pin++, id++)
        if (changed & pin->pin)
            put_value(self, fdc_pins_value(levels, pin->pin), vcd_width(pin->pin), id);
    self->written = levels;
    self->begun = true;
}

static void record(pin_trace_t *self, fdc_pins_t before, const bus_access_t *access)
{
    const double ps = timebase_ps(&self->setup->timebase, self->now);
    const fdc_pins_t levels = pins(&self->engine.port);

    if (!self->begun && ps >= self->setup->trace.from_ps)
        put_changes(self, self->setup->trace.from_ps, before);
    if (!engine_traces(self->setup, self->now) || (levels == self->written && !access))
        return;
    put_changes(self, ps, levels);
    if (access) {
        put_value(self, access->address, 8, ID_ADDRESS);
        put_value(self, access->value, 8, access->write ? ID_WRITTEN : ID_READ);
    }
}

static void set_pins(fdc_port_t *port, fdc_pins_t which, fdc_pins_t levels)
{
    pin_trace_t *self = (pin_trace_t *)port;
    const fdc_pins_t before = pins(port);

    self->inner->port.set_pins(&self->inner->port, which, levels);
    record(self, before, NULL);
}

static uint64_t run(fdc_port_t *port, uint64_t ticks, fdc_flux_t *flux)
{
    pin_trace_t *self = (pin_trace_t *)port;
    const fdc_pins_t before = pins(port);
    const bus_access_t *access = self->inner->access = self->engine.access;
    const uint64_t passed = self->inner->port.run(&self->inner->port, ticks, flux);

    self->engine.access = NULL;
    self->now += passed;
    record(self, before, access);
    return passed;
}

static void destroy(engine_t *engine)
{
    pin_trace_t *self = (pin_trace_t *)engine;
    const double end = timebase_ps(&self->setup->timebase, self->now);

    if (self->begun)
        waveform_printf(self->setup->waveform, "#%.0f\n",
                        end < self->setup->trace.to_ps ? end : self->setup->trace.to_ps);
    self->inner->destroy(self->inner);
    free(self);
}

engine_t *engine_pin_trace(engine_setup_t *setup, engine_t *inner)
{
    pin_trace_t *self = allocate(sizeof *self);
    char id = ID_FIRST_PIN;

    self->engine = (engine_t){.port = {set_pins, pins, run, NULL}, .destroy = destroy};
    self->setup = setup;
    self->inner = inner;
    waveform_printf(self->setup->waveform, "$timescale 1ps $end\n$scope module model $end\n");
    for (const fdc_pin_name_t *pin = setup->pins; pin->name; pin++)
        waveform_printf(self->setup->waveform, "$var wire %d %c %s $end\n", vcd_width(pin->pin),
                        id++, pin->name);
    waveform_printf(self->setup->waveform,
                    "$var wire 8 %c address [7:0] $end\n$var wire 8 %c read [7:0] $end\n"
                    "$var wire 8 %c written [7:0] $end\n$upscope $end\n$enddefinitions $end\n",
                    ID_ADDRESS, ID_READ, ID_WRITTEN);
    return &self->engine;
}
