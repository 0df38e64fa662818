// Learns how far pulses move away from their nearer neighbours; see doc/separator.md.
// The shifts outlast commands and reset. They are good again two beats after a lesson.
`default_nettype none
module fdc_peak_shift (
    input  wire              clk_i,
    input  wire              beat_i,
    input  wire              learn_i,     // from a pulse...
    input  wire        [1:0] before_i,    // ...between these intervals, which count from the shortest...
    input  wire        [1:0] after_i,
    input  wire signed [9:0] residual_i,  // ...that came this much later than it should have
    // Of a pulse between each pair of unlike intervals. These too are in 1/256 windows.
    output wire        [7:0] short_middle_o,
    output wire        [7:0] short_long_o,
    output wire        [7:0] middle_long_o
);
    localparam [1:0] ILLEGAL = 2'd3;
    // The pairs, as the OR of their intervals.
    localparam [1:0] SHORT_MIDDLE = 2'd1, SHORT_LONG = 2'd2, MIDDLE_LONG = 2'd3;
    // In 1/4096 windows, so that a lesson mends 1/16 of an error.
    localparam signed [12:0] USUAL = 13'sd512, MOST = 13'sd2560;

    reg signed [12:0] short_middle_q, short_long_q, middle_long_q;

    initial begin
        short_middle_q = USUAL;
        short_long_q = USUAL;
        middle_long_q = USUAL >>> 1;
    end

    assign short_middle_o = short_middle_q[11:4];
    assign short_long_o = short_long_q[11:4];
    assign middle_long_o = middle_long_q[11:4];

    wire learns = learn_i && before_i != after_i && before_i != ILLEGAL && after_i != ILLEGAL;
    wire [1:0] pair = before_i | after_i;
    wire signed [12:0] residual = {{3{residual_i[9]}}, residual_i};
    wire signed [12:0] mistaken = pair == SHORT_MIDDLE ? short_middle_q : pair == SHORT_LONG ? short_long_q : middle_long_q;
    wire signed [12:0] mended = mistaken + (after_i > before_i ? residual : -residual);

    // A farther neighbour on the other side never lessens a shift, and a farther one on this side at
    // least halves it.
    always @(posedge clk_i) begin
        if (beat_i) begin
            if (learns && pair == SHORT_MIDDLE) short_middle_q <= mended;
            else if (short_middle_q < 13'sd0) short_middle_q <= 13'sd0;
            else if (short_middle_q > MOST) short_middle_q <= MOST;

            if (learns && pair == SHORT_LONG) short_long_q <= mended;
            else if (short_long_q > MOST || short_middle_q > MOST) short_long_q <= MOST;
            else if (short_long_q < short_middle_q) short_long_q <= short_middle_q;

            if (learns && pair == MIDDLE_LONG) middle_long_q <= mended;
            else if (middle_long_q < 13'sd0 || short_middle_q < 13'sd0) middle_long_q <= 13'sd0;
            else if (middle_long_q > short_middle_q >>> 1) middle_long_q <= short_middle_q >>> 1;
        end
    end
endmodule
`default_nettype wire
