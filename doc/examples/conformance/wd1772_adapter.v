// An adapter for `make conform PART=wd1772`. Keep the ports, and put your core inside.
// This one holds the project's own, with every output LATE clocks late.
module fdc_adapter #(parameter integer LATE = 1) (
    input  wire       clk, ce,  // ce is high 8 million times a second; see CLOCKS=
    input  wire       mr_n, cs_n, r_w,
    input  wire [1:0] a,
    input  wire [7:0] d_in,
    output wire [7:0] d_out,
    output wire       d_oe, drq, intrq,
    input  wire       dden_n, rd_n, ip_n, tr00_n, wprt_n,
    output wire       mo, step, dirc, wg, wd
);
    wire [15:0] out;

    fdc_wd1772 core (
        .clk(clk), .ce(ce), .mr_n(mr_n), .cs_n(cs_n), .r_w(r_w), .a(a), .d_in(d_in), .dden_n(dden_n),
        .rd_n(rd_n), .ip_n(ip_n), .tr00_n(tr00_n), .wprt_n(wprt_n), .d_out(out[15:8]), .d_oe(out[7]),
        .drq(out[6]), .intrq(out[5]), .mo(out[4]), .step(out[3]), .dirc(out[2]), .wg(out[1]), .wd(out[0])
    );

    fdc_delay #(.WIDTH(16), .CLOCKS(LATE)) delay (
        .clk_i(clk), .lines_i(out), .lines_o({d_out, d_oe, drq, intrq, mo, step, dirc, wg, wd})
    );
endmodule
