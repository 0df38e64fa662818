// Learns how far pulses move away from their nearer neighbours, and allows for it; see
// doc/separator.md. A lead is how early a pulse came, in 1/256 windows.
//
// A pulse's shift depends on the interval after it, so each pulse is judged when the next one comes.
// What that needs is worked out in the beats between, which is why pulses must be eight beats apart.
`default_nettype none
module fdc_peak_shift (
    input  wire              clk_i,
    input  wire              beat_i,
    input  wire              clear_i,     // forgets the last pulse, but not the shifts
    // All of these belong to the beat in which the loop decides
    input  wire              accept_i,
    input  wire              crowded_i,   // less than eight beats after the last pulse
    input  wire              settled_i,   // the loop is in its last gear...
    input  wire              learn_i,     // ...and has met only a sync field and legal intervals
    input  wire              mfm_i,
    input  wire        [2:0] beyond_i,    // windows more than the shortest interval has
    input  wire        [7:0] sample_i,
    output wire              next_o,      // the pulse belongs to the next window...
    output wire              last_o,      // ...or to the last
    input  wire        [1:0] interval_i,  // as decided
    input  wire signed [8:0] lead_i,
    output wire              steers_o,    // by residual_o, in place of lead_i
    output wire signed [9:0] residual_o   // what the last pulse's intervals do not explain of its lead
);
    localparam [1:0] SHORT = 2'd0, MIDDLE = 2'd1, LONG = 2'd2, ILLEGAL = 2'd3;
    // Shifts are in 1/4096 windows.
    localparam signed [12:0] MATTERS = 13'sd512, LARGE = 13'sd1280, MOST = 13'sd2560;

    reg signed [12:0] beside_short_q;  // of a pulse with a short interval on one side only
    reg signed [12:0] beside_long_q;   // of one between a middle and a long interval
    reg [1:0] previous_q;
    reg signed [9:0] lead_q;

    initial begin
        beside_short_q = 13'sd0;
        beside_long_q = 13'sd0;
        previous_q = ILLEGAL;
    end

    // Between pulses: the thresholds, and the residual for each interval that may come.
    wire signed [9:0] short_shift = {2'd0, beside_short_q[11:4]}, long_shift = {2'd0, beside_long_q[11:4]};
    wire signed [9:0] half_short = short_shift >>> 1, half_long = long_shift >>> 1;
    reg signed [9:0] pull_q, whole_bias_q, short_residual_q, long_residual_q;
    reg [7:0] long_bias_q;
    reg matters_q, large_q;

    always @(posedge clk_i) begin
        if (beat_i) begin
            pull_q <= previous_q == SHORT ? -half_short : half_short + (previous_q == LONG ? half_long : 10'sd0);
            whole_bias_q <= pull_q - lead_q;
            long_bias_q <= half_short[7:0] - half_long[7:0];
            short_residual_q <= previous_q == SHORT ? lead_q + short_shift : lead_q - short_shift;
            long_residual_q <= previous_q == MIDDLE ? lead_q + long_shift : lead_q - long_shift;
            matters_q <= beside_short_q >= MATTERS;
            large_q <= beside_short_q >= LARGE;
        end
    end

    // The decision.
    wire known = previous_q != ILLEGAL && !crowded_i;
    wire active = known && settled_i && matters_q;
    wire [9:0] bias = large_q ? whole_bias_q : whole_bias_q >>> 1;
    wire [10:0] biased = {3'd0, sample_i} + {bias[9], bias};
    wire [8:0] long_biased = {1'b0, sample_i} + {1'b0, long_bias_q};
    wire [15:0] unused_fractions = {biased[7:0], long_biased[7:0]};

    assign next_o = active && sample_i[7] && (beyond_i == 3'd7 ? sample_i[6]
        : beyond_i == 3'd0 ? !biased[10] && biased[9:8] != 2'd0 : beyond_i == 3'd1 && mfm_i && long_biased[8]);
    assign last_o = active && !sample_i[7] &&
        (beyond_i == 3'd1 ? biased[10] : beyond_i == {2'b01, mfm_i} && !sample_i[6]);

    wire legal = interval_i != ILLEGAL;
    wire shifted = interval_i != previous_q;
    wire by_short = previous_q == SHORT || interval_i == SHORT;

    assign steers_o = active && legal;
    assign residual_o = !shifted ? lead_q : by_short ? short_residual_q : long_residual_q;

    // The beat after it, and then the limits.
    reg mend_short_q, mend_long_q, steered_q, late_q;
    reg signed [9:0] residual_q;

    initial begin
        mend_short_q = 1'b0;
        mend_long_q = 1'b0;
        steered_q = 1'b0;
    end

    wire learns = accept_i && known && legal && learn_i && shifted;
    wire signed [12:0] residual = {{3{residual_q[9]}}, residual_q};
    wire signed [12:0] mistaken = mend_short_q ? beside_short_q : beside_long_q;
    wire signed [12:0] mended = late_q ? mistaken - residual : mistaken + residual;

    always @(posedge clk_i) begin
        if (beat_i) begin
            {mend_short_q, mend_long_q} <= {learns && by_short, learns && !by_short};
            {steered_q, late_q, residual_q} <= {accept_i && steers_o, interval_i > previous_q, residual_o};

            if (clear_i) previous_q <= ILLEGAL;
            else if (accept_i) previous_q <= interval_i;

            if (accept_i) lead_q <= {lead_i[8], lead_i};
            else if (steered_q) lead_q <= lead_q - (residual_q >>> 3);

            if (mend_short_q) beside_short_q <= mended;
            else if (beside_short_q < 13'sd0) beside_short_q <= 13'sd0;
            else if (beside_short_q > MOST) beside_short_q <= MOST;

            if (mend_long_q) beside_long_q <= mended;
            else if (beside_long_q < 13'sd0) beside_long_q <= 13'sd0;
            else if (beside_long_q > beside_short_q >>> 1) beside_long_q <= beside_short_q >>> 1;
        end
    end
endmodule
`default_nettype wire
