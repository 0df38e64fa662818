// NEC uPD372, which takes its read clock, read data and write clock from outside.
// Public: see doc/upd372.md and doc/timing-contract.md.
`default_nettype none
module fdc_upd372 #(
    parameter integer ASYNC_KHZ = 0,  // the rate of clk, for pins that are not synchronous to it
    parameter [2:0] REQUESTS = 3'b111  // which of TRQ, IRQ and DRQ reach req
) (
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
    wire reset, index, fault, track0, ready_a, ready_b, read_clock, read_data, write_clock;
    wire [1:0] unused;

    assign awl = 1'b0;

    fdc_synchronizer #(.WIDTH(9), .ASYNC(ASYNC_KHZ != 0)) synchronizer (
        .clk_i(clk), .lines_i({rst, idx, wft, t00, rya, ryb, rck, rd, wck}),
        .lines_o({reset, index, fault, track0, ready_a, ready_b, read_clock, read_data, write_clock})
    );

    fdc_upd372_core #(.ASYNC_KHZ(ASYNC_KHZ), .REQUESTS(REQUESTS)) core (
        .clk(clk), .ce(ce), .rst(reset), .w_r(w_r), .ds(ds), .rs(rs), .d_in(d_in), .d_out(d_out),
        .d_oe(d_oe), .idx(index), .wft(fault), .t00(track0), .rya(ready_a), .ryb(ready_b),
        .rck(read_clock), .rd(read_data), .wck(write_clock), .listening(unused[0]), .in_field(unused[1]),
        .pins({req, cks, wd, we, hld, lct, wfr, sid, sos, ua1, ua0, ub1, ub0})
    );
endmodule
`default_nettype wire
