// Western Digital WD1691 floppy support logic. Public: see doc/support-chips.md.
`default_nettype none
module fdc_wd1691 #(
    parameter integer ASYNC_KHZ = 0  // the rate of clk, for pins that are not synchronous to it
) (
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
    output reg        stb,
    output reg        wdout
);
    reg write_pulse_q;
    reg [2:0] chosen_q;  // the phase that carries this pulse
    wire mfm, oscillator, flux, write_gate, listening, write_pulse, is_early, is_late, inner_track, down;
    wire [3:0] phases;
    wire precomp = mfm && inner_track;

    initial begin
        stb = 1'b0;
        wdout = 1'b0;
        write_pulse_q = 1'b0;
        chosen_q = 3'd0;
    end

    assign pd_n = !down;

    fdc_synchronizer #(.WIDTH(13), .ASYNC(ASYNC_KHZ != 0)) synchronizer (
        .clk_i(clk), .lines_i({!dden_n, vco, !rdd_n, wg, !vfoe_n, wdin, early, late, tg43, ~phi_n}),
        .lines_o({mfm, oscillator, flux, write_gate, listening, write_pulse, is_early, is_late, inner_track,
            phases})
    );

    fdc_phase_detector phase_detector (
        .clk_i(clk), .ce_i(ce), .rst_i(1'b0), .vco_i(oscillator), .divide_i({1'b0, !mfm}),
        .enable_i(!write_gate && listening), .pulse_i(flux), .rclk_o(rclk), .up_o(pu), .down_o(down)
    );

    always @(posedge clk) begin
        if (ce) begin
            write_pulse_q <= write_pulse;
            wdout <= precomp ? |(chosen_q & phases[2:0]) : write_pulse;
            if (!precomp || phases[3]) begin
                stb <= 1'b0;
            end else if (write_pulse && !write_pulse_q) begin
                stb <= 1'b1;
                chosen_q <= {is_late && !is_early, is_early == is_late, is_early && !is_late};
            end
        end
    end
endmodule
`default_nettype wire
