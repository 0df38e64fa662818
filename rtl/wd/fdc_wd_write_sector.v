// Writes a data field behind the ID that has just passed. Each state names the byte that the
// encoder takes next.
`default_nettype none
module fdc_wd_write_sector #(
    // The command ends at this cell_i of the closing FF, whose own first cell is 2.
    parameter [3:0] END_CELL_MFM = 4'd14,
    parameter [3:0] END_CELL_FM = 4'd14
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       active_i,
    input  wire [1:0] mark_i,       // counted down from FB
    input  wire       mfm_i,
    input  wire       take_i,
    input  wire [3:0] cell_i,
    input  wire       unserved_i,
    input  wire [5:0] count_i,
    input  wire       last_i,
    output wire       counting_o,
    output wire       request_o,
    output wire       need_o,       // the host's byte is due
    // The next byte; all low while this job rests
    output wire       write_o,
    output wire       from_host_o,
    output wire       from_crc_o,
    output reg  [7:0] code_o,       // otherwise this, read as Write Track would
    output wire       done_o,
    output wire       failed_o
);
    // Byte times from the end of the ID's CRC.
    localparam [5:0] AT_REQUEST = 6'd2, AT_DEADLINE = 6'd10;
    localparam [5:0] LAST_GAP_FM = 6'd10, LAST_ZERO_FM = 6'd16;
    localparam [5:0] LAST_GAP_MFM = 6'd21, LAST_ZERO_MFM = 6'd33, LAST_SYNC = 6'd36;

    localparam [3:0] ST_GAP = 4'd0, ST_ZEROS = 4'd1, ST_SYNC = 4'd2, ST_MARK = 4'd3,
        ST_DATA = 4'd4, ST_CRC_HIGH = 4'd5, ST_CRC_LOW = 4'd6, ST_ONES = 4'd7, ST_TAIL = 4'd8,
        ST_TOO_LATE = 4'd9;

    reg [3:0] state_q, state_d;

    wire gap_byte = active_i && take_i && state_q == ST_GAP;
    wire data_byte = take_i && from_host_o;

    always @* begin
        state_d = state_q;
        if (take_i) begin
            case (state_q)
                ST_GAP:
                    if (count_i == AT_DEADLINE && unserved_i) state_d = ST_TOO_LATE;
                    else if (count_i >= (mfm_i ? LAST_GAP_MFM : LAST_GAP_FM)) state_d = ST_ZEROS;
                ST_ZEROS:
                    if (count_i >= (mfm_i ? LAST_ZERO_MFM : LAST_ZERO_FM))
                        state_d = mfm_i ? ST_SYNC : ST_MARK;
                ST_SYNC: if (count_i == LAST_SYNC) state_d = ST_MARK;
                ST_MARK: state_d = ST_DATA;
                ST_DATA: if (last_i) state_d = ST_CRC_HIGH;
                ST_CRC_HIGH: state_d = ST_CRC_LOW;
                ST_CRC_LOW: state_d = ST_ONES;
                ST_ONES: state_d = ST_TAIL;
                default: state_d = state_q;
            endcase
        end
        if (!active_i) state_d = ST_GAP;
    end

    always @* begin
        code_o = 8'h00;
        if (active_i && state_q == ST_SYNC) code_o = 8'hF5;
        if (active_i && state_q == ST_MARK) code_o = {6'b111110, ~mark_i};
        if (active_i && state_q == ST_ONES) code_o = 8'hFF;
    end

    assign counting_o = active_i && state_q != ST_MARK;
    assign request_o = (gap_byte && count_i == AT_REQUEST) || (data_byte && !last_i);
    assign need_o = (gap_byte && count_i == AT_DEADLINE) || data_byte;
    assign write_o = active_i && state_q != ST_GAP;
    assign from_host_o = active_i && state_q == ST_DATA;
    assign from_crc_o = active_i && (state_q == ST_CRC_HIGH || state_q == ST_CRC_LOW);
    assign failed_o = active_i && state_q == ST_TOO_LATE;
    // INTRQ is due while the encoder is still finishing the FF.
    assign done_o = failed_o ||
        (active_i && state_q == ST_TAIL && cell_i >= (mfm_i ? END_CELL_MFM : END_CELL_FM));

    always @(posedge clk_i) if (ce_i) state_q <= state_d;
endmodule
`default_nettype wire
