// Looks for an ID field: any for Read Address, one of this track for a verify, and one of this
// track and sector for Type II. For Read Sector it also finds the data mark.
`default_nettype none
module fdc_wd_search #(
    parameter [0:0] FD1771 = 1'b0  // its verify, its Read Address and its shorter gap
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       active_i,
    input  wire [2:0] opcode_i,  // command bits 7 to 5
    input  wire       mfm_i,
    input  wire [7:0] track_i,
    input  wire [7:0] sector_i,
    input  wire       compare_side_i,
    input  wire       side_i,
    input  wire       one_try_i,     // a missing data mark ends the search
    input  wire       search_over_i,
    input  wire       byte_i,
    input  wire       mark_i,
    input  wire [7:0] data_i,
    input  wire       crc_zero_i,
    input  wire [5:0] count_i,
    output wire       counting_o,
    output wire       hunt_o,
    output wire       deliver_o,
    output wire       sector_load_o,
    output wire       crc_bad_o,
    output wire       crc_good_o,
    output wire       data_mark_o,   // it is on data_i
    output wire       no_mark_o,
    output wire       early_gap_o,   // the data field's sync is still some way off
    output reg  [7:0] length_o,
    output wire       done_o,
    output wire       failed_o
);
    localparam [2:0] ID_TRACK = 3'd0, ID_SIDE = 3'd1, ID_SECTOR = 3'd2, ID_LENGTH = 3'd3, ID_LAST = 3'd5;
    // The chip decodes marks loosely: FC to FF open an ID, F8 to FB a data field.
    localparam [5:0] ID_MARKS = 6'b111111, DATA_MARKS = 6'b111110;
    // Bytes that may stand between an ID's CRC and its data mark.
    localparam [5:0] GAP_MIN_MFM = 6'd28, GAP_MAX_MFM = 6'd42, GAP_MIN_FM = 6'd11;
    localparam [5:0] GAP_MAX_FM = FD1771 ? 6'd27 : 6'd29;
    // Eight bytes (FM: four) before a mark in its standard place.
    localparam [5:0] GAP_EARLY_MFM = 6'd29, GAP_EARLY_FM = 6'd13;

    localparam [2:0] ST_HUNT = 3'd0, ST_ID = 3'd1, ST_CHECK = 3'd2, ST_GAP = 3'd3,
        ST_LINGER = 3'd4, ST_FOUND = 3'd5, ST_NOT_FOUND = 3'd6;

    reg [2:0] state_q, state_d;
    reg match_q;

    wire verify = !opcode_i[2];
    wire read_sector = opcode_i == 3'b100;
    wire read_address = opcode_i == 3'b110;

    wire id_byte = active_i && state_q == ST_ID && byte_i;
    wire id_checked = active_i && state_q == ST_CHECK && (match_q || read_address);
    wire in_gap = active_i && state_q == ST_GAP;
    wire data_mark = mark_i && data_i[7:2] == DATA_MARKS &&
        count_i >= (mfm_i ? GAP_MIN_MFM : GAP_MIN_FM);
    wire gap_over = byte_i && count_i >= (mfm_i ? GAP_MAX_MFM : GAP_MAX_FM);

    always @* begin
        state_d = state_q;
        case (state_q)
            ST_HUNT:
                if (mark_i && data_i[7:2] == ID_MARKS) state_d = ST_ID;
                else if (search_over_i) state_d = ST_NOT_FOUND;
            ST_ID: if (byte_i && count_i[2:0] == ID_LAST) state_d = ST_CHECK;
            ST_CHECK:
                if (read_address) state_d = ST_LINGER;
                else if (match_q && crc_zero_i) state_d = read_sector ? ST_GAP : ST_FOUND;
                else state_d = FD1771 && verify && crc_zero_i ? ST_NOT_FOUND : ST_HUNT;
            ST_GAP:
                if (data_mark) state_d = ST_FOUND;
                else if (gap_over) state_d = one_try_i ? ST_NOT_FOUND : ST_HUNT;
            // Busy outlasts the sixth DRQ by a byte, or a polling host would miss it.
            ST_LINGER: if (byte_i) state_d = ST_FOUND;
            default: state_d = state_q;
        endcase
        if (!active_i) state_d = ST_HUNT;
    end

    assign counting_o = active_i && (state_q == ST_ID || state_q == ST_GAP);
    assign hunt_o = active_i && (state_q == ST_HUNT || state_q == ST_GAP);
    assign deliver_o = id_byte && read_address;
    assign sector_load_o = deliver_o && count_i[2:0] == (FD1771 ? ID_SECTOR : ID_TRACK);
    assign crc_bad_o = id_checked && !crc_zero_i;
    assign crc_good_o = id_checked && crc_zero_i;
    assign data_mark_o = in_gap && data_mark;
    assign no_mark_o = in_gap && gap_over && !data_mark;
    assign early_gap_o = in_gap && count_i < (mfm_i ? GAP_EARLY_MFM : GAP_EARLY_FM);
    assign failed_o = active_i && state_q == ST_NOT_FOUND;
    assign done_o = failed_o || (active_i && state_q == ST_FOUND);

    always @(posedge clk_i) begin
        if (ce_i) begin
            state_q <= state_d;
            if (id_byte) begin
                if (count_i[2:0] == ID_TRACK) match_q <= data_i == track_i;
                if (count_i[2:0] == ID_SIDE && !verify && compare_side_i && data_i[0] != side_i)
                    match_q <= 1'b0;
                if (count_i[2:0] == ID_SECTOR && !verify && data_i != sector_i) match_q <= 1'b0;
                if (count_i[2:0] == ID_LENGTH) length_o <= data_i;
            end
        end
    end
endmodule
`default_nettype wire
