// An adapter for `make conform PART=upd765a IMAGE=edsk`. Keep the ports, and put your core inside.
// This one holds the project's drop-in top.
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
    wire ready;

    fdc_upd765a_dropin #(.DRIVES(1)) core (
        .clk(clk), .ce(ce), .turbo(1'b0), .reset(reset), .cs_n(1'b0), .rd_n(!rd), .wr_n(!wr), .a(a[0]),
        .dack_n(1'b1), .tc(1'b0), .d_in(d_in), .d_out(d_out), .drq(drq), .intrq(intrq), .motor(1'b1),
        .ready(ready), .drive_ready(ready), .geometry(32'hA1260108),  // 80 x 2 x 9 x 512, if it is raw
        .img_mounted(img_mounted), .img_readonly(img_readonly), .img_size(img_size), .sd_lba(sd_lba),
        .sd_rd(sd_rd), .sd_wr(sd_wr), .sd_ack(sd_ack), .sd_buff_wr(sd_buff_wr), .sd_buff_addr(sd_buff_addr),
        .sd_buff_dout(sd_buff_dout), .sd_buff_din(sd_buff_din)
    );
endmodule
