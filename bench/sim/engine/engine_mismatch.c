/* Compares the two models' pins, and keeps the first difference. */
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
    if (different)
        engine_note_mismatch(setup, (mismatch_t){true, tick, "outputs", ", where no pin has a name",
                                                 (unsigned)(model >> 32), (unsigned)(rtl >> 32)});
}

void engine_compare_bus(engine_setup_t *setup, uint64_t tick, unsigned model, unsigned rtl)
{
    static const struct {
        const char *name;
        unsigned bit;
        bool active;
    } PINS[] = {{"d_oe", FDC_BUS_D_OE, true},
                {"rd7en", FDC_BUS_RD7EN, true},
                {"tgate_n", FDC_BUS_TGATE, false}};

    for (size_t i = 0; i < sizeof PINS / sizeof PINS[0]; i++) {
        const bool level = ((model & PINS[i].bit) != 0) == PINS[i].active;

        if ((model ^ rtl) & PINS[i].bit)
            engine_note_mismatch(setup, (mismatch_t){true, tick, PINS[i].name, "", level, !level});
    }
}
