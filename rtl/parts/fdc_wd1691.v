// Western Digital WD1691 floppy support logic. Public: see doc/support-chips.md.
`default_nettype none
module fdc_wd1691 (
    input  wire       clk,
    input  wire       ce,
    input  wire       dden_n,
    // Data recovery
    input  wire       vco,
    input  wire       rdd_n,
    input  wire       wg,
    input  wire       vfoe_n,
    output wire       rclk,
    output wire       pu,      // low stands for floating
    output wire       pd_n,    // high stands for floating
    // Write precompensation
    input  wire       wdin,
    input  wire       early,
    input  wire       late,
    input  wire       tg43,
    input  wire [3:0] phi_n,   // phase 1 is bit 0
    output reg        stb = 1'b0,
    output reg        wdout = 1'b0
);
    reg wdin_q = 1'b0;
    reg [2:0] chosen_q = 3'd0;  // the phase that carries this pulse
    wire down;
    wire precomp = !dden_n && tg43;

    assign pd_n = !down;

    fdc_phase_detector phase_detector (
        .clk_i(clk), .ce_i(ce), .rst_i(1'b0), .vco_i(vco), .divide_i({1'b0, dden_n}),
        .enable_i(!wg && !vfoe_n), .pulse_i(!rdd_n), .rclk_o(rclk), .up_o(pu), .down_o(down)
    );

    always @(posedge clk) begin
        if (ce) begin
            wdin_q <= wdin;
            wdout <= precomp ? |(chosen_q & ~phi_n[2:0]) : wdin;
            if (!precomp || !phi_n[3]) begin
                stb <= 1'b0;
            end else if (wdin && !wdin_q) begin
                stb <= 1'b1;
                chosen_q <= {late && !early, early == late, early && !late};
            end
        end
    end
endmodule
`default_nettype wire
