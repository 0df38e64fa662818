// Visits the four drives in turn: steps those that seek, and polls the others' READY. It keeps one
// result for each until Sense Interrupt takes it. Times are in ticks, 16 to a microsecond at 500 kbit/s.
`default_nettype none
module fdc_765_seeker #(
    parameter [7:0] RECALIBRATE_STEPS = 8'd255,
    parameter integer SLOT_TICKS = 4000,
    parameter [0:0] MULTIPLEXED = 1'b0
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire [3:0] step_rate_i,    // 16 less the rounds from one step to the next
    input  wire       fast_i,         // rounds take half as long
    input  wire       pause_i,        // start no visit
    input  wire       displaced_i,    // and give up a poll: the drive lines are not ours
    // Commands
    input  wire [1:0] unit_i,
    input  wire [7:0] data_i,
    input  wire       seek_i,
    input  wire       recalibrate_i,
    input  wire       sense_i,
    input  wire       sensed_i,       // the post that sense_i took is in data_i
    input  wire       hush_i,         // drop the interrupt of a ready change
    output wire [3:0] busy_o,
    output wire       seek_ended_o,
    output wire       posted_o,
    output wire [7:0] post_o,         // ST0 of the lowest unit that has one
    output wire [7:0] cylinder_o,
    output wire       ready_changed_o,
    // Drive
    input  wire       ready_i,
    input  wire       track0_i,
    output reg  [1:0] unit_o,
    output wire       stepping_o,
    output wire       seek_lines_o,   // RW/SEEK
    output reg        step_o,
    output reg        inward_o
);
    // A visit selects, decides, pulses and holds. Four slots make the step rate's unit, about 1 ms.
    // RW/SEEK stands round a step, and the selects round that (N30).
    localparam [11:0] T_SEEK_LINES = 12'd191, T_DECIDE = 12'd320, T_STEP = 12'd336, T_STEP_END = 12'd448;
    localparam [11:0] T_SEEK_LINES_END = 12'd816, T_VISIT = MULTIPLEXED ? 12'd1056 : 12'd512;
    localparam integer LAST_TICK = SLOT_TICKS - 1, LAST_FAST_TICK = SLOT_TICKS / 2 - 1;
    localparam integer ST0_SEEK_END = 5;

    reg [11:0] time_q;
    (* mem2reg *) reg [7:0] present_q[0:3];
    (* mem2reg *) reg [7:0] target_q[0:3];  // or a Recalibrate's steps left
    (* mem2reg *) reg [3:0] rounds_q[0:3];  // until the next step
    reg [3:0] seeking_q, homing_q, ended_q, lost_q, not_ready_q, changed_q, was_ready_q;
    reg will_step_q, first_round_q, announced_q, holds_lines_q;

    wire visiting = time_q != 12'd0 && time_q < T_VISIT;
    wire slot_ends = time_q == LAST_TICK[11:0] || (fast_i && time_q == LAST_FAST_TICK[11:0]);
    wire decide = time_q == T_DECIDE && !displaced_i;

    wire [7:0] present = present_q[unit_o], target = target_q[unit_o];
    wire homing = homing_q[unit_o];
    wire serve = decide && seeking_q[unit_o] && (!MULTIPLEXED || holds_lines_q);
    wire due = rounds_q[unit_o] == 4'd0;
    wire lost = homing && !track0_i && target == 8'd0;
    wire arrived = homing ? track0_i || lost : present == target;
    wire ends = serve && (!ready_i || (due && arrived));
    wire steps = serve && ready_i && due && !arrived;
    wire inward = !homing && present < target;
    wire changes = decide && !busy_o[unit_o] && ready_i != was_ready_q[unit_o];
    wire [3:0] rounds_next = due ? ~step_rate_i : rounds_q[unit_o] - 4'd1;
    wire [7:0] target_next = target - 8'd1, present_next = present + {{7{!inward}}, 1'b1};

    wire [3:0] posts = ended_q | changed_q;
    wire [1:0] first = posts[0] ? 2'd0 : posts[1] ? 2'd1 : posts[2] ? 2'd2 : 2'd3;
    wire [1:0] starting = seek_i ? unit_i : data_i[1:0];

    assign busy_o = seeking_q | ended_q;
    assign seek_ended_o = ended_q != 4'd0;
    assign posted_o = posts != 4'd0;
    assign post_o = !ended_q[first] ? {4'hC, !was_ready_q[first], 1'b0, first} :
        {1'b0, lost_q[first] || not_ready_q[first], 1'b1, lost_q[first], not_ready_q[first], 1'b0, first};
    assign cylinder_o = present_q[unit_i];
    assign ready_changed_o = announced_q;
    assign stepping_o = visiting && (seeking_q[unit_o] || (MULTIPLEXED && holds_lines_q));
    assign seek_lines_o = MULTIPLEXED && holds_lines_q && time_q < T_SEEK_LINES_END;

    always @(posedge clk_i) begin
        if (rst_i) begin
            time_q <= 12'd0;
            unit_o <= 2'd0;
            holds_lines_q <= 1'b0;
            will_step_q <= 1'b0;
            step_o <= 1'b0;
            inward_o <= 1'b0;
        end else if (ce_i) begin
            if (visiting) time_q <= displaced_i ? T_VISIT : time_q + 12'd1;
            else if (!pause_i) time_q <= slot_ends ? 12'd0 : time_q + 12'd1;
            if (!pause_i && slot_ends) unit_o <= unit_o + 2'd1;

            if (time_q == T_SEEK_LINES) holds_lines_q <= seeking_q[unit_o];
            if (time_q == T_VISIT) holds_lines_q <= 1'b0;
            if (steps) will_step_q <= 1'b1;
            if (steps) inward_o <= inward;
            if (time_q == T_STEP) will_step_q <= 1'b0;
            if (time_q == T_STEP) step_o <= will_step_q;
            if (time_q == T_STEP_END) step_o <= 1'b0;
        end
    end

    always @(posedge clk_i) begin
        if (rst_i) begin
            first_round_q <= 1'b1;
            announced_q <= 1'b0;
        end else if (ce_i) begin
            // One interrupt for the whole round after a reset, so that the host finds all four causes.
            if (first_round_q && unit_o == 2'd3 && time_q == T_VISIT) begin
                first_round_q <= 1'b0;
                announced_q <= changed_q != 4'd0;
            end
            if (sense_i || hush_i) announced_q <= 1'b0;
            if (changes) announced_q <= !first_round_q;
        end
    end

    // Later lines win: a visit over a sense, and a new seek over both.
    genvar unit;
    generate
        for (unit = 0; unit < 4; unit = unit + 1) begin : units
            always @(posedge clk_i) begin
                if (rst_i) begin
                    seeking_q[unit] <= 1'b0;
                    ended_q[unit] <= 1'b0;
                    changed_q[unit] <= 1'b0;
                    was_ready_q[unit] <= 1'b0;
                    present_q[unit] <= 8'd0;
                end else if (ce_i) begin
                    if (sense_i && first == unit) changed_q[unit] <= 1'b0;
                    if (sensed_i && data_i[ST0_SEEK_END] && unit_i == unit) ended_q[unit] <= 1'b0;

                    if (unit_o == unit) begin
                        if (changes) changed_q[unit] <= 1'b1;
                        if (changes) was_ready_q[unit] <= ready_i;
                        if (serve) rounds_q[unit] <= rounds_next;
                        if (steps && homing) target_q[unit] <= target_next;
                        if (steps && !homing) present_q[unit] <= present_next;
                        if (ends) begin
                            seeking_q[unit] <= 1'b0;
                            ended_q[unit] <= 1'b1;
                            changed_q[unit] <= 1'b0;
                            lost_q[unit] <= lost && ready_i;
                            not_ready_q[unit] <= !ready_i;
                        end
                    end

                    if ((seek_i || recalibrate_i) && starting == unit) begin
                        seeking_q[unit] <= 1'b1;
                        ended_q[unit] <= 1'b0;
                        homing_q[unit] <= recalibrate_i;
                        target_q[unit] <= seek_i ? data_i : RECALIBRATE_STEPS;
                        rounds_q[unit] <= 4'd0;
                        if (recalibrate_i) present_q[unit] <= 8'd0;
                    end
                end
            end
        end
    endgenerate
endmodule
`default_nettype wire
