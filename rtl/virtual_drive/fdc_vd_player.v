// Plays sectors as the bytes of an IBM track. It follows the disk's position, so after a load or a
// write it skips the sectors that have gone by. It has a whole byte's time for each step.
`default_nettype none
module fdc_vd_player #(
    parameter integer BITS = 17
) (
    input  wire            clk_i,
    input  wire            byte_i,        // strobe: `value_o` has been taken
    input  wire            first_i,       // strobe: back to the first sector
    input  wire            abandon_i,     // strobe: on to the next, if one has begun
    input  wire [BITS-1:0] position_i,    // in MFM bytes from the index
    input  wire            listening_i,
    // The track
    input  wire            fm_i, long_gap_i, roomy_i,
    input  wire [7:0]      overhead_i,
    input  wire [6:0]      lead_i,
    // The sector
    input  wire            finished_i,    // there is none left
    input  wire            available_i,   // its data is in the buffer
    input  wire            hidden_i,
    input  wire [13:0]     last_byte_i,
    input  wire [1:0]      mark_i,
    input  wire            bad_id_i, bad_data_i, silent_i,
    output wire            next_o,        // strobe
    output wire            aims_o,        // that sector is the one to come
    output wire            starved_o,     // the disk must wait for it
    output wire [1:0]      place_o,       // in the ID
    input  wire [7:0]      id_byte_i,
    output wire            in_body_o,     // of the data field
    input  wire [7:0]      data_i,
    input  wire            data_ends_i,
    output wire            before_data_o, // a write that starts now is this sector's
    // The byte
    output wire            crc_first_o,
    input  wire [7:0]      crc_high_i,
    output reg  [7:0]      value_o, clocks_o
);
    localparam [2:0] ST_GAP = 3'd0, ST_ZEROS = 3'd1, ST_SYNC = 3'd2, ST_MARK = 3'd3, ST_BODY = 3'd4,
        ST_CRC = 3'd5, ST_ID_GAP = 3'd6;

    reg [2:0] state_q, after;
    reg [5:0] count_q, last;
    reg in_data_q, run_ends_q, due_q, passed_q;
    reg [BITS-1:0] start_q;  // of the sector, in the track's own bytes
    reg [14:0] pitch_q;

    initial state_q = ST_GAP;

    always @* begin
        after = state_q + 3'd1;
        last = 6'd0;
        case (state_q)
            ST_ZEROS: begin
                last = !in_data_q && !roomy_i ? 6'd2 : fm_i ? 6'd5 : 6'd11;
                if (fm_i) after = ST_MARK;
            end
            ST_SYNC: last = 6'd2;
            ST_BODY: last = 6'd3;
            ST_CRC: last = 6'd1;
            ST_ID_GAP: begin
                last = fm_i ? 6'd10 : long_gap_i ? 6'd40 : 6'd21;
                after = ST_ZEROS;
            end
            default: ;
        endcase
    end

    wire in_gap = state_q == ST_GAP;
    wire is_due = in_gap && !finished_i && due_q && !hidden_i;
    wire goes_on = in_gap ? is_due && available_i : run_ends_q;
    wire is_over = in_gap ? !finished_i && passed_q : state_q == ST_CRC && in_data_q && run_ends_q;
    wire [BITS-1:0] place = position_i >> fm_i;

    assign next_o = (byte_i && is_over) || (abandon_i && !in_gap);
    assign aims_o = in_gap && !is_over;
    assign starved_o = is_due && !available_i && listening_i;
    assign place_o = count_q[1:0];
    assign in_body_o = state_q == ST_BODY && in_data_q;
    assign crc_first_o = state_q == (fm_i ? ST_MARK : ST_SYNC);
    assign before_data_o = state_q == ST_ID_GAP || (in_data_q && state_q == ST_ZEROS);

    always @(posedge clk_i) begin
        run_ends_q <= in_body_o ? data_ends_i : count_q == last;
        due_q <= place == start_q;
        passed_q <= place > start_q;
        pitch_q <= {1'b0, last_byte_i} + {7'd0, overhead_i} + 15'd1;

        if (first_i) start_q <= {{BITS - 7{1'b0}}, lead_i};
        else if (next_o) start_q <= start_q + {{BITS - 15{1'b0}}, pitch_q};

        if (first_i || next_o) begin
            state_q <= ST_GAP;
            in_data_q <= 1'b0;
        end else if (byte_i && goes_on) begin
            state_q <= after;
            if (state_q == ST_ID_GAP) in_data_q <= 1'b1;
        end
        if (byte_i) count_q <= goes_on ? 6'd0 : count_q + 6'd1;
    end

    always @(posedge clk_i) begin
        value_o <= fm_i ? 8'hFF : 8'h4E;
        clocks_o <= 8'hFF;
        if (!(in_data_q && silent_i)) begin
            case (state_q)
                ST_ZEROS: value_o <= 8'h00;
                ST_SYNC: begin
                    value_o <= 8'hA1;
                    clocks_o <= 8'hFB;
                end
                ST_MARK: begin
                    value_o <= in_data_q ? {6'b111110, mark_i} : 8'hFE;
                    if (fm_i) clocks_o <= 8'hC7;
                end
                ST_BODY: value_o <= in_data_q ? data_i : id_byte_i;
                ST_CRC: value_o <= crc_high_i ^ {8{in_data_q ? bad_data_i : bad_id_i}};
                default: ;
            endcase
        end
    end
endmodule
`default_nettype wire
