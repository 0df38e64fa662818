// The 765 core with virtual drives. Public: see doc/virtual-drive.md and doc/integration.md.
`default_nettype none
module fdc_765_dropin #(
    parameter integer DRIVES = 2,        // 1 to 4
    parameter integer WIDE = 0,          // 1 for 16 bits of block data
    parameter integer BLOCK_BITS = 4,    // the buffer has 2 ** this many blocks, up to 128
    parameter [0:0] RAW = 1'b1, EDSK = 1'b1, HFE = 1'b1,
    parameter [23:0] SWAP_TICKS = 24'd4000000,
    parameter [0:0] STRICT = 1'b0
) (
    input  wire                clk, ce, turbo,
    input  wire                reset, cs_n, rd_n, wr_n, a, dack_n, tc,
    input  wire [7:0]          d_in,
    output wire [7:0]          d_out,
    output wire                d_oe, drq, intrq,
    // The board's
    input  wire                motor,
    input  wire                ready,  // usually drive_ready, perhaps with the motor
    output wire                hl,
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
    input  wire [8-WIDE:0]     sd_buff_addr,
    input  wire [8*WIDE+7:0]   sd_buff_dout,
    output wire [8*WIDE+7:0]   sd_buff_din,
    input  wire                sd_buff_wr,
    output wire                waiting, refused, dropped
);
    wire tick, index, track0, read_data, write_gate, write_data;
    wire side, unused_mfm;
    wire [1:0] unit;
    wire [3:0] selects = 4'd1 << unit;
    wire [3:0] unused_selects = selects;

    fdc_turbo hurry (
        .clk_i(clk), .ce_i(ce), .turbo_i(turbo), .writing_i(!cs_n && !wr_n), .command_i(a && !hl),
        .cancel_i(1'b0), .request_i(drq || intrq || reset), .ce_o(tick)
    );

    fdc_765 #(.STRICT(STRICT)) controller (
        .clk(clk), .ce(tick), .reset(reset), .cs_n(cs_n), .rd_n(rd_n), .wr_n(wr_n), .a(a), .dack_n(dack_n),
        .tc(tc), .d_in(d_in), .d_out(d_out), .d_oe(d_oe), .drq(drq), .intrq(intrq), .precomp(3'd0),
        .rdt_n(!read_data), .idx_n(!index), .rdy_n(!ready), .wp_n(!drive_protected), .tk0_n(!track0),
        .two_side_n(1'b0), .wdt1(write_data), .we(write_gate), .hs(side), .hl(hl), .stp(step), .dr(dirc),
        .ds0(unit[0]), .ds1(unit[1]), .mfm(unused_mfm)
    );

    fdc_drive #(
        .DRIVES(DRIVES), .WIDE(WIDE), .BLOCK_BITS(BLOCK_BITS), .RAW(RAW), .EDSK(EDSK), .HFE(HFE),
        .SWAP_TICKS(SWAP_TICKS)
    ) drive (
        .select(selects[DRIVES-1:0]), .motor({DRIVES{motor}}), .head_load(hl), .side(side), .rate(2'd3),
        .clk(clk), .ce(tick), .swap_ce(ce), .inward(dirc), .step(step), .write_gate(write_gate),
        .write_data(write_data), .track_rate(track_rate), .index(index), .track0(track0),
        .write_protected(drive_protected), .ready(drive_ready), .changed(drive_changed),
        .read_data(read_data), .img_mounted(img_mounted), .img_size(img_size), .img_readonly(img_readonly),
        .geometry(geometry), .sd_lba(sd_lba), .sd_rd(sd_rd), .sd_wr(sd_wr), .sd_ack(sd_ack),
        .sd_buff_addr(sd_buff_addr), .sd_buff_dout(sd_buff_dout), .sd_buff_din(sd_buff_din),
        .sd_buff_wr(sd_buff_wr), .waiting(waiting), .refused(refused), .dropped(dropped)
    );
endmodule
`default_nettype wire
