// Western Digital WD1773. Public: see doc/wd-family.md and doc/timing-contract.md.
`default_nettype none
module fdc_wd1773 #(
    parameter integer ASYNC_KHZ = 0,  // the rate of clk, for pins that are not synchronous to it
    parameter [0:0] COMPENSATED = 1'b0,  // the separator allows for peak shift
    parameter [0:0] STRICT = 1'b0  // a host that breaks the datasheet is not forgiven
) (
    input  wire       clk,
    input  wire       ce,  // stands for the CLK pin: 8 million a second
    input  wire       mr_n,
    input  wire       cs_n,
    input  wire       r_w,  // high to read
    input  wire [1:0] a,
    input  wire [7:0] d_in,
    output wire [7:0] d_out,
    output wire       d_oe, drq, intrq,
    input  wire       dden_n, rd_n, ip_n, tr00_n, wprt_n,
    input  wire       enp_rdy,  // READY or, under the write gate, enable precompensation
    output wire       step, dirc, wg, wd
);
    wire unused_mo;

    fdc_wd177x #(
        .ASYNC_KHZ(ASYNC_KHZ), .FAMILY(1773), .MOTOR(1'b0), .COMPENSATED(COMPENSATED), .STRICT(STRICT)
    ) pins (
        .clk(clk), .ce(ce), .mr_n(mr_n), .cs_n(cs_n), .r_w(r_w), .dden_n(dden_n), .rd_n(rd_n),
        .ip_n(ip_n), .tr00_n(tr00_n), .wprt_n(wprt_n), .enp_rdy(enp_rdy), .a(a), .d_in(d_in),
        .d_out(d_out), .d_oe(d_oe), .drq(drq), .intrq(intrq), .mo(unused_mo), .step(step),
        .dirc(dirc), .wg(wg), .wd(wd)
    );
endmodule
`default_nettype wire
