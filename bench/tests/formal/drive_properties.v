// The virtual drive, under any cable and any host; wd_properties.v explains the form.
`default_nettype none
module drive_properties #(parameter [0:0] WITNESS = 1'b0) (
    input  wire        clk,
    input  wire [73:0] free,
    output wire        bad_readonly, hit_readonly, bad_remount, hit_remount
);
    reg [13:0] time_q = 14'd0;
    reg [10:0] host_q = 11'd0;
    wire ce, head_load, side, inward, step, write_gate, write_data, readonly, buff_wr;
    wire [1:0] select, motor, mounted, ack, sd_rd, sd_wr;
    wire [2:0] format;
    wire [7:0] data;
    wire [8:0] address;
    wire [23:0] size;

    // Mount an HFE whose every byte is 3, and write on it for a while.
    wire script_gate = time_q[13:10] == 4'd8;
    wire [60:0] script = {5'b11000, script_gate, time_q[4], 1'b0, host_q[10], 2'b01, 2'b01, 1'b0, time_q == 14'd1,
        1'b0, host_q[10], 3'd3, 8'd3, host_q[9:1], 24'hFFFFFF};

    assign {ce, head_load, side, inward, step, write_gate, write_data, readonly, buff_wr, select, motor, mounted,
        ack, format, data, address, size} = WITNESS ? script : free[60:0];

    fdc_drive #(.BLOCK_BITS(1), .GIVEN_FORMAT(1'b1), .SWAP_TICKS(24'd3)) drive (
        .clk(clk), .ce(ce), .swap_ce(ce), .select(select), .motor(motor), .head_load(head_load), .side(side),
        .inward(inward), .step(step), .write_gate(write_gate), .write_data(write_data), .rate(2'd3),
        .img_mounted(mounted), .img_size({8'd0, size}), .img_readonly(readonly), .img_format(format),
        .geometry({19'h7FFFF, free[73:61]}), .sd_rd(sd_rd), .sd_wr(sd_wr), .sd_ack(ack), .sd_buff_addr(address),
        .sd_buff_dout(data), .sd_buff_wr(buff_wr), .clear_flags(1'b0), .write_protect(2'd0),
        .needs_no_index(1'b0), .will_write(1'b0), .will_delete(1'b0)
    );

    // For each drive: its image is read-only, and the gate has been open on that image.
    reg [1:0] readonly_q = 2'd0, written_q = 2'd0;

    always @(posedge clk) begin
        time_q <= time_q + {13'd0, WITNESS};
        if (WITNESS) host_q <= host_q[10] ? host_q + 11'd1 : {sd_rd[0] || sd_wr[0], 10'd0};
        readonly_q <= (readonly_q & ~mounted) | (mounted & {2{readonly}});
        written_q <= ~mounted & (written_q | (select & {2{write_gate}}));
    end

    assign {bad_readonly, hit_readonly} = {(sd_wr & readonly_q) != 2'd0, sd_wr != 2'd0};
    assign {bad_remount, hit_remount} = {(sd_wr & ~written_q) != 2'd0, sd_wr != 2'd0};
endmodule
`default_nettype wire
