// A WD1772 for the real chip's socket and a real drive. Public: see doc/integration.md.
`default_nettype none
module fdc_wd1772_socket #(
    parameter integer CLK_KHZ = 50000,  // of clk
    parameter [0:0] COMPENSATED = 1'b0,
    parameter [0:0] STRICT = 1'b0  // a host that breaks the datasheet is not forgiven
) (
    input  wire       clk,      // an oscillator of the FPGA's own
    input  wire       clk_pin,  // the socket's CLK
    input  wire       mr_n, cs_n, r_w,
    input  wire [1:0] a,
    inout  wire [7:0] dal,
    output wire       d_oe,     // turns a level shifter
    output wire       drq, intrq,
    input  wire       dden_n, rd_n, ip_n, tr00_n, wprt_n,
    output wire       mo, step, dirc, wg, wd
);
    wire [7:0] d_out;
    wire level;
    reg level_q, tick_q;
    reg [3:0] started_q;  // resets the chip after configuration, which may end after the machine's reset

    initial begin
        level_q = 1'b0;
        tick_q = 1'b0;
        started_q = 4'd0;
    end

    fdc_synchronizer synchronizer (.clk_i(clk), .lines_i(clk_pin), .lines_o(level));

    always @(posedge clk) begin
        level_q <= level;
        tick_q <= level && !level_q;
        started_q <= {started_q[2:0], 1'b1};
    end

    wire write_gate;

    // The gate stays shut until that reset has passed the chip's synchronizer and its output register.
    assign wg = write_gate && started_q[3];
    assign dal = d_oe ? d_out : 8'bz;

    fdc_wd1772 #(.ASYNC_KHZ(CLK_KHZ), .COMPENSATED(COMPENSATED), .STRICT(STRICT)) chip (
        .clk(clk), .ce(tick_q), .mr_n(mr_n && started_q[0]), .cs_n(cs_n), .r_w(r_w), .a(a), .d_in(dal),
        .d_out(d_out), .d_oe(d_oe), .drq(drq), .intrq(intrq), .dden_n(dden_n), .rd_n(rd_n), .ip_n(ip_n),
        .tr00_n(tr00_n), .wprt_n(wprt_n), .mo(mo), .step(step), .dirc(dirc), .wg(write_gate), .wd(wd)
    );
endmodule
`default_nettype wire
