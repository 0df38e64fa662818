// Where the disk is: a position for each MFM byte from the index, and a phase for each tick of one.
// A turn has its rate's length, or that of an HFE track, and grows for sectors that do not fit.
`default_nettype none
module fdc_vd_spindle (
    input  wire        clk_i,
    input  wire        tick_i,
    input  wire        fm_i,
    input  wire [1:0]  rate_i,
    input  wire        by_cells_i,
    input  wire        cells_wrap_i,
    input  wire        finished_i,   // the last sector has gone by
    input  wire        recording_i,
    input  wire        pulse_i,
    input  wire        visible_i,    // a write could start at this index
    output reg  [16:0] position_o,
    output reg  [1:0]  turn_o,
    output wire        byte_o, cell_o, fetch_o, wrap_o,
    output wire        in_pulse_o,   // the first ticks of a cell
    output wire        index_o
);
    reg [7:0] phase_q;
    reg index_q, aligned_q;

    initial begin
        position_o = 17'd0;
        turn_o = 2'd0;
        phase_q = 8'd0;
        index_q = 1'b0;
        aligned_q = 1'b0;
    end

    assign cell_o = tick_i && &phase_q[3:0] && (!fm_i || phase_q[4]);
    assign byte_o = tick_i && &phase_q && (!fm_i || position_o[0]);
    assign fetch_o = tick_i && phase_q[0];
    assign wrap_o = by_cells_i ? cells_wrap_i : byte_o && finished_i && position_o + 17'd1 >= 17'd6250 << rate_i;
    assign in_pulse_o = phase_q[3:2] == 2'd0 && !(fm_i && phase_q[4]);
    assign index_o = index_q && visible_i;

    always @(posedge clk_i) begin
        // A write's first pulse becomes the middle of an HFE cell, clear of precompensation.
        aligned_q <= recording_i && (aligned_q || pulse_i);
        if (by_cells_i && pulse_i && !aligned_q) phase_q[3:0] <= 4'd8;
        else if (tick_i) phase_q <= phase_q + 8'd1;

        if (wrap_o) {position_o, turn_o} <= {17'd0, turn_o + 2'd1};
        else if (tick_i && &phase_q) position_o <= position_o + 17'd1;

        index_q <= visible_i && (wrap_o || (index_q && !position_o[7]));
    end
endmodule
`default_nettype wire
