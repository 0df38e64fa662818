/* make_harness MODULE [async|compensated] prints the Verilog that puts that module behind the ports
 * of verilated_top.h, with the C model's outputs beside its own for the waveform. It takes the pins
 * from the model's catalogue, so linting the result shows that model and RTL have the same ones. */
#include "parts/fdc_parts.h"

#include <stdio.h>
#include <string.h>

/* The lines pass a register of their own, loaded only when one changes. Verilator would otherwise
 * work out all the logic behind them on every call. */
static const char HEAD[] = "`default_nettype none\n"
                           "module harness (\n"
                           "    // verilator lint_off UNUSEDSIGNAL\n"
                           "    input wire clk, load,\n"
                           "    input wire [63:0] lines,\n"
                           "    input wire [7:0] model_d_out,\n"
                           "    input wire [31:0] model_outputs,\n"
                           "    output wire [7:0] d_out,\n"
                           "    output wire d_oe,\n"
                           "    output wire [31:0] outputs\n"
                           ");\n"
                           "    reg ce, reading, writing;\n"
                           "    reg [7:0] address, d_in;\n"
                           "    reg [31:0] inputs;\n"
                           "    always @(posedge load)\n"
                           "        {ce, reading, writing, address, d_in, inputs} <= lines[50:0];\n"
                           "    wire idle = !reading && !writing;\n";

typedef struct {
    const char *logic, *address, *ports;
} bus_t;

#define PLAIN_DATA ".d_in(d_in), .d_out(d_out), .d_oe(d_oe)"
#define OWN_DATA ".d_out(chip_out), .d_oe(chip_oe)"

/* For a chip that decodes its address: that stays through a strobe, and a read that the chip does
 * not answer gives FF. */
#define DECODING(answers)                                                                          \
    "    reg was_idle = 1'b1;\n"                                                                   \
    "    reg [2:0] held;\n"                                                                        \
    "    wire [2:0] steady = was_idle ? address[2:0] : held;\n"                                    \
    "    wire [7:0] chip_out;\n"                                                                   \
    "    wire chip_oe;\n"                                                                          \
    "    always @(posedge clk) {was_idle, held} <= {idle, steady};\n"                              \
    "    assign d_oe = reading || chip_oe;\n"                                                      \
    "    assign d_out = " answers " : 8'hFF;\n"

/* While the bus is idle d_in carries noise, and so do the strobes that must then be ignored.
 * inputs[1] is the 765 family's DACK. */
static const bus_t BUSES[] = {
    [FDC_BUS_NONE] = {"    assign {d_out, d_oe} = 9'd0;\n", NULL, NULL},
    [FDC_BUS_CS_RW] = {"", "a(address",
                       ".cs_n(idle), .r_w(reading || (idle && d_in[0])), " PLAIN_DATA},
    [FDC_BUS_CS_RE_WE] = {"", "a(address",
                          ".cs_n(idle && d_in[0]), .re_n(!(reading || (idle && &d_in[1:0]))), "
                          ".we_n(!(writing || (idle && d_in[0] && d_in[2]))), " PLAIN_DATA},
    [FDC_BUS_RE_WE] = {"", "a(address", ".re_n(!reading), .we_n(!writing), " PLAIN_DATA},
    /* As on the datasheet's board, D0 to D7 pass a transceiver and RD7 a gate of its own. */
    [FDC_BUS_PC_AT] = {"    wire rd7, rd7en, tgate_n;\n"
                       "    wire noisy = idle && inputs[1] && d_in[2:0] != 3'b100;\n" DECODING(
                           "rd7en ? {rd7, 7'h7F} : chip_oe && !tgate_n ? chip_out"),
                       "a(steady",
                       ".aen(!inputs[1] || (idle && d_in[0])), .cs1_n(idle && d_in[1]), "
                       ".cs2(!idle || d_in[2]), .ior_n(!(reading || (noisy && d_in[3]))), "
                       ".iow_n(!(writing || (noisy && d_in[4]))), .d_in(tgate_n ? ~d_in : d_in), "
                       ".rd7(rd7), .rd7en(rd7en), .tgate_n(tgate_n), " OWN_DATA},
    [FDC_BUS_765] = {"    wire noisy = idle && inputs[1] && d_in[0];\n", "a(address",
                     ".cs_n(noisy || !inputs[1]), .rd_n(!(reading || (noisy && d_in[1]))), "
                     ".wr_n(!(writing || (noisy && d_in[2]))), " PLAIN_DATA},
    [FDC_BUS_372] = {DECODING("chip_oe ? chip_out"), "rs(steady",
                     ".ds(!idle), .w_r(writing || (idle && d_in[0])), .d_in(d_in), " OWN_DATA},
};

