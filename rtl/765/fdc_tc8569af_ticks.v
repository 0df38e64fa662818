// Makes the TC8569AF's ce from any clock of 32 MHz or more (16 MHz, without 1 Mbit/s).
// Public: see doc/tc8569af.md.
`default_nettype none
module fdc_tc8569af_ticks #(
    parameter integer CLK_KHZ = 32000
) (
    input  wire       clk,
    input  wire [1:0] xrate,
    output reg        ce
);
    localparam integer BITS = $clog2(CLK_KHZ + 32000);
    localparam [BITS-1:0] WHOLE = CLK_KHZ[BITS-1:0];

    reg [BITS-1:0] phase_q;
    wire [BITS-1:0] tick_khz = xrate == 2'd0 ? 16000 : xrate == 2'd1 ? 9600 : xrate == 2'd2 ? 8000 : 32000;
    wire [BITS-1:0] sum = phase_q + tick_khz;

    initial begin
        ce = 1'b0;
        phase_q = 0;
    end

    always @(posedge clk) begin
        ce <= sum >= WHOLE;
        phase_q <= sum >= WHOLE ? sum - WHOLE : sum;
    end
endmodule
`default_nettype wire
