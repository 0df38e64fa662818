// Writes the host's bytes from one index pulse to the next, with F7 standing for the CRC (D22, D23).
`default_nettype none
module fdc_wd_write_track #(
    parameter [0:0] STRICT = 1'b0,
    parameter [0:0] WAITS_FOR_INDEX = 1'b0,  // the first byte is not due before it
    parameter [0:0] BLIND_IN_CRC = 1'b1      // an index pulse is missed there (D24)
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       step_i,
    input  wire       byte_ends_i,
    input  wire       active_i,
    input  wire       index_i,
    input  wire       missing_i,   // the host's byte
    input  wire [7:0] host_byte_i,
    output reg  [6:0] bits_o,
    output reg        request_o,
    output reg        due_o,
    // As fdc_wd_shift_register takes them
    output reg        load_o,
    output reg        from_host_o,
    output reg        from_crc_o,  // wins over from_host_o
    output reg        literal_o,
    output reg        done_o,      // at any beat
    output reg        failed_o
);
    // Bits from the first DRQ (D34). A late host has until just before INTRQ, unless STRICT.
    localparam [6:0] DEADLINE = STRICT ? 7'd23 : 7'd26, TOO_LATE = 7'd27;
    localparam [6:0] BYTE = 7'd8, AFTER_INDEX = 7'd2;
    localparam [7:0] CODE_CRC = 8'hF7;

    localparam [2:0] ST_REQUEST = 3'd0, ST_DEADLINE = 3'd1, ST_WAIT_INDEX = 3'd2, ST_WRITE = 3'd3,
        ST_CRC_LOW = 3'd4, ST_AFTER_CRC = 3'd5;

    reg [2:0] state_q, state_d;

    wire in_crc = state_q == ST_CRC_LOW || state_q == ST_AFTER_CRC;

    always @* begin
        state_d = active_i ? state_q : ST_REQUEST;
        bits_o = 7'd0;
        request_o = 1'b0;
        due_o = 1'b0;
        load_o = 1'b0;
        from_host_o = 1'b0;
        from_crc_o = 1'b0;
        literal_o = 1'b0;
        done_o = 1'b0;
        failed_o = 1'b0;
        if (active_i && index_i && (state_q == ST_WRITE || (in_crc && !BLIND_IN_CRC))) begin
            done_o = 1'b1;
            bits_o = AFTER_INDEX;
        end else if (active_i && step_i) begin
            case (state_q)
                ST_REQUEST:
                    if (byte_ends_i) begin
                        request_o = 1'b1;
                        state_d = ST_DEADLINE;
                        bits_o = DEADLINE;
                    end
                ST_DEADLINE: begin
                    due_o = !WAITS_FOR_INDEX;
                    failed_o = due_o && missing_i;
                    state_d = ST_WAIT_INDEX;
                    if (failed_o) bits_o = TOO_LATE - DEADLINE;
                end
                ST_WAIT_INDEX:
                    if (index_i) begin
                        due_o = WAITS_FOR_INDEX;
                        failed_o = due_o && missing_i;
                        state_d = ST_WRITE;
                    end
                ST_CRC_LOW: begin
                    load_o = 1'b1;
                    from_crc_o = 1'b1;
                    state_d = ST_AFTER_CRC;
                    bits_o = BYTE;
                end
                default: begin
                    load_o = 1'b1;
                    from_host_o = 1'b1;
                    due_o = 1'b1;
                    request_o = 1'b1;
                    literal_o = state_q == ST_AFTER_CRC;
                    from_crc_o = !literal_o && !missing_i && host_byte_i == CODE_CRC;
                    state_d = from_crc_o ? ST_CRC_LOW : ST_WRITE;
                    bits_o = BYTE;
                end
            endcase
        end
    end

    always @(posedge clk_i) if (ce_i) state_q <= state_d;
endmodule
`default_nettype wire
