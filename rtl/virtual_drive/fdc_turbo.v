// Ticks on every clock from a command until its first request, so that spin-up, seeks and the wait
// for a sector shrink while the host keeps its time for each byte.
`default_nettype none
module fdc_turbo (
    input  wire clk_i,
    input  wire ce_i,
    input  wire turbo_i,
    input  wire writing_i,  // a strobe of any length...
    input  wire command_i,  // ...that on its first clock starts a command...
    input  wire cancel_i,   // ...or ends one
    input  wire request_i,  // DRQ, the interrupt or reset
    output wire ce_o
);
    localparam [9:0] CALM_TICKS = 10'h3FF;  // for the host to see Busy, or to give the next operand

    reg [9:0] calm_q;
    reg armed_q, writing_q, hurry_q;
    wire takes_command = writing_i && !writing_q && command_i;

    initial begin
        calm_q = 10'd0;
        armed_q = 1'b0;
        writing_q = 1'b0;
        hurry_q = 1'b0;
    end

    assign ce_o = ce_i || hurry_q;

    always @(posedge clk_i) begin
        writing_q <= writing_i;
        hurry_q <= turbo_i && armed_q && calm_q == 10'd0 && !request_i;
        if (takes_command) begin
            armed_q <= !cancel_i;
            calm_q <= CALM_TICKS;
        end else begin
            if (request_i) armed_q <= 1'b0;
            if (ce_i && calm_q != 10'd0) calm_q <= calm_q - 10'd1;
        end
    end
endmodule
`default_nettype wire
