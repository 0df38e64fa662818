// Western Digital WD1770. Public: see doc/wd177x.md and doc/timing-contract.md.
`default_nettype none
module fdc_wd1770 #(
    parameter integer ASYNC_KHZ = 0,  // the rate of clk, for pins that are not synchronous to it
    parameter [3:0] MOTOR_OFF_INDEXES = 4'd10,  // idle index pulses until MO falls, 1 to 15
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
    output wire       mo, step, dirc, wg, wd
);
    fdc_wd177x #(
        .ASYNC_KHZ(ASYNC_KHZ), .MOTOR_OFF_INDEXES(MOTOR_OFF_INDEXES), .COMPENSATED(COMPENSATED),
        .STRICT(STRICT)
    ) pins (
        .clk(clk), .ce(ce), .mr_n(mr_n), .cs_n(cs_n), .r_w(r_w), .dden_n(dden_n), .rd_n(rd_n),
        .ip_n(ip_n), .tr00_n(tr00_n), .wprt_n(wprt_n), .enp_rdy(1'b0), .a(a), .d_in(d_in),
        .d_out(d_out), .d_oe(d_oe), .drq(drq), .intrq(intrq), .mo(mo), .step(step), .dirc(dirc),
        .wg(wg), .wd(wd)
    );
endmodule
`default_nettype wire
