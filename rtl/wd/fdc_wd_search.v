// Looks for an ID field: any for Read Address, one of this track for a verify, and one of this
// track and sector for Type II. For Read Sector it also finds the data mark.
`default_nettype none
module fdc_wd_search #(
    parameter [6:0] SPARE_BIT = 7'd0,
    parameter [6:0] GIVE_UP_BITS_FM = 7'd4,
    parameter [0:0] SKIPS_FOUR_A1 = 1'b0,
    parameter [0:0] VERIFIES_ONCE = 1'b0,
    parameter [2:0] ADDRESS_BYTE = 3'd0,
    // The data mark's place, with the first byte after the ID's CRC as 1.
    parameter [5:0] FIRST_MARK_MFM = 6'd32,
    parameter [5:0] LAST_MARK_MFM = 6'd47,
    parameter [5:0] FIRST_MARK_FM = 6'd15,
    parameter [5:0] LAST_MARK_FM = 6'd30
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       step_i,
    input  wire       active_i,
    input  wire [2:0] opcode_i,      // command bits 7 to 5
    input  wire       mfm_i,
    input  wire [7:0] track_i,
    input  wire [7:0] sector_i,
    input  wire       compare_side_i,
    input  wire       side_i,
    input  wire       one_try_i,     // a missing data mark ends the search
    input  wire       search_over_i,
    input  wire       byte_i,
    input  wire       mark_i,
    input  wire       four_a1_i,     // or more, before this mark
    input  wire [7:0] data_i,
    input  wire       crc_zero_i,
    input  wire [5:0] count_i,
    output wire       counting_o,
    output wire       hunt_o,
    output wire       early_gap_o,   // the data field's sync is still some way off
    output reg  [7:0] length_o,
    output reg  [6:0] bits_o,
    output reg        deliver_o,
    output reg        sector_load_o,
    output reg        crc_bad_o,
    output reg        crc_good_o,
    output reg        no_mark_o,
    // The four ways in which it ends
    output reg        data_mark_o,   // it is on data_i
    output reg        write_o,
    output reg        done_o,
    output reg        failed_o
);
    localparam [2:0] ID_TRACK = 3'd0, ID_SIDE = 3'd1, ID_SECTOR = 3'd2, ID_LENGTH = 3'd3, ID_LAST = 3'd5;
    // FC to FF open an ID, and F8 to FB a data field (D13).
    localparam [5:0] ID_MARKS = 6'b111111, DATA_MARKS = 6'b111110;
    // Eight bytes (FM: four) before a mark in its standard place (FD179x, VFOE).
    localparam [5:0] GAP_EARLY_MFM = 6'd29, GAP_EARLY_FM = 6'd13;
    // Bits until the next state.
    localparam [6:0] GIVE_UP_BITS_MFM = 7'd4;                                        // D8
    localparam [6:0] AFTER_VERIFY = 7'd9 + SPARE_BIT;                                // D9
    localparam [6:0] TO_WRITE_REQUEST = 7'd15;                                       // D18
    localparam [6:0] AFTER_GOOD_ADDRESS = 7'd3, AFTER_BAD_ADDRESS = 7'd1 + SPARE_BIT;  // D20

    localparam [1:0] ST_HUNT = 2'd0, ST_ID = 2'd1, ST_CHECK = 2'd2, ST_GAP = 2'd3;

    reg [1:0] state_q, state_d;
    reg match_q, verify_q, read_address_q;

    // Whether the byte after `count` others is at `place` or beyond. A table is faster than a carry.
    function reaches(input [5:0] count, input [5:0] place);
        reg [63:0] from_there_on;
        begin
            from_there_on = {64{1'b1}} << (place - 6'd1);
            reaches = from_there_on[count];
        end
    endfunction

    wire window_open = mfm_i ? reaches(count_i, FIRST_MARK_MFM) : reaches(count_i, FIRST_MARK_FM);
    wire window_closes = mfm_i ? reaches(count_i, LAST_MARK_MFM) : reaches(count_i, LAST_MARK_FM);

    always @* begin
        state_d = active_i ? state_q : ST_HUNT;
        bits_o = 7'd0;
        deliver_o = 1'b0;
        sector_load_o = 1'b0;
        crc_bad_o = 1'b0;
        crc_good_o = 1'b0;
        no_mark_o = 1'b0;
        data_mark_o = 1'b0;
        write_o = 1'b0;
        done_o = 1'b0;
        failed_o = 1'b0;
        if (active_i && (step_i || byte_i)) begin
            case (state_q)
                ST_HUNT:
                    if (step_i && search_over_i) begin
                        failed_o = 1'b1;
                        bits_o = mfm_i ? GIVE_UP_BITS_MFM : GIVE_UP_BITS_FM;
                    end else if (mark_i && data_i[7:2] == ID_MARKS && !(SKIPS_FOUR_A1 && four_a1_i)) begin
                        state_d = ST_ID;
                    end
                ST_ID:
                    if (byte_i) begin
                        deliver_o = read_address_q;
                        sector_load_o = read_address_q && count_i[2:0] == ADDRESS_BYTE;
                        if (count_i[2:0] == ID_LAST) state_d = ST_CHECK;
                    end
                ST_CHECK:
                    if (step_i) begin
                        crc_bad_o = (match_q || read_address_q) && !crc_zero_i;
                        crc_good_o = (match_q || read_address_q) && crc_zero_i;
                        state_d = ST_HUNT;
                        if (read_address_q) begin
                            done_o = 1'b1;
                            bits_o = crc_zero_i ? AFTER_GOOD_ADDRESS : AFTER_BAD_ADDRESS;
                        end else if (!match_q || !crc_zero_i) begin
                            failed_o = VERIFIES_ONCE && verify_q && crc_zero_i;
                        end else if (!opcode_i[2]) begin
                            done_o = 1'b1;
                            bits_o = AFTER_VERIFY;
                        end else if (opcode_i[0]) begin
                            write_o = 1'b1;
                            bits_o = TO_WRITE_REQUEST;
                        end else begin
                            state_d = ST_GAP;
                        end
                    end
                default:
                    if (mark_i && data_i[7:2] == DATA_MARKS && window_open) begin
                        data_mark_o = 1'b1;
                    end else if (byte_i && window_closes) begin
                        no_mark_o = 1'b1;
                        failed_o = one_try_i;
                        state_d = ST_HUNT;
                    end
            endcase
        end
    end

    assign counting_o = active_i && (state_q == ST_ID || state_q == ST_GAP);
    assign hunt_o = active_i && (state_q == ST_HUNT || state_q == ST_GAP);
    assign early_gap_o = active_i && state_q == ST_GAP && count_i < (mfm_i ? GAP_EARLY_MFM : GAP_EARLY_FM);

    always @(posedge clk_i) begin
        if (ce_i) begin
            state_q <= state_d;
            // The command is read afresh at each ID mark (D31).
            if (byte_i && state_q == ST_HUNT) begin
                verify_q <= !opcode_i[2];
                read_address_q <= opcode_i[2] && opcode_i[1];
            end
            if (byte_i && state_q == ST_ID) begin
                if (count_i[2:0] == ID_TRACK) match_q <= data_i == track_i;
                if (count_i[2:0] == ID_SIDE && !verify_q && compare_side_i && data_i[0] != side_i)
                    match_q <= 1'b0;
                if (count_i[2:0] == ID_SECTOR && !verify_q && data_i != sector_i) match_q <= 1'b0;
                if (count_i[2:0] == ID_LENGTH) length_o <= data_i;
            end
        end
    end
endmodule
`default_nettype wire
