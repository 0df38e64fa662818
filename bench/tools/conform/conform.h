/* The conformance kit's bench. */
#ifndef CONFORM_H
#define CONFORM_H

#include "engine/engine.h"

/* Somebody else's RTL, behind a host that asks no more of it than any of the datasheets does. */
engine_t *engine_adapter(engine_setup_t *setup, unsigned clocks_per_tick);

#endif
