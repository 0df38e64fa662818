// An adapter for `make conform PART=upd765a`. Keep the ports, and put your core inside.
// This one holds the project's own, with every output LATE clocks late.
module fdc_adapter #(parameter integer LATE = 1) (
    input  wire       clk, ce,  // ce is high 8 million times a second; see CLOCKS=
    input  wire       reset, cs_n, rd_n, wr_n, a, dack_n, tc,
    input  wire [7:0] d_in,
    output wire [7:0] d_out,
    output wire       d_oe, drq, intrq,
    input  wire [2:0] precomp,
    input  wire       rdt_n, idx_n, rdy_n, wp_n, tk0_n, two_side_n, fault_n,
    output wire       wdt1, we, hs, hl, stp, dr, ds0, ds1, mfm, rw_sk, fr, lct
);
    wire [22:0] out;

    fdc_upd765a core (
        .clk(clk), .ce(ce), .reset(reset), .cs_n(cs_n), .rd_n(rd_n), .wr_n(wr_n), .a(a), .dack_n(dack_n),
        .tc(tc), .d_in(d_in), .precomp(precomp), .rdt_n(rdt_n), .idx_n(idx_n), .rdy_n(rdy_n), .wp_n(wp_n),
        .tk0_n(tk0_n), .two_side_n(two_side_n), .d_out(out[19:12]), .d_oe(out[11]), .drq(out[10]),
        .intrq(out[9]), .wdt1(out[8]), .we(out[7]), .hs(out[6]), .hl(out[5]), .stp(out[4]), .dr(out[3]),
        .ds0(out[2]), .ds1(out[1]), .mfm(out[0]), .fault_n(fault_n), .rw_sk(out[22]), .fr(out[21]),
        .lct(out[20])
    );

    fdc_delay #(.WIDTH(23), .CLOCKS(LATE)) delay (
        .clk_i(clk), .lines_i(out),
        .lines_o({rw_sk, fr, lct, d_out, d_oe, drq, intrq, wdt1, we, hs, hl, stp, dr, ds0, ds1, mfm})
    );
endmodule
