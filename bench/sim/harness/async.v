// Puts a part's asynchronous form, or with ADAPTER somebody else's core, behind the ports of
// verilated_top.h, with nothing between. describe_part.c defines the macros.
`default_nettype none
module harness (
    // verilator lint_off UNUSEDSIGNAL
    input  wire        clk, load,
    input  wire [63:0] lines,
    input  wire [7:0]  model_d_out,
    input  wire [31:0] model_outputs,
    output wire [7:0]  d_out,
    output wire [7:0]  bus_outputs,
    output wire [31:0] outputs
);
    wire clock = clk;
    wire [31:0] inputs = lines[31:0];
    wire [7:0] address = lines[39:32];
    wire [7:0] d_in = lines[47:40];
    wire selected = lines[48];  // on a bus with one strobe: the direction line, at its level for a read
    wire enabled = lines[49];
    wire reading = lines[50];
    wire writing = lines[51];
    wire ce = lines[52];
    // verilator lint_on UNUSEDSIGNAL

    `TIE_OFF_ABSENT_OUTPUTS

`ifdef ADAPTER
    `define CHIP fdc_adapter
`else
    `define CHIP `PART #(.ASYNC_KHZ(`ASYNC_KHZ))
`endif
`define DATA .d_in(d_in), .d_out(d_out), .d_oe(bus_outputs[0])

`ifdef BUS_PC_AT
    wire rd7, rd7en, tgate_n;

    assign bus_outputs[7:1] = {4'd0, rd7en && rd7, !tgate_n, rd7en};
    `CHIP rtl (
        `PINS, `DATA, .a(address[2:0]), .aen(!enabled), .cs1_n(!selected), .cs2(selected),
        .ior_n(!reading), .iow_n(!writing), .rd7(rd7), .rd7en(rd7en), .tgate_n(tgate_n)
    );
`else
    assign bus_outputs[7:1] = 7'd0;
`ifdef BUS_NONE
    assign d_out = 8'h00;
    assign bus_outputs[0] = 1'b0;
    `CHIP rtl (`PINS);
`elsif BUS_CS_RW
    `CHIP rtl (`PINS, `DATA, .a(address[1:0]), .cs_n(!(reading || writing)), .r_w(selected));
`elsif BUS_CS_RE_WE
    `CHIP rtl (`PINS, `DATA, .a(address[1:0]), .cs_n(!selected), .re_n(!reading), .we_n(!writing));
`elsif BUS_RE_WE
    `CHIP rtl (`PINS, `DATA, .a(address[1:0]), .re_n(!reading), .we_n(!writing));
`elsif BUS_765
    `CHIP rtl (`PINS, `DATA, .a(address[0]), .cs_n(!selected), .rd_n(!reading), .wr_n(!writing));
`elsif BUS_372
    `CHIP rtl (`PINS, `DATA, .rs(address[2:0]), .ds(reading || writing), .w_r(!selected));
`endif
`endif
endmodule
`default_nettype wire
