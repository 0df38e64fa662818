// Fujitsu MB89311. Public: see doc/wd-family.md and doc/timing-contract.md.
`default_nettype none
module fdc_mb89311 #(
    parameter integer ASYNC_KHZ = 0,  // the rate of clk, for pins that are not synchronous to it
    parameter [0:0] STRICT = 1'b0  // a host that breaks the datasheet is not forgiven
) (
    input  wire       clk,
    input  wire       ce,  // two for each cycle of the CLK pin
    input  wire       mr_n,
    input  wire       re_n, we_n,
    input  wire [1:0] a,
    input  wire [7:0] d_in,
    output wire [7:0] d_out,
    output wire       d_oe, drq, intrq,
    input  wire       ip_n, tr00_n, wprt_n, ready,
    input  wire       raw_read_n,
    input  wire       rclk,
    output wire       step, wg, wd,
    output wire       dirc_rg  // RG while it reads, and otherwise DIRC
);
    wire unused_hld, unused_sso, unused_tg43, unused_early, unused_late;
    wire dirc, rg, vfoe_n;

    assign dirc_rg = vfoe_n ? dirc : rg;

    fdc_fd179x #(
        .ASYNC_KHZ(ASYNC_KHZ), .FAMILY(89311), .HOLD_NS(10), .DPLL(1'b0), .STRICT(STRICT)
    ) pins (
        .clk(clk), .ce(ce), .mr_n(mr_n), .cs_n(1'b0), .re_n(re_n), .we_n(we_n), .dden_n(1'b1),
        .test_n(1'b1), .rclk(rclk), .enp(1'b0), .raw_read_n(raw_read_n), .ip_n(ip_n),
        .tr00_n(tr00_n), .wprt_n(wprt_n), .ready(ready), .hlt(1'b1), .wf_n(1'b1), .a(a),
        .d_in(d_in), .d_out(d_out), .d_oe(d_oe), .drq(drq), .intrq(intrq), .hld(unused_hld),
        .sso(unused_sso), .tg43(unused_tg43), .step(step), .dirc(dirc), .wg(wg), .wd(wd),
        .early(unused_early), .late(unused_late), .rg(rg), .vfoe_n(vfoe_n)
    );
endmodule
`default_nettype wire
