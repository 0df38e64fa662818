// The one timer, whose periods pace stepping and settling. On the die it never stops (D4).
`default_nettype none
module fdc_wd_timer #(
    parameter integer TICKS = 8000
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire       free_i,         // otherwise a period ends as soon as the command first needs it
    input  wire       begin_i,
    input  wire       needed_i,
    input  wire       test_i,
    input  wire [7:0] test_period_i,  // in units of 32 ticks
    output wire       period_o
);
    localparam integer LAST_TICK = TICKS - 1;
    localparam integer MASK = TICKS > 8192 ? 16383 : 8191;

    reg [13:0] ticks_q;
    reg started_q;

    wire runs = free_i || needed_i || started_q;
    wire test_over = test_i && &ticks_q[4:0] && ticks_q[13:5] >= {1'b0, test_period_i - 8'd1};

    assign period_o = runs && (ticks_q == LAST_TICK[13:0] || test_over);

    always @(posedge clk_i) begin
        if (rst_i || (ce_i && !runs)) ticks_q <= LAST_TICK[13:0];
        else if (ce_i) ticks_q <= period_o ? 14'd0 : (ticks_q + 14'd1) & MASK[13:0];

        if (rst_i) started_q <= 1'b0;
        else if (ce_i) started_q <= runs && !begin_i;
    end
endmodule
`default_nettype wire
