// Western Digital WD2791. Public: see doc/wd-family.md and doc/timing-contract.md.
`default_nettype none
module fdc_wd2791 #(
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
    input  wire       dden_n, test_n, enp, enmf_n,
    input  wire       eight_inch,  // the 5/8 pin
    input  wire       clk_2mhz,  // high if ce stands for a CLK of 2 MHz, low for 1 MHz
    input  wire [2:0] wpw,  // precompensation, 1 to 5 ticks
    input  wire [3:0] rpw,  // read pulse width in ticks
    input  wire       vco, raw_read_n, ip_n, tr00_n, wprt_n, ready, hlt,
    output wire       hld, tg43, step, dirc, wg, wd,
    output wire       pump, pump_oe  // driven only with an external VCO
);
    wire unused_sso;

    fdc_wd279x #(
        .ASYNC_KHZ(ASYNC_KHZ), .SIDE(1), .INVERTED_BUS(1'b1), .COMPENSATED(COMPENSATED), .STRICT(STRICT)
    ) pins (
        .clk(clk), .ce(ce), .mr_n(mr_n), .cs_n(cs_n), .re_n(re_n), .we_n(we_n), .dden_n(dden_n),
        .test_n(test_n), .enp(enp), .enmf_n(enmf_n), .eight_inch(eight_inch), .clk_2mhz(clk_2mhz),
        .vco(vco), .raw_read_n(raw_read_n), .ip_n(ip_n), .tr00_n(tr00_n), .wprt_n(wprt_n),
        .ready(ready), .hlt(hlt), .wpw(wpw), .rpw(rpw), .a(a), .d_in(d_in), .d_out(d_out),
        .d_oe(d_oe), .drq(drq), .intrq(intrq), .hld(hld), .sso(unused_sso), .tg43(tg43),
        .step(step), .dirc(dirc), .wg(wg), .wd(wd), .pump(pump), .pump_oe(pump_oe)
    );
endmodule
`default_nettype wire
