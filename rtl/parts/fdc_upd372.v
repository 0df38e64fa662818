// NEC uPD372, which takes its read clock, read data and write clock from outside.
// Public: see doc/upd372.md and doc/timing-contract.md.
`default_nettype none
module fdc_upd372 (
    input  wire       clk,
    input  wire       ce,   // eight times phi1: 16 million a second for 8-inch disks
    input  wire       rst,
    input  wire       w_r,  // high to write
    input  wire       ds,
    input  wire [2:0] rs,
    input  wire [7:0] d_in,
    output wire [7:0] d_out,
    output wire       d_oe, req, cks, awl,
    input  wire       idx, wft, t00, rya, ryb, rck, rd, wck,
    output wire       wd, we, hld, lct, wfr, sid, sos, ua0, ua1, ub0, ub1
);
    wire [1:0] unused;

    assign awl = 1'b0;

    fdc_upd372_core core (
        .clk(clk), .ce(ce), .rst(rst), .w_r(w_r), .ds(ds), .rs(rs), .d_in(d_in), .d_out(d_out),
        .d_oe(d_oe), .req(req), .cks(cks), .idx(idx), .wft(wft), .t00(t00), .rya(rya), .ryb(ryb),
        .rck(rck), .rd(rd), .wck(wck), .wd(wd), .we(we), .hld(hld), .lct(lct), .wfr(wfr), .sid(sid),
        .sos(sos), .ua({ua1, ua0}), .ub({ub1, ub0}), .started(unused[0]), .in_field(unused[1])
    );
endmodule
`default_nettype wire
