// Extends a survivor by one pulse, and works out what that reading costs; see doc/separator.md.
// A pipeline of five beats that takes a candidate on each. A register's digit is its stage.
// Times are in 1/256 windows.
`default_nettype none
module fdc_candidate (
    input  wire               clk_i,
    input  wire               beat_i,
    // Steady while it works
    input  wire               mfm_i,
    input  wire               settled_i,
    input  wire               forcing_i,
    input  wire         [7:0] short_middle_i,  // the shifts of fdc_peak_shift
    input  wire         [7:0] short_long_i,
    input  wire         [7:0] middle_long_i,
    // Stage 1
    input  wire        [10:0] reach_i,     // from the pulse before
    input  wire               early_i,     // take the window whose middle comes after the pulse
    input  wire signed  [8:0] late_i,      // the survivor's last pulse...
    input  wire         [1:0] interval_i,  // ...and the interval before that
    // The survivor's, when stage 3 and stage 4 need them
    input  wire signed  [9:0] cost_i,
    input  wire        [16:0] rate_i,
    // After stage 5
    output reg  signed  [4:0] windows_o,
    output reg          [1:0] interval_o,
    output reg                forced_o,    // it passes for a sync pulse
    output reg  signed  [8:0] error_o,     // how late the pulse came...
    output reg  signed  [8:0] late_o,      // ...and once the phase has been corrected
    output reg  signed  [9:0] residual_o,  // what the loop steers by
    output reg         [16:0] rate_o,
    output reg  signed [11:0] cost_o,      // of the pulses before this one...
    output reg  signed [11:0] rank_o       // ...and with the least that this one can add
);
    localparam [1:0] SHORT = 2'd0, MIDDLE = 2'd1, LONG = 2'd2, ILLEGAL = 2'd3;
    localparam [16:0] RATE_MIN = 17'h0A000, RATE_MAX = 17'h16000;
    // Within 7/8 of a window of a sync pulse, in eighths.
    localparam signed [6:0] FORCED_FROM = 7'sd9, FORCED_TO = 7'sd22;

    // The square of an error that is given in 1/32 windows. A whole window costs about 256.
    function [7:0] cost_of(input [6:0] miss);
        reg [5:0] size;
        reg [9:0] row;
        reg [1:0] unused_fraction;
        begin
            size = miss[6] ? ~miss[5:0] : miss[5:0];
            cost_of = 8'd248;
            for (row = 10'd0; row < 10'd31; row = row + 10'd1)  // a table, and no multiplier
                if (size == row[5:0]) {cost_of, unused_fraction} = row * (row + 10'd1);
        end
    endfunction

    // Stage 1: how far the pulse is from the middle of the last one's window.
    reg signed [12:0] reach1_q;
    reg early1_q;
    reg signed [8:0] late1_q;
    reg [1:0] before1_q;

    always @(posedge clk_i) begin
        if (beat_i) begin
            reach1_q <= {2'd0, reach_i} + {{4{late_i[8]}}, late_i};
            early1_q <= early_i;
            late1_q <= late_i;
            before1_q <= interval_i;
        end
    end

    // Stage 2: the interval, which settles how far the last pulse was shifted.
    wire signed [4:0] windows = reach1_q[12:8] + {4'd0, early1_q};
    wire signed [6:0] eighths = reach1_q[11:5];
    wire [1:0] interval = windows == (mfm_i ? 5'sd2 : 5'sd1) ? SHORT : windows == (mfm_i ? 5'sd3 : 5'sd2) ? MIDDLE
        : mfm_i && windows == 5'sd4 ? LONG : ILLEGAL;
    wire shifted = interval != before1_q && interval != ILLEGAL && before1_q != ILLEGAL;
    wire [1:0] pair = before1_q | interval;
    wire [7:0] shift = !shifted ? 8'd0 : pair == (SHORT | MIDDLE) ? short_middle_i
        : pair == (SHORT | LONG) ? short_long_i : middle_long_i;

    reg signed [4:0] windows2_q;
    reg [1:0] interval2_q;
    reg forced2_q;
    reg signed [8:0] error2_q;
    reg signed [9:0] residual2_q;

    always @(posedge clk_i) begin
        if (beat_i) begin
            windows2_q <= windows;
            interval2_q <= interval;
            forced2_q <= forcing_i && !settled_i && !reach1_q[12] && eighths >= FORCED_FROM && eighths <= FORCED_TO;
            error2_q <= {early1_q, reach1_q[7:0]};
            // A sync field has no shift to wait for, so there the loop steers at once.
            if (!settled_i) residual2_q <= {{2{early1_q}}, reach1_q[7:0]};
            else residual2_q <= {late1_q[8], late1_q} + (interval > before1_q ? -{2'd0, shift} : {2'd0, shift});
        end
    end

    // Stage 3: steer, with gains of 3/8 and 5/256, or in a sync field 1/2 and 1/16.
    wire lawful = forced2_q ? windows2_q == 5'sd2 : interval2_q != ILLEGAL;
    wire signed [9:0] phase_fix = (residual2_q >>> 2) + (settled_i ? residual2_q >>> 3 : residual2_q >>> 2);
    wire signed [13:0] residual = {{4{residual2_q[9]}}, residual2_q};

    reg signed [4:0] windows3_q;
    reg [1:0] interval3_q;
    reg forced3_q;
    reg signed [8:0] error3_q;
    reg signed [9:0] residual3_q, late3_q;
    reg signed [13:0] rate_fix3_q;
    reg signed [11:0] cost3_q;

    always @(posedge clk_i) begin
        if (beat_i) begin
            windows3_q <= windows2_q;
            interval3_q <= interval2_q;
            forced3_q <= forced2_q;
            error3_q <= error2_q;
            residual3_q <= residual2_q;
            late3_q <= {error2_q[8], error2_q} - phase_fix;
            rate_fix3_q <= settled_i ? (residual <<< 2) + residual : residual <<< 4;
            // An illegal interval costs as much as an error of a whole window.
            cost3_q <= {{2{cost_i[9]}}, cost_i} + {3'd0, !lawful, cost_of(residual2_q[9:3])};
        end
    end

    // Stage 4: this pulse's shift depends on the interval to come, so only what no shift explains counts.
    wire comes_early = late3_q[9];
    wire [7:0] earliest = interval3_q == MIDDLE ? short_middle_i : interval3_q == LONG ? short_long_i : 8'd0;
    wire [7:0] latest = interval3_q == SHORT ? (mfm_i ? short_long_i : short_middle_i)
        : interval3_q == MIDDLE && mfm_i ? middle_long_i : 8'd0;
    wire signed [9:0] beyond = late3_q + (comes_early ? {2'd0, earliest} : -{2'd0, latest});
    wire [2:0] unused_fraction = beyond[2:0];

    reg signed [4:0] windows4_q;
    reg [1:0] interval4_q;
    reg forced4_q;
    reg signed [8:0] error4_q, late4_q;
    reg signed [9:0] residual4_q;
    reg [6:0] beyond4_q;
    reg [16:0] rate4_q;
    reg signed [11:0] cost4_q;

    always @(posedge clk_i) begin
        if (beat_i) begin
            windows4_q <= windows3_q;
            interval4_q <= interval3_q;
            forced4_q <= forced3_q;
            error4_q <= error3_q;
            residual4_q <= residual3_q;
            cost4_q <= cost3_q;
            late4_q <= late3_q[9] == late3_q[8] ? late3_q[8:0] : {comes_early, {8{!comes_early}}};
            beyond4_q <= beyond[9] == comes_early ? beyond[9:3] : 7'd0;
            rate4_q <= rate_i - {{3{rate_fix3_q[13]}}, rate_fix3_q};
        end
    end

    // Stage 5: the rank, and the limits of the rate.
    always @(posedge clk_i) begin
        if (beat_i) begin
            windows_o <= windows4_q;
            interval_o <= interval4_q;
            forced_o <= forced4_q;
            error_o <= error4_q;
            late_o <= late4_q;
            residual_o <= residual4_q;
            cost_o <= cost4_q;
            rank_o <= cost4_q + {4'd0, cost_of(beyond4_q)};
            if (rate4_q[16:13] < RATE_MIN[16:13]) rate_o <= RATE_MIN;
            else if (rate4_q[16:13] >= RATE_MAX[16:13]) rate_o <= RATE_MAX;
            else rate_o <= rate4_q;
        end
    end
endmodule
`default_nettype wire
