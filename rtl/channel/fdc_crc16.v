// The CRC of IBM fields (x^16 + x^12 + x^5 + 1), a byte at a time.
// A field followed by its own two CRC bytes leaves zero. Feeding the high byte back in moves the
// low byte up, which is how a writer gets both.
`default_nettype none
module fdc_crc16 (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       clear_i,
    input  wire       mfm_i,
    input  wire       take_i,
    input  wire       first_i,  // with take_i: the byte is an FM mark or an MFM A1 sync
    input  wire [7:0] data_i,
    output wire [7:0] high_o,
    output wire       zero_o
);
    localparam [15:0] POLYNOMIAL = 16'h1021;
    localparam [15:0] ALL_ONES = 16'hFFFF;
    // Every A1 counts as the third, however many came before it.
    localparam [15:0] AFTER_TWO_A1 = 16'h968B;

    reg [15:0] crc_q;

    function [15:0] with_byte(input [15:0] so_far, input [7:0] data);
        integer place;
        begin
            with_byte = so_far;
            for (place = 7; place >= 0; place = place - 1)
                with_byte = {with_byte[14:0], 1'b0} ^ ({16{with_byte[15] ^ data[place]}} & POLYNOMIAL);
        end
    endfunction

    always @(posedge clk_i) begin
        if (ce_i) begin
            if (clear_i) crc_q <= ALL_ONES;
            else if (take_i) crc_q <= with_byte(!first_i ? crc_q : mfm_i ? AFTER_TWO_A1 : ALL_ONES, data_i);
        end
    end

    assign high_o = crc_q[15:8];
    assign zero_o = crc_q == 16'd0;
endmodule
`default_nettype wire
