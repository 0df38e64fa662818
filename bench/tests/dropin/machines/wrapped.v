// The wrappers, as the cores that use their namesakes connect them. Each works on image 1 and side 1.
module with_wd1793 (`include "ports.vh");
    reg [1:0] cpu_phase = 0;

    always @(posedge clk) cpu_phase <= cpu_phase + 1;
    assign sd_rd[0] = 0;
    assign sd_wr[0] = 0;

    fdc_as_wd1793 #(.CLK_KHZ(10000)) fdd (
        .clk_sys(clk), .ce(cpu_phase == 0), .reset(reset), .io_en(1'b1), .rd(rd), .wr(wr), .addr(addr[1:0]),
        .din(d_in), .dout(d_out), .wp(1'b0), .size_code(3'd4), .layout(1'b1), .side(1'b1), .ready(1'b1),
        .img_mounted(img_mounted[1]), .img_size(img_size[19:0]), .sd_lba(sd_lba), .sd_rd(sd_rd[1]),
        .sd_wr(sd_wr[1]), .sd_ack(sd_ack[1]), .sd_buff_addr(sd_buff_addr), .sd_buff_dout(sd_buff_dout[7:0]),
        .sd_buff_din(sd_buff_din[7:0]), .sd_buff_wr(sd_buff_wr)
    );
endmodule

module with_fdc1772 (`include "ports.vh");
    reg enable = 0;

    always @(posedge clk) enable <= !enable;

    fdc_as_fdc1772 #(.CLK_EN(4000), .IMG_TYPE(2)) fdc (
        .clkcpu(clk), .clk8m_en(enable), .floppy_drive(2'b01), .floppy_side(1'b0), .floppy_reset(!reset),
        .cpu_addr(addr[1:0]), .cpu_sel(rd || wr), .cpu_rw(rd), .cpu_din(d_in), .cpu_dout(d_out),
        .img_mounted(img_mounted), .img_wp(2'b01), .img_ds(1'b1), .img_size(img_size), .sd_lba(sd_lba),
        .sd_rd(sd_rd), .sd_wr(sd_wr), .sd_ack(|sd_ack), .sd_buff_addr(sd_buff_addr[7:0]), .sd_dout(sd_buff_dout),
        .sd_din(sd_buff_din), .sd_dout_strobe(sd_buff_wr)
    );
endmodule

module with_u765 (`include "ports.vh");
    fdc_as_u765 fdc (
        .clk_sys(clk), .ce(1'b1), .reset(reset), .ready(2'b10), .motor(2'b11), .available(2'b11), .fast(1'b0),
        .a0(addr[0]), .nRD(!rd), .nWR(!wr), .din(d_in), .dout(d_out), .img_mounted(img_mounted), .img_wp(1'b0),
        .img_size(img_size), .sd_lba(sd_lba), .sd_rd(sd_rd), .sd_wr(sd_wr), .sd_ack(|sd_ack),
        .sd_buff_addr(sd_buff_addr), .sd_buff_dout(sd_buff_dout[7:0]), .sd_buff_din(sd_buff_din[7:0]),
        .sd_buff_wr(sd_buff_wr)
    );
endmodule
