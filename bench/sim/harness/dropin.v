// Each drop-in top behind the ports of verilated_top.h, wired as is usual.
// The outputs have the places of fdc_pins_t.
`default_nettype none
module harness #(
    parameter integer TOP = 1772,  // or 1771, 1793, 765, 7650 or 8569
    parameter integer WIDE = 0,
    parameter integer BLOCK_BITS = 7,
    parameter integer SWAP_TICKS = TOP == 8569 ? 8000000 : 4000000,
    parameter integer SMALL = 0,   // raw images alone
    parameter integer FULL = 0     // every option
) (
    // verilator lint_off UNUSEDSIGNAL
    input  wire        clk, load,
    input  wire [63:0] lines, image, card,
    input  wire [7:0]  model_d_out,
    input  wire [31:0] model_outputs,
    output wire [7:0]  d_out,
    output wire [7:0]  bus_outputs,
    output wire [31:0] outputs,
    output wire [63:0] request
);
    reg ce, reading, writing, decodes, side, img_readonly, sd_buff_wr;
    reg [3:0] machine;
    reg [2:0] img_format;
    reg [1:0] select, img_mounted, sd_ack;
    reg [7:0] address, d_in;
    reg [13:0] sd_buff_addr;
    reg [15:0] sd_buff_dout;
    reg [31:0] inputs, img_size, given_geometry;
    // verilator lint_on UNUSEDSIGNAL

    always @(posedge load) begin
        {ce, reading, writing, address, d_in, inputs} <= lines[50:0];
        {img_size, given_geometry} <= image;
        {img_format, machine, decodes, select, side, img_mounted, img_readonly, sd_ack, sd_buff_wr, sd_buff_addr,
            sd_buff_dout} <= card[46:0];
    end

    wire [31:0] usual_geometry, sd_lba;
    wire [8*WIDE+7:0] sd_buff_din;
    wire [1:0] sd_rd, sd_wr, xrate, track_rate, motors, drive_select;
    wire [5:0] sd_blk_cnt;
    wire mo, hld, hl, enid, drive_index;
    wire idle = !reading && !writing;

    fdc_geometry #(.MACHINE_BITS(4)) decoder (.machine(machine), .img_size(img_size), .geometry(usual_geometry));

    assign request = {sd_lba, 6'd0, sd_blk_cnt, sd_rd, sd_wr, {2 - WIDE{sd_buff_din}}};
    assign bus_outputs[7:1] = 7'd0;
    assign outputs[23:4] = {xrate, track_rate, 1'b0, enid, drive_index, 3'd0, drive_select, motors, 2'd0, hl || hld, mo, 2'd0};

`define PARAMETERS \
    #(.WIDE(WIDE), .BLOCK_BITS(BLOCK_BITS), .SWAP_TICKS(SWAP_TICKS[23:0]), \
      .EDSK(SMALL == 0), .HFE(SMALL == 0), .JV1(FULL != 0), \
      .D88(FULL != 0), .JV3(FULL != 0), .DMK(FULL != 0), \
      .BURST(FULL), .GROWS(FULL != 0), .GIVEN_FORMAT(FULL != 0), .STICKY(FULL != 0), .LIVE_PROTECT(FULL != 0))

`define SHARED \
    .clk(clk), .ce(ce), .turbo(inputs[28]), .d_in(d_in), .d_out(d_out), .d_oe(bus_outputs[0]), .drq(outputs[0]), \
    .intrq(outputs[1]), .step(outputs[2]), .dirc(outputs[3]), .waiting(outputs[24]), .refused(outputs[25]), \
    .dropped(outputs[26]), .drive_ready(outputs[27]), .drive_protected(outputs[28]), \
    .drive_changed(outputs[29]), .track_rate(track_rate), .img_mounted(img_mounted), .img_size(img_size), \
    .img_readonly(img_readonly), .geometry(decodes ? usual_geometry : given_geometry), .sd_lba(sd_lba), \
    .sd_rd(sd_rd), .sd_wr(sd_wr), .sd_ack(sd_ack), .sd_buff_addr(sd_buff_addr[8+5*FULL-WIDE:0]), \
    .sd_buff_dout(sd_buff_dout[8*WIDE+7:0]), .sd_buff_din(sd_buff_din), .sd_buff_wr(sd_buff_wr), \
    .sd_blk_cnt(sd_blk_cnt), .unreadable(outputs[31:30]), .drive_index(drive_index), .img_format(img_format), \
    .clear_flags(inputs[29]), .write_protect(inputs[31:30])

`define PINS_765 \
    .reset(inputs[0]), .cs_n(idle || !inputs[1]), .rd_n(!reading), .wr_n(!writing), .a(address[0]), \
    .dack_n(inputs[1]), .tc(inputs[2]), .motor(1'b1), .ready(outputs[27]), .hl(hl), \
    .drive_select(drive_select)

    generate
        if (TOP == 1772) begin : wd1772
            assign {xrate, motors, enid, hl, hld, drive_select} = 9'd0;
            fdc_wd1772_dropin `PARAMETERS rtl (
                `SHARED, .mr_n(inputs[0]), .cs_n(idle), .r_w(reading), .a(address[1:0]), .select(select),
                .side(side), .dden_n(inputs[1]), .motor(mo), .mo(mo)
            );
        end else if (TOP == 1793) begin : fd1793
            assign {xrate, motors, enid, hl, mo, drive_select} = 9'd0;
            fdc_fd1793_dropin `PARAMETERS rtl (
                `SHARED, .mr_n(inputs[0]), .cs_n(idle), .re_n(!reading), .we_n(!writing), .a(address[1:0]),
                .select(select), .side(side), .dden_n(inputs[1]), .motor(1'b1), .hlt(hld), .ready(outputs[27]),
                .hld(hld)
            );
        end else if (TOP == 1771) begin : fd1771
            assign {xrate, motors, enid, hl, mo, drive_select} = 9'd0;
            fdc_fd1771_dropin `PARAMETERS rtl (
                `SHARED, .mr_n(inputs[0]), .cs_n(idle), .re_n(!reading), .we_n(!writing), .a(address[1:0]),
                .select(select), .side(side), .dden_n(1'b1), .motor(1'b1), .hlt(hld), .ready(outputs[27]),
                .hld(hld)
            );
        end else if (TOP == 765) begin : core765
            assign {xrate, motors, enid, hld, mo} = 7'd0;
            fdc_765_dropin `PARAMETERS rtl (`SHARED, `PINS_765);
        end else if (TOP == 7650) begin : upd765a
            assign {xrate, motors, enid, hld, mo} = 7'd0;
            fdc_upd765a_dropin `PARAMETERS rtl (`SHARED, `PINS_765);
        end else begin : tc8569af
            assign {hld, mo} = 2'd0;
            fdc_tc8569af_dropin `PARAMETERS rtl (
                `SHARED, .xrate(xrate), .reset(inputs[0]), .cs_n(idle || !inputs[1]), .rd_n(!reading),
                .wr_n(!writing), .a(address[2:0]), .dack_n(inputs[1]), .tc(inputs[2]), .motors(motors),
                .hl(hl), .enid(enid), .drive_select(drive_select)
            );
        end
    endgenerate
endmodule
`default_nettype wire
