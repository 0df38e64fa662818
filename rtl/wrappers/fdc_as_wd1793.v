// An FD1793 and one drive, with the ports of the module `wd1793` in many MiSTer and MiST cores.
// Public: see doc/integration.md.
`default_nettype none
module fdc_as_wd1793 #(
    parameter integer RWMODE = 1,      // only 1: the image is behind the block interface
    parameter integer EDSK = 1,
    parameter integer CLK_KHZ = 56000  // of clk_sys
) (
    input  wire        clk_sys, ce, reset,
    input  wire        io_en, rd, wr,
    input  wire [1:0]  addr,
    input  wire [7:0]  din,
    output wire [7:0]  dout,
    output wire        drq, intrq,
    output reg         busy,
    input  wire        wp,
    input  wire [2:0]  size_code,
    input  wire        layout, side, ready,
    input  wire        img_mounted,
    input  wire [19:0] img_size,
    output wire        prepare,
    output wire [31:0] sd_lba,
    output wire        sd_rd, sd_wr,
    input  wire        sd_ack,
    input  wire [8:0]  sd_buff_addr,
    input  wire [7:0]  sd_buff_dout,
    output wire [7:0]  sd_buff_din,
    input  wire        sd_buff_wr,
    // For RWMODE 0, and idle here
    input  wire        input_active,
    input  wire [19:0] input_addr,
    input  wire [7:0]  input_data,
    input  wire        input_wr,
    output wire [19:0] buff_addr,
    output wire        buff_read,
    input  wire [7:0]  buff_din,
    // Its own; the first two stay until a reset
    output wire        refused, dropped, unreadable
);
    generate
        if (RWMODE != 1) begin : unsupported
            fdc_as_wd1793_needs_RWMODE_1 stop ();
        end
    endgenerate

    reg [5:0] sectors;
    reg [1:0] length_code;

    always @* begin
        case (size_code)
            3'd0: begin
                sectors = 6'd26;
                length_code = 2'd0;
            end
            3'd1: begin
                sectors = 6'd16;
                length_code = 2'd1;
            end
            3'd2: begin
                sectors = 6'd9;
                length_code = 2'd2;
            end
            3'd3: begin
                sectors = 6'd5;
                length_code = 2'd3;
            end
            default: begin
                sectors = 6'd10;
                length_code = 2'd2;
            end
        endcase
    end

    // Only an image with its sides apart needs its true count of cylinders. 16 sectors are TR-DOS's.
    wire [6:0] cylinders = !layout ? 7'd86 : img_size > 20'd409600 ? 7'd80 : 7'd40;
    wire is_tr_dos = size_code == 3'd1;
    wire [4:0] stride = is_tr_dos ? 5'd8 : 5'd1;
    wire [31:0] geometry = {cylinders, 1'b1, sectors, length_code, 8'd1, stride, is_tr_dos, layout, 1'b0};
    wire tick;
    wire [16:0] unused;
    wire [37:0] unused_inputs = {input_active, input_addr, input_data, input_wr, buff_din};

    assign prepare = 1'b0;
    assign buff_addr = 20'd0;
    assign buff_read = 1'b0;

    initial busy = 1'b0;

    always @(posedge clk_sys) begin
        if (io_en && wr && addr == 2'd0) busy <= din[7:4] != 4'hD;
        else if (intrq || reset) busy <= 1'b0;
    end

    fdc_ticks #(.CLK_KHZ(CLK_KHZ)) ticks (.clk_i(clk_sys), .machine_ce_i(ce), .ce_o(tick));

    fdc_fd1793_dropin #(.DRIVES(1), .EDSK(EDSK != 0), .HFE(1'b0), .STICKY(1'b1), .LIVE_PROTECT(1'b1)) floppy (
        .clk(clk_sys), .ce(tick), .turbo(1'b0), .mr_n(!reset), .cs_n(!io_en), .re_n(!rd), .we_n(!wr), .a(addr),
        .d_in(din), .d_out(dout), .drq(drq), .intrq(intrq), .select(1'b1), .side(side), .dden_n(1'b0),
        .motor(1'b1), .hlt(1'b1), .ready(ready), .write_protect(wp), .img_mounted(img_mounted),
        .img_size({12'd0, img_size}), .img_readonly(1'b0), .geometry(geometry), .img_format(3'd0),
        .sd_lba(sd_lba), .sd_rd(sd_rd), .sd_wr(sd_wr), .sd_ack(sd_ack), .sd_buff_addr(sd_buff_addr),
        .sd_buff_dout(sd_buff_dout), .sd_buff_din(sd_buff_din), .sd_buff_wr(sd_buff_wr), .refused(refused),
        .dropped(dropped), .unreadable(unreadable), .clear_flags(reset), .d_oe(unused[0]), .hld(unused[1]),
        .step(unused[2]), .dirc(unused[3]), .drive_ready(unused[4]), .drive_protected(unused[5]),
        .drive_changed(unused[6]), .drive_index(unused[7]), .waiting(unused[8]), .track_rate(unused[10:9]),
        .sd_blk_cnt(unused[16:11])
    );
endmodule
`default_nettype wire
