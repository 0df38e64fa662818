// Writes a data field behind the ID that has just passed. From ST_GAP on, each state names the byte
// that goes to the shift register next.
`default_nettype none
module fdc_wd_write_sector #(
    parameter [0:0] STRICT = 1'b0,
    // Bits from the loading of the byte after the CRC until INTRQ.
    parameter [6:0] END_BITS_MFM = 7'd13,
    parameter [6:0] END_BITS_FM = 7'd13
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       step_i,
    input  wire       active_i,
    input  wire [1:0] mark_i,     // counted down from FB
    input  wire       mfm_i,
    input  wire       late_i,     // the separator passed the ID on four bits late
    input  wire       missing_i,  // the host's byte
    input  wire [3:0] count_i,
    input  wire       last_i,
    output wire       counting_o,
    output wire       put_off_o,  // Force Interrupt must wait (D27)
    output reg  [6:0] bits_o,
    output reg        request_o,
    output reg        due_o,
    // As fdc_wd_shift_register takes them
    output reg        load_o,
    output reg        from_host_o,
    output reg        from_crc_o,
    output reg  [7:0] code_o,
    output reg        done_o,
    output reg        failed_o
);
    // Bits from the first DRQ (D18, D34). A late host has until just before INTRQ, unless STRICT.
    localparam [6:0] DEADLINE = STRICT ? 7'd63 : 7'd66, TOO_LATE = 7'd67;
    localparam [7:0] FIRST_ZERO_MFM = 8'd160, FIRST_ZERO_FM = 8'd72;
    localparam [7:0] GAP_MFM = FIRST_ZERO_MFM - {1'b0, DEADLINE}, GAP_FM = FIRST_ZERO_FM - {1'b0, DEADLINE};
    localparam [6:0] BYTE = 7'd8, STILL_PUT_OFF = 7'd2, LATE_BITS = 7'd4;
    // Bytes under the gate, from 0.
    localparam [3:0] LAST_ZERO_FM = 4'd5, LAST_ZERO_MFM = 4'd11, LAST_SYNC = 4'd14;

    localparam [3:0] ST_REQUEST = 4'd0, ST_DEADLINE = 4'd1, ST_GAP = 4'd2, ST_ZEROS = 4'd3, ST_SYNC = 4'd4,
        ST_MARK = 4'd5, ST_FIRST_DATA = 4'd6, ST_RESUME = 4'd7, ST_DATA = 4'd8, ST_CRC_HIGH = 4'd9,
        ST_CRC_LOW = 4'd10, ST_TRAILER = 4'd11, ST_DONE = 4'd12;

    reg [3:0] state_q, state_d;

    wire [6:0] gap = (mfm_i ? GAP_MFM[6:0] : GAP_FM[6:0]) - (late_i ? LATE_BITS : 7'd0);

    always @* begin
        state_d = active_i ? state_q : ST_REQUEST;
        bits_o = 7'd0;
        request_o = 1'b0;
        due_o = 1'b0;
        load_o = 1'b0;
        from_host_o = 1'b0;
        from_crc_o = 1'b0;
        code_o = 8'h00;
        done_o = 1'b0;
        failed_o = 1'b0;
        if (active_i && step_i) begin
            load_o = 1'b1;
            bits_o = BYTE;
            case (state_q)
                ST_REQUEST: begin
                    load_o = 1'b0;
                    request_o = 1'b1;
                    state_d = ST_DEADLINE;
                    bits_o = DEADLINE;
                end
                ST_DEADLINE: begin
                    load_o = 1'b0;
                    due_o = 1'b1;
                    failed_o = missing_i;
                    state_d = ST_GAP;
                    bits_o = missing_i ? TOO_LATE - DEADLINE : gap;
                end
                ST_GAP: state_d = ST_ZEROS;
                ST_ZEROS:
                    if (mfm_i ? count_i >= LAST_ZERO_MFM : count_i >= LAST_ZERO_FM) state_d = mfm_i ? ST_SYNC : ST_MARK;
                ST_SYNC: begin
                    code_o = 8'hF5;
                    if (count_i == LAST_SYNC) state_d = ST_MARK;
                end
                ST_MARK: begin
                    code_o = {6'b111110, ~mark_i};
                    state_d = ST_FIRST_DATA;
                end
                ST_FIRST_DATA: begin
                    from_host_o = 1'b1;
                    due_o = 1'b1;
                    request_o = 1'b1;
                    state_d = ST_RESUME;
                    bits_o = STILL_PUT_OFF;
                end
                ST_RESUME: begin
                    load_o = 1'b0;
                    state_d = ST_DATA;
                    bits_o = BYTE - STILL_PUT_OFF;
                end
                ST_DATA: begin
                    from_host_o = 1'b1;
                    due_o = 1'b1;
                    request_o = !last_i;
                    if (last_i) state_d = ST_CRC_HIGH;
                end
                ST_CRC_HIGH: begin
                    from_crc_o = 1'b1;
                    state_d = ST_CRC_LOW;
                end
                ST_CRC_LOW: begin
                    from_crc_o = 1'b1;
                    state_d = ST_TRAILER;
                end
                ST_TRAILER: begin  // in MFM the gate closes on the last pulse of an FF (D19)
                    code_o = mfm_i ? 8'hFE : 8'hFF;
                    state_d = ST_DONE;
                    bits_o = mfm_i ? END_BITS_MFM - 7'd1 : END_BITS_FM - 7'd1;
                end
                default: begin
                    load_o = 1'b0;
                    done_o = 1'b1;
                    bits_o = 7'd0;
                end
            endcase
        end
    end

    assign counting_o = active_i && state_q != ST_MARK;
    assign put_off_o = active_i &&
        !(state_q == ST_REQUEST || state_q == ST_DEADLINE || state_q == ST_GAP || state_q == ST_DATA);

    always @(posedge clk_i) if (ce_i) state_q <= state_d;
endmodule
`default_nettype wire
