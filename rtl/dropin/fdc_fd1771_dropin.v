// An FD1771 with virtual drives, which an FD1791 may share. Both have an inverted bus.
// Public: see doc/virtual-drive.md and doc/integration.md.
`default_nettype none
module fdc_fd1771_dropin #(
    parameter integer DRIVES = 2,        // 1 to 4
    parameter integer WIDE = 0,          // 1 for 16 bits of block data
    parameter integer BLOCK_BITS = 4,    // the buffer has 2 ** this many blocks, up to 128
    parameter [0:0] RAW = 1'b1, EDSK = 1'b1, HFE = 1'b1,
    parameter [23:0] SWAP_TICKS = 24'd4000000,
    parameter [0:0] STRICT = 1'b0,  // a host that breaks the datasheet is not forgiven
    parameter [0:0] D88 = 1'b0, JV1 = 1'b0, JV3 = 1'b0, DMK = 1'b0,  // these need GIVEN_FORMAT
    parameter integer BURST = 0,         // 1 for requests of several blocks
    parameter [0:0] GROWS = 1'b0,        // the host lets a raw image grow
    parameter [0:0] DOUBLER = 1'b0,      // an FD1791 has the bus and the drives while dden_n is low
    // Each of these brings in the input that names it below.
    parameter [0:0] GIVEN_FORMAT = 1'b0, STICKY = 1'b0, LIVE_PROTECT = 1'b0
) (
    input  wire                clk, ce, turbo,
    input  wire                mr_n, cs_n, re_n, we_n,
    input  wire [1:0]          a,
    input  wire [7:0]          d_in,
    output wire [7:0]          d_out,
    output wire                d_oe, drq, intrq,
    // The board's
    input  wire [DRIVES-1:0]   select,
    input  wire                side, dden_n, motor,
    input  wire                hlt, ready,  // usually hld and drive_ready
    output wire                hld,
    output wire                step, dirc,  // for a sound or a display
    output wire                drive_ready, drive_protected, drive_changed,
    output wire [1:0]          track_rate,
    // The block interface
    input  wire [DRIVES-1:0]   img_mounted,
    input  wire [31:0]         img_size,
    input  wire                img_readonly,
    input  wire [31:0]         geometry,  // of a raw image; taken with img_size
    output wire [31:0]         sd_lba,
    output wire [DRIVES-1:0]   sd_rd, sd_wr,
    input  wire [DRIVES-1:0]   sd_ack,
    input  wire [8+5*BURST-WIDE:0] sd_buff_addr,
    input  wire [8*WIDE+7:0]   sd_buff_dout,
    output wire [8*WIDE+7:0]   sd_buff_din,
    input  wire                sd_buff_wr,
    output wire                waiting, refused, dropped,
    output wire [5:0]          sd_blk_cnt,
    output wire [DRIVES-1:0]   unreadable,
    output wire                drive_index,
    input  wire [2:0]          img_format,     // GIVEN_FORMAT: taken with img_size
    input  wire                clear_flags,    // STICKY
    input  wire [DRIVES-1:0]   write_protect   // LIVE_PROTECT
);
    wire tick, track0, read_data, write_gate, write_data, write_fault, unused_unwritable;
    wire needs_no_index, unused_write, unused_delete;
    wire [7:0] command = ~d_in;

    fdc_turbo hurry (
        .clk_i(clk), .ce_i(ce), .turbo_i(turbo), .writing_i(!cs_n && !we_n), .command_i(a == 2'd0),
        .cancel_i(command[7:4] == 4'hD), .request_i(drq || intrq || !mr_n), .ce_o(tick)
    );

    fdc_wd_hints hints (
        .clk_i(clk), .writing_i(!cs_n && !we_n && a == 2'd0), .command_i(command), .needs_no_index_o(needs_no_index),
        .will_write_o(unused_write), .will_delete_o(unused_delete)
    );

    // Each controller's outputs, in the order of the assignment below.
    wire [15:0] fm_pins, mfm_pins;
    wire [6:0] unused;
    wire doubled = DOUBLER && !dden_n;

    assign {d_out, d_oe, drq, intrq, hld, step, dirc, write_gate, write_data} = doubled ? mfm_pins : fm_pins;

    fdc_fd1771_dpll #(.STRICT(STRICT)) controller (
        .clk(clk), .ce(tick), .mr_n(mr_n), .cs_n(cs_n || doubled), .re_n(re_n), .we_n(we_n), .a(a), .d_in(d_in),
        .d_out(fm_pins[15:8]), .d_oe(fm_pins[7]), .drq(fm_pins[6]), .intrq(fm_pins[5]), .hld(fm_pins[4]),
        .step(fm_pins[3]), .dirc(fm_pins[2]), .wg(fm_pins[1]), .wd(fm_pins[0]), .test_n(1'b1), .dint_n(1'b1),
        .three_pm_n(1'b1), .ip_n(!drive_index), .tr00_n(!track0), .wprt_n(!drive_protected), .ready(ready),
        .hlt(hlt), .wf_n(!write_fault), .fddata(read_data), .tg43(unused[0]), .ph3(unused[1])
    );

    generate
        if (DOUBLER) begin : doubler
            fdc_fd1791_dpll #(.STRICT(STRICT)) controller (
                .clk(clk), .ce(tick), .mr_n(mr_n), .cs_n(cs_n || !doubled), .re_n(re_n), .we_n(we_n), .a(a),
                .d_in(d_in), .d_out(mfm_pins[15:8]), .d_oe(mfm_pins[7]), .drq(mfm_pins[6]), .intrq(mfm_pins[5]),
                .hld(mfm_pins[4]), .step(mfm_pins[3]), .dirc(mfm_pins[2]), .wg(mfm_pins[1]), .wd(mfm_pins[0]),
                .dden_n(1'b0), .test_n(1'b1), .ip_n(!drive_index), .tr00_n(!track0), .wprt_n(!drive_protected),
                .ready(ready), .hlt(hlt), .wf_n(!write_fault), .raw_read_n(!read_data), .enp(1'b0),
                .tg43(unused[2]), .early(unused[3]), .late(unused[4]), .rg(unused[5]), .vfoe_n(unused[6])
            );
        end else begin : alone
            assign mfm_pins = 16'd0;
            assign unused[6:2] = 5'd0;
        end
    endgenerate

    fdc_drive #(
        .DRIVES(DRIVES), .WIDE(WIDE), .BLOCK_BITS(BLOCK_BITS), .RAW(RAW), .EDSK(EDSK), .HFE(HFE),
        .SWAP_TICKS(SWAP_TICKS), .D88(D88), .JV1(JV1), .JV3(JV3), .DMK(DMK), .BURST(BURST), .GROWS(GROWS),
        .GIVEN_FORMAT(GIVEN_FORMAT), .STICKY(STICKY), .LIVE_PROTECT(LIVE_PROTECT), .HINTS(1'b1)
    ) drive (
        .select(select), .motor({DRIVES{motor}}), .head_load(hld), .side(side), .rate(2'd3),
        .clk(clk), .ce(tick), .swap_ce(ce), .inward(dirc), .step(step), .write_gate(write_gate),
        .write_data(write_data), .track_rate(track_rate), .index(drive_index), .track0(track0),
        .write_protected(drive_protected), .ready(drive_ready), .changed(drive_changed),
        .read_data(read_data), .img_mounted(img_mounted), .img_size(img_size), .img_readonly(img_readonly),
        .geometry(geometry), .sd_lba(sd_lba), .sd_rd(sd_rd), .sd_wr(sd_wr), .sd_ack(sd_ack),
        .sd_buff_addr(sd_buff_addr), .sd_buff_dout(sd_buff_dout), .sd_buff_din(sd_buff_din),
        .sd_buff_wr(sd_buff_wr), .waiting(waiting), .refused(refused), .dropped(dropped),
        .sd_blk_cnt(sd_blk_cnt), .unreadable(unreadable), .img_format(img_format), .clear_flags(clear_flags),
        .write_protect(write_protect),
        .write_fault(write_fault), .unwritable(unused_unwritable), .needs_no_index(needs_no_index),
        .will_write(1'b0), .will_delete(1'b0)
    );
endmodule
`default_nettype wire
