// fdc_drive alone, with every option, behind the ports of verilated_top.h.
// bench/tests/drive/lockstep.c has the same parameters, and packs the ports.
`default_nettype none
module harness (
    // verilator lint_off UNUSEDSIGNAL
    input  wire        clk, load,
    input  wire [63:0] lines, image, card,
    input  wire [7:0]  model_d_out,
    input  wire [31:0] model_outputs,
    output wire [7:0]  d_out,
    output wire [7:0]  bus_outputs,
    output wire [31:0] outputs,
    output wire [63:0] request
);
    reg ce, swap_ce, takes_data, head_load, side, inward, step, write_gate, write_data, clear_flags;
    reg needs_no_index, will_write, will_delete, img_readonly, sd_buff_wr;
    reg [3:0] select, motor, write_protect, img_mounted, sd_ack;
    reg [2:0] img_format;
    reg [1:0] rate;
    reg [12:0] sd_buff_addr;
    reg [15:0] sd_buff_dout;
    reg [31:0] img_size, geometry;
    // verilator lint_on UNUSEDSIGNAL

    always @(posedge load) begin
        {write_protect, motor, select, rate, will_delete, will_write, needs_no_index, clear_flags, write_data,
            write_gate, step, inward, side, head_load, takes_data, swap_ce, ce} <= lines[26:0];
        {img_size, geometry} <= image;
        {img_format, img_mounted, img_readonly, sd_ack, sd_buff_wr, sd_buff_addr, sd_buff_dout} <= card[41:0];
    end

    // The data lines mean something only when the host takes them.
    wire [15:0] sd_buff_din;
    reg [15:0] taken_q;

    always @(posedge clk) taken_q <= takes_data ? sd_buff_din : 16'd0;

    assign d_out = 8'd0;
    assign bus_outputs = 8'd0;
    assign outputs[31:17] = 15'd0;
    assign request[31:30] = 2'd0;
    assign request[15:0] = taken_q;

    fdc_drive #(
        .DRIVES(4), .WIDE(1), .BLOCK_BITS(7), .SWAP_TICKS(300), .D88(1), .JV1(1), .JV3(1), .DMK(1), .BURST(1),
        .GROWS(1), .GIVEN_FORMAT(1), .STICKY(1), .LIVE_PROTECT(1), .HINTS(1)
    ) rtl (
        .clk(clk), .ce(ce), .swap_ce(swap_ce), .select(select), .motor(motor), .head_load(head_load), .side(side),
        .inward(inward), .step(step), .write_gate(write_gate), .write_data(write_data), .rate(rate),
        .clear_flags(clear_flags), .write_protect(write_protect), .needs_no_index(needs_no_index),
        .will_write(will_write), .will_delete(will_delete), .index(outputs[0]), .track0(outputs[1]),
        .write_protected(outputs[2]), .ready(outputs[3]), .changed(outputs[4]), .read_data(outputs[5]),
        .waiting(outputs[6]), .refused(outputs[7]), .dropped(outputs[8]), .write_fault(outputs[9]),
        .unwritable(outputs[10]), .track_rate(outputs[12:11]), .unreadable(outputs[16:13]),
        .img_mounted(img_mounted), .img_size(img_size), .img_readonly(img_readonly), .img_format(img_format),
        .geometry(geometry), .sd_lba(request[63:32]), .sd_blk_cnt(request[29:24]), .sd_rd(request[23:20]),
        .sd_wr(request[19:16]), .sd_ack(sd_ack), .sd_buff_addr(sd_buff_addr), .sd_buff_dout(sd_buff_dout),
        .sd_buff_din(sd_buff_din), .sd_buff_wr(sd_buff_wr)
    );
endmodule
`default_nettype wire
