// The FuseSoC core's `sim` target: from power-up, with no reset, a host in another clock's domain
// seeks to track 2 through the socket's two-way bus.
`timescale 1ns / 1ps
module socket_bench;
    reg clk = 0, clk_pin = 0, cs_n = 1, r_w = 1;
    reg [1:0] a = 0;
    reg [7:0] driven = 8'bz, value;
    wire [7:0] dal = driven;
    wire intrq, step, dirc, wg;
    integer steps = 0;

    always #10 clk = !clk;
    always #62.5 clk_pin = !clk_pin;
    always @(posedge step) steps = steps + (dirc === 1'b1);
    always @(posedge clk) if (wg !== 1'b0) $fatal(1, "the write gate is %b", wg);

    fdc_wd1772_socket socket (
        .clk(clk), .clk_pin(clk_pin), .mr_n(1'b1), .cs_n(cs_n), .r_w(r_w), .a(a), .dal(dal), .intrq(intrq),
        .dden_n(1'b0), .rd_n(1'b1), .ip_n(1'b1), .tr00_n(1'b1), .wprt_n(1'b1), .step(step), .dirc(dirc), .wg(wg)
    );

    task access(input read, input [1:0] address, input [7:0] data);
        begin
            #1003 {r_w, a, driven} = {read, address, read ? 8'bz : data};
            #50 cs_n = 0;
            #200 {cs_n, value} = {1'b1, dal};
            #20 driven = 8'bz;
        end
    endtask

    initial begin
        access(0, 3, 8'h02);
        access(0, 0, 8'h1A);  // Seek, at 2 ms a step
        #4200000 access(1, 1, 0);
        if (intrq !== 1'b1 || steps !== 2 || value !== 8'h02) $fatal(1, "%0d steps, track %h", steps, value);
        $display("on track 2");
        $finish;
    end
endmodule
