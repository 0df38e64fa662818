// The TC8569AF's 765 core alone, for machines with no PC/AT registers. Public: see doc/tc8569af.md
// and doc/timing-contract.md.
`default_nettype none
module fdc_765 #(
    parameter integer ASYNC_KHZ = 0,  // the rate of clk, for pins that are not synchronous to it
    parameter [0:0] COMPENSATED = 1'b0,  // the separator allows for peak shift
    parameter [0:0] STRICT = 1'b0  // a host that breaks the datasheet is not forgiven
) (
    input  wire       clk,
    input  wire       ce,  // twice the CLK pin: 8 million a second for 250 kbit/s
    input  wire       reset,
    input  wire       cs_n, rd_n, wr_n, a, dack_n, tc,
    input  wire [7:0] d_in,
    output wire [7:0] d_out,
    output wire       d_oe, drq, intrq,
    input  wire [2:0] precomp,  // in ticks
    input  wire       rdt_n, idx_n, rdy_n, wp_n, tk0_n, two_side_n,
    output wire       wdt1, we, hs, hl, stp, dr, ds0, ds1, mfm
);
    wire [3:0] unused;

    fdc_765_pins #(.FAMILY(765), .ASYNC_KHZ(ASYNC_KHZ), .COMPENSATED(COMPENSATED), .STRICT(STRICT)) chip (
        .clk(clk), .ce(ce), .reset(reset), .cs_n(cs_n), .rd_n(rd_n), .wr_n(wr_n), .a(a), .dack_n(dack_n),
        .tc(tc), .d_in(d_in), .d_out(d_out), .d_oe(d_oe), .drq(drq), .intrq(intrq), .precomp(precomp),
        .rdt_n(rdt_n), .idx_n(idx_n), .rdy_n(rdy_n), .wp_n(wp_n), .tk0_n(tk0_n), .two_side_n(two_side_n),
        .wdt1(wdt1), .we(we), .hs(hs), .hl(hl), .stp(stp), .dr(dr), .ds0(ds0), .ds1(ds1), .mfm(mfm),
        .fault_n(1'b1), .rw_sk(unused[0]), .fr(unused[1]), .lct(unused[2]), .executing(unused[3])
    );
endmodule
`default_nettype wire
