// Puts somebody else's core with a sector buffer behind the ports of verilated_top.h.
// The macros are describe_part.c's; the bus is async.v's.
`default_nettype none
module harness (
    // verilator lint_off UNUSEDSIGNAL
    input  wire        clk, load,
    input  wire [63:0] lines, image, card,
    input  wire [7:0]  model_d_out,
    input  wire [31:0] model_outputs,
    // verilator lint_on UNUSEDSIGNAL
    output wire [7:0]  d_out,
    output wire [7:0]  bus_outputs,
    output wire [31:0] outputs,
    output wire [63:0] request
);
`ifdef BUS_765
    wire reset = lines[0];
`else
    wire reset = !lines[0];
`endif

    assign bus_outputs = 8'd0;
    assign outputs[31:2] = 30'd0;
    assign request[31:10] = 22'd0;

    fdc_adapter rtl (
        .clk(clk), .ce(lines[52]), .reset(reset), .rd(lines[50]), .wr(lines[51]), .a(lines[33:32]),
        .d_in(lines[47:40]), .d_out(d_out), .drq(outputs[0]), .intrq(outputs[1]), .side(card[21]),
        .img_mounted(card[20]), .img_readonly(card[19]), .img_size(image[31:0]), .sd_ack(card[18]),
        .sd_buff_wr(card[17]), .sd_buff_addr(card[16:8]), .sd_buff_dout(card[7:0]),
        .sd_lba(request[63:32]), .sd_rd(request[9]), .sd_wr(request[8]), .sd_buff_din(request[7:0])
    );
endmodule
`default_nettype wire
