// The 765 core with virtual drives. Public: see doc/virtual-drive.md and doc/integration.md.
`default_nettype none
module fdc_765_dropin #(
    parameter integer DRIVES = 2,        // 1 to 4
    parameter integer WIDE = 0,          // 1 for 16 bits of block data
    parameter integer BLOCK_BITS = 4,    // the buffer has 2 ** this many blocks, up to 128
    parameter [0:0] RAW = 1'b1, EDSK = 1'b1, HFE = 1'b1,
    parameter [23:0] SWAP_TICKS = 24'd4000000,
    parameter [0:0] STRICT = 1'b0,
    parameter [0:0] D88 = 1'b0, JV1 = 1'b0, JV3 = 1'b0, DMK = 1'b0,  // these need GIVEN_FORMAT
    parameter integer BURST = 0,         // 1 for requests of several blocks
    parameter [0:0] GROWS = 1'b0,        // the host lets a raw image grow
    // Each of these brings in the input that names it below.
    parameter [0:0] GIVEN_FORMAT = 1'b0, STICKY = 1'b0, LIVE_PROTECT = 1'b0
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
    input  wire [8+5*BURST-WIDE:0] sd_buff_addr,
    input  wire [8*WIDE+7:0]   sd_buff_dout,
    output wire [8*WIDE+7:0]   sd_buff_din,
    input  wire                sd_buff_wr,
    output wire                waiting, refused, dropped,
    output wire [5:0]          sd_blk_cnt,
    output wire [DRIVES-1:0]   unreadable,
    output wire                drive_index,
    output wire [DRIVES-1:0]   drive_select,
    input  wire [2:0]          img_format,     // GIVEN_FORMAT: taken with img_size
    input  wire                clear_flags,    // STICKY
    input  wire [DRIVES-1:0]   write_protect   // LIVE_PROTECT
);
    wire tick, track0, read_data, write_gate, write_data, write_fault, unused_unwritable;
    wire side, unused_mfm;
    wire [1:0] unit;
    wire [3:0] selects = 4'd1 << unit;
    wire [3:0] unused_selects = selects;

    // The chip has no pin for a fault, so the drive is not ready for the rest of the command.
    reg faulted_q;

    initial faulted_q = 1'b0;
    always @(posedge clk) faulted_q <= hl && (faulted_q || write_fault);

    assign drive_select = selects[DRIVES-1:0];

    fdc_turbo hurry (
        .clk_i(clk), .ce_i(ce), .turbo_i(turbo), .writing_i(!cs_n && !wr_n), .command_i(a && !hl),
        .cancel_i(1'b0), .request_i(drq || intrq || reset), .ce_o(tick)
    );

    fdc_765 #(.STRICT(STRICT)) controller (
        .clk(clk), .ce(tick), .reset(reset), .cs_n(cs_n), .rd_n(rd_n), .wr_n(wr_n), .a(a), .dack_n(dack_n),
        .tc(tc), .d_in(d_in), .d_out(d_out), .d_oe(d_oe), .drq(drq), .intrq(intrq), .precomp(3'd0),
        .rdt_n(!read_data), .idx_n(!drive_index), .rdy_n(!ready || faulted_q), .wp_n(!drive_protected), .tk0_n(!track0),
        .two_side_n(1'b0), .wdt1(write_data), .we(write_gate), .hs(side), .hl(hl), .stp(step), .dr(dirc),
        .ds0(unit[0]), .ds1(unit[1]), .mfm(unused_mfm)
    );

    fdc_drive #(
        .DRIVES(DRIVES), .WIDE(WIDE), .BLOCK_BITS(BLOCK_BITS), .RAW(RAW), .EDSK(EDSK), .HFE(HFE),
        .SWAP_TICKS(SWAP_TICKS), .D88(D88), .JV1(JV1), .JV3(JV3), .DMK(DMK), .BURST(BURST), .GROWS(GROWS),
        .GIVEN_FORMAT(GIVEN_FORMAT), .STICKY(STICKY), .LIVE_PROTECT(LIVE_PROTECT), .HINTS(1'b1)
    ) drive (
        .select(drive_select), .motor({DRIVES{motor}}), .head_load(hl), .side(side), .rate(2'd3),
        .clk(clk), .ce(tick), .swap_ce(ce), .inward(dirc), .step(step), .write_gate(write_gate),
        .write_data(write_data), .track_rate(track_rate), .index(drive_index), .track0(track0),
        .write_protected(drive_protected), .ready(drive_ready), .changed(drive_changed),
        .read_data(read_data), .img_mounted(img_mounted), .img_size(img_size), .img_readonly(img_readonly),
        .geometry(geometry), .sd_lba(sd_lba), .sd_rd(sd_rd), .sd_wr(sd_wr), .sd_ack(sd_ack),
        .sd_buff_addr(sd_buff_addr), .sd_buff_dout(sd_buff_dout), .sd_buff_din(sd_buff_din),
        .sd_buff_wr(sd_buff_wr), .waiting(waiting), .refused(refused), .dropped(dropped),
        .sd_blk_cnt(sd_blk_cnt), .unreadable(unreadable), .img_format(img_format), .clear_flags(clear_flags),
        .write_protect(write_protect),
        .write_fault(write_fault), .unwritable(unused_unwritable), .needs_no_index(1'b1), .will_write(1'b0),
        .will_delete(1'b0)
    );
endmodule
`default_nettype wire
