/* For the programs that have no RTL. */
#include "engine/engine.h"

engine_t *engine_open(engine_kind_t kind, engine_setup_t *setup)
{
    (void)kind;
    return engine_model(setup);
}
