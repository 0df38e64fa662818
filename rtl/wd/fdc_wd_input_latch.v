// The die's one latch for all four registers. A value reaches its register a bit after the beat
// that sees the write, so a second write in that time puts its own value in both (D30).
`default_nettype none
module fdc_wd_input_latch (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire       beat_i,
    input  wire [3:0] write_i,  // a bit for each address
    input  wire [7:0] data_i,
    output wire [3:1] store_o,  // fdc_wd_command keeps the time of address 0
    output wire [7:0] value_o
);
    reg [7:0] value_q;
    reg [3:1] written_q, seen_q;

    // Reset stops the beats, so the latch lets writes straight through.
    assign store_o = rst_i ? write_i[3:1] : seen_q & {3{ce_i && beat_i}};
    assign value_o = rst_i ? data_i : value_q;

    always @(posedge clk_i) begin
        if (|write_i) value_q <= data_i;

        if (rst_i) begin
            written_q <= 3'd0;
            seen_q <= 3'd0;
        end else if (ce_i && beat_i) begin
            written_q <= write_i[3:1];
            seen_q <= written_q;
        end else begin
            written_q <= written_q | write_i[3:1];
        end
    end
endmodule
`default_nettype wire
