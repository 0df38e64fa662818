// Ends windows at the leader's rate, and drifts so that its pulses stay eight cells from the way out.
`default_nettype none
module fdc_window_pacer (
    input  wire        clk_i,
    input  wire        beat_i,
    input  wire        clear_i,
    input  wire [16:0] rate_i,
    input  wire        pulse_i,
    input  wire        decide_i,
    input  wire  [3:0] place_i,        // of the pulse, from the next beat on
    output wire        window_o,
    output wire        nearer_next_o,  // with decide_i: the pulse came after this window had begun
    output wire        silent_o        // no pulse for six windows
);
    // Phase is in 2^-20 windows, with the window's start at 0.
    localparam [21:0] CENTRE = 22'h080000;
    // In 1/256 windows: a pulse from the middle of the window before is decided here, ten beats on.
    localparam signed [9:0] DECIDED_AT = 10'sd32, HALF = 10'sd128;
    localparam [2:0] WINDOWS_MANY = 3'd6;

    reg [21:0] phase_q;
    reg [2:0] windows_q;
    reg decided_q;
    reg signed [9:0] sample_q;
    reg signed [7:0] fix_q;  // applied at the next decision

    wire [21:0] phase_left = {{2{phase_q[21]}}, phase_q[19:0]};
    wire signed [9:0] sample = phase_left[21:12];
    wire [9:0] stride_high = {5'd0, rate_i[16:12]} + (decide_i ? {{2{fix_q[7]}}, fix_q} : 10'd0);
    // The place's low three bits, signed, are its distance from eight.
    wire [10:0] behind = {place_i[2:0], DECIDED_AT[7:0]} - {sample_q[9], sample_q};
    wire [3:0] unused = {place_i[3], behind[2:0]};

    assign window_o = phase_q[21:20] == 2'b01;
    assign nearer_next_o = sample >= DECIDED_AT + HALF;
    assign silent_o = windows_q == WINDOWS_MANY;

    always @(posedge clk_i) begin
        if (beat_i) begin
            phase_q <= clear_i ? CENTRE : phase_left + {stride_high, rate_i[11:0]};
            decided_q <= !clear_i && decide_i;
            sample_q <= sample;

            if (clear_i) fix_q <= 8'sd0;
            else if (decided_q) fix_q <= behind[10:3];

            if (clear_i) windows_q <= WINDOWS_MANY;
            else if (pulse_i) windows_q <= 3'd0;
            else if (window_o && !silent_o) windows_q <= windows_q + 3'd1;
        end
    end
endmodule
`default_nettype wire
