// Counts index pulses, and from that count stops the motor or, on parts with none, unloads the head.
`default_nettype none
module fdc_wd_spindle #(
    parameter [0:0] MOTOR = 1'b1,
    parameter [3:0] IDLE_INDEXES = 4'd10,  // until engage_o falls; 0 for never
    parameter [3:0] SEARCH_INDEXES = 4'd6
) (
    input  wire clk_i,
    input  wire ce_i,
    input  wire rst_i,
    input  wire beat_i,
    input  wire before_beat_i,
    input  wire index_pin_i,
    input  wire idle_i,
    input  wire count_i,       // a spin-up or a search is under way
    input  wire engage_i,
    input  wire release_i,
    output wire index_edge_o,  // at its very tick
    output wire index_o,       // at the second beat after it
    output wire up_to_speed_o,
    output wire search_over_o,
    output wire engage_o       // MO or HLD
);
    localparam [3:0] SPIN_UP_INDEXES = 4'd6;  // D10

    reg index_pin_q, caught_q, seen_q, expired_q, engage_q, head_load_q;
    reg [3:0] indexes_q;

    wire expired = idle_i && IDLE_INDEXES != 4'd0 && indexes_q == IDLE_INDEXES;

    assign index_edge_o = index_pin_i && !index_pin_q;
    assign index_o = beat_i && seen_q;
    assign up_to_speed_o = indexes_q >= SPIN_UP_INDEXES;
    assign search_over_o = indexes_q >= SEARCH_INDEXES;
    assign engage_o = MOTOR ? engage_q : head_load_q;

    always @(posedge clk_i) begin
        if (rst_i) begin
            index_pin_q <= 1'b1;
            caught_q <= 1'b0;
            seen_q <= 1'b0;
            indexes_q <= 4'd0;
            expired_q <= 1'b0;
            engage_q <= 1'b0;
            head_load_q <= 1'b0;
        end else if (ce_i) begin
            index_pin_q <= index_pin_i;
            caught_q <= (caught_q || index_edge_o) && !beat_i;
            if (before_beat_i) head_load_q <= engage_q;  // D1

            if (!idle_i && !count_i) indexes_q <= 4'd0;
            else if (index_o) indexes_q <= indexes_q + 4'd1;

            if (beat_i) begin
                seen_q <= caught_q || index_edge_o;
                expired_q <= expired;
                if (engage_i) engage_q <= 1'b1;
                else if (release_i || (expired && (expired_q || !MOTOR))) engage_q <= 1'b0;
            end
        end
    end
endmodule
`default_nettype wire
