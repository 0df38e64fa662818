// The compensated separator: sequence detection with two survivors; see doc/separator.md.
//
// The leader and its rival are two readings of the pulses so far. A pulse may lie in either of two
// windows for each, and the two cheapest of those four candidates survive. That takes ten beats.
`default_nettype none
module fdc_sequence_detector (
    input  wire       clk_i,
    input  wire       beat_i,
    input  wire       clear_i,
    input  wire       mfm_i,
    input  wire       hold_i,
    input  wire       pulse_i,
    output wire       ready_o,       // for a pulse
    input  wire       sync_found_i,  // two beats after a pulse
    input  wire       settled_i,     // the pulses that follow a restart are over...
    input  wire       forcing_i,     // ...or have all been sync pulses
    input  wire       orderly_i,     // every interval since then was legal
    output wire       restart_o,
    output wire       decided_o,     // the leader takes a pulse, and...
    output wire       legal_o,       // ...its interval is one of the encoding's
    output wire       forced_o,      // ...it passes for a sync pulse
    output wire       window_o,
    output wire       cell_o,
    output wire       silent_o,
    output reg  [8:0] error_o
);
    localparam [1:0] SHORT = 2'd0, MIDDLE = 2'd1, ILLEGAL = 2'd3;
    localparam [16:0] RATE_NOMINAL = 17'h10000;  // in 2^-20 windows a beat
    localparam [2:0] MANY_WINDOWS = 3'd7;
    localparam [7:0] LESSONS = 8'd255;  // pulses: a sync field, an ID and most of the gap behind it

    // The survivors.
    reg [16:0] leader_rate_q, rival_rate_q;
    reg signed [8:0] leader_late_q, rival_late_q;
    reg [1:0] leader_interval_q, rival_interval_q;
    wire [10:0] leader_cells, rival_cells;
    wire [3:0] leader_place, rival_place;
    reg signed [9:0] handicap_q;  // the rival's cost less the leader's
    reg contested_q;              // the rival agrees with every cell that has left

    // The pulse in hand. Another may come in its last three beats, and waits.
    reg [10:1] step_q;  // one bit for each beat since it was taken in hand
    reg [22:0] phase_q;  // since the last pulse
    reg [10:0] reach_q;
    reg mfm_q, waiting_q, restarts_q, weighs_rival_q;

    wire [23:0] phase_sum = {1'b0, phase_q} + {7'd0, leader_rate_q};
    wire [22:0] phase = {phase_sum[23] ? MANY_WINDOWS : phase_sum[22:20], phase_sum[19:0]};
    wire has_pulse = waiting_q || pulse_i;
    wire busy = |step_q[9:1];

    assign ready_o = !waiting_q && step_q[7:1] == 7'd0;
    assign decided_o = step_q[10] && !clear_i;
    assign restart_o = decided_o && restarts_q;
    assign cell_o = leader_cells[0];

    always @(posedge clk_i) begin
        if (beat_i) begin
            phase_q <= clear_i ? {MANY_WINDOWS, 20'd0} : pulse_i ? 23'd0 : phase;
            step_q <= clear_i ? 10'd0 : {step_q[9:1], has_pulse && !busy};
            waiting_q <= !clear_i && has_pulse && busy;
            restarts_q <= !clear_i && (sync_found_i || (restarts_q && !decided_o));
            if (step_q[1]) weighs_rival_q <= contested_q;
            if (pulse_i) begin
                reach_q <= phase[22:12];
                mfm_q <= mfm_i;
            end
        end
    end

    // The leader's two candidates enter in steps 1 and 2, and the rival's in 3 and 4.
    wire [7:0] short_middle, short_long, middle_long;
    wire signed [4:0] windows, best_windows, second_windows;
    wire [1:0] interval, best_interval, second_interval;
    wire signed [8:0] error, late, best_error, best_late, second_late;
    wire signed [9:0] residual, best_residual;
    wire [16:0] rate, best_rate, second_rate;
    wire signed [11:0] cost, rank, best_cost, second_cost;
    wire forced, best_of_rival, second_of_rival;
    wire [19:0] unused_of_second;
    wire rival_enters = |step_q[4:3];
    wire rival_leaves = |step_q[9:8];

    fdc_candidate candidate (
        .clk_i(clk_i), .beat_i(beat_i), .mfm_i(mfm_q), .settled_i(settled_i), .forcing_i(forcing_i),
        .short_middle_i(short_middle), .short_long_i(short_long), .middle_long_i(middle_long), .reach_i(reach_q),
        .early_i(step_q[2] || step_q[4]), .late_i(rival_enters ? rival_late_q : leader_late_q),
        .interval_i(rival_enters ? rival_interval_q : leader_interval_q),
        .cost_i(|step_q[6:5] ? handicap_q : 10'sd0), .rate_i(|step_q[7:6] ? rival_rate_q : leader_rate_q),
        .windows_o(windows), .interval_o(interval), .forced_o(forced), .error_o(error), .late_o(late),
        .residual_o(residual), .rate_o(rate), .cost_o(cost), .rank_o(rank)
    );

    fdc_two_cheapest #(.WIDTH(66)) ranking (
        .clk_i(clk_i), .ce_i(beat_i), .forget_i(step_q[5]), .cost_i(rank),
        .offer_i(|step_q[7:6] || (rival_leaves && weighs_rival_q)),
        .item_i({rival_leaves, windows, interval, late, rate, cost, forced, error, residual}),
        .best_o({best_of_rival, best_windows, best_interval, best_late, best_rate, best_cost, forced_o,
                 best_error, best_residual}),
        .second_o({second_of_rival, second_windows, second_interval, second_late, second_rate, second_cost,
                   unused_of_second})
    );

    // Step 10: the two cheapest become the survivors.
    wire signed [11:0] handicap = second_cost - best_cost;
    wire agreed = contested_q && !(window_o && leader_cells[0] != rival_cells[0]);
    wire nearer_next;
    reg [7:0] lessons_q;

    assign legal_o = best_interval != ILLEGAL;

    always @(posedge clk_i) begin
        if (beat_i) begin
            contested_q <= decided_o ? settled_i && (agreed || best_of_rival == second_of_rival) : agreed;
            if (decided_o) begin
                leader_rate_q <= best_rate;
                leader_late_q <= best_late;
                leader_interval_q <= best_interval;
                rival_rate_q <= second_rate;
                rival_late_q <= second_late;
                rival_interval_q <= second_interval;
                handicap_q <= handicap[11:9] == {3{handicap[11]}} ? handicap[9:0] : {handicap[11], {9{!handicap[11]}}};
                error_o <= best_error;
                if (lessons_q != 8'd0) lessons_q <= lessons_q - 8'd1;
            end
            if (clear_i || restart_o) begin
                leader_rate_q <= RATE_NOMINAL;
                leader_late_q <= 9'sd0;
                leader_interval_q <= clear_i ? ILLEGAL : mfm_i ? SHORT : MIDDLE;
                contested_q <= 1'b0;
                lessons_q <= LESSONS;
            end
            if (clear_i) error_o <= 9'd0;
        end
    end

    fdc_survivor_cells leader (
        .clk_i(clk_i), .beat_i(beat_i), .clear_i(clear_i), .window_i(window_o), .extend_i(step_q[10]),
        .parent_cells_i(best_of_rival ? rival_cells : leader_cells),
        .parent_place_i(best_of_rival ? rival_place : leader_place), .windows_i(best_windows),
        .restart_i(restarts_q), .nearer_next_i(nearer_next), .cells_o(leader_cells), .place_o(leader_place)
    );

    fdc_survivor_cells rival (
        .clk_i(clk_i), .beat_i(beat_i), .clear_i(clear_i), .window_i(window_o), .extend_i(step_q[10]),
        .parent_cells_i(second_of_rival ? rival_cells : leader_cells),
        .parent_place_i(second_of_rival ? rival_place : leader_place), .windows_i(second_windows),
        .restart_i(restarts_q), .nearer_next_i(nearer_next), .cells_o(rival_cells), .place_o(rival_place)
    );

    fdc_window_pacer pacer (
        .clk_i(clk_i), .beat_i(beat_i), .clear_i(clear_i), .rate_i(leader_rate_q), .pulse_i(pulse_i),
        .decide_i(step_q[10]), .place_i(leader_place), .window_o(window_o), .nearer_next_o(nearer_next),
        .silent_o(silent_o)
    );

    // Wrong windows would teach a wrong shift. They follow a restart inside data, or a splice.
    fdc_peak_shift peak_shift (
        .clk_i(clk_i), .beat_i(beat_i),
        .learn_i(decided_o && settled_i && orderly_i && forcing_i && (hold_i || lessons_q != 8'd0)),
        .before_i(best_of_rival ? rival_interval_q : leader_interval_q), .after_i(best_interval),
        .residual_i(best_residual), .short_middle_o(short_middle), .short_long_o(short_long),
        .middle_long_o(middle_long)
    );
endmodule
`default_nettype wire
