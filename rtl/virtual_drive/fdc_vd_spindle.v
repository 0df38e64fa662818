// Where the disk is: a position for each MFM byte from the index, and a phase for each tick of one.
// The phase never stops, so a disk that stands still in a gap goes on giving that gap's pulses.
`default_nettype none
module fdc_vd_spindle #(
    parameter integer BITS = 17
) (
    input  wire            clk_i,
    input  wire            tick_i,
    input  wire            fm_i,
    input  wire [1:0]      rate_i,
    input  wire            by_cells_i,     // the track's own length makes the turn
    input  wire            cells_wrap_i,
    input  wire            finished_i,     // the last sector has gone by; until then the turn grows
    input  wire            loading_i,      // either holds the disk
    input  wire            starved_i,
    input  wire            spinning_i,
    input  wire            shows_index_i,  // a write or a read of the track could start there
    input  wire            awaits_index_i, // if not, the disk waits for that; else the pulse is left out
    input  wire            recording_i,
    input  wire            pulse_i,        // strobe, of a write
    output reg  [BITS-1:0] position_o,
    output reg  [1:0]      turn_o,
    output wire            fetch_o, cell_o, load_o,  // strobes, with a tick
    output reg             byte_o, beat_o,           // strobes, a clock after one
    output wire            wrap_o,
    output wire            in_pulse_o,     // the first ticks of a cell
    output reg             held_o,
    output reg             index_o
);
    // The index follows the wrap by this much, so that a format which ends too soon can still fail.
    localparam [BITS-1:0] INDEX_AT = 4;
    localparam [BITS-1:0] TURN_BYTES = 6250;

    reg [8:0] phase_q;
    reg cell_ends_q, aligned_q, is_round_q, at_index_q;

    initial begin
        position_o = 0;
        turn_o = 2'd0;
        byte_o = 1'b0;
        beat_o = 1'b0;
        held_o = 1'b0;
        index_o = 1'b0;
        phase_q = 9'd0;
        cell_ends_q = 1'b0;
        aligned_q = 1'b0;
        is_round_q = 1'b0;
    end

    // A write's first pulse becomes the middle of an HFE cell, clear of precompensation.
    wire aligns = by_cells_i && pulse_i && !aligned_q;
    // Counting up, the position first has all of these bits when it is this.
    wire [BITS-1:0] last_place = (rate_i[1] ? 4 * TURN_BYTES - 1 : rate_i[0] ? 2 * TURN_BYTES - 1 : TURN_BYTES - 1) &
        {{BITS - 1{1'b1}}, !fm_i};
    wire beat = tick_i && cell_ends_q && &phase_q[7:4];
    wire waits = starved_i || (at_index_q && awaits_index_i && !shows_index_i);
    wire moves = byte_o && !loading_i && !waits;

    assign fetch_o = tick_i && &phase_q[1:0];
    assign cell_o = tick_i && cell_ends_q && (!fm_i || phase_q[4]);
    assign load_o = beat && (!fm_i || phase_q[8]);
    assign wrap_o = by_cells_i ? cells_wrap_i : byte_o && !loading_i && finished_i && is_round_q;
    assign in_pulse_o = phase_q[3:2] == 2'd0 && !(fm_i && phase_q[4]);

    always @(posedge clk_i) begin
        aligned_q <= recording_i && (aligned_q || pulse_i);
        if (tick_i) begin
            phase_q <= phase_q + 9'd1;
            cell_ends_q <= phase_q[3:0] == 4'd14;
            if (aligns) begin
                phase_q[3:0] <= 4'd8;
                cell_ends_q <= 1'b0;
            end
        end
        byte_o <= load_o;
        beat_o <= beat;

        is_round_q <= !wrap_o && (is_round_q || (last_place & ~position_o) == 0);
        at_index_q <= position_o >> 1 == INDEX_AT >> 1;
        if (wrap_o) position_o <= 0;
        else if (moves) position_o <= position_o + (fm_i ? 2 : 1);
        if (wrap_o) turn_o <= turn_o + 2'd1;
        if (byte_o) held_o <= waits;

        if (!spinning_i) index_o <= 1'b0;
        else if (shows_index_i && (by_cells_i ? wrap_o : moves && at_index_q)) index_o <= 1'b1;
        else if (position_o[7]) index_o <= 1'b0;
    end
endmodule
`default_nettype wire
