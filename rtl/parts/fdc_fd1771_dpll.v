// Western Digital FD1771 with the DPLL. Public: see doc/wd-family.md and doc/timing-contract.md.
`default_nettype none
module fdc_fd1771_dpll #(
    parameter integer ASYNC_KHZ = 0,  // the rate of clk, for pins that are not synchronous to it
    parameter [0:0] COMPENSATED = 1'b0,  // the separator allows for peak shift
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
    input  wire       test_n, dint_n,
    input  wire       three_pm_n,  // the 3PM pin
    input  wire       ip_n, tr00_n, wprt_n, ready, hlt, wf_n,
    input  wire       fddata,  // positive pulses
    output wire       hld, tg43, wg, wd,
    output wire       step, dirc, ph3  // with three_pm_n low: phases 1 and 2, active low, and 3
);
    fdc_fd1771_pins #(
        .ASYNC_KHZ(ASYNC_KHZ), .DPLL(1'b1), .COMPENSATED(COMPENSATED), .STRICT(STRICT)
    ) pins (
        .clk(clk), .ce(ce), .mr_n(mr_n), .cs_n(cs_n), .re_n(re_n), .we_n(we_n), .test_n(test_n),
        .three_pm_n(three_pm_n), .dint_n(dint_n), .xtds_n(1'b1), .fdclock(1'b0), .fddata(fddata),
        .ip_n(ip_n), .tr00_n(tr00_n), .wprt_n(wprt_n), .ready(ready), .hlt(hlt), .wf_n(wf_n), .a(a),
        .d_in(d_in), .d_out(d_out), .d_oe(d_oe), .drq(drq), .intrq(intrq), .hld(hld), .tg43(tg43),
        .wg(wg), .wd(wd), .step(step), .dirc(dirc), .ph3(ph3)
    );
endmodule
`default_nettype wire
