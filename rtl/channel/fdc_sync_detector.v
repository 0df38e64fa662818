// Recognises a sync field from raw pulse spacing, so that it works however wrong the loop is.
// It judges the total of two adjacent intervals, in which most peak shift cancels.
// Times are in beats, 16 to a nominal window.
`default_nettype none
module fdc_sync_detector (
    input  wire clk_i,
    input  wire beat_i,
    input  wire clear_i,
    input  wire pulse_i,   // at most one beat in three
    input  wire hold_i,    // with pulse_i: inside a field, where data may look like sync
    output reg  trigger_o  // during the second beat after the pulse that completes a run
);
    localparam [6:0] LONG_AGO = 7'd127;
    localparam [6:0] TOTAL_MIN = 7'd44, TOTAL_MAX = 7'd92;
    localparam [3:0] DRIFT_MAX = 4'd12;
    localparam [3:0] SCORE_FULL = 4'd12, MISS_PENALTY = 4'd4;

    reg [6:0] interval_q;  // since the last pulse
    reg [6:0] total_q;     // since the one before it
    reg [6:0] total1_q, total2_q, total3_q;
    reg [7:0] drift_q;     // signed
    reg plausible_q, held_q, judge_q;
    reg [3:0] score_q;
    reg armed_q;

    wire [6:0] interval_next = interval_q + {6'd0, interval_q != LONG_AGO};
    wire [6:0] total_next = total_q + {6'd0, total_q != LONG_AGO};

    always @(posedge clk_i) begin
        if (beat_i) begin
            if (clear_i) begin
                interval_q <= LONG_AGO;
                total_q <= LONG_AGO;
                total1_q <= LONG_AGO;
                total2_q <= LONG_AGO;
                total3_q <= LONG_AGO;
            end else if (pulse_i) begin
                interval_q <= 7'd1;
                total_q <= interval_next;
                total1_q <= total_q;
                total2_q <= total1_q;
                total3_q <= total2_q;
            end else begin
                interval_q <= interval_next;
                total_q <= total_next;
            end
            drift_q <= {1'b0, total_q} - {1'b0, total3_q};
            plausible_q <= total_q >= TOTAL_MIN && total_q <= TOTAL_MAX;
            held_q <= hold_i;
            judge_q <= pulse_i && !clear_i;
        end
    end

    // By halves, which need no carry chain.
    wire steady = drift_q[7:4] == 4'h0 ? drift_q[3:0] <= DRIFT_MAX : &drift_q[7:4] && drift_q[3:0] >= -DRIFT_MAX;
    wire match = plausible_q && steady;

    always @(posedge clk_i) begin
        if (beat_i) begin
            trigger_o <= 1'b0;
            if (clear_i || (judge_q && (held_q || (!match && score_q <= MISS_PENALTY)))) begin
                score_q <= 4'd0;
                armed_q <= 1'b1;
            end else if (judge_q && !match) begin
                score_q <= score_q - MISS_PENALTY;
            end else if (judge_q && score_q != SCORE_FULL) begin
                score_q <= score_q + 4'd1;
                if (score_q == SCORE_FULL - 4'd1) begin
                    trigger_o <= armed_q;
                    armed_q <= 1'b0;
                end
            end
        end
    end
endmodule
`default_nettype wire
