// Gives each flux pulse a set width, from the tick that takes it.
`default_nettype none
module fdc_one_shot (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire       line_i,
    input  wire [3:0] width_i,
    output wire       pulse_o
);
    reg [3:0] left_q;
    wire fire;

    fdc_pulse_catch catcher (.clk_i(clk_i), .take_i(ce_i || rst_i), .line_i(line_i), .pulse_o(fire));

    assign pulse_o = left_q != 4'd0;

    always @(posedge clk_i) begin
        if (rst_i) left_q <= 4'd0;
        else if (ce_i) left_q <= fire ? width_i : left_q - {3'd0, pulse_o};
    end
endmodule
`default_nettype wire
