// A WD1772 and its drives, with the ports of the module `fdc1772` in many MiSTer and MiST cores.
// Public: see doc/integration.md.
`default_nettype none
module fdc_as_fdc1772 #(
    parameter integer CLK_EN = 8000,       // kHz of clk8m_en: 8000, or 4000 if clkcpu is faster
    parameter integer FD_NUM = 2,
    parameter integer MODEL = 2,           // 0 and 2 both give the WD1772
    parameter integer EXT_MOTOR = 0,
    parameter integer INVERT_HEAD_RA = 0,  // only 0
    parameter integer IMG_TYPE = 0         // Archimedes, Atari ST or BBC
) (
    input  wire              clkcpu, clk8m_en,
    input  wire [FD_NUM-1:0] floppy_drive,  // active low
    input  wire              floppy_side,   // high for side 0
    input  wire              floppy_reset,  // active low
    output wire              floppy_step,
    input  wire              floppy_motor,
    output wire              floppy_ready,
    output wire              irq, drq,
    input  wire [1:0]        cpu_addr,
    input  wire              cpu_sel, cpu_rw,
    input  wire [7:0]        cpu_din,
    output wire [7:0]        cpu_dout,
    input  wire [FD_NUM-1:0] img_mounted, img_wp,
    input  wire              img_ds,
    input  wire [31:0]       img_size,
    output wire [31:0]       sd_lba,
    output wire [FD_NUM-1:0] sd_rd, sd_wr,
    input  wire              sd_ack,
    input  wire [7:0]        sd_buff_addr,
    input  wire [15:0]       sd_dout,
    output wire [15:0]       sd_din,
    input  wire              sd_dout_strobe,
    // Its own; the first two stay until a reset
    output wire              refused, dropped,
    output wire [FD_NUM-1:0] unreadable
);
    localparam integer ARCHIMEDES = 0, ATARI_ST = 1, BBC = 2;

    generate
        if ((CLK_EN != 8000 && CLK_EN != 4000) || (MODEL != 0 && MODEL != 2) || INVERT_HEAD_RA != 0 ||
            IMG_TYPE > BBC) begin : unsupported
            fdc_as_fdc1772_lacks_that_setting stop ();
        end
    endgenerate

    wire [3:0] machine = IMG_TYPE == ARCHIMEDES ? 4'd6 : IMG_TYPE == ATARI_ST ? 4'd1 : img_ds ? 4'd5 : 4'd4;
    wire [31:0] geometry;
    wire [13:0] unused;
    wire mo;
    reg enabled_q;

    initial enabled_q = 1'b0;
    always @(posedge clkcpu) enabled_q <= clk8m_en;

    fdc_geometry #(.MACHINE_BITS(4)) decoder (.machine(machine), .img_size(img_size), .geometry(geometry));

    fdc_wd1772_dropin #(
        .DRIVES(FD_NUM), .WIDE(1), .BLOCK_BITS(5), .EDSK(1'b0), .HFE(1'b0), .STICKY(1'b1), .LIVE_PROTECT(1'b1)
    ) floppy (
        .clk(clkcpu), .ce(clk8m_en || (CLK_EN == 4000 && enabled_q)), .turbo(1'b0), .mr_n(floppy_reset),
        .cs_n(!cpu_sel), .r_w(cpu_rw), .a(cpu_addr), .d_in(cpu_din), .d_out(cpu_dout), .drq(drq), .intrq(irq),
        .select(~floppy_drive), .side(!floppy_side), .dden_n(IMG_TYPE == BBC), .mo(mo),
        .motor(EXT_MOTOR != 0 ? floppy_motor : mo), .step(floppy_step), .drive_ready(floppy_ready),
        .write_protect(img_wp), .img_mounted(img_mounted), .img_size(img_size), .img_readonly(1'b0),
        .geometry(geometry), .img_format(3'd0), .sd_lba(sd_lba), .sd_rd(sd_rd), .sd_wr(sd_wr),
        .sd_ack({FD_NUM{sd_ack}}), .sd_buff_addr(sd_buff_addr), .sd_buff_dout(sd_dout), .sd_buff_din(sd_din),
        .sd_buff_wr(sd_dout_strobe), .refused(refused), .dropped(dropped), .unreadable(unreadable),
        .clear_flags(!floppy_reset), .d_oe(unused[0]), .dirc(unused[1]), .drive_protected(unused[2]),
        .drive_changed(unused[3]), .drive_index(unused[4]), .waiting(unused[5]), .track_rate(unused[7:6]),
        .sd_blk_cnt(unused[13:8])
    );
endmodule
`default_nettype wire
