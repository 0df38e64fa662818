// Delays lines by some clocks, or by none. One keeps glitches off outputs.
`default_nettype none
module fdc_delay #(
    parameter integer WIDTH = 1,
    parameter integer CLOCKS = 0,
    parameter [0:0] REST = 1'b0  // the level at power-up
) (
    input  wire             clk_i,
    input  wire [WIDTH-1:0] lines_i,
    output wire [WIDTH-1:0] lines_o
);
    generate
        if (CLOCKS == 0) begin : wires
            wire unused_clk = clk_i;

            assign lines_o = lines_i;
        end else begin : stages
            reg [CLOCKS*WIDTH-1:0] stages_q;
            wire [(CLOCKS+1)*WIDTH-1:0] chain = {stages_q, lines_i};

            initial stages_q = {CLOCKS * WIDTH{REST}};

            assign lines_o = chain[CLOCKS*WIDTH+:WIDTH];
            always @(posedge clk_i) stages_q <= chain[CLOCKS*WIDTH-1:0];
        end
    endgenerate
endmodule
`default_nettype wire
