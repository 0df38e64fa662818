/* make_harness MODULE prints the Verilog that puts that module behind the ports of verilated_top.h,
 * with the C model's outputs beside its own for the waveform. It takes the pins from the model's
 * catalogue, so linting the result shows that model and RTL have the same ones. */
#include "parts/fdc_parts.h"

#include <stdio.h>
#include <string.h>

static const char HEAD[] = "`default_nettype none\n"
                           "module harness (\n"
                           "    // verilator lint_off UNUSEDSIGNAL\n"
                           "    input wire clk, ce, reading, writing,\n"
                           "    input wire [7:0] address, d_in, model_d_out,\n"
                           "    input wire [31:0] inputs, model_outputs,\n"
                           "    output wire [7:0] d_out,\n"
                           "    output wire d_oe,\n"
                           "    output wire [31:0] outputs\n"
                           ");\n"
                           "    wire idle = !reading && !writing;\n";

/* While the bus is idle d_in carries noise, and so do the strobes that must then be ignored. */
static const char *const STROBES[] = {
    [FDC_BUS_CS_RW] = ".cs_n(idle), .r_w(reading || (idle && d_in[0]))",
    [FDC_BUS_CS_RE_WE] = ".cs_n(idle && d_in[0]), .re_n(!(reading || (idle && &d_in[1:0]))), "
                         ".we_n(!(writing || (idle && d_in[0] && d_in[2])))",
    [FDC_BUS_RE_WE] = ".re_n(!reading), .we_n(!writing)",
};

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

static void print_harness(const fdc_part_t *part)
{
    fdc_pin_name_t pins[FDC_MOST_PINS];
    const fdc_pins_t present = fdc_part_pins(part, pins);

    fputs(HEAD, stdout);
    for (const fdc_pin_name_t *pin = pins; pin->name; pin++) {
        const unsigned high = highest(pin->pin);
        const unsigned low = lowest(pin->pin);
        char range[16] = "";

        if (high > low)
            snprintf(range, sizeof range, "[%u:0] ", high - low);
        if (pin->pin & FDC_OUTPUT_PINS)
            printf("    wire %smodel_%s%s = model_outputs[%u:%u];\n", range,
                   strcmp(pin->name, "d_out") == 0 ? "pin_" : "", pin->name, high, low);
    }
    puts("    // verilator lint_on UNUSEDSIGNAL");
    for (unsigned bit = 0; bit < 32; bit++)
        if (!(present >> (32 + bit) & 1))
            printf("    assign outputs[%u] = 1'b0;\n", bit);
    if (!fdc_part_is_controller(part))
        puts("    assign {d_out, d_oe} = 9'd0;");

    printf("    %s rtl (\n        .clk(clk), .ce(ce)", part->module);
    if (fdc_part_is_controller(part))
        printf(",\n        %s,\n        .a(address[%u:0]), .d_in(d_in), .d_out(d_out), .d_oe(d_oe)",
               STROBES[part->sheet->bus], part->sheet->address_bits - 1);
    for (const fdc_pin_name_t *pin = pins; pin->name; pin++)
        printf(",\n        .%s(%s[%u:%u])", pin->name,
               pin->pin & FDC_OUTPUT_PINS ? "outputs" : "inputs", highest(pin->pin),
               lowest(pin->pin));
    puts("\n    );\nendmodule\n`default_nettype wire");
}

int main(int argc, char **argv)
{
    const fdc_part_t *part = NULL;

    for (size_t i = 0; argc == 2 && (part = fdc_part_at(i)); i++) {
        if (strcmp(part->module, argv[1]) == 0) {
            print_harness(part);
            return 0;
        }
    }
    fprintf(stderr, "make_harness: no row of csim/parts/fdc_parts.c has the module %s\n",
            argc == 2 ? argv[1] : "(none given)");
    return 2;
}
