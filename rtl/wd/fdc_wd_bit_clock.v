// The chip does one thing in each bit time. The bit clock runs freely, and follows the disk while
// the chip reads. A state that lasts several bits says so with bits_i.
`default_nettype none
module fdc_wd_bit_clock (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire       short_i,          // a bit has 32 ticks, and not 64
    input  wire       reading_i,
    input  wire       outside_i,        // the separator is outside, and may stop
    input  wire       disk_bit_i,
    input  wire [6:0] bits_i,           // from this beat to the next step; 0 is 1
    input  wire       cut_short_i,      // take bits_i at a beat that is no step
    output reg        beat_o,           // a bit time ends
    output reg        step_o,           // and so does the state
    output wire       before_beat_o,    // by eight ticks: a CLK cycle of the 40-pin parts
    output wire       byte_ends_o,      // with beat_o: every eighth
    output wire [5:0] tick_o,           // of the bit; the top one counts only in a long bit
    output reg  [6:0] bits_left_o
);
    localparam [8:0] AFTER_RESET = 9'd62;  // so that the first beat comes at once

    reg [8:0] ticks_q;

    wire stalled = outside_i && ticks_q[6:0] == 7'd127;
    wire free_bit = ticks_q[4:0] == 5'd30 && (short_i || ticks_q[5]);
    wire beat_due = (reading_i ? disk_bit_i || stalled : free_bit) && !beat_o;

    assign before_beat_o = ticks_q[4:0] == 5'd23 && (short_i || ticks_q[5]);
    assign byte_ends_o = short_i ? &ticks_q[7:5] : &ticks_q[8:6];
    assign tick_o = ticks_q[5:0];

    always @(posedge clk_i) begin
        if (rst_i) begin
            ticks_q <= AFTER_RESET;
            beat_o <= 1'b0;
            step_o <= 1'b0;
            bits_left_o <= 7'd0;
        end else if (ce_i) begin
            ticks_q <= reading_i && (beat_o || !outside_i) ? 9'd0 : ticks_q + 9'd1;
            beat_o <= beat_due;
            step_o <= beat_due && bits_left_o[6:1] == 6'd0;
            if (beat_o) bits_left_o <= step_o || cut_short_i ? bits_i : bits_left_o - 7'd1;
        end
    end
endmodule
`default_nettype wire
