/* Keeps the golden model in step with a part's asynchronous form, by doing to its inputs what
 * doc/timing-contract.md says that form does, and compares the two on every clock. */
#include "765/fdc_765_core.h"
#include "engine_async.h"

#include <string.h>

enum { DEPTH = 8, SYNCHRONIZED = 1 }; /* a sample's age in clocks, less one */

static struct {
    engine_setup_t *setup;
    fdc_pins_t read_pin, rclk, dack, requests, through_logic;
    unsigned output_clocks;
    lines_t samples[DEPTH];
    uint32_t model_outputs[DEPTH];
    fdc_pins_t ordered_rclk;
    bool pulse_waiting, comparing;
} shadow;

void shadow_begin(engine_setup_t *setup, lines_t idle)
{
    const fdc_part_t *part = setup->part;
    const bool wd = part->sheet->core == FDC_CORE_WD && fdc_part_is_controller(part);

    shadow.setup = setup;
    shadow.read_pin = fdc_part_read_pin(part);
    shadow.rclk = wd ? fdc_part_pin(part, "rclk") : 0;
    shadow.dack = part->sheet->core == FDC_CORE_765 ? FDC_765_DACK_N : 0;
    shadow.requests = wd ? FDC_WD_DRQ | FDC_WD_INTRQ : shadow.dack ? FDC_765_INTRQ : 0;
    shadow.through_logic = !fdc_part_is_controller(part) ? FDC_OUTPUT_PINS
                           : shadow.dack                 ? FDC_765_REQUEST_OE | FDC_765_SELECTS
                                                         : 0;
    shadow.output_clocks = async_output_clocks(part);
    for (int i = 0; i < DEPTH; i++)
        shadow.samples[i] = idle;
}

void shadow_compare(bool on)
{
    shadow.comparing = on;
}

static bool had(uint32_t line, int age)
{
    return shadow.samples[age].bus & line;
}

/* A path through logic alone is one clock ahead of the model, which changes only at edges. */
static void compare(lines_t rtl, uint8_t model_data)
{
    const fdc_pins_t model = (fdc_pins_t)shadow.model_outputs[shadow.output_clocks] << 32;
    const fdc_pins_t ahead =
        (fdc_pins_t)shadow.model_outputs[shadow.output_clocks - (shadow.output_clocks > 0)] << 32;
    fdc_pins_t wrong = (rtl.pins ^ model) & (~shadow.through_logic | (rtl.pins ^ ahead));

    /* A write hides the request that it will answer. */
    for (int age = 2; age < 5; age++)
        if (had(LINE_WRITING, age))
            wrong &= ~(shadow.requests & model);
    engine_compare_pins(shadow.setup, async_tick(), rtl.pins ^ wrong, rtl.pins, "");

    const unsigned data = fdc_pins_value(rtl.bus, LINE_DATA_OUT);
    if ((rtl.bus & LINE_DRIVEN) && data != model_data)
        engine_note_mismatch(shadow.setup, (mismatch_t){true, async_tick(), "d_out",
                                                        " in a host read", model_data, data});
}

/* An edge of RCLK waits until a tick has taken the pulse before it. */
static fdc_pins_t order_rclk(bool tick)
{
    const fdc_pins_t now = shadow.samples[SYNCHRONIZED + 1].pins;
    const bool pulse =
        shadow.pulse_waiting || (shadow.samples[SYNCHRONIZED + 2].pins & ~now & shadow.read_pin);

    if (tick || !pulse)
        shadow.ordered_rclk = now & shadow.rclk;
    shadow.pulse_waiting = pulse && !tick;
    return shadow.ordered_rclk;
}

model_inputs_t shadow_clock(lines_t lines, bool tick, uint32_t model_outputs, uint8_t model_data)
{
    memmove(shadow.model_outputs + 1, shadow.model_outputs, sizeof(uint32_t) * (DEPTH - 1));
    shadow.model_outputs[0] = model_outputs;
    if (shadow.comparing)
        compare(lines, model_data);
    memmove(shadow.samples + 1, shadow.samples, sizeof(lines_t) * (DEPTH - 1));
    shadow.samples[0] = lines;

    const lines_t before = shadow.samples[SYNCHRONIZED + 1];
    const fdc_pins_t pins = shadow.samples[SYNCHRONIZED].pins & (before.pins | ~shadow.dack);
    return (model_inputs_t){
        .inputs = (uint32_t)((pins & ~shadow.rclk) | order_rclk(tick)),
        .address = fdc_pins_value(before.bus, LINE_ADDRESS),
        .data = fdc_pins_value(before.bus, LINE_DATA_IN),
        .reading = had(LINE_READING, SYNCHRONIZED) && had(LINE_READING, SYNCHRONIZED + 1),
        .writing = !had(LINE_WRITING, SYNCHRONIZED) && had(LINE_WRITING, SYNCHRONIZED + 1) &&
                   had(LINE_WRITING, SYNCHRONIZED + 2),
    };
}
