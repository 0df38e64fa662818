// The third stage, for writing: pulses to cells to bytes. The controller shares the drive's ticks, so
// its intervals need no separator. A byte follows its last pulse within ten clocks.
`default_nettype none
module fdc_vd_decoder (
    input  wire       clk_i,
    input  wire       enable_i,
    input  wire       tick_i,
    input  wire       pulse_i,  // with tick_i
    input  wire       hunt_i,
    output reg        mfm_o,
    output reg        byte_o, mark_o, crc_first_o,  // strobes
    output reg  [7:0] data_o
);
    // Each interval becomes its cells, one a clock. Only MFM has an interval of three windows.
    reg [6:0] interval_q;
    reg [2:0] cells_q;
    wire [3:0] half_windows = interval_q[6:3];
    wire [2:0] windows = half_windows < 4'd5 ? 3'd2 : half_windows < 4'd7 ? 3'd3 : 3'd4;
    wire is_mfm = mfm_o || windows == 3'd3;

    always @(posedge clk_i) begin
        if (!enable_i) begin
            interval_q <= 7'd64;
            cells_q <= 3'd0;
            mfm_o <= 1'b0;
        end else if (pulse_i && half_windows >= 4'd3) begin
            interval_q <= 7'd1;
            cells_q <= is_mfm ? windows : windows >> 1;
            mfm_o <= is_mfm;
        end else begin
            if (tick_i && !interval_q[6]) interval_q <= interval_q + 7'd1;
            if (cells_q != 3'd0) cells_q <= cells_q - 3'd1;
        end
    end

    reg window_q, cell_q;
    wire has_byte, mark, crc_first, unused_bit, unused_four_a1;
    wire [7:0] data;

    fdc_decoder decoder (
        .clk_i(clk_i), .ce_i(1'b1), .enable_i(enable_i), .mfm_i(mfm_o), .hunt_i(hunt_i), .index_hunt_i(1'b0),
        .window_i(window_q), .cell_i(cell_q), .byte_o(has_byte), .mark_o(mark), .crc_first_o(crc_first),
        .data_o(data), .bit_o(unused_bit), .four_a1_o(unused_four_a1)
    );

    always @(posedge clk_i) begin
        window_q <= cells_q != 3'd0;
        cell_q <= cells_q == 3'd1;
        byte_o <= has_byte;
        mark_o <= mark;
        crc_first_o <= crc_first;
        data_o <= data;
    end
endmodule
`default_nettype wire
