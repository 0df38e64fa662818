// Puts a part behind the ports of verilated_top.h, with the C model's outputs beside its own for the
// waveform. describe_part.c defines the macros. Each output of the part must reach a port here, where
// lockstep compares it: the build fails on one that is left open or unused.
`default_nettype none
module harness (
    // verilator lint_off UNUSEDSIGNAL
    input  wire [1:0]  clk,
    input  wire        load,
    input  wire [63:0] lines,
    input  wire [7:0]  model_d_out,
    input  wire [31:0] model_outputs,
    output wire [7:0]  d_out,
    output wire [7:0]  bus_outputs,
    output wire [31:0] outputs
);
    reg ce, reading, writing;
    reg [7:0] address, d_in;
    reg [31:0] inputs;
    wire idle = !reading && !writing;
    `NAME_MODEL_OUTPUTS
    // verilator lint_on UNUSEDSIGNAL

    // The lines pass a register of their own, loaded only when one changes. Verilator would otherwise
    // work out all the logic behind them on every call.
    always @(posedge load) {ce, reading, writing, address, d_in, inputs} <= lines[50:0];

`ifdef SYNTHESIS
    wire clock = clk[0];
`else
    // clk[0] is the clock, for a waveform. Each change of clk[1] is a whole cycle, in half the calls.
    reg cycle_done;
    wire clock = clk[0] || clk[1] != cycle_done;

    initial cycle_done = 1'b0;

    always @(posedge clock) cycle_done <= clk[1];
`endif

    `TIE_OFF_ABSENT_OUTPUTS

`ifndef PARAMETERS
    `define PARAMETERS
`endif
`define PLAIN_DATA .d_in(d_in), .d_out(d_out), .d_oe(bus_outputs[0])

    // While the bus is idle d_in carries noise, and so do the strobes that must then be ignored.
`ifdef BUS_NONE
    assign d_out = 8'h00;
    assign bus_outputs = 8'h00;
    `PART `PARAMETERS rtl (`PINS);
`elsif BUS_CS_RW
    assign bus_outputs[7:1] = 7'd0;
    `PART `PARAMETERS rtl (
        `PINS, `PLAIN_DATA, .a(address[1:0]), .cs_n(idle), .r_w(reading || (idle && d_in[0]))
    );
`elsif BUS_CS_RE_WE
    assign bus_outputs[7:1] = 7'd0;
    `PART `PARAMETERS rtl (
        `PINS, `PLAIN_DATA, .a(address[`ADDRESS_BITS-1:0]), .cs_n(idle && d_in[0]),
        .re_n(!(reading || (idle && &d_in[1:0]))), .we_n(!(writing || (idle && d_in[0] && d_in[2])))
    );
`elsif BUS_RE_WE
    assign bus_outputs[7:1] = 7'd0;
    `PART `PARAMETERS rtl (`PINS, `PLAIN_DATA, .a(address[1:0]), .re_n(!reading), .we_n(!writing));
`elsif BUS_765
    wire dack_n = inputs[1];
    wire noisy = idle && dack_n && d_in[0];

    assign bus_outputs[7:1] = 7'd0;
    `PART `PARAMETERS rtl (
        `PINS, `PLAIN_DATA, .a(address[0]), .cs_n(noisy || !dack_n),
        .rd_n(!(reading || (noisy && d_in[1]))), .wr_n(!(writing || (noisy && d_in[2])))
    );
`else
    // These chips decode their address, which therefore stays through a strobe. A read that they do
    // not answer gives FF.
    reg was_idle;
    reg [2:0] held;
    wire [2:0] steady = was_idle ? address[2:0] : held;
    wire [7:0] chip_out;
    wire d_oe;

    initial was_idle = 1'b1;

    always @(posedge clock) begin
        was_idle <= idle;
        held <= steady;
    end

`ifdef BUS_372
    assign d_out = d_oe ? chip_out : 8'hFF;
    assign bus_outputs = {7'd0, d_oe};
    `PART `PARAMETERS rtl (
        `PINS, .d_in(d_in), .d_out(chip_out), .d_oe(d_oe), .rs(steady), .ds(!idle),
        .w_r(writing || (idle && d_in[0]))
    );
`elsif BUS_PC_AT
    // As the datasheet draws it, D0 to D7 pass a transceiver and RD7 a gate of its own.
    wire rd7, rd7en, tgate_n;
    wire dack_n = inputs[1];
    wire noisy = idle && dack_n && d_in[2:0] != 3'b100;

    assign d_out = rd7en ? {rd7, 7'h7F} : d_oe && !tgate_n ? chip_out : 8'hFF;
    assign bus_outputs = {5'd0, !tgate_n, rd7en, d_oe};
    `PART `PARAMETERS rtl (
        `PINS, .d_in(tgate_n ? ~d_in : d_in), .d_out(chip_out), .d_oe(d_oe), .a(steady),
        .aen(!dack_n || (idle && d_in[0])), .cs1_n(idle && d_in[1]), .cs2(!idle || d_in[2]),
        .ior_n(!(reading || (noisy && d_in[3]))), .iow_n(!(writing || (noisy && d_in[4]))),
        .rd7(rd7), .rd7en(rd7en), .tgate_n(tgate_n)
    );
`endif
`endif
endmodule
`default_nettype wire
