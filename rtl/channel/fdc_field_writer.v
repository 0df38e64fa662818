// Lays out IBM fields a byte at a time: a whole track from its index, or one data field.
// Each state names the bytes that the encoder takes next. The user supplies those of a body.
`default_nettype none
module fdc_field_writer (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       run_i,
    input  wire       mfm_i,
    input  wire       take_i,
    input  wire       data_first_i,  // start with the gap before a data field
    input  wire       more_i,        // with field_ends_o: another sector follows
    input  wire       deleted_i,
    input  wire       long_gap_i,    // 41 bytes between ID and data, for a pre-erase head
    input  wire [7:0] sector_gap_i,  // 0 is 256
    input  wire [7:0] count_i,       // bytes since run_ends_o
    input  wire       last_i,        // of a data field
    output reg        run_ends_o,    // this byte is its state's last
    output wire       field_ends_o,  // a strobe
    output wire       in_id_o,       // these two include the gap before the field
    output wire       in_data_o,
    output wire       at_gap_o,
    output wire       at_mark_o,
    output wire       at_body_o,
    output wire       at_crc_o,
    output wire       at_last_gap_o,
    output reg  [7:0] code_o         // for fdc_format_codes
);
    localparam [1:0] INDEX_FIELD = 2'd0, FIRST_ID = 2'd1, DATA_FIELD = 2'd2, LATER_ID = 2'd3;

    localparam [2:0] ST_GAP = 3'd0, ST_ZEROS = 3'd1, ST_SYNC = 3'd2, ST_MARK = 3'd3, ST_BODY = 3'd4,
        ST_CRC = 3'd5, ST_LAST_GAP = 3'd6;

    reg [2:0] state_q;
    reg [1:0] field_q;
    reg [7:0] gap_last;

    wire in_index = field_q == INDEX_FIELD;
    wire [7:0] gap_code = mfm_i ? 8'h4E : 8'hFF;

    assign in_id_o = field_q[0];
    assign in_data_o = field_q == DATA_FIELD;
    assign at_gap_o = state_q == ST_GAP;
    assign at_mark_o = state_q == ST_MARK;
    assign at_body_o = state_q == ST_BODY;
    assign at_crc_o = state_q == ST_CRC;
    assign at_last_gap_o = state_q == ST_LAST_GAP;
    assign field_ends_o = run_i && take_i && (in_index ? at_mark_o : at_crc_o && count_i[0]);

    always @* begin
        case (field_q)
            INDEX_FIELD: gap_last = (mfm_i ? 8'd80 : 8'd40) - 8'd1;
            FIRST_ID:    gap_last = (mfm_i ? 8'd50 : 8'd26) - 8'd1;
            DATA_FIELD:  gap_last = (!mfm_i ? 8'd11 : long_gap_i ? 8'd41 : 8'd22) - 8'd1;
            default:     gap_last = sector_gap_i - 8'd1;
        endcase

        code_o = 8'h00;
        run_ends_o = 1'b1;
        case (state_q)
            ST_GAP: begin
                code_o = gap_code;
                run_ends_o = count_i == gap_last;
            end
            ST_ZEROS: run_ends_o = count_i[3:0] == (mfm_i ? 4'd11 : 4'd5);
            ST_SYNC: begin
                code_o = in_index ? 8'hF6 : 8'hF5;
                run_ends_o = count_i[1];
            end
            ST_MARK: code_o = in_index ? 8'hFC : in_id_o ? 8'hFE : deleted_i ? 8'hF8 : 8'hFB;
            ST_BODY: run_ends_o = in_id_o ? count_i[1:0] == 2'd3 : last_i;
            ST_CRC: run_ends_o = count_i[0];
            default: code_o = gap_code;
        endcase
    end

    always @(posedge clk_i) begin
        if (ce_i) begin
            if (!run_i) begin
                state_q <= ST_GAP;
                field_q <= data_first_i ? DATA_FIELD : INDEX_FIELD;
            end else if (field_ends_o) begin
                state_q <= in_id_o || more_i ? ST_GAP : ST_LAST_GAP;
                field_q <= field_q == LATER_ID ? DATA_FIELD : field_q + 2'd1;
            end else if (take_i && run_ends_o && !at_last_gap_o) begin
                state_q <= state_q == ST_ZEROS && !mfm_i ? ST_MARK : state_q + 3'd1;
            end
        end
    end
endmodule
`default_nettype wire
