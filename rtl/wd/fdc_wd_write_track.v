// Writes the host's bytes from one index pulse to the next, with F7 standing for the CRC.
`default_nettype none
module fdc_wd_write_track #(
    parameter [0:0] THREE_BYTE_DEADLINE = 1'b0  // for the first byte; otherwise it is the index
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       active_i,
    input  wire       mfm_i,
    input  wire       index_i,
    input  wire       take_i,
    input  wire       unserved_i,
    input  wire [7:0] host_byte_i,
    input  wire [5:0] timer_units_i,
    output wire       timing_o,
    output wire       request_o,
    output wire       need_o,      // the host's byte is due
    // The next byte; all low while this job rests
    output wire       write_o,
    output wire       from_host_o,
    output wire       from_crc_o,  // wins over from_host_o
    output wire       done_o
);
    // Each has a unit of grace, which lets a write at the last moment pass the synchronizer.
    localparam [5:0] T_THREE_BYTES_MFM = 6'd25, T_THREE_BYTES_FM = 6'd49;
    localparam [7:0] CODE_CRC = 8'hF7;

    localparam [2:0] ST_REQUEST = 3'd0, ST_FIRST_BYTE = 3'd1, ST_WAIT_INDEX = 3'd2,
        ST_WRITE = 3'd3, ST_CRC_LOW = 3'd4, ST_AFTER_CRC = 3'd5, ST_TOO_LATE = 3'd6;

    reg [2:0] state_q, state_d;

    wire three_bytes = timer_units_i >= (mfm_i ? T_THREE_BYTES_MFM : T_THREE_BYTES_FM);
    wire deadline = timing_o && (THREE_BYTE_DEADLINE ? three_bytes : index_i);
    // Straight after a CRC, F7 is plain data.
    wire crc_high = state_q == ST_WRITE && !unserved_i && host_byte_i == CODE_CRC;

    always @* begin
        state_d = state_q;
        case (state_q)
            ST_REQUEST: state_d = ST_FIRST_BYTE;
            ST_FIRST_BYTE: if (deadline)
                state_d = unserved_i ? ST_TOO_LATE : THREE_BYTE_DEADLINE ? ST_WAIT_INDEX : ST_WRITE;
            ST_WAIT_INDEX: if (index_i) state_d = ST_WRITE;
            ST_WRITE: if (take_i && crc_high) state_d = ST_CRC_LOW;
            ST_CRC_LOW: if (take_i) state_d = ST_AFTER_CRC;
            ST_AFTER_CRC: if (take_i) state_d = ST_WRITE;
            default: state_d = ST_TOO_LATE;
        endcase
        if (!active_i) state_d = ST_REQUEST;
    end

    assign timing_o = active_i && state_q == ST_FIRST_BYTE;
    assign request_o = (active_i && state_q == ST_REQUEST) || (take_i && from_host_o);
    assign need_o = deadline || (take_i && from_host_o);
    assign from_host_o = active_i && (state_q == ST_WRITE || state_q == ST_AFTER_CRC);
    assign from_crc_o = active_i && (crc_high || state_q == ST_CRC_LOW);
    assign write_o = from_host_o || (active_i && state_q == ST_CRC_LOW);
    assign done_o = (write_o && index_i) || (active_i && state_q == ST_TOO_LATE);

    always @(posedge clk_i) if (ce_i) state_q <= state_d;
endmodule
`default_nettype wire
