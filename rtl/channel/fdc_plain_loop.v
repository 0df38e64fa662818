// The plain separator: a second-order loop that gives each pulse to a window as it comes.
//
// A pulse takes three beats (sample, decide, apply). During the last two no window ends and other
// pulses are dropped.
`default_nettype none
module fdc_plain_loop (
    input  wire       clk_i,
    input  wire       beat_i,
    input  wire       clear_i,
    input  wire       mfm_i,
    input  wire       pulse_i,
    output wire       ready_o,       // for a pulse
    input  wire       restart_i,     // two beats after a pulse, which becomes the middle of a window
    input  wire       first_gear_i,
    input  wire       settled_i,     // the pulses that follow a restart are over...
    input  wire       forcing_i,     // ...or have all been sync pulses
    output wire       decided_o,     // a pulse gets its window, and...
    output wire       legal_o,       // ...its interval is one of the encoding's
    output wire       forced_o,      // ...it passes for a sync pulse
    output wire       window_o,
    output reg        cell_o,
    output wire       silent_o,      // no pulse for six windows
    output reg  [8:0] error_o
);
    // Phase is in 2^-20 windows, with the window's start at 0. The rate is phase per beat.
    localparam [21:0] CENTRE = 22'h080000;
    localparam [21:0] CENTRE_AFTER_PIPELINE = 22'h0B0000;  // three nominal beats on
    localparam [16:0] RATE_NOMINAL = 17'h10000, RATE_MIN = 17'h0A000, RATE_MAX = 17'h16000;
    // Windows since the last pulse's own; OWED is minus one.
    localparam [2:0] WINDOWS_MANY = 3'd6, WINDOWS_OWED = 3'd7;

    reg decide_q, apply_q;
    reg [21:0] phase_q;
    reg [16:0] rate_q;
    reg [2:0] windows_q;
    reg next_cell_q, this_cell_q;

    assign ready_o = !decide_q && !apply_q;
    assign window_o = phase_q[21:20] == 2'b01 && ready_o;
    assign silent_o = windows_q == WINDOWS_MANY;

    // Beat 1: sample where in its window the pulse fell.
    reg [7:0] sample_q;
    reg behind_q;  // a correction pulled the phase back into the last pulse's window
    reg mfm_q;

    always @(posedge clk_i) begin
        if (beat_i) begin
            sample_q <= phase_q[19:12];
            behind_q <= phase_q[21];
            mfm_q <= mfm_i;
            decide_q <= !clear_i && pulse_i;
            apply_q <= !clear_i && decide_q;
        end
    end

    // Beat 2: decide which window it belongs to. Just after a restart a pulse within 7/8 of a
    // window of the expected sync pulse is taken to be that pulse. Later, one that is up to a quarter
    // of a window outside the legal intervals is taken for the nearest of them.
    wire [2:0] shortest = mfm_q ? 3'd2 : 3'd1;
    wire [2:0] too_long = mfm_q ? 3'd5 : 3'd3;
    wire belongs_next = windows_q == 3'd1 &&
        (settled_i ? mfm_q && sample_q[7:6] == 2'b11 : forcing_i && sample_q[7:5] >= 3'd5);
    wire belongs_last = settled_i ? windows_q == too_long && sample_q[7:6] == 2'b00
        : forcing_i && windows_q == 3'd3 && sample_q[7:5] < 3'd3;
    wire moved = belongs_next || belongs_last;

    assign decided_o = decide_q && !behind_q && windows_q != 3'd0 && windows_q != WINDOWS_OWED;
    assign legal_o = moved || (windows_q >= shortest && windows_q < too_long);
    assign forced_o = moved || windows_q == 3'd2;

    // How early the pulse came, in 1/256 windows, signed.
    wire [8:0] lead = {sample_q[7] ^ moved, sample_q[7], ~sample_q[6:0]};
    // Five times that. Which way a pulse was moved is known late, and changes only the top.
    wire [10:0] five_samples = {1'b0, ~sample_q, 2'd0} + {3'd0, ~sample_q};
    wire [4:0] five_middles = !moved ? -5'd5 : sample_q[7] ? 5'd5 : -5'd15;  // in half windows
    wire [11:0] five_leads = {{1'b0, five_samples[10:7]} + five_middles, five_samples[6:0]};

    reg [12:0] phase_fix_q;  // in 2^-13 windows
    reg [12:0] rate_fix_q;

    always @(posedge clk_i) begin
        if (beat_i) begin
            if (clear_i || !decided_o) begin
                phase_fix_q <= 13'd0;
                rate_fix_q <= 13'd0;
            end else if (first_gear_i) begin  // gains 1/2 and 1/16
                phase_fix_q <= {lead, 4'd0};
                rate_fix_q <= {lead, 4'd0};
            end else begin  // 5/32 and 1/64
                phase_fix_q <= {five_leads[11], five_leads};
                rate_fix_q <= {{2{lead[8]}}, lead, 2'd0};
            end
        end
    end

    // Beat 3: apply. The fixes are zero on every other beat.
    wire [14:0] stride_high = {5'd0, rate_q[16:7]} + {{2{phase_fix_q[12]}}, phase_fix_q};
    wire [21:0] phase_left = {phase_q[21], phase_q[20] && !window_o, phase_q[19:0]};
    wire [16:0] rate_sum = rate_q + {{4{rate_fix_q[12]}}, rate_fix_q};

    always @(posedge clk_i) begin
        if (beat_i) begin
            if (clear_i) phase_q <= CENTRE;
            else if (restart_i) phase_q <= CENTRE_AFTER_PIPELINE;
            else phase_q <= phase_left + {stride_high, rate_q[6:0]};

            if (clear_i || restart_i) rate_q <= RATE_NOMINAL;
            else if (rate_sum[16:13] < RATE_MIN[16:13]) rate_q <= RATE_MIN;
            else if (rate_sum[16:13] >= RATE_MAX[16:13]) rate_q <= RATE_MAX;
            else rate_q <= rate_sum;
        end
    end

    // Cells leave one window late, which leaves room to credit a pulse to the window just ended.
    always @(posedge clk_i) begin
        if (beat_i) begin
            if (clear_i) begin
                next_cell_q <= 1'b0;
                this_cell_q <= 1'b0;
                cell_o <= 1'b0;
                windows_q <= WINDOWS_MANY;
                error_o <= 9'd0;
            end else if (restart_i) begin
                next_cell_q <= 1'b0;
                this_cell_q <= 1'b1;
                windows_q <= 3'd0;
            end else if (decided_o) begin
                if (belongs_next) next_cell_q <= 1'b1;
                else if (belongs_last) cell_o <= 1'b1;
                else this_cell_q <= 1'b1;
                windows_q <= belongs_next ? WINDOWS_OWED : {2'd0, belongs_last};
                error_o <= ~lead;
            end else if (window_o) begin
                next_cell_q <= 1'b0;
                this_cell_q <= next_cell_q;
                cell_o <= this_cell_q;
                if (!silent_o) windows_q <= windows_q + 3'd1;
            end
        end
    end
endmodule
`default_nettype wire
