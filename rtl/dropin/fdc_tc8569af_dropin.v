// A TC8569AF, strapped as in a PC/AT, with virtual drives. Public: see doc/virtual-drive.md and doc/integration.md.
`default_nettype none
module fdc_tc8569af_dropin #(
    parameter integer DRIVES = 2,        // 1 to 4
    parameter integer WIDE = 0,          // 1 for 16 bits of block data
    parameter integer BLOCK_BITS = 5,    // the buffer has 2 ** this many blocks, up to 128
    parameter [0:0] RAW = 1'b1, EDSK = 1'b1, HFE = 1'b1,
    parameter [23:0] SWAP_TICKS = 24'd8000000,
    parameter [0:0] STRICT = 1'b0,
    parameter [0:0] D88 = 1'b0, JV1 = 1'b0, JV3 = 1'b0, DMK = 1'b0,  // these need GIVEN_FORMAT
    parameter integer BURST = 0,         // 1 for requests of several blocks
    parameter [0:0] GROWS = 1'b0,        // the host lets a raw image grow
    // Each of these brings in the input that names it below.
    parameter [0:0] GIVEN_FORMAT = 1'b0, STICKY = 1'b0, LIVE_PROTECT = 1'b0
) (
    input  wire                clk, ce, turbo,
    output wire [1:0]          xrate,  // for fdc_tc8569af_ticks, which makes ce
    input  wire                reset, cs_n, rd_n, wr_n, dack_n, tc,
    input  wire [2:0]          a,
    input  wire [7:0]          d_in,
    output wire [7:0]          d_out,
    output wire                d_oe, drq, intrq,
    output wire [1:0]          motors,
    output wire                hl, enid,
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
    localparam [2:0] DATA = 3'd5;

    wire side, chip_oe, rd7, rd7en;
    wire [1:0] drive_selects;
    wire [3:0] selects = {2'b00, drive_selects}, all_motors = {2'b00, motors};
    wire [7:0] chip_out;
    wire [9:0] unused;
    wire [7:0] unused_drives = {selects, all_motors};

    assign d_oe = chip_oe || rd7en;
    assign d_out = rd7en ? {rd7, 7'h7F} : chip_oe ? chip_out : 8'hFF;

    // The chip has no pin for a fault, so the drive is not ready for the rest of the command.
    reg faulted_q;

    initial faulted_q = 1'b0;
    always @(posedge clk) faulted_q <= hl && (faulted_q || write_fault);

    assign drive_select = selects[DRIVES-1:0];

    // With ENID low no pin shows a request, so there is no telling when to slow down.
    fdc_turbo hurry (
        .clk_i(clk), .ce_i(ce), .turbo_i(turbo), .writing_i(!cs_n && !wr_n), .command_i(a == DATA && !hl),
        .cancel_i(1'b0), .request_i(drq || intrq || !enid), .ce_o(tick)
    );

    fdc_tc8569af #(.STRICT(STRICT)) controller (
        .clk(clk), .ce(tick), .xrate(xrate), .reset(reset), .aen(!dack_n), .cs1_n(cs_n), .cs2(1'b1),
        .ior_n(rd_n), .iow_n(wr_n), .dack2_n(dack_n), .dmatc(tc), .a(a), .d_in(d_in), .d_out(chip_out),
        .d_oe(chip_oe), .rd7(rd7), .rd7en(rd7en), .tgate_n(unused[0]), .drq2(drq), .intrq(intrq),
        .request_oe(unused[1]), .enid(enid), .c4(unused[2]), .c6(unused[3]), .stnby(unused[4]),
        .mfm(unused[5]), .rw_sk(unused[6]), .idsel(1'b1), .cds(1'b1), .la(1'b0), .shen_n(1'b1), .shb(1'b0),
        .sha(1'b0), .fvfo(1'b0), .srsel_n(1'b1), .mode(1'b0), .rdt_n(!read_data), .idx_n(!drive_index),
        .rdy_n(faulted_q), .wp_n(!drive_protected), .tk0_n(!track0), .dskchg_n(!drive_changed), .wdt1(write_data),
        .we(write_gate), .hs(side), .hl(hl), .stp(step), .dr(dirc), .ds0(drive_selects[0]),
        .ds1(drive_selects[1]), .men0(motors[0]), .men1(motors[1]), .mdsl0(unused[7]), .mdsl1(unused[8]),
        .lwden(unused[9])
    );

    fdc_drive #(
        .DRIVES(DRIVES), .WIDE(WIDE), .BLOCK_BITS(BLOCK_BITS), .RAW(RAW), .EDSK(EDSK), .HFE(HFE),
        .SWAP_TICKS(SWAP_TICKS), .D88(D88), .JV1(JV1), .JV3(JV3), .DMK(DMK), .BURST(BURST), .GROWS(GROWS),
        .GIVEN_FORMAT(GIVEN_FORMAT), .STICKY(STICKY), .LIVE_PROTECT(LIVE_PROTECT), .HINTS(1'b1)
    ) drive (
        .select(drive_select), .motor(all_motors[DRIVES-1:0]), .head_load(hl), .side(side),
        .rate({xrate == 2'd3, xrate == 2'd0}),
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
