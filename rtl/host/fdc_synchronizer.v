// Two flip-flops on each line that comes from outside the clock's domain, or with ASYNC at 0 none.
`default_nettype none
module fdc_synchronizer #(
    parameter integer WIDTH = 1,
    parameter [0:0] ASYNC = 1'b1,
    parameter [0:0] REST = 1'b0  // the level at power-up
) (
    input  wire             clk_i,
    input  wire [WIDTH-1:0] lines_i,
    output wire [WIDTH-1:0] lines_o
);
    generate
        if (ASYNC) begin : stages
            // A shift-register cell cannot let a metastable level settle. In order, these tell Vivado,
            // Quartus, Synplify and Yosys to keep true flip-flops, and where they can, close together.
            (* ASYNC_REG = "TRUE", SHREG_EXTRACT = "NO" *)
            (* altera_attribute = "-name SYNCHRONIZER_IDENTIFICATION FORCED; -name AUTO_SHIFT_REGISTER_RECOGNITION OFF" *)
            (* syn_preserve = 1, syn_srlstyle = "registers" *)
            (* keep *)
            reg [WIDTH-1:0] first_q, second_q;

            initial first_q = {WIDTH{REST}};
            initial second_q = {WIDTH{REST}};

            assign lines_o = second_q;

            always @(posedge clk_i) begin
                first_q <= lines_i;
                second_q <= first_q;
            end
        end else begin : wires
            wire unused_clk = clk_i;

            assign lines_o = lines_i;
        end
    endgenerate
endmodule
`default_nettype wire
