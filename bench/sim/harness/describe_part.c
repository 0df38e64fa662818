/* describe_part MODULE|PART prints the Verilog macros that fit a harness to that module. They come
 * from the model's catalogue, so the harness builds only if model and RTL have the same pins. */
#include "parts/fdc_parts.h"

#include <stdio.h>
#include <string.h>

static const char *const BUSES[] = {
    [FDC_BUS_NONE] = "NONE",   [FDC_BUS_CS_RW] = "CS_RW", [FDC_BUS_CS_RE_WE] = "CS_RE_WE",
    [FDC_BUS_RE_WE] = "RE_WE", [FDC_BUS_PC_AT] = "PC_AT", [FDC_BUS_765] = "765",
    [FDC_BUS_372] = "372"};

static unsigned lowest(fdc_pins_t pin)
{
    unsigned bit = 0;
    while (!(pin >> bit & 1))
        bit++;
    return bit % 32;
}

static unsigned highest(fdc_pins_t pin)
{
    return lowest(pin & ~(pin >> 1));
}

static void define_pins(const fdc_pin_name_t *pins)
{
    fputs("`define PINS .clk(clock), .ce(ce)", stdout);
    for (const fdc_pin_name_t *pin = pins; pin->name; pin++)
        printf(", .%s(%s[%u:%u])", pin->name, pin->pin & FDC_OUTPUT_PINS ? "outputs" : "inputs",
               highest(pin->pin), lowest(pin->pin));
    putchar('\n');
}

static void define_absent_outputs(fdc_pins_t present)
{
    fputs("`define TIE_OFF_ABSENT_OUTPUTS", stdout);
    for (unsigned bit = 0; bit < 32; bit++)
        if (!(present >> (32 + bit) & 1))
            printf(" assign outputs[%u] = 1'b0;", bit);
    putchar('\n');
}

static void define_model_wires(const fdc_pin_name_t *pins)
{
    fputs("`define NAME_MODEL_OUTPUTS", stdout);
    for (const fdc_pin_name_t *pin = pins; pin->name; pin++) {
        const unsigned high = highest(pin->pin);
        const unsigned low = lowest(pin->pin);

        if (!(pin->pin & FDC_OUTPUT_PINS))
            continue;
        printf(high > low ? " wire [%u:0]" : " wire", high - low);
        printf(" model_%s%s = model_outputs[%u:%u];", strcmp(pin->name, "d_out") == 0 ? "pin_" : "",
               pin->name, high, low);
    }
    putchar('\n');
}

static void describe(const fdc_part_t *part)
{
    fdc_pin_name_t pins[FDC_MOST_PINS];
    const fdc_pins_t present = fdc_part_pins(part, pins);

    printf("`define PART %s\n", part->module);
    printf("`define BUS_%s\n", BUSES[part->sheet->bus]);
    printf("`define ADDRESS_BITS %u\n", part->sheet->address_bits);
    define_pins(pins);
    define_absent_outputs(present);
    define_model_wires(pins);
}

int main(int argc, char **argv)
{
    const fdc_part_t *part = NULL;

    for (size_t i = 0; argc > 1 && (part = fdc_part_at(i)); i++) {
        if (strcmp(part->module, argv[1]) == 0 || strcmp(part->name, argv[1]) == 0) {
            describe(part);
            return 0;
        }
    }
    fprintf(stderr, "describe_part: no row of csim/parts/fdc_parts.c has the module %s\n",
            argc > 1 ? argv[1] : "(none given)");
    return 2;
}
