#include "engine/engine.h"

void engine_note_mismatch(engine_setup_t *setup, mismatch_t mismatch)
{
    if (!setup->mismatch.found) {
        setup->mismatch = mismatch;
        setup->mismatch.found = true;
    }
}

void engine_compare_pins(engine_setup_t *setup, uint64_t tick, fdc_pins_t model, fdc_pins_t rtl,
                         const char *circumstance)
{
    const fdc_pins_t different = (model ^ rtl) & FDC_OUTPUT_PINS;

    for (const fdc_pin_name_t *pin = setup->pins; different && pin->name; pin++)
        if (different & pin->pin)
            engine_note_mismatch(setup, (mismatch_t){.tick = tick,
                                                     .pin = pin->name,
                                                     .circumstance = circumstance,
                                                     .model = fdc_pins_value(model, pin->pin),
                                                     .rtl = fdc_pins_value(rtl, pin->pin)});
}
