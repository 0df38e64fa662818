// A uPD765A and two drives, with the ports of the module `u765` in many MiSTer and MiST cores.
// Public: see doc/integration.md.
`default_nettype none
module fdc_as_u765 #(
    parameter integer CYCLES = 4000,              // of an 8 MHz `ce`; for any other, give CLK_KHZ
    parameter integer SPECCY_SPEEDLOCK_HACK = 0,  // ignored: an EDSK's weak sectors vary by themselves
    parameter integer CLK_KHZ = 0                 // of clk_sys
) (
    input  wire        clk_sys, ce, reset,
    input  wire [1:0]  ready, motor, available,
    input  wire        fast,
    input  wire        a0, nRD, nWR,
    input  wire [7:0]  din,
    output wire [7:0]  dout,
    input  wire [1:0]  img_mounted,
    input  wire        img_wp,
    input  wire [31:0] img_size,
    output wire [31:0] sd_lba,
    output wire [1:0]  sd_rd, sd_wr,
    input  wire        sd_ack,
    input  wire [8:0]  sd_buff_addr,
    input  wire [7:0]  sd_buff_dout,
    output wire [7:0]  sd_buff_din,
    input  wire        sd_buff_wr,
    // Its own; the first two stay until a reset
    output wire        refused, dropped,
    output wire [1:0]  unreadable
);
    wire tick, drive_ready;
    wire [1:0] selected;
    wire [17:0] unused;
    wire [31:0] unused_hack = SPECCY_SPEEDLOCK_HACK;

    generate
        if (CLK_KHZ != 0) begin : own_ticks
            fdc_ticks #(.CLK_KHZ(CLK_KHZ)) ticks (.clk_i(clk_sys), .machine_ce_i(ce), .ce_o(tick));
        end else if (CYCLES == 4000) begin : given_ticks
            assign tick = ce;
        end else begin : unsupported
            fdc_as_u765_needs_CLK_KHZ stop ();
        end
    endgenerate

    fdc_upd765a_dropin #(.RAW(1'b0), .HFE(1'b0), .STICKY(1'b1)) floppy (
        .clk(clk_sys), .ce(tick), .turbo(fast), .reset(reset), .cs_n(nRD && nWR), .rd_n(nRD), .wr_n(nWR), .a(a0),
        .dack_n(1'b1), .tc(1'b0), .d_in(din), .d_out(dout), .motor(motor != 2'd0),
        .ready(drive_ready && (selected & ready & motor & available) != 2'd0), .drive_ready(drive_ready),
        .drive_select(selected), .write_protect(2'd0), .img_mounted(img_mounted), .img_size(img_size),
        .img_readonly(img_wp), .geometry(32'd0), .img_format(3'd0), .sd_lba(sd_lba), .sd_rd(sd_rd),
        .sd_wr(sd_wr), .sd_ack({2{sd_ack}}), .sd_buff_addr(sd_buff_addr), .sd_buff_dout(sd_buff_dout),
        .sd_buff_din(sd_buff_din), .sd_buff_wr(sd_buff_wr), .refused(refused), .dropped(dropped),
        .unreadable(unreadable), .clear_flags(reset), .d_oe(unused[0]), .drq(unused[1]), .intrq(unused[2]),
        .hl(unused[3]), .step(unused[4]), .dirc(unused[5]), .drive_protected(unused[6]),
        .drive_changed(unused[7]), .drive_index(unused[8]), .waiting(unused[9]), .track_rate(unused[11:10]),
        .sd_blk_cnt(unused[17:12])
    );
endmodule
`default_nettype wire
