// The wiring diagrams of doc/integration.md. Each clock is a tick.
`define IMAGES .img_size(img_size), .img_readonly(1'b0), .sd_lba(sd_lba), .sd_rd(sd_rd), .sd_wr(sd_wr)
`define BLOCKS `IMAGES, .img_mounted(img_mounted), .sd_ack(sd_ack), .sd_buff_wr(sd_buff_wr)
`define BYTES `BLOCKS, .sd_buff_addr(sd_buff_addr), .sd_buff_dout(sd_buff_dout[7:0]), .sd_buff_din(sd_buff_din[7:0])

// With the recipe for a fast core: the floppy has half the clock.
module beta_disk (`include "ports.vh");
    reg half_clk = 0;
    reg [7:0] latch = 0;
    wire [31:0] geometry;
    wire [8:0] slow_addr;
    wire [7:0] registers, slow_dout;
    wire [1:0] slow_mounted, slow_ack;
    wire hld, drq, intrq, slow_wr;

    always @(posedge clk) half_clk <= !half_clk;
    always @(posedge clk) if (wr && addr[7:0] == 8'hFF) latch <= d_in;
    assign d_out = addr[7] ? {intrq, drq, 6'h3F} : registers;

    fdc_geometry decoder (.machine(2'd2), .img_size(img_size), .geometry(geometry));

    fdc_half_rate stretch (
        .clk(clk), .img_mounted(img_mounted), .sd_ack(sd_ack), .sd_buff_addr(sd_buff_addr),
        .sd_buff_dout(sd_buff_dout[7:0]), .sd_buff_wr(sd_buff_wr), .slow_mounted(slow_mounted),
        .slow_ack(slow_ack), .slow_addr(slow_addr), .slow_dout(slow_dout), .slow_wr(slow_wr)
    );

    fdc_fd1793_dropin #(.EDSK(0), .HFE(0)) floppy (
        `IMAGES, .img_mounted(slow_mounted), .sd_ack(slow_ack), .sd_buff_addr(slow_addr),
        .sd_buff_dout(slow_dout), .sd_buff_wr(slow_wr), .sd_buff_din(sd_buff_din[7:0]), .geometry(geometry),
        .clk(half_clk), .ce(1'b1), .turbo(1'b0), .mr_n(latch[2]), .cs_n(addr[7] || addr[4:0] != 5'h1F),
        .a(addr[6:5]), .re_n(!rd), .we_n(!wr), .d_in(d_in), .d_out(registers), .drq(drq), .intrq(intrq),
        .select(2'b01 << latch[1:0]), .side(!latch[4]), .hlt(latch[3]), .dden_n(1'b0), .hld(hld), .motor(hld),
        .ready(hld)
    );
endmodule

// 80 to 86 stand for the DMA chip's way to the registers, 0E for port A, and 01 for the requests.
module atari_st (`include "ports.vh");
    reg [7:0] port_a = 8'hFF;
    wire [31:0] geometry;
    wire [7:0] registers;
    wire mo, drq, intrq;

    always @(posedge clk) if (wr && addr == 16'h0E) port_a <= d_in;
    assign d_out = addr[7] ? registers : {1'b0, drq, !intrq, 5'd0};

    fdc_geometry decoder (.machine(2'd1), .img_size(img_size), .geometry(geometry));

    fdc_wd1772_dropin #(.WIDE(1), .EDSK(0), .HFE(0)) floppy (
        `BLOCKS, .sd_buff_addr(sd_buff_addr[7:0]), .sd_buff_dout(sd_buff_dout), .sd_buff_din(sd_buff_din),
        .geometry(geometry), .clk(clk), .ce(1'b1), .turbo(1'b0), .mr_n(!reset), .cs_n(!(addr[7] && (rd || wr))),
        .r_w(rd), .a(addr[2:1]), .d_in(d_in), .d_out(registers), .drq(drq), .intrq(intrq),
        .select(~port_a[2:1]), .side(!port_a[0]), .dden_n(1'b0), .mo(mo), .motor(mo)
    );
endmodule

module amstrad_cpc (`include "ports.vh");
    reg motor = 0;
    wire drive_ready;
    wire decoded = !addr[10] && !addr[7];

    always @(posedge clk) if (wr && decoded && !addr[8]) motor <= d_in[0];

    fdc_upd765a_dropin #(.RAW(0), .HFE(0)) floppy (
        `BYTES, .geometry(32'd0), .clk(clk), .ce(1'b1), .turbo(1'b0), .reset(reset), .cs_n(!(decoded && addr[8])),
        .a(addr[0]), .rd_n(!rd), .wr_n(!wr), .dack_n(1'b1), .tc(1'b0), .d_in(d_in), .d_out(d_out), .motor(motor),
        .drive_ready(drive_ready), .ready(drive_ready && motor)
    );
endmodule

module trs80 (`include "ports.vh");
    reg [1:0] select = 0;
    reg dden_n = 1;
    wire [7:0] registers;
    wire chip = addr[15:2] == 14'h0DFB;
    wire switches = wr && addr == 16'h37EC && d_in[7:1] == 7'h7F;
    wire drive_ready;

    always @(posedge clk) if (wr && addr[15:2] == 14'h0DF8) select <= d_in[1:0];
    always @(posedge clk) if (switches) dden_n <= !d_in[0];
    assign d_out = ~registers;

    fdc_fd1771_dropin #(.DOUBLER(1), .RAW(0), .EDSK(0), .HFE(0), .JV3(1), .GIVEN_FORMAT(1)) floppy (
        `BYTES, .geometry(32'd0), .img_format(3'd6), .clk(clk), .ce(1'b1), .turbo(1'b0), .mr_n(!reset),
        .cs_n(!chip || switches), .a(addr[1:0]), .re_n(!rd), .we_n(!wr), .d_in(~d_in), .d_out(registers),
        .select(select), .side(1'b0), .dden_n(dden_n), .motor(1'b1), .hlt(1'b1), .drive_ready(drive_ready),
        .ready(drive_ready)
    );
endmodule
