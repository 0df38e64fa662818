// The WD1691 datasheet's circuit: an FD1793 with a phase-locked loop, and precompensation by a WD2143
// from track 44 on. Public: see doc/support-chips.md.
`default_nettype none
module fdc_fd1793_wd1691 #(
    parameter [0:0] STRICT = 1'b0  // a host that breaks the datasheet is not forgiven
) (
    input  wire       clk,
    input  wire       ce,  // eight for each cycle of the CLK pin
    input  wire       mr_n,
    input  wire       cs_n, re_n, we_n,
    input  wire [1:0] a,
    input  wire [7:0] d_in,
    output wire [7:0] d_out,
    output wire       d_oe, drq, intrq,
    input  wire       dden_n,
    input  wire       ip_n, tr00_n, wprt_n, ready, hlt, wf_n,
    input  wire       raw_read_n,
    output wire       hld, tg43, step, dirc, wg, wd
);
    localparam [3:0] READ_PULSE_TICKS = 4'd4;  // an eighth of RCLK in MFM

    wire read_pulse, vco, rclk, pu, pd_n, vfoe_n, wdin, early, late, stb, unused_rg;
    wire [3:0] phi_n, unused_phi;

    fdc_one_shot shaper (
        .clk_i(clk), .ce_i(ce), .rst_i(!mr_n), .line_i(!raw_read_n), .width_i(READ_PULSE_TICKS),
        .pulse_o(read_pulse)
    );

    fdc_vco oscillator (
        .clk_i(clk), .ce_i(ce), .rst_i(!mr_n), .enable_i(!vfoe_n), .up_i(pu), .down_i(!pd_n),
        .vco_o(vco)
    );

    fdc_wd1691 support (
        .clk(clk), .ce(ce), .dden_n(dden_n), .vco(vco), .rdd_n(!read_pulse), .wg(wg),
        .vfoe_n(vfoe_n), .rclk(rclk), .pu(pu), .pd_n(pd_n), .wdin(wdin), .early(early), .late(late),
        .tg43(tg43), .phi_n(phi_n), .stb(stb), .wdout(wd)
    );

    fdc_wd2143 phases (.clk(clk), .ce(ce), .stb_in(stb), .phi(unused_phi), .phi_n(phi_n));

    fdc_fd1793 #(.STRICT(STRICT)) controller (
        .clk(clk), .ce(ce), .mr_n(mr_n), .cs_n(cs_n), .re_n(re_n), .we_n(we_n), .a(a), .d_in(d_in),
        .d_out(d_out), .d_oe(d_oe), .drq(drq), .intrq(intrq), .dden_n(dden_n), .test_n(1'b1),
        .ip_n(ip_n), .tr00_n(tr00_n), .wprt_n(wprt_n), .ready(ready), .hlt(hlt), .wf_n(wf_n),
        .raw_read_n(!read_pulse), .rclk(rclk), .hld(hld), .tg43(tg43), .step(step), .dirc(dirc),
        .wg(wg), .wd(wdin), .early(early), .late(late), .rg(unused_rg), .vfoe_n(vfoe_n)
    );
endmodule
`default_nettype wire
