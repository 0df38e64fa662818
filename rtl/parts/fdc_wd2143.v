// Western Digital WD2143 four-phase clock generator. Public: see doc/support-chips.md.
`default_nettype none
module fdc_wd2143 #(
    parameter integer ASYNC_KHZ = 0,  // the rate of clk, for pins that are not synchronous to it
    // The resistors: each phase's width in ticks, from 1 to 15.
    parameter [3:0] WIDTH = 4'd2,
    parameter [3:0] WIDTH1 = WIDTH,
    parameter [3:0] WIDTH2 = WIDTH,
    parameter [3:0] WIDTH3 = WIDTH,
    parameter [3:0] WIDTH4 = WIDTH
) (
    input  wire       clk,
    input  wire       ce,
    input  wire       stb_in,
    output reg  [3:0] phi,  // phase 1 is bit 0
    output wire [3:0] phi_n
);
    reg stb_q;
    reg [3:0] ticks_q;  // of this phase so far
    wire [3:0] width = phi[0] ? WIDTH1 : phi[1] ? WIDTH2 : phi[2] ? WIDTH3 : WIDTH4;
    wire strobe;

    initial begin
        phi = 4'd0;
        stb_q = 1'b0;
        ticks_q = 4'd0;
    end

    assign phi_n = ~phi;

    fdc_synchronizer #(.WIDTH(1), .ASYNC(ASYNC_KHZ != 0)) synchronizer (
        .clk_i(clk), .lines_i(stb_in), .lines_o(strobe)
    );

    always @(posedge clk) begin
        if (ce) begin
            stb_q <= strobe;
            if (phi == 4'd0) begin
                phi <= {3'd0, strobe && !stb_q};
                ticks_q <= 4'd1;
            end else if (ticks_q == width) begin
                phi <= {phi[2:0], 1'b0};
                ticks_q <= 4'd1;
            end else ticks_q <= ticks_q + 4'd1;
        end
    end
endmodule
`default_nettype wire
