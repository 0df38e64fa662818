// Gives the ports of verilated_top.h to `socket`, which make_harness writes around the user's adapter.
`default_nettype none
module harness (
    // verilator lint_off UNUSEDSIGNAL
    input  wire        clk, load,
    input  wire [63:0] lines,
    input  wire [7:0]  model_d_out,
    input  wire [31:0] model_outputs,
    output wire [7:0]  d_out,
    output wire        d_oe,
    output wire [31:0] outputs
);
    wire [31:0] bus_out;
    // verilator lint_on UNUSEDSIGNAL

    assign {d_oe, d_out} = bus_out[28:20];

    socket board (
        .clk(clk), .ce(lines[52]), .inputs(lines[31:0]), .bus_in({12'd0, lines[51:32]}), .outputs(outputs),
        .bus_out(bus_out)
    );
endmodule
`default_nettype wire
