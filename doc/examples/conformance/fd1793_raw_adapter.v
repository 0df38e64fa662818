// An adapter for `make conform PART=fd1793 IMAGE=raw`. Keep the ports, and put your core inside.
// The next line names the checks of what this core lacks by design.
// not offered: read_track write_track
module fdc_adapter (
    input  wire        clk, ce,  // ce is high 8 million times a second; see CLOCKS=
    input  wire        reset, rd, wr,
    input  wire  [1:0] a,        // a 765 has only a[0]
    input  wire  [7:0] d_in,
    output wire  [7:0] d_out,
    output wire        drq, intrq,
    input  wire        side,     // the board's latch
    // MiSTer's block interface, for one drive whose motor is on
    input  wire        img_mounted, img_readonly,
    input  wire [31:0] img_size,
    output wire [31:0] sd_lba,
    output wire        sd_rd, sd_wr,
    input  wire        sd_ack, sd_buff_wr,
    input  wire  [8:0] sd_buff_addr,
    input  wire  [7:0] sd_buff_dout,
    output wire  [7:0] sd_buff_din
);
    sector_core core (
        .clk(clk), .ce(ce), .reset(reset), .rd(rd), .wr(wr), .a(a), .d_in(d_in), .d_out(d_out), .drq(drq),
        .intrq(intrq), .side(side),
        .img_mounted(img_mounted), .img_readonly(img_readonly), .img_size(img_size), .sd_lba(sd_lba),
        .sd_rd(sd_rd), .sd_wr(sd_wr), .sd_ack(sd_ack), .sd_buff_wr(sd_buff_wr), .sd_buff_addr(sd_buff_addr),
        .sd_buff_dout(sd_buff_dout), .sd_buff_din(sd_buff_din)
    );
endmodule
