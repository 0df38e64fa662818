// Counts index pulses, and runs the motor from that count.
`default_nettype none
module fdc_wd_spindle #(
    parameter [3:0] MOTOR_OFF_INDEXES = 4'd10
) (
    input  wire clk_i,
    input  wire ce_i,
    input  wire rst_i,
    input  wire index_pin_i,
    input  wire idle_i,
    input  wire count_i,           // a spin-up or a search is under way
    input  wire begin_i,
    input  wire wants_spin_up_i,   // with begin_i: h = 0
    input  wire force_i,
    input  wire spun_up_i,         // a command with h = 0 goes on
    output wire index_o,           // strobe: the leading edge
    output wire up_to_speed_o,
    output wire search_over_o,
    output reg  motor_o,
    output reg  spun_up_o
);
    localparam [3:0] SPIN_UP_INDEXES = 4'd6, SEARCH_INDEXES = 4'd5;

    reg index_pin_q, cold_q;
    reg [3:0] indexes_q;
    wire cold_start = wants_spin_up_i && !motor_o;

    assign index_o = index_pin_i && !index_pin_q;
    assign up_to_speed_o = !cold_q || indexes_q >= SPIN_UP_INDEXES;
    assign search_over_o = indexes_q >= SEARCH_INDEXES;

    always @(posedge clk_i) begin
        if (ce_i) begin
            index_pin_q <= index_pin_i;
            if (force_i || !(idle_i || count_i)) indexes_q <= 4'd0;
            else if (index_o) indexes_q <= indexes_q + 4'd1;
            if (begin_i) cold_q <= cold_start;
        end

        if (rst_i) begin
            motor_o <= 1'b0;
            spun_up_o <= 1'b0;
        end else if (ce_i) begin
            if (begin_i || force_i) motor_o <= 1'b1;
            else if (idle_i && indexes_q == MOTOR_OFF_INDEXES) motor_o <= 1'b0;

            if ((begin_i && cold_start) || (force_i && idle_i)) spun_up_o <= 1'b0;
            else if (spun_up_i) spun_up_o <= 1'b1;
        end
    end
endmodule
`default_nettype wire
