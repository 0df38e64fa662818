// The MB89311's Format: an IBM track for which the host gives only each sector's four ID bytes.
// Its operands and gaps are this project's own. Each state names the byte that the encoder takes next.
`default_nettype none
module fdc_wd_formatter (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       active_i,
    input  wire       mfm_i,
    input  wire       index_i,
    input  wire       take_i,
    input  wire [7:0] sectors_i,
    input  wire [7:0] length_i,    // taken at the start
    output reg  [2:0] length_o,
    input  wire [6:0] count_i,
    input  wire       last_i,
    output wire       counting_o,
    output wire       request_o,
    // The next byte; all low while this job rests
    output wire       write_o,
    output wire       from_host_o,
    output wire       from_crc_o,
    output reg  [7:0] code_o,
    output wire       done_o,
    output wire       failed_o     // the length is illegal, or the sectors did not fit
);
    localparam [7:0] LONGEST_LENGTH = 8'd6, FILLER = 8'hE5;
    localparam [1:0] INDEX_FIELD = 2'd0, FIRST_ID = 2'd1, DATA_FIELD = 2'd2, LATER_ID = 2'd3;

    localparam [3:0] ST_BEGIN = 4'd0, ST_WAIT_INDEX = 4'd1, ST_ILLEGAL = 4'd2, ST_GAP = 4'd3,
        ST_ZEROS = 4'd4, ST_SYNC = 4'd5, ST_MARK = 4'd6, ST_BODY = 4'd7, ST_CRC = 4'd8,
        ST_LAST_GAP = 4'd9;

    reg [3:0] state_q, state_d;
    reg [1:0] field_q;    // the one that this gap leads to
    reg [7:0] sectors_q;  // written so far
    reg [6:0] gap;
    reg run_ends;

    wire in_id = field_q[0];
    wire field_ends = take_i && run_ends && state_q == (field_q == INDEX_FIELD ? ST_MARK : ST_CRC);
    wire [7:0] sectors_done = sectors_q + {7'd0, field_q == DATA_FIELD};

    always @* begin
        case (field_q)
            INDEX_FIELD: gap = mfm_i ? 7'd80 : 7'd40;
            FIRST_ID:    gap = mfm_i ? 7'd50 : 7'd26;
            DATA_FIELD:  gap = mfm_i ? 7'd22 : 7'd11;
            default:     gap = mfm_i ? 7'd54 : 7'd27;
        endcase

        {code_o, run_ends} = {8'h00, 1'b1};
        case (active_i ? state_q : ST_BEGIN)
            ST_GAP: {code_o, run_ends} = {mfm_i ? 8'h4E : 8'hFF, count_i == gap - 7'd1};
            ST_ZEROS: run_ends = count_i == (mfm_i ? 7'd11 : 7'd5);
            ST_SYNC: {code_o, run_ends} = {field_q == INDEX_FIELD ? 8'hF6 : 8'hF5, count_i == 7'd2};
            ST_MARK: code_o = in_id ? 8'hFE : field_q == DATA_FIELD ? 8'hFB : 8'hFC;
            ST_BODY: {code_o, run_ends} = in_id ? {8'h00, count_i == 7'd3} : {FILLER, last_i};
            ST_CRC: run_ends = count_i[0];
            ST_LAST_GAP: code_o = mfm_i ? 8'h4E : 8'hFF;
            default: code_o = 8'h00;
        endcase
    end

    always @* begin
        state_d = state_q;
        if (state_q == ST_BEGIN) state_d = length_i > LONGEST_LENGTH ? ST_ILLEGAL : ST_WAIT_INDEX;
        else if (state_q == ST_WAIT_INDEX) state_d = index_i ? ST_GAP : ST_WAIT_INDEX;
        else if (field_ends) state_d = !in_id && sectors_done == sectors_i ? ST_LAST_GAP : ST_GAP;
        else if (write_o && take_i && run_ends && state_q != ST_LAST_GAP)
            state_d = state_q == ST_ZEROS && !mfm_i ? ST_MARK : state_q + 4'd1;
        if (!active_i) state_d = ST_BEGIN;
    end

    assign write_o = active_i && state_q >= ST_GAP;
    assign counting_o = write_o && !(take_i && run_ends);
    assign from_host_o = active_i && state_q == ST_BODY && in_id;
    assign from_crc_o = active_i && state_q == ST_CRC;
    assign request_o = active_i && take_i && in_id && (from_host_o ? !run_ends : state_q == ST_GAP && run_ends);
    assign done_o = (write_o && index_i) || (active_i && state_q == ST_ILLEGAL);
    assign failed_o = done_o && state_q != ST_LAST_GAP;

    always @(posedge clk_i) begin
        if (ce_i) begin
            state_q <= state_d;
            if (state_q == ST_BEGIN) begin
                {field_q, sectors_q, length_o} <= {INDEX_FIELD, 8'd0, length_i[2:0]};
            end else if (field_ends) begin
                field_q <= field_q == LATER_ID ? DATA_FIELD : field_q + 2'd1;
                sectors_q <= sectors_done;
            end
        end
    end
endmodule
`default_nettype wire
