// Eight million ticks a second from any faster clock. They stop while the machine's own enable does,
// so that a paused CPU loses no byte.
`default_nettype none
module fdc_ticks #(
    parameter integer CLK_KHZ = 56000
) (
    input  wire clk_i,
    input  wire machine_ce_i,  // at least once in 2 us while the machine runs
    output reg  ce_o
);
    localparam integer TICK_KHZ = 8000, PATIENCE = CLK_KHZ / 500;

    reg signed [19:0] owed_q;
    reg [9:0] quiet_q;
    wire runs = quiet_q != PATIENCE[9:0];
    wire is_due = runs && !owed_q[19];

    initial begin
        ce_o = 1'b0;
        owed_q = 20'd0;
        quiet_q = 10'd0;
    end

    always @(posedge clk_i) begin
        if (machine_ce_i) quiet_q <= 10'd0;
        else if (runs) quiet_q <= quiet_q + 10'd1;
        if (runs) owed_q <= owed_q + (is_due ? TICK_KHZ[19:0] - CLK_KHZ[19:0] : TICK_KHZ[19:0]);
        ce_o <= is_due;
    end
endmodule
`default_nettype wire
