// The data separator alone. Public: see doc/separator.md and doc/timing-contract.md.
`default_nettype none
module fdc_separator #(
    parameter integer ASYNC_KHZ = 0,  // the rate of clk, for a flux_n that is not synchronous to it
    parameter [0:0] COMPENSATED = 1'b0  // for peak shift
) (
    input  wire       clk,
    input  wire       ce,      // 16 to a nominal MFM window
    input  wire       rst,
    input  wire       enable,  // low: back to the nominal rate
    input  wire       mfm,
    input  wire       hold,    // from an address mark to the end of its CRC
    input  wire       flux_n,  // a falling edge is a flux transition
    output reg        window,  // high from the tick that ends a window to the next tick
    // These change only together with window
    output reg        full,    // the window before that one held a pulse
    output reg        locked,
    output reg  [8:0] error    // how late the last pulse came, in 1/256 windows, signed
);
    wire flux, window_ends, window_full, has_lock;
    wire [8:0] lateness;
    reg was_reset_q;

    fdc_synchronizer #(.ASYNC(ASYNC_KHZ != 0)) synchronizer (.clk_i(clk), .lines_i(!flux_n), .lines_o(flux));

    // The loop needs a tick to clear itself, and a reset may have none.
    wire running = enable && !rst && !was_reset_q;

    fdc_dpll #(.COMPENSATED(COMPENSATED)) dpll (
        .clk_i(clk), .ce_i(ce), .enable_i(running), .mfm_i(mfm), .hold_i(hold), .flux_i(flux),
        .window_o(window_ends), .cell_o(window_full), .locked_o(has_lock), .error_o(lateness)
    );

    always @(posedge clk) begin
        was_reset_q <= rst || (was_reset_q && !ce);
        if (rst || (ce && !running)) begin
            window <= 1'b0;
            full <= 1'b0;
            locked <= 1'b0;
            error <= 9'd0;
        end else if (ce && window_ends) begin
            window <= 1'b1;
            full <= window_full;
            locked <= has_lock;
            error <= lateness;
        end else if (ce) window <= 1'b0;
    end
endmodule
`default_nettype wire
