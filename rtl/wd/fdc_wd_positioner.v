// The stepping of Restore, Seek, Step, Step-In and Step-Out, as the Type I flow chart has it.
`default_nettype none
module fdc_wd_positioner #(
    parameter [0:0] SERIAL_ADDER = 1'b1,
    parameter [0:0] RESTORE_CAN_FAIL = 1'b0,
    parameter [6:0] PULSE_BITS = 7'd1,
    parameter [1:0] SLOWER_RATE = 2'd2
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire       step_i,
    input  wire       begin_i,
    input  wire       active_i,
    input  wire [2:0] opcode_i,       // command bits 6 to 4
    input  wire [1:0] rate_i,
    output reg  [1:0] rate_o,         // as it was at the last pulse
    input  wire [4:0] periods_i,      // from one pulse to the next, at that rate
    input  wire [4:0] count_i,        // of the timer's periods
    input  wire       hurried_i,      // a step takes one
    input  wire       half_bits_i,    // FM's bits are as short as MFM's
    input  wire       track0_i,
    input  wire [7:0] track_i,
    input  wire [7:0] target_i,
    output wire       timing_o,
    output wire       starting_o,     // it has changed nothing yet
    output wire       put_off_o,      // Force Interrupt must wait
    output reg        stepped_o,
    output reg  [6:0] bits_o,
    output reg        restore_o,
    output reg        track_zero_o,
    output reg        track_step_o,
    output reg        done_o,
    output reg        failed_o,
    output reg        pulse_o,
    output reg        inward_o
);
    // Bits until the next state (D1, D3).
    localparam [6:0] TO_LOAD = 7'd22, TO_FIRST_COMPARE = 7'd14, TO_DIRECTION = 7'd2;
    localparam [6:0] TO_TEST = 7'd5, TO_UPDATE = 7'd2, ADDING = SERIAL_ADDER ? 7'd68 : 7'd4;
    localparam [6:0] AFTER_TRACK0 = 7'd8;
    // And after a step's last period (D5).
    localparam [6:0] AFTER_SEEK_STEP = 7'd13, AFTER_STEP = 7'd4, AFTER_STEP_IN_OR_OUT = 7'd2;

    localparam [3:0] ST_BEGIN = 4'd0, ST_LOAD = 4'd1, ST_COMPARE = 4'd2, ST_DIRECTION = 4'd3,
        ST_UPDATE = 4'd4, ST_TEST_TRACK0 = 4'd5, ST_WAIT_TIMER = 4'd6, ST_PULSE = 4'd7, ST_DELAY = 4'd8;

    reg [3:0] state_q, state_d;

    wire seeks = opcode_i[2:1] == 2'b00;  // Restore or Seek
    wire restores = opcode_i == 3'b000;
    wire sets_direction = opcode_i[2];    // Step-In or Step-Out
    wire updates_track = opcode_i[0];
    wire on_target = track_i == target_i;
    wire timer_came = count_i != 5'd0;

    // The rate's own path through the program takes a bit more or less.
    function [6:0] at_rate(input [6:0] bits, input [1:0] rate);
        at_rate = rate == SLOWER_RATE ? bits + 7'd1 : rate == 2'd3 ? bits - 7'd1 : bits;
    endfunction

    always @* begin
        state_d = active_i ? state_q : ST_BEGIN;
        bits_o = 7'd0;
        restore_o = 1'b0;
        track_zero_o = 1'b0;
        track_step_o = 1'b0;
        done_o = 1'b0;
        failed_o = 1'b0;
        if (active_i && step_i) begin
            case (state_q)
                ST_BEGIN:
                    if (restores) begin
                        state_d = ST_LOAD;
                        bits_o = TO_LOAD;
                    end else if (seeks) begin
                        state_d = ST_COMPARE;
                        bits_o = TO_FIRST_COMPARE;
                    end else begin
                        state_d = ST_DIRECTION;
                        if (sets_direction) bits_o = TO_DIRECTION;
                    end
                ST_LOAD: begin
                    restore_o = 1'b1;
                    state_d = ST_COMPARE;
                end
                ST_COMPARE: begin
                    done_o = on_target;
                    failed_o = on_target && RESTORE_CAN_FAIL && restores && !track0_i;
                    state_d = ST_UPDATE;
                end
                ST_DIRECTION: begin
                    state_d = updates_track ? ST_UPDATE : ST_TEST_TRACK0;
                    bits_o = updates_track ? TO_UPDATE : TO_TEST;
                end
                ST_UPDATE: begin
                    track_step_o = 1'b1;
                    state_d = ST_TEST_TRACK0;
                    bits_o = ADDING;
                end
                ST_TEST_TRACK0: begin
                    state_d = ST_WAIT_TIMER;
                    if (track0_i && !inward_o) begin
                        track_zero_o = 1'b1;
                        done_o = 1'b1;
                        bits_o = AFTER_TRACK0;
                    end
                end
                ST_WAIT_TIMER:
                    if (timer_came) begin
                        state_d = ST_PULSE;
                        bits_o = half_bits_i ? PULSE_BITS << 1 : PULSE_BITS;
                    end
                ST_PULSE: state_d = ST_DELAY;
                // The count includes the period that ended as the pulse began, so this is one short.
                default:
                    if (hurried_i || count_i == periods_i) begin
                        state_d = ST_COMPARE;
                        done_o = !seeks;
                        bits_o = seeks ? at_rate(AFTER_SEEK_STEP, rate_o) :
                            sets_direction ? at_rate(AFTER_STEP_IN_OR_OUT, rate_o) :
                            at_rate(AFTER_STEP, rate_o);
                    end
            endcase
        end
    end

    assign timing_o = active_i && (state_q == ST_WAIT_TIMER || state_q == ST_PULSE || state_q == ST_DELAY);
    assign starting_o = active_i && !stepped_o &&
        (state_q == ST_BEGIN || state_q == ST_LOAD || state_q == ST_COMPARE || state_q == ST_DIRECTION);
    assign put_off_o = active_i && (state_q == ST_UPDATE || state_q == ST_TEST_TRACK0 ||
        state_q == ST_PULSE || (state_q == ST_WAIT_TIMER && timer_came));

    always @(posedge clk_i) begin
        if (ce_i) begin
            state_q <= state_d;
            if (begin_i) stepped_o <= 1'b0;
            else if (pulse_o) stepped_o <= 1'b1;
            if (state_q == ST_PULSE) rate_o <= rate_i;
        end

        if (rst_i) begin
            pulse_o <= 1'b0;
            inward_o <= 1'b0;
        end else if (ce_i && step_i) begin
            pulse_o <= active_i && state_q == ST_WAIT_TIMER && timer_came;
            if (active_i && state_q == ST_DIRECTION && sets_direction) inward_o <= !opcode_i[1];
            if (active_i && state_q == ST_COMPARE && !on_target) inward_o <= target_i > track_i;
        end
    end
endmodule
`default_nettype wire
