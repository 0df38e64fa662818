// Puts what a controller writes into a DMK track. Until its first mark the bytes' boundaries are unknown,
// so zeros and that mark's syncs stand for them.
// A format also makes the pointers to the IDs afresh.
`default_nettype none
module fdc_vd_dmk_recorder (
    input  wire        clk_i,
    input  wire        ready_i,        // no write is under way
    input  wire        record_i,
    input  wire        before_data_i,
    input  wire        byte_i, wrap_i, pulse_i,  // strobes
    input  wire [16:0] place_i,        // under the head
    input  wire [8:0]  start_i,
    input  wire [16:0] length_i,
    input  wire        fm_i, doubles_i,
    // From fdc_vd_decoder
    input  wire        heard_i, mark_i, mfm_i,
    input  wire [7:0]  data_i,
    output reg         formatting_o, doomed_o,
    output wire        fits_o,
    output reg         write_o,
    output reg  [16:0] at_o,
    output reg  [7:0]  data_o
);
    // The clocks after a byte
    localparam integer SYNCS = 0, COPY = 3, SECOND_COPY = 4, POINTER_LOW = 5, POINTER_HIGH = 6;

    reg [POINTER_HIGH:0] step_q;
    reg [7:0] cleared_q, byte_q;
    reg [16:0] pulse_place_q, place_q, next_place_q;
    reg [6:0] slot_q;
    reg has_begun_q, in_step_q, twice_q, is_id_q, complete_q, lost_q;

    wire finds_step = mark_i && !in_step_q;
    wire takes = heard_i && (in_step_q || mark_i);
    wire pads = record_i && byte_i && has_begun_q && !in_step_q && !takes;
    wire [16:0] place = in_step_q ? next_place_q : pulse_place_q;
    wire clears = record_i && formatting_o && !cleared_q[7];
    wire syncs = step_q[SYNCS+:3] != 3'd0;
    wire copies = syncs || step_q[COPY] || (step_q[SECOND_COPY] && twice_q);
    wire points = is_id_q && (step_q[POINTER_LOW] || step_q[POINTER_HIGH]);
    wire [1:0] nudge = {step_q[SYNCS+1] || step_q[SYNCS+2], !step_q[SYNCS+1] && !step_q[COPY]};
    wire [16:0] copy_place = place_q + {{15{syncs}}, nudge};  // from 3 before it to 1 behind
    wire is_gap = byte_q == 8'h00 || byte_q == 8'h4E || byte_q == 8'hFF;

    assign fits_o = !lost_q && (complete_q || !formatting_o);

    reg in_track_q, copies_q, writes_table_q;
    reg [16:0] target_q;
    reg [7:0] value_q;

    always @(posedge clk_i) begin
        step_q <= finds_step && mfm_i ? 7'd1 << SYNCS : takes || pads ? 7'd1 << COPY : step_q << 1;
        if (pulse_i) pulse_place_q <= place_i;
        if (takes || pads) begin
            place_q <= takes ? place : place_i;
            byte_q <= takes ? data_i : 8'h00;
            twice_q <= pads || (doubles_i && !mfm_i);
            is_id_q <= takes && formatting_o && mark_i && data_i == 8'hFE;
        end
        if (takes) next_place_q <= place + (doubles_i && !mfm_i ? 17'd2 : 17'd1);

        copies_q <= copies;
        in_track_q <= copy_place < length_i;
        writes_table_q <= clears || points;
        target_q <= clears ? {10'd0, cleared_q[6:0]} : points ? {10'd0, slot_q[5:0], step_q[POINTER_HIGH]} : copy_place;
        value_q <= clears ? 8'h00 : syncs ? 8'hA1 : !points ? byte_q :
            step_q[POINTER_LOW] ? place_q[7:0] : {mfm_i, 1'b0, place_q[13:8]};

        write_o <= writes_table_q || (copies_q && in_track_q);
        at_o <= {8'd0, start_i} + target_q;
        data_o <= value_q;

        if (ready_i) begin
            formatting_o <= !before_data_i;
            doomed_o <= 1'b0;
            cleared_q <= 8'd0;
            slot_q <= 7'd0;
            has_begun_q <= 1'b0;
            in_step_q <= 1'b0;
            complete_q <= 1'b0;
            lost_q <= 1'b0;
        end else begin
            if (clears) cleared_q <= cleared_q + 8'd1;
            if (byte_i) has_begun_q <= 1'b1;  // by the next the pointers have been cleared
            if (finds_step) in_step_q <= 1'b1;
            if (wrap_i) complete_q <= 1'b1;
            if (pulse_i) doomed_o <= lost_q;
            if (points && step_q[POINTER_HIGH]) slot_q <= slot_q + 7'd1;
            // Only gap may fall past the track's end.
            if ((copies_q && !in_track_q && !is_gap) || (points && (slot_q[6] || place_q[16:14] != 3'd0)) ||
                (finds_step && mfm_i == fm_i && !(formatting_o && doubles_i)))
                lost_q <= 1'b1;
        end
    end
endmodule
`default_nettype wire
