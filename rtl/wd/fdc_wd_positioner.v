// The stepping of Restore, Seek, Step, Step-In and Step-Out.
`default_nettype none
module fdc_wd_positioner #(
    // TDIR and TSTP, in timer units.
    parameter [3:0] T_DIR_MFM = 4'd6,
    parameter [3:0] T_DIR_FM = 4'd12,
    parameter [3:0] T_STP_MFM = 4'd1,
    parameter [3:0] T_STP_FM = 4'd2
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire       active_i,
    input  wire [2:0] opcode_i,   // command bits 6 to 4
    input  wire       strict_i,   // a Restore that misses track 0 fails
    input  wire [8:0] step_ms_i,
    input  wire       test_i,     // steps take test_units_i instead
    input  wire [7:0] test_units_i,
    input  wire       pending_i,  // a command may abort this one: start no pulse that it could cut
    input  wire       mfm_i,
    input  wire       track0_i,
    input  wire [7:0] track_i,
    input  wire [7:0] target_i,
    input  wire [7:0] timer_units_i,
    input  wire [8:0] timer_ms_i,
    output wire       timing_o,
    output wire       arrived_o,
    output wire       restore_o,
    output wire       track_zero_o,
    output wire       track_step_o,
    output wire       done_o,
    output wire       failed_o,
    output reg        step_o,
    output reg        inward_o
);
    localparam [2:0] ST_BEGIN = 3'd0, ST_COMPARE = 3'd1, ST_CHECK_TRACK0 = 3'd2, ST_LEAD = 3'd3,
        ST_PULSE = 3'd4, ST_STEP_TIME = 3'd5, ST_DONE = 3'd6;

    reg [2:0] state_q, state_d;

    wire seeks = opcode_i[2:1] == 2'b00;  // Restore or Seek
    wire restores = opcode_i == 3'b000;
    wire sets_direction = opcode_i[2];    // Step-In or Step-Out
    wire updates_track = seeks || opcode_i[0];

    wire on_target = track_i == target_i;
    wire at_stop = !inward_o && track0_i;
    wire lead_over = timer_units_i[3:0] >= (mfm_i ? T_DIR_MFM : T_DIR_FM) && !pending_i;
    wire pulse_over = timer_units_i[3:0] >= (mfm_i ? T_DIR_MFM + T_STP_MFM : T_DIR_FM + T_STP_FM);
    wire step_over = test_i ? timer_units_i >= test_units_i || timer_ms_i != 9'd0 :
        timer_ms_i >= step_ms_i;

    always @* begin
        state_d = state_q;
        case (state_q)
            ST_BEGIN: state_d = seeks ? ST_COMPARE : ST_CHECK_TRACK0;
            ST_COMPARE: state_d = on_target ? ST_DONE : ST_CHECK_TRACK0;
            ST_CHECK_TRACK0: state_d = at_stop ? ST_DONE : ST_LEAD;
            ST_LEAD: if (lead_over) state_d = ST_PULSE;
            ST_PULSE: if (pulse_over) state_d = ST_STEP_TIME;
            ST_STEP_TIME: if (step_over) state_d = seeks ? ST_COMPARE : ST_DONE;
            default: state_d = ST_DONE;
        endcase
        if (!active_i) state_d = ST_BEGIN;
    end

    assign timing_o = active_i && (state_q == ST_CHECK_TRACK0 ||
        (state_q == ST_LEAD && !pending_i) || state_q == ST_PULSE || state_q == ST_STEP_TIME);
    assign arrived_o = restores ? track0_i : seeks && on_target;
    assign restore_o = active_i && state_q == ST_BEGIN && restores;
    assign track_zero_o = active_i && state_q == ST_CHECK_TRACK0 && at_stop;
    assign track_step_o = active_i && state_q == ST_LEAD && lead_over && updates_track;
    assign done_o = active_i && state_q == ST_DONE;
    assign failed_o = done_o && restores && strict_i && !track0_i;

    always @(posedge clk_i) begin
        if (ce_i) state_q <= state_d;

        if (rst_i) begin
            step_o <= 1'b0;
            inward_o <= 1'b0;
        end else if (ce_i) begin
            step_o <= state_d == ST_PULSE;
            if (active_i && state_q == ST_BEGIN && sets_direction) inward_o <= !opcode_i[1];
            if (active_i && state_q == ST_COMPARE && !on_target) inward_o <= target_i > track_i;
        end
    end
endmodule
`default_nettype wire
