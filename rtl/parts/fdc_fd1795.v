// Western Digital FD1795. Public: see doc/wd-family.md and doc/timing-contract.md.
`default_nettype none
module fdc_fd1795 #(
    parameter integer ASYNC_KHZ = 0,  // the rate of clk, for pins that are not synchronous to it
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
    input  wire       dden_n, test_n,
    input  wire       ip_n, tr00_n, wprt_n, ready, hlt, wf_n,
    input  wire       raw_read_n,
    input  wire       rclk,
    output wire       hld, tg43, step, dirc, wg, wd, early, late, sso, vfoe_n
);
    wire unused_rg;

    fdc_fd179x #(
        .ASYNC_KHZ(ASYNC_KHZ), .SIDE(2), .INVERTED_BUS(1'b1), .DPLL(1'b0), .STRICT(STRICT)
    ) pins (
        .clk(clk), .ce(ce), .mr_n(mr_n), .cs_n(cs_n), .re_n(re_n), .we_n(we_n), .dden_n(dden_n),
        .test_n(test_n), .rclk(rclk), .enp(1'b0), .raw_read_n(raw_read_n), .ip_n(ip_n),
        .tr00_n(tr00_n), .wprt_n(wprt_n), .ready(ready), .hlt(hlt), .wf_n(wf_n), .a(a), .d_in(d_in),
        .d_out(d_out), .d_oe(d_oe), .drq(drq), .intrq(intrq), .hld(hld), .sso(sso), .tg43(tg43),
        .step(step), .dirc(dirc), .wg(wg), .wd(wd), .early(early), .late(late), .rg(unused_rg),
        .vfoe_n(vfoe_n)
    );
endmodule
`default_nettype wire
