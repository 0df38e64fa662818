// A WD1772 with virtual drives. Public: see doc/virtual-drive.md and doc/integration.md.
`default_nettype none
module fdc_wd1772_dropin #(
    parameter integer DRIVES = 2,        // 1 to 4
    parameter integer WIDE = 0,          // 1 for 16 bits of block data
    parameter integer BLOCK_BITS = 4,    // the buffer has 2 ** this many blocks, up to 128
    parameter [0:0] RAW = 1'b1, EDSK = 1'b1, HFE = 1'b1,
    parameter [23:0] SWAP_TICKS = 24'd4000000,
    parameter [0:0] STRICT = 1'b0,  // a host that breaks the datasheet is not forgiven
    parameter [0:0] D88 = 1'b0, JV1 = 1'b0, JV3 = 1'b0, DMK = 1'b0,  // these need GIVEN_FORMAT
    parameter integer BURST = 0,         // 1 for requests of several blocks
    parameter [0:0] GROWS = 1'b0,        // the host lets a raw image grow
    // Each of these brings in the input that names it below.
    parameter [0:0] GIVEN_FORMAT = 1'b0, STICKY = 1'b0, LIVE_PROTECT = 1'b0
) (
    input  wire                clk, ce, turbo,
    input  wire                mr_n, cs_n, r_w,
    input  wire [1:0]          a,
    input  wire [7:0]          d_in,
    output wire [7:0]          d_out,
    output wire                d_oe, drq, intrq,
    // The board's
    input  wire [DRIVES-1:0]   select,
    input  wire                side, dden_n,
    input  wire                motor,  // usually mo
    output wire                mo,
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
    wire tick, track0, read_data, write_gate, write_data, unused_fault, unwritable;
    wire needs_no_index, will_write, will_delete;

    fdc_turbo hurry (
        .clk_i(clk), .ce_i(ce), .turbo_i(turbo), .writing_i(!cs_n && !r_w), .command_i(a == 2'd0),
        .cancel_i(d_in[7:4] == 4'hD), .request_i(drq || intrq || !mr_n), .ce_o(tick)
    );

    fdc_wd_hints hints (
        .clk_i(clk), .writing_i(!cs_n && !r_w && a == 2'd0), .command_i(d_in), .needs_no_index_o(needs_no_index),
        .will_write_o(will_write), .will_delete_o(will_delete)
    );

    // It has no pin for a write fault, so the drive must refuse what it can beforehand.
    fdc_wd1772 #(.STRICT(STRICT)) controller (
        .clk(clk), .ce(tick), .mr_n(mr_n), .cs_n(cs_n), .r_w(r_w), .a(a), .d_in(d_in), .d_out(d_out),
        .d_oe(d_oe), .drq(drq), .intrq(intrq), .dden_n(dden_n), .rd_n(!read_data), .ip_n(!drive_index),
        .tr00_n(!track0), .wprt_n(!drive_protected && !unwritable), .mo(mo), .step(step), .dirc(dirc), .wg(write_gate),
        .wd(write_data)
    );

    fdc_drive #(
        .DRIVES(DRIVES), .WIDE(WIDE), .BLOCK_BITS(BLOCK_BITS), .RAW(RAW), .EDSK(EDSK), .HFE(HFE),
        .SWAP_TICKS(SWAP_TICKS), .D88(D88), .JV1(JV1), .JV3(JV3), .DMK(DMK), .BURST(BURST), .GROWS(GROWS),
        .GIVEN_FORMAT(GIVEN_FORMAT), .STICKY(STICKY), .LIVE_PROTECT(LIVE_PROTECT), .HINTS(1'b1)
    ) drive (
        .select(select), .motor({DRIVES{motor}}), .head_load(1'b1), .side(side), .rate(2'd3),
        .clk(clk), .ce(tick), .swap_ce(ce), .inward(dirc), .step(step), .write_gate(write_gate),
        .write_data(write_data), .track_rate(track_rate), .index(drive_index), .track0(track0),
        .write_protected(drive_protected), .ready(drive_ready), .changed(drive_changed),
        .read_data(read_data), .img_mounted(img_mounted), .img_size(img_size), .img_readonly(img_readonly),
        .geometry(geometry), .sd_lba(sd_lba), .sd_rd(sd_rd), .sd_wr(sd_wr), .sd_ack(sd_ack),
        .sd_buff_addr(sd_buff_addr), .sd_buff_dout(sd_buff_dout), .sd_buff_din(sd_buff_din),
        .sd_buff_wr(sd_buff_wr), .waiting(waiting), .refused(refused), .dropped(dropped),
        .sd_blk_cnt(sd_blk_cnt), .unreadable(unreadable), .img_format(img_format), .clear_flags(clear_flags),
        .write_protect(write_protect),
        .write_fault(unused_fault), .unwritable(unwritable), .needs_no_index(needs_no_index),
        .will_write(will_write), .will_delete(will_delete)
    );
endmodule
`default_nettype wire
