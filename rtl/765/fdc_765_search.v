// Looks for an ID field: the command's, any good one for Read ID, or the next for Read Diagnostic.
// For a read it also finds the data mark. Each output but the first two is a strobe.
`default_nettype none
module fdc_765_search #(
    parameter [0:0] BAD_CYLINDER_ALONE = 1'b0,
    parameter [0:0] BLANK_IS_NO_DATA = 1'b1,
    parameter [0:0] DEAF_IN_GAPS = 1'b0
) (
    input  wire        clk_i,
    input  wire        ce_i,
    input  wire        active_i,
    input  wire        mfm_i,
    input  wire        long_gap_i,
    input  wire        read_id_i,
    input  wire        diagnostic_i,
    input  wire        writes_i,
    input  wire [31:0] id_i,          // C H R N
    input  wire        index_i,
    input  wire        byte_i,
    input  wire        mark_i,
    input  wire [7:0]  data_i,
    input  wire        crc_zero_i,
    output wire        hunt_o,
    output wire        between_o,     // no ID is under way or awaits its data
    output wire        id_byte_o,
    output wire [1:0]  id_place_o,
    output wire        found_o,       // for a read, the mark is on data_i
    output wire        failed_o,
    // Status bits to set
    output wire        data_error_o, no_data_o, missing_mark_o,
    output wire        wrong_cylinder_o, bad_cylinder_o, missing_data_mark_o
);
    localparam [7:0] ID_MARK = 8'hFE, DATA_MARK = 8'hFB, DELETED_MARK = 8'hF8, BAD_CYLINDER = 8'hFF;
    localparam [5:0] ID_LAST = 6'd5;
    // Bytes that may stand between an ID's CRC and its data mark.
    localparam [5:0] GAP_MIN_FM = DEAF_IN_GAPS ? 6'd12 : 6'd11, GAP_MIN_MFM = DEAF_IN_GAPS ? 6'd24 : 6'd22;
    localparam [5:0] GAP_MIN_LONG = 6'd41;
    localparam [5:0] GAP_MAX_FM = 6'd22, GAP_MAX_MFM = 6'd61;

    localparam [1:0] ST_HUNT = 2'd0, ST_ID = 2'd1, ST_CHECK = 2'd2, ST_GAP = 2'd3;

    reg [1:0] state_q, state_d;
    reg [5:0] count_q;
    reg [1:0] indexes_q;
    reg match_q, other_c_q, ff_c_q;                // of this ID
    reg seen_id_q, seen_other_c_q, seen_ff_c_q;  // in this search

    wire id_mark = mark_i && data_i == ID_MARK;
    wire same = data_i == id_i[{~id_place_o, 3'd0}+:8];
    wire checking = active_i && state_q == ST_CHECK;
    wire wanted = read_id_i ? crc_zero_i : match_q || diagnostic_i;
    wire usable = checking && wanted && (crc_zero_i || diagnostic_i);
    wire needs_mark = !read_id_i && !writes_i;
    wire gives_up = between_o && indexes_q[1] && !id_mark;
    wire in_gap = active_i && state_q == ST_GAP;
    wire data_mark = in_gap && mark_i && (data_i == DATA_MARK || data_i == DELETED_MARK) &&
        count_q >= (!mfm_i ? GAP_MIN_FM : long_gap_i ? GAP_MIN_LONG : GAP_MIN_MFM);

    always @* begin
        state_d = state_q;
        case (state_q)
            ST_HUNT: if (id_mark) state_d = ST_ID;
            ST_ID: if (byte_i && count_q == ID_LAST) state_d = ST_CHECK;
            ST_CHECK: state_d = usable ? ST_GAP : ST_HUNT;
            default: state_d = ST_GAP;
        endcase
        if (!active_i) state_d = ST_HUNT;
    end

    assign between_o = active_i && state_q == ST_HUNT;
    assign hunt_o = between_o || in_gap;
    assign id_byte_o = active_i && state_q == ST_ID && byte_i && !count_q[2];
    assign id_place_o = count_q[1:0];
    assign found_o = needs_mark ? data_mark : usable;
    assign data_error_o = checking && wanted && !crc_zero_i;
    assign missing_data_mark_o = in_gap && byte_i && !data_mark &&
        count_q == (mfm_i ? GAP_MAX_MFM : GAP_MAX_FM);
    assign missing_mark_o = missing_data_mark_o || (gives_up && !seen_id_q);
    assign no_data_o = (gives_up && (seen_id_q || (BLANK_IS_NO_DATA && read_id_i))) || (checking && diagnostic_i && !match_q);
    assign wrong_cylinder_o = gives_up && seen_other_c_q;
    assign bad_cylinder_o = gives_up && seen_ff_c_q;
    assign failed_o = gives_up || missing_data_mark_o || (data_error_o && !diagnostic_i);

    always @(posedge clk_i) begin
        if (ce_i) begin
            state_q <= state_d;
            count_q <= state_d != state_q ? 6'd0 : count_q + {5'd0, byte_i};
            if (id_byte_o) match_q <= same && (match_q || id_place_o == 2'd0);
            if (id_byte_o && id_place_o == 2'd0) begin
                other_c_q <= !same && !(BAD_CYLINDER_ALONE && data_i == BAD_CYLINDER);
                ff_c_q <= !same && data_i == BAD_CYLINDER;
            end

            if (!active_i) begin
                indexes_q <= 2'd0;
                seen_id_q <= 1'b0;
                seen_other_c_q <= 1'b0;
                seen_ff_c_q <= 1'b0;
            end else begin
                if (index_i && !indexes_q[1]) indexes_q <= indexes_q + 2'd1;
                if (checking) seen_id_q <= 1'b1;
                if (checking && crc_zero_i && other_c_q) seen_other_c_q <= 1'b1;
                if (checking && crc_zero_i && ff_c_q) seen_ff_c_q <= 1'b1;
            end
        end
    end
endmodule
`default_nettype wire
