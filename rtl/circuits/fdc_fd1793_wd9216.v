// The WD9216 datasheet's circuit: an FD1793 with that separator. Public: see doc/support-chips.md.
`default_nettype none
module fdc_fd1793_wd9216 #(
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
    wire sepclk, sepd_n, unused_early, unused_late, unused_rg, unused_vfoe_n;

    // Eight inner clocks to a window.
    fdc_wd9216 separator (
        .clk(clk), .ce(ce), .cd(dden_n ? 2'd2 : 2'd1), .dskd_n(raw_read_n), .sepclk(sepclk),
        .sepd_n(sepd_n)
    );

    fdc_fd1793 #(.STRICT(STRICT)) controller (
        .clk(clk), .ce(ce), .mr_n(mr_n), .cs_n(cs_n), .re_n(re_n), .we_n(we_n), .a(a), .d_in(d_in),
        .d_out(d_out), .d_oe(d_oe), .drq(drq), .intrq(intrq), .dden_n(dden_n), .test_n(1'b1),
        .ip_n(ip_n), .tr00_n(tr00_n), .wprt_n(wprt_n), .ready(ready), .hlt(hlt), .wf_n(wf_n),
        .raw_read_n(sepd_n), .rclk(sepclk), .hld(hld), .tg43(tg43), .step(step), .dirc(dirc),
        .wg(wg), .wd(wd), .early(unused_early), .late(unused_late), .rg(unused_rg),
        .vfoe_n(unused_vfoe_n)
    );
endmodule
`default_nettype wire