/* For the asynchronous form: the lines of bench/systemc/socket.h, with nothing between. */
static const char ASYNC_HEAD[] =
    "`default_nettype none\n"
    "module harness #(parameter integer ASYNC_KHZ = 0) (\n"
    "    // verilator lint_off UNUSEDSIGNAL\n"
    "    input wire clk, ce,\n"
    "    input wire [31:0] inputs, bus_in,\n"
    "    output wire [31:0] outputs, bus_out\n"
    ");\n"
    "    wire [7:0] address, d_in, d_out;\n"
    "    wire selected, enabled, reading, writing, d_oe, rd7en, rd7, tgate_n;\n"
    "    assign {writing, reading, enabled, selected, d_in, address} = bus_in[19:0];\n"
    "    assign bus_out = {1'b0, rd7en && rd7, rd7en, d_oe, d_oe ? d_out : 8'h00, 20'd0};\n";

#define NO_RD7 "    assign {rd7en, rd7, tgate_n} = 3'd0;\n"

static const bus_t ASYNC_BUSES[] = {
    [FDC_BUS_NONE] = {NO_RD7 "    assign {d_out, d_oe} = 9'd0;\n", NULL, NULL},
    [FDC_BUS_CS_RW] = {NO_RD7, "a(address",
                       ".cs_n(!(reading || writing)), .r_w(selected), " PLAIN_DATA},
    [FDC_BUS_CS_RE_WE] = {NO_RD7, "a(address",
                          ".cs_n(!selected), .re_n(!reading), .we_n(!writing), " PLAIN_DATA},
    [FDC_BUS_RE_WE] = {NO_RD7, "a(address", ".re_n(!reading), .we_n(!writing), " PLAIN_DATA},
    [FDC_BUS_PC_AT] =
        {"", "a(address",
         ".aen(!enabled), .cs1_n(!selected), .cs2(selected), .ior_n(!reading), "
         ".iow_n(!writing), .rd7(rd7), .rd7en(rd7en), .tgate_n(tgate_n), " PLAIN_DATA},
    [FDC_BUS_765] = {NO_RD7, "a(address",
                     ".cs_n(!selected), .rd_n(!reading), .wr_n(!writing), " PLAIN_DATA},
    [FDC_BUS_372] = {NO_RD7, "rs(address", ".ds(reading || writing), .w_r(!selected), " PLAIN_DATA},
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

static void print_harness(const fdc_part_t *part, const char *form)
{
    const bool async = strcmp(form, "async") == 0;
    const bus_t *bus = &(async ? ASYNC_BUSES : BUSES)[part->sheet->bus];
    fdc_pin_name_t pins[FDC_MOST_PINS];
    const fdc_pins_t present = fdc_part_pins(part, pins);

    fputs(async ? ASYNC_HEAD : HEAD, stdout);
    for (const fdc_pin_name_t *pin = pins; pin->name && !async; pin++) {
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
    fputs(bus->logic, stdout);

    printf("    %s %srtl (\n        .clk(clk), .ce(ce)", part->module,
           async   ? "#(.ASYNC_KHZ(ASYNC_KHZ)) "
           : *form ? "#(.COMPENSATED(1'b1)) "
                   : "");
    if (fdc_part_is_controller(part))
        printf(",\n        %s,\n        .%s[%u:0])", bus->ports, bus->address,
               part->sheet->address_bits - 1);
    for (const fdc_pin_name_t *pin = pins; pin->name; pin++)
        printf(",\n        .%s(%s[%u:%u])", pin->name,
               pin->pin & FDC_OUTPUT_PINS ? "outputs" : "inputs", highest(pin->pin),
               lowest(pin->pin));
    puts("\n    );\nendmodule\n`default_nettype wire");
}

int main(int argc, char **argv)
{
    const fdc_part_t *part = NULL;

    for (size_t i = 0; argc > 1 && (part = fdc_part_at(i)); i++) {
        if (strcmp(part->module, argv[1]) == 0) {
            print_harness(part, argc > 2 ? argv[2] : "");
            return 0;
        }
    }
    fprintf(stderr, "make_harness: no row of csim/parts/fdc_parts.c has the module %s\n",
            argc > 1 ? argv[1] : "(none given)");
    return 2;
}
