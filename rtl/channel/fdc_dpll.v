// Data separator: turns flux pulses into evenly paced windows, each empty or full.
// A second-order loop with three gears, restarted on every sync field; see doc/separator.md.
//
// The loop moves in beats, 16 to a nominal window: every tick in MFM, every second tick in FM.
// A pulse takes three beats (sample, decide, apply). During the last two no window ends and other
// pulses are dropped.
`default_nettype none
module fdc_dpll #(
    parameter [0:0] COMPENSATED = 1'b0  // for peak shift
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       enable_i,  // low for a tick: back to the nominal rate; doubles as reset
    input  wire       mfm_i,
    input  wire       hold_i,    // from an address mark to the end of its CRC: no restart
    input  wire       flux_i,    // a rising edge, on any clock, is a flux transition
    output wire       window_o,  // a window ends at this tick
    // With window_o:
    output wire       cell_o,    // the window before that one held a pulse
    output wire       locked_o,  // in the last gear, with only legal intervals since the restart
    output reg  [8:0] error_o    // how late the last pulse came, in 1/256 windows, signed
);
    // Phase is in 2^-20 windows, with the window's start at 0. The rate is phase per beat.
    localparam [21:0] CENTRE = 22'h080000;
    localparam [21:0] CENTRE_AFTER_PIPELINE = 22'h0B0000;  // three nominal beats on
    localparam [16:0] RATE_NOMINAL = 17'h10000, RATE_MIN = 17'h0A000, RATE_MAX = 17'h16000;
    // Pulses since the restart at which each slower gear begins.
    localparam [4:0] AGE_MIDDLE = 5'd8, AGE_LOCKED = 5'd24;
    // Windows since the last pulse's own; OWED is minus one.
    localparam [2:0] WINDOWS_MANY = 3'd6, WINDOWS_OWED = 3'd7;
    localparam [1:0] ILLEGAL = 2'd3;  // among intervals, which count from the shortest

    reg odd_tick_q;
    reg decide_q, apply_q;
    reg [21:0] phase_q;
    reg [16:0] rate_q;
    reg [4:0] age_q;
    reg forcing_q, orderly_q;
    reg [2:0] windows_q;
    reg next_cell_q, this_cell_q, last_cell_q;

    wire beat_due = mfm_i || odd_tick_q || !enable_i;
    wire beat = ce_i && beat_due;
    wire busy = decide_q || apply_q;
    wire wrap = phase_q[21:20] == 2'b01 && !busy;
    wire settled = age_q == AGE_LOCKED;
    wire pulse, crowded, restart;

    assign window_o = enable_i && beat_due && wrap;
    assign cell_o = last_cell_q;
    assign locked_o = orderly_q && settled && windows_q != WINDOWS_MANY;

    always @(posedge clk_i) if (ce_i) odd_tick_q <= enable_i && !odd_tick_q;

    fdc_pulse_catch catcher (.clk_i(clk_i), .take_i(beat), .line_i(flux_i), .pulse_o(pulse));

    fdc_sync_detector sync_detector (
        .clk_i(clk_i), .beat_i(beat), .clear_i(!enable_i),
        .pulse_i(pulse && !busy), .hold_i(hold_i), .crowded_o(crowded), .trigger_o(restart)
    );

    // Beat 1: sample where in its window the pulse fell.
    reg [7:0] sample_q;
    reg behind_q;  // a correction pulled the phase back into the last pulse's window
    reg mfm_q, crowded_q;

    always @(posedge clk_i) begin
        if (beat) begin
            sample_q <= phase_q[19:12];
            {behind_q, mfm_q, crowded_q} <= {phase_q[21], mfm_i, crowded};
            decide_q <= enable_i && pulse && !busy;
            apply_q <= enable_i && decide_q;
        end
    end

    // Beat 2: decide which window it belongs to. Just after a restart a pulse within 7/8 of a
    // window of the expected sync pulse is taken to be that pulse.
    wire accept = decide_q && !behind_q && windows_q != 3'd0 && windows_q != WINDOWS_OWED;
    wire shifted_next, shifted_last, by_residual;
    wire forced = forcing_q && !settled;
    wire belongs_next = shifted_next || (forced && windows_q == 3'd1 && sample_q[7:5] >= 3'd5);
    wire belongs_last = shifted_last || (forced && windows_q == 3'd3 && sample_q[7:5] < 3'd3);
    wire moved = belongs_next || belongs_last;
    // How early the pulse came, in 1/256 windows, signed.
    wire [8:0] lead = {sample_q[7] ^ moved, sample_q[7], ~sample_q[6:0]};

    wire [2:0] beyond = windows_q - (mfm_q ? 3'd2 : 3'd1);
    wire [1:0] interval = belongs_next ? classed(beyond + 3'd1, mfm_q)
        : belongs_last ? classed(beyond - 3'd1, mfm_q) : classed(beyond, mfm_q);
    wire [9:0] residual;
    wire [9:0] steering = by_residual ? residual : {lead[8], lead};

    function [1:0] classed(input [2:0] windows_beyond, input has_long);
        classed = windows_beyond <= (has_long ? 3'd2 : 3'd1) ? windows_beyond[1:0] : ILLEGAL;
    endfunction

    generate
        if (COMPENSATED) begin : compensated
            // A restart inside data may lock to the wrong windows, and would teach a wrong shift.
            wire learn = settled && orderly_q && forcing_q;

            fdc_peak_shift peak_shift (
                .clk_i(clk_i), .beat_i(beat), .clear_i(!enable_i), .accept_i(accept), .crowded_i(crowded_q),
                .settled_i(settled), .learn_i(learn), .mfm_i(mfm_q), .beyond_i(beyond),
                .sample_i(sample_q), .next_o(shifted_next), .last_o(shifted_last), .interval_i(interval),
                .lead_i(lead), .steers_o(by_residual), .residual_o(residual)
            );
        end else begin : plain
            wire unused_crowded = crowded_q;

            assign {shifted_next, shifted_last, by_residual, residual} = 13'd0;
        end
    endgenerate

    reg [10:0] phase_fix_q;  // in 2^-11 windows
    reg [12:0] rate_fix_q;

    always @(posedge clk_i) begin
        if (beat) begin
            if (!enable_i || !accept) begin
                phase_fix_q <= 11'd0;
                rate_fix_q <= 13'd0;
            end else if (age_q[4:3] < AGE_MIDDLE[4:3]) begin  // gains 1/2 and 1/16
                phase_fix_q <= {lead, 2'd0};
                rate_fix_q <= {lead, 4'd0};
            end else if (age_q[4:3] < AGE_LOCKED[4:3]) begin  // 1/4 and 1/64
                phase_fix_q <= {lead[8], lead, 1'd0};
                rate_fix_q <= {{2{lead[8]}}, lead, 2'd0};
            end else begin  // 1/8 and 1/256
                phase_fix_q <= {steering[9], steering};
                rate_fix_q <= {{3{steering[9]}}, steering};
            end
        end
    end

    // Beat 3: apply. The fixes are zero on every other beat.
    wire [12:0] stride_high = {5'd0, rate_q[16:9]} + {{2{phase_fix_q[10]}}, phase_fix_q};
    wire [21:0] phase_left = {phase_q[21], phase_q[20] && !wrap, phase_q[19:0]};
    wire [16:0] rate_sum = rate_q + {{4{rate_fix_q[12]}}, rate_fix_q};

    always @(posedge clk_i) begin
        if (beat) begin
            if (!enable_i) phase_q <= CENTRE;
            else if (restart) phase_q <= CENTRE_AFTER_PIPELINE;
            else phase_q <= phase_left + {stride_high, rate_q[8:0]};

            if (!enable_i || restart) rate_q <= RATE_NOMINAL;
            else if (rate_sum[16:13] < RATE_MIN[16:13]) rate_q <= RATE_MIN;
            else if (rate_sum[16:13] >= RATE_MAX[16:13]) rate_q <= RATE_MAX;
            else rate_q <= rate_sum;
        end
    end

    // Cells leave one window late, which leaves room to credit a pulse to the window just ended.
    always @(posedge clk_i) begin
        if (beat) begin
            if (!enable_i) begin
                {next_cell_q, this_cell_q, last_cell_q} <= 3'b000;
                windows_q <= WINDOWS_MANY;
                age_q <= AGE_LOCKED;
                {forcing_q, orderly_q, error_o} <= 11'd0;
            end else if (restart) begin
                {next_cell_q, this_cell_q} <= 2'b01;
                windows_q <= 3'd0;
                age_q <= 5'd0;
                {forcing_q, orderly_q} <= 2'b11;
            end else if (accept) begin
                if (belongs_next) {next_cell_q, windows_q} <= {1'b1, WINDOWS_OWED};
                else if (belongs_last) {last_cell_q, windows_q} <= {1'b1, 3'd1};
                else {this_cell_q, windows_q} <= {1'b1, 3'd0};
                if (!settled) age_q <= age_q + 5'd1;
                if (interval == ILLEGAL) orderly_q <= 1'b0;
                error_o <= ~lead;
                if (!settled && !moved && windows_q != 3'd2) forcing_q <= 1'b0;
            end else if (wrap) begin
                {next_cell_q, this_cell_q, last_cell_q} <= {1'b0, next_cell_q, this_cell_q};
                if (windows_q != WINDOWS_MANY) windows_q <= windows_q + 3'd1;
            end
        end
    end
endmodule
`default_nettype wire
