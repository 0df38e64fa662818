// NEC uPD372 with the DPLL and a write clock. Public: see doc/upd372.md and doc/timing-contract.md.
`default_nettype none
module fdc_upd372_dpll #(
    parameter integer ASYNC_KHZ = 0,  // the rate of clk, for pins that are not synchronous to it
    parameter [0:0] COMPENSATED = 1'b0,  // the separator allows for peak shift
    parameter [2:0] REQUESTS = 3'b111  // which of TRQ, IRQ and DRQ reach req
) (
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
    wire reset, index, fault, track0, ready_a, ready_b, flux;
    wire listening, in_field, window, full, read_clock, read_data;
    reg [4:0] divider_q;

    assign awl = 1'b0;

    fdc_synchronizer #(.WIDTH(7), .ASYNC(ASYNC_KHZ != 0)) synchronizer (
        .clk_i(clk), .lines_i({rst, idx, wft, t00, rya, ryb, !raw_read_n}),
        .lines_o({reset, index, fault, track0, ready_a, ready_b, flux})
    );

    always @(posedge clk) divider_q <= reset ? 5'd0 : divider_q + {4'd0, ce};

    wire unused_locked;
    wire [8:0] unused_error;

    // A host stops and starts the chip to look for a mark, and the loop must stay locked meanwhile.
    fdc_dpll #(.COMPENSATED(COMPENSATED)) dpll (
        .clk_i(clk), .ce_i(ce), .enable_i(listening), .mfm_i(1'b0), .hold_i(in_field),
        .flux_i(flux), .window_o(window), .cell_o(full),
        .locked_o(unused_locked), .error_o(unused_error)
    );

    fdc_fm_splitter splitter (
        .clk_i(clk), .ce_i(ce), .rst_i(reset), .window_i(window), .cell_i(full),
        .clock_o(read_clock), .data_o(read_data)
    );

    fdc_upd372_core #(.ASYNC_KHZ(ASYNC_KHZ), .REQUESTS(REQUESTS)) core (
        .clk(clk), .ce(ce), .rst(reset), .w_r(w_r), .ds(ds), .rs(rs), .d_in(d_in), .d_out(d_out),
        .d_oe(d_oe), .idx(index), .wft(fault), .t00(track0), .rya(ready_a), .ryb(ready_b),
        .rck(read_clock), .rd(read_data), .wck(divider_q[4]), .listening(listening), .in_field(in_field),
        .pins({req, cks, wd, we, hld, lct, wfr, sid, sos, ua1, ua0, ub1, ub0})
    );
endmodule
`default_nettype wire
