// Counts the bytes of a gap or a field. It stands at zero whenever nothing runs it.
`default_nettype none
module fdc_wd_byte_counter (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       run_i,
    input  wire       byte_i,
    input  wire [1:0] length_i,  // the sector holds 128 << length_i bytes
    output wire [5:0] count_o,   // bytes before this one; for runs too short to wrap it
    output wire       last_o     // this byte ends the sector
);
    reg [9:0] count_q;
    wire [9:0] last = {length_i == 2'd3, length_i >= 2'd2, length_i >= 2'd1, 7'h7F};

    assign count_o = count_q[5:0];
    assign last_o = count_q == last;

    always @(posedge clk_i) begin
        if (ce_i) begin
            if (!run_i) count_q <= 10'd0;
            else if (byte_i) count_q <= count_q + 10'd1;
        end
    end
endmodule
`default_nettype wire
