// A tick cannot tell a pulse just before an edge of RCLK from one just after it. So this keeps the
// edge back, at the clock's finer grain, until a tick has taken the pulse.
`default_nettype none
module fdc_rclk_order (
    input  wire clk_i,
    input  wire ce_i,
    input  wire flux_i,
    input  wire rclk_i,
    output reg  rclk_o
);
    wire pulse;

    fdc_pulse_catch catcher (.clk_i(clk_i), .take_i(ce_i), .line_i(flux_i), .pulse_o(pulse));

    initial rclk_o = 1'b0;

    always @(posedge clk_i) if (ce_i || !pulse) rclk_o <= rclk_i;
endmodule
`default_nettype wire
