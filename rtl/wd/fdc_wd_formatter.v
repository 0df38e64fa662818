// The MB89311's Format: an IBM track for which the host gives only each sector's four ID bytes.
// Its operands and gaps are this project's own.
`default_nettype none
module fdc_wd_formatter (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       step_i,
    input  wire       active_i,
    input  wire       mfm_i,
    input  wire       index_i,
    input  wire [7:0] sectors_i,
    input  wire [7:0] length_i,    // taken at the start
    output reg  [2:0] length_o,
    input  wire [6:0] count_i,
    input  wire       last_i,
    output wire       counting_o,
    output wire [6:0] bits_o,
    output wire       request_o,
    // As fdc_wd_shift_register takes them
    output wire       load_o,
    output wire       from_host_o,
    output wire       from_crc_o,
    output wire [7:0] code_o,
    output wire       done_o,      // at any beat
    output wire       failed_o     // with it: the length is illegal, or the sectors did not fit
);
    localparam [7:0] LONGEST_LENGTH = 8'd6, FILLER = 8'hE5, SECTOR_GAP_MFM = 8'd54, SECTOR_GAP_FM = 8'd27;
    localparam [6:0] BYTE = 7'd8, AFTER_INDEX = 7'd2;  // bits, as in Write Track
    localparam [1:0] ST_BEGIN = 2'd0, ST_WAIT_INDEX = 2'd1, ST_WRITE = 2'd2;

    reg [1:0] state_q;
    reg [7:0] sectors_q;  // written so far

    wire run_ends, field_ends, in_id, in_data, at_gap, at_body, at_crc, at_last_gap, unused_at_mark;
    wire [7:0] code;
    wire [7:0] sectors_done = sectors_q + {7'd0, in_data};
    wire writing = active_i && state_q == ST_WRITE;
    wire illegal = active_i && step_i && state_q == ST_BEGIN && length_i > LONGEST_LENGTH;

    fdc_field_writer field_writer (
        .clk_i(clk_i), .ce_i(ce_i), .run_i(writing), .mfm_i(mfm_i), .take_i(load_o),
        .data_first_i(1'b0), .more_i(sectors_done != sectors_i), .deleted_i(1'b0), .long_gap_i(1'b0),
        .sector_gap_i(mfm_i ? SECTOR_GAP_MFM : SECTOR_GAP_FM), .count_i({1'b0, count_i}),
        .last_i(last_i), .run_ends_o(run_ends), .field_ends_o(field_ends), .in_id_o(in_id),
        .in_data_o(in_data), .at_gap_o(at_gap), .at_mark_o(unused_at_mark), .at_body_o(at_body),
        .at_crc_o(at_crc), .at_last_gap_o(at_last_gap), .code_o(code)
    );

    assign load_o = writing && step_i && !index_i;
    assign counting_o = writing && !(load_o && run_ends);
    assign from_host_o = load_o && at_body && in_id;
    assign from_crc_o = load_o && at_crc;
    assign code_o = !load_o ? 8'h00 : at_body && in_data ? FILLER : code;
    assign request_o = load_o && in_id && (run_ends ? at_gap : at_body);
    assign done_o = (writing && index_i) || illegal;
    assign failed_o = done_o && !(writing && at_last_gap);
    assign bits_o = done_o ? AFTER_INDEX : load_o ? BYTE : 7'd0;

    always @(posedge clk_i) begin
        if (ce_i) begin
            if (!active_i) state_q <= ST_BEGIN;
            else if (state_q == ST_BEGIN && step_i) state_q <= ST_WAIT_INDEX;
            else if (state_q == ST_WAIT_INDEX && index_i) state_q <= ST_WRITE;

            if (state_q == ST_BEGIN) begin
                sectors_q <= 8'd0;
                length_o <= length_i[2:0];
            end else if (field_ends) begin
                sectors_q <= sectors_done;
            end
        end
    end
endmodule
`default_nettype wire
