/* The model leads and the RTL follows. Each stops at the first tick that changes one of its
 * outputs, so comparing where they stop compares every pin after every tick. */
#include "engine/engine.h"
#include "parts/fdc_parts.h"
#include "util/report.h"

#include <stdlib.h>

typedef struct {
    engine_t engine;
    engine_setup_t *setup;
    engine_t *model, *rtl;
    uint64_t now;
} lockstep_t;

static fdc_pins_t pins_of(const engine_t *engine)
{
    return engine->port.pins(&engine->port);
}

/* After a mismatch the RTL runs on only to fill the waveform. */
static bool rtl_follows(const lockstep_t *self)
{
    return !self->setup->mismatch.found || engine_traces(self->setup, self->now);
}

static void set_pins(fdc_port_t *port, fdc_pins_t which, fdc_pins_t levels)
{
    lockstep_t *self = (lockstep_t *)port;

    self->model->port.set_pins(&self->model->port, which, levels);
    engine_rtl_show_model(self->rtl, self->now, pins_of(self->model), NULL);
    self->rtl->port.set_pins(&self->rtl->port, which, levels);
    engine_compare_pins(self->setup, self->now, pins_of(self->model), pins_of(self->rtl), "");
}

static fdc_pins_t pins(const fdc_port_t *port)
{
    return pins_of(((const lockstep_t *)port)->model);
}

static uint64_t run(fdc_port_t *port, uint64_t ticks, fdc_flux_t *flux)
{
    lockstep_t *self = (lockstep_t *)port;
    bus_access_t *access = self->engine.access;
    bus_access_t rtl_access = access ? *access : (bus_access_t){0};
    fdc_flux_t rtl_flux = *flux;
    const fdc_pins_t before = pins_of(self->model);

    self->engine.access = NULL;
    self->model->access = access;
    const uint64_t passed = self->model->port.run(&self->model->port, ticks, flux);
    const uint64_t end = self->now + passed;

    engine_rtl_show_model(self->rtl, end, pins_of(self->model), access);
    self->rtl->access = access ? &rtl_access : NULL;
    while (self->now < end && rtl_follows(self)) {
        self->now += self->rtl->port.run(&self->rtl->port, end - self->now, &rtl_flux);
        engine_compare_pins(self->setup, self->now, self->now < end ? before : pins_of(self->model),
                            pins_of(self->rtl), "");
    }
    if (access && access->value != rtl_access.value)
        engine_note_mismatch(self->setup, (mismatch_t){.tick = end,
                                                       .pin = "d_out",
                                                       .circumstance = " in a host read",
                                                       .model = access->value,
                                                       .rtl = rtl_access.value});
    self->now = end;
    return passed;
}

static void destroy(engine_t *engine)
{
    lockstep_t *self = (lockstep_t *)engine;

    self->model->destroy(self->model);
    self->rtl->destroy(self->rtl);
    free(self);
}

engine_t *engine_lockstep(engine_setup_t *setup)
{
    lockstep_t *self = allocate(sizeof *self);

    self->engine = (engine_t){.port = {set_pins, pins, run, NULL}, .destroy = destroy};
    self->setup = setup;
    self->model = engine_model(setup);
    self->rtl = engine_rtl(setup, engine_model_chip(self->model));
    return &self->engine;
}
