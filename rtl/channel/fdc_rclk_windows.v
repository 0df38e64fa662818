// Takes the place of the DPLL where a separator outside gives RCLK: each of its edges ends a window.
// A pulse at the very tick of an edge belongs to the new window.
`default_nettype none
module fdc_rclk_windows (
    input  wire clk_i,
    input  wire ce_i,
    input  wire enable_i,
    input  wire rclk_i,
    input  wire flux_i,
    output wire window_o,
    output reg  cell_o
);
    reg rclk_q;
    wire pulse;

    fdc_pulse_catch catcher (.clk_i(clk_i), .take_i(ce_i), .line_i(flux_i), .pulse_o(pulse));

    assign window_o = enable_i && rclk_i != rclk_q;

    always @(posedge clk_i) begin
        if (ce_i) begin
            rclk_q <= rclk_i;
            cell_o <= enable_i && (pulse || (cell_o && !window_o));
        end
    end
endmodule
`default_nettype wire
