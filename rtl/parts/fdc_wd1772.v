// Western Digital WD1772. Public: see doc/wd177x.md and doc/timing-contract.md.
`default_nettype none
module fdc_wd1772 #(
    parameter [3:0] MOTOR_OFF_INDEXES = 4'd10  // idle index pulses until MO falls, 1 to 15
) (
    input  wire       clk,
    input  wire       ce,      // stands for the CLK pin: 8 million a second
    input  wire       mr_n,
    // Host
    input  wire       cs_n,
    input  wire       r_w,     // high to read
    input  wire [1:0] a,
    input  wire [7:0] d_in,
    output wire [7:0] d_out,
    output wire       d_oe,
    output wire       drq,
    output wire       intrq,
    input  wire       dden_n,
    // Drive
    output wire       mo,
    output wire       step,
    output wire       dirc,
    output wire       wg,
    output wire       wd,
    input  wire       rd_n,
    input  wire       ip_n,
    input  wire       tr00_n,
    input  wire       wprt_n
);
    fdc_wd177x #(
        .STEP_MS({5'd3, 5'd2, 5'd12, 5'd6}), .SETTLE_MS(5'd15),
        .MOTOR_OFF_INDEXES(MOTOR_OFF_INDEXES)
    ) chip (
        .clk(clk), .ce(ce), .mr_n(mr_n), .cs_n(cs_n), .r_w(r_w), .a(a),
        .d_in(d_in), .d_out(d_out), .d_oe(d_oe), .drq(drq), .intrq(intrq), .dden_n(dden_n),
        .mo(mo), .step(step), .dirc(dirc), .wg(wg), .wd(wd),
        .rd_n(rd_n), .ip_n(ip_n), .tr00_n(tr00_n), .wprt_n(wprt_n)
    );
endmodule
`default_nettype wire
