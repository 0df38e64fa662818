// Keeps the two cheapest of the items that it is offered, and of equals the first.
`default_nettype none
module fdc_two_cheapest #(
    parameter integer WIDTH = 1
) (
    input  wire               clk_i,
    input  wire               ce_i,
    input  wire               forget_i,
    input  wire               offer_i,
    input  wire signed [11:0] cost_i,
    input  wire [WIDTH-1:0]   item_i,
    output reg  [WIDTH-1:0]   best_o,
    output reg  [WIDTH-1:0]   second_o
);
    localparam signed [11:0] DEAREST = 12'sh7FF;

    reg signed [11:0] best_cost_q, second_cost_q;

    always @(posedge clk_i) begin
        if (ce_i) begin
            if (forget_i) begin
                best_cost_q <= DEAREST;
                second_cost_q <= DEAREST;
            end else if (offer_i && cost_i < best_cost_q) begin
                best_o <= item_i;
                best_cost_q <= cost_i;
                second_o <= best_o;
                second_cost_q <= best_cost_q;
            end else if (offer_i && cost_i < second_cost_q) begin
                second_o <= item_i;
                second_cost_q <= cost_i;
            end
        end
    end
endmodule
`default_nettype wire
