// INTRQ, and the conditions of Force Interrupt (D25, D26).
`default_nettype none
module fdc_wd_interrupt #(
    parameter [0:0] STRICT = 1'b0
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire       beat_i,
    input  wire       command_write_i,
    input  wire       status_read_i,
    input  wire       arrives_i,     // any command, with...
    input  wire [3:0] conditions_i,
    input  wire       arm_i,
    input  wire       finish_i,
    input  wire       index_i,
    input  wire       ready_i,
    output reg        intrq_o
);
    localparam ON_READY = 0, ON_NOT_READY = 1, ON_INDEX = 2, AT_ONCE = 3;

    reg [3:0] conditions_q;
    reg armed_q, ready_q;

    wire ready_moved = beat_i && ready_i != ready_q;
    wire condition_met = (index_i && conditions_q[ON_INDEX]) ||
        (ready_moved && (ready_i ? conditions_q[ON_READY] : conditions_q[ON_NOT_READY]));
    wire raised = ce_i && (finish_i || (armed_q && condition_met));
    wire held = (armed_q || (ce_i && arm_i)) && conditions_q[AT_ONCE];

    always @(posedge clk_i) begin
        if (ce_i && beat_i) begin
            ready_q <= ready_i;
            if (arrives_i) conditions_q <= conditions_i;
            armed_q <= (armed_q || arm_i) && !arrives_i;
        end
        if (rst_i || (command_write_i && !STRICT)) armed_q <= 1'b0;

        if (rst_i) intrq_o <= 1'b0;
        else if (command_write_i) intrq_o <= held && !(ce_i && arrives_i);
        else if (held || raised) intrq_o <= 1'b1;
        else if (status_read_i) intrq_o <= 1'b0;
    end
endmodule
`default_nettype wire
