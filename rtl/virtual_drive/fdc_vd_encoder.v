// The third stage, for reading: bytes to FM or MFM cells.
`default_nettype none
module fdc_vd_encoder (
    input  wire       clk_i,
    input  wire       enable_i,  // without it the next byte has no pulses
    input  wire       byte_i,    // strobe: take one
    input  wire       cell_i,    // strobe: the next cell starts
    input  wire       fm_i,
    input  wire [7:0] value_i,
    input  wire [7:0] clocks_i,  // a 0 leaves that bit's clock out
    output wire       pulse_o    // this cell has one
);
    reg [15:0] cells_q, cells;
    reg previous_q;
    wire [8:0] bits = {previous_q, value_i};
    integer place;

    initial begin
        cells_q = 16'd0;
        previous_q = 1'b0;
    end

    assign pulse_o = cells_q[15];

    always @* begin
        for (place = 0; place < 8; place = place + 1) begin
            cells[2*place+1] = clocks_i[place] && (fm_i || bits[place+:2] == 2'b00);
            cells[2*place] = bits[place];
        end
    end

    always @(posedge clk_i) begin
        if (cell_i) cells_q <= !byte_i ? cells_q << 1 : enable_i ? cells : 16'd0;
        if (byte_i) previous_q <= enable_i && value_i[0];
    end
endmodule
`default_nettype wire
