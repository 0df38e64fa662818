// NEC uPD372 with the DPLL and a write clock. Public: see doc/upd372.md and doc/timing-contract.md.
`default_nettype none
module fdc_upd372_dpll (
    input  wire       clk,
    input  wire       ce,   // 16 million a second for 8-inch disks, 8 million for minifloppies
    input  wire       rst,
    input  wire       w_r,  // high to write
    input  wire       ds,
    input  wire [2:0] rs,
    input  wire [7:0] d_in,
    output wire [7:0] d_out,
    output wire       d_oe, req, cks, awl,
    input  wire       idx, wft, t00, rya, ryb, raw_read_n,
    output wire       wd, we, hld, lct, wfr, sid, sos, ua0, ua1, ub0, ub1
);
    wire started, in_field, window, full, rck, rd;
    reg [4:0] divider_q;

    assign awl = 1'b0;

    always @(posedge clk) divider_q <= rst ? 5'd0 : divider_q + {4'd0, ce};

    // A host stops and starts the chip to look for a mark, and the loop must stay locked meanwhile.
    fdc_dpll dpll (
        .clk_i(clk), .ce_i(ce), .enable_i((hld || started) && !we), .mfm_i(1'b0), .hold_i(in_field),
        .flux_i(!raw_read_n), .window_o(window), .cell_o(full)
    );

    fdc_fm_splitter splitter (
        .clk_i(clk), .ce_i(ce), .rst_i(rst), .window_i(window), .cell_i(full), .clock_o(rck), .data_o(rd)
    );

    fdc_upd372_core core (
        .clk(clk), .ce(ce), .rst(rst), .w_r(w_r), .ds(ds), .rs(rs), .d_in(d_in), .d_out(d_out),
        .d_oe(d_oe), .req(req), .cks(cks), .idx(idx), .wft(wft), .t00(t00), .rya(rya), .ryb(ryb),
        .rck(rck), .rd(rd), .wck(divider_q[4]), .wd(wd), .we(we), .hld(hld), .lct(lct), .wfr(wfr),
        .sid(sid), .sos(sos), .ua({ua1, ua0}), .ub({ub1, ub0}), .started(started), .in_field(in_field)
    );
endmodule
`default_nettype wire
