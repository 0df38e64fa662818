// Counts index pulses, and from that count runs the motor or, on parts with none, loads the head.
`default_nettype none
module fdc_wd_spindle #(
    parameter [0:0] MOTOR = 1'b1,
    parameter [3:0] IDLE_INDEXES = 4'd10,  // until engage_o falls; 0 for never
    parameter [3:0] SEARCH_INDEXES = 4'd5
) (
    input  wire clk_i,
    input  wire ce_i,
    input  wire rst_i,
    input  wire index_pin_i,
    input  wire idle_i,
    input  wire count_i,      // a spin-up or a search is under way
    input  wire begin_i,
    input  wire type1_i,      // with begin_i
    input  wire h_i,          // with begin_i
    input  wire force_i,
    input  wire spun_up_i,    // a command with h = 0 goes on
    input  wire load_head_i,
    output wire index_o,      // strobe: the leading edge
    output wire up_to_speed_o,
    output wire search_over_o,
    output reg  engage_o,     // MO or HLD
    output reg  spun_up_o
);
    localparam [3:0] SPIN_UP_INDEXES = 4'd6;

    reg index_pin_q, cold_q;
    reg [3:0] indexes_q;
    wire cold_start = !h_i && !engage_o;

    assign index_o = index_pin_i && !index_pin_q;
    assign up_to_speed_o = !MOTOR || !cold_q || indexes_q >= SPIN_UP_INDEXES;
    assign search_over_o = indexes_q >= SEARCH_INDEXES;

    always @(posedge clk_i) begin
        if (ce_i) begin
            index_pin_q <= index_pin_i;
            if (force_i || !(idle_i || count_i)) indexes_q <= 4'd0;
            else if (index_o) indexes_q <= indexes_q + 4'd1;
            if (begin_i) cold_q <= cold_start;
        end

        if (rst_i) begin
            engage_o <= 1'b0;
            spun_up_o <= 1'b0;
        end else if (ce_i) begin
            if (!MOTOR && begin_i && type1_i) engage_o <= h_i;
            else if (MOTOR ? begin_i || force_i : load_head_i) engage_o <= 1'b1;
            else if (idle_i && IDLE_INDEXES != 4'd0 && indexes_q == IDLE_INDEXES) engage_o <= 1'b0;

            if ((begin_i && cold_start) || (force_i && idle_i)) spun_up_o <= 1'b0;
            else if (spun_up_i) spun_up_o <= 1'b1;
        end
    end
endmodule
`default_nettype wire
