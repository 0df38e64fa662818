/* Opens the engine that --engine names. */
#include "engine/engine.h"

engine_t *engine_open(engine_kind_t kind, engine_setup_t *setup)
{
    if (kind == ENGINE_BOTH)
        return engine_lockstep(setup);
    if (kind == ENGINE_RTL)
        return engine_rtl(setup, NULL);
    return setup->trace.path ? engine_pin_trace(setup, engine_model(setup)) : engine_model(setup);
}
