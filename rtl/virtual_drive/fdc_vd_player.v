// Plays the sectors in the buffer as an IBM track, a byte at a time. It follows the disk's position,
// so after a load or a write it skips the sectors that have gone by.
`default_nettype none
module fdc_vd_player (
    input  wire        clk_i,
    input  wire        byte_i,       // strobe: the next byte starts
    input  wire        cell_i,       // strobe: the next cell starts
    input  wire        restart_i,    // from the first sector
    input  wire        abandon_i,    // go on to the next sector
    input  wire [16:0] position_i,   // in MFM bytes from the index
    input  wire [1:0]  turn_i,       // chooses among a weak sector's readings
    // The layout
    input  wire        raw_i, extended_i, fm_i, long_gap_i,
    input  wire [5:0]  sectors_i,
    input  wire [2:0]  size_code_i,
    input  wire [7:0]  overhead_i, spare_i,
    input  wire [23:0] first_id_i,   // of a raw track: C, H and R
    input  wire [4:0]  stride_i,     // from one of its sectors' numbers to the next
    // The buffer, from the track's first byte
    output wire [16:0] at_o,
    input  wire [7:0]  data_i,
    output wire        finished_o,
    output wire        pulse_o,      // this cell has one
    // For a write
    output wire        before_data_o,
    output reg  [5:0]  slot_o,
    output wire [16:0] data_at_o,
    output wire [2:0]  code_o,
    output wire        has_room_o
);
    localparam [2:0] ST_GAP = 3'd0, ST_ZEROS = 3'd1, ST_SYNC = 3'd2, ST_MARK = 3'd3, ST_BODY = 3'd4,
        ST_CRC = 3'd5, ST_ID_GAP = 3'd6;
    localparam [3:0] FETCHED = 4'd9;

    reg [2:0] state_q, state_d;
    reg in_data_q, previous_q;
    reg [13:0] count_q;
    reg [15:0] cells_q;
    reg [16:0] start_q, next_data_q;
    reg [5:0] number_q, lane_q;

    initial state_q = ST_GAP;

    // A DSK's entry for the sector comes from the buffer in the clocks after each move.
    reg [3:0] fetch_q;
    reg [63:0] entry_q;
    wire [7:0] st1 = entry_q[39:32], st2 = entry_q[47:40];
    wire [31:0] id = raw_i ? {5'd0, size_code_i, first_id_i[7:0] + {2'd0, number_q}, first_id_i[15:8], first_id_i[23:16]} :
        entry_q[31:0];
    wire [15:0] size = 16'd128 << code_o;
    wire [15:0] stored = raw_i ? size : extended_i ? entry_q[63:48] :
        size_code_i < 3'd6 ? 16'd128 << size_code_i : 16'h1800;
    wire [15:0] length = has_room_o ? size : stored;
    wire bad_data = !raw_i && st2[5];
    wire bad_id = !raw_i && st1[5] && !bad_data;
    wire silent = !raw_i && (bad_id || st2[0] || stored == 16'd0);
    wire [16:0] reading_at = {15'd0, turn_i} << 7 << code_o;
    wire varies = extended_i && bad_data && reading_at + {1'b0, size} <= {1'b0, stored};
    wire [11:0] unused_status = {st1[7:6], st1[4:0], st2[7], st2[4:1]};

    assign code_o = id[26:24];
    assign has_room_o = stored >= size;
    assign data_at_o = raw_i ? {4'd0, number_q, 7'd0} << size_code_i[1:0] : next_data_q;
    assign at_o = fetch_q != FETCHED ? {8'd0, slot_o + 6'd3, fetch_q[2:0]} :
        data_at_o + (varies ? reading_at : 17'd0) + {3'd0, count_q};
    assign finished_o = slot_o == sectors_i;
    assign before_data_o = state_q == ST_ID_GAP || (in_data_q && state_q == ST_ZEROS);
    assign pulse_o = cells_q[15];

    wire roomy = in_data_q || spare_i >= (fm_i ? 8'd11 : 8'd19);
    wire [7:0] crc_high;
    wire unused_crc_zero;
    reg [15:0] run;
    reg [7:0] value, clocks;

    always @* begin
        {run, value, clocks, state_d} = {16'd1, fm_i ? 8'hFF : 8'h4E, 8'hFF, state_q + 3'd1};
        case (state_q)
            ST_GAP: if (finished_o || position_i != start_q) state_d = ST_GAP;
            ST_ZEROS: begin
                {run, value} = {!roomy ? 16'd3 : fm_i ? 16'd6 : 16'd12, 8'h00};
                if (fm_i) state_d = ST_MARK;
            end
            ST_SYNC: {run, value, clocks} = {16'd3, 8'hA1, 8'hFB};
            ST_MARK: {value, clocks} = {!in_data_q ? 8'hFE : !raw_i && st2[6] ? 8'hF8 : 8'hFB, fm_i ? 8'hC7 : 8'hFF};
            ST_BODY: {run, value} = in_data_q ? {length, data_i} : {16'd4, id[8*count_q[1:0]+:8]};
            ST_CRC: begin
                {run, value} = {16'd2, crc_high ^ {8{in_data_q ? bad_data : bad_id}}};
                state_d = in_data_q ? ST_GAP : ST_ID_GAP;
            end
            default: {run, state_d} = {fm_i ? 16'd11 : long_gap_i ? 16'd41 : 16'd22, ST_ZEROS};
        endcase
        if (in_data_q && silent) {value, clocks} = {fm_i ? 8'hFF : 8'h4E, 8'hFF};
    end

    fdc_crc16 crc (
        .clk_i(clk_i), .ce_i(byte_i), .clear_i(1'b0), .mfm_i(!fm_i), .take_i(1'b1),
        .first_i(state_q == (fm_i ? ST_MARK : ST_SYNC)), .data_i(state_q == ST_CRC ? crc_high : value),
        .high_o(crc_high), .zero_o(unused_crc_zero)
    );

    function [15:0] encoded(input [8:0] bits, input [7:0] allowed);
        integer place;
        for (place = 0; place < 8; place = place + 1)
            encoded[2*place+:2] = {allowed[place] && (fm_i || bits[place+:2] == 2'b00), bits[place]};
    endfunction

    wire run_ends = {2'd0, count_q} + 16'd1 >= run;
    wire passed = state_q == ST_GAP ? !finished_o && position_i > start_q : state_q == ST_CRC && in_data_q && run_ends;
    wire moves = (byte_i && passed) || (abandon_i && state_q != ST_GAP);
    wire [6:0] stepped = {1'b0, number_q} + {2'd0, stride_i};

    always @(posedge clk_i) begin
        if (byte_i) begin
            cells_q <= encoded({previous_q, value}, clocks);
            previous_q <= value[0];
        end else if (cell_i) begin
            cells_q <= cells_q << 1;
        end
        if (restart_i && !byte_i) {cells_q, previous_q} <= 17'd0;

        if (restart_i || moves) begin
            {state_q, in_data_q, count_q, fetch_q} <= {ST_GAP, 19'd0};
        end else if (byte_i) begin
            count_q <= run_ends ? 14'd0 : count_q + 14'd1;
            if (run_ends) {state_q, in_data_q} <= {state_d, in_data_q || state_q == ST_ID_GAP};
        end else if (fetch_q != FETCHED) begin
            {fetch_q, entry_q} <= {fetch_q + 4'd1, data_i, entry_q[63:8]};
        end

        if (restart_i) begin
            {slot_o, number_q, lane_q, next_data_q} <= {18'd0, 17'd256};
            start_q <= ({9'd0, spare_i} + 17'd8 << fm_i) - 17'd1;
        end else if (moves) begin
            slot_o <= slot_o + 6'd1;
            start_q <= start_q + ({1'b0, length} + {9'd0, overhead_i} << fm_i);
            next_data_q <= next_data_q + {1'b0, stored};
            if (stepped < {1'b0, sectors_i}) number_q <= stepped[5:0];
            else {number_q, lane_q} <= {2{lane_q + 6'd1}};
        end
    end
endmodule
`default_nettype wire
