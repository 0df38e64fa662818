// The outline of every command. Each state acts once its bits have passed (step_i), or runs a job.
// A job is a state machine of its own that rests in its first state until its *_o here goes high,
// so leaving a state also aborts its job.
`default_nettype none
module fdc_wd_sequencer #(
    parameter [0:0] STRICT = 1'b0,
    parameter [0:0] MOTOR = 1'b1,
    parameter [6:0] SPARE_BIT = 7'd0,
    parameter [6:0] DISPATCH_BITS = 7'd6,
    parameter [0:0] SERIAL_ADDER = 1'b1,
    parameter [0:0] ALWAYS_SETTLES = 1'b0,
    parameter [0:0] HLT_NEEDS_E = 1'b0,
    parameter [0:0] WATCHES_PROTECT = 1'b0
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire       beat_i,
    input  wire       step_i,
    input  wire       before_beat_i,
    output reg  [6:0] bits_o,
    output wire       cut_short_o,
    // The host's command
    input  wire [7:0] written_i,
    input  wire       from_reset_i,
    input  wire       arrives_i,
    input  wire       offer_i,
    input  wire       override_i,    // with offer_i: take it even if busy
    input  wire       force_i,
    output wire       begin_o,
    output wire       forced_o,
    output wire       forcing_o,
    output reg  [7:0] command_o,
    // The MB89311's additions to command_o
    input  wire       seek_first_i,
    input  wire       format_i,
    input  wire       delay_i,
    input  wire       assign_i,
    input  wire       last_sector_i,
    // Status
    input  wire       type1_i,       // its layout, which says how the command began
    output wire       layout_o,
    output wire       type1_o,
    output wire       clear_o,
    output wire       busy_o,
    // What the states wait for or heed
    input  wire       motor_on_i,
    input  wire       up_to_speed_i,
    input  wire       ready_i,
    input  wire       stepped_i,
    input  wire       settled_i,
    input  wire       engaged_i,
    input  wire       protected_i,
    input  wire       no_format_i,
    input  wire       fault_i,
    // The job that runs
    input  wire [6:0] job_bits_i,
    input  wire       starting_i,
    input  wire       put_off_i,
    input  wire       positioned_i,
    input  wire       data_mark_i,
    input  wire       write_found_i,
    input  wire       sector_done_i,
    input  wire       track_done_i,  // at any beat
    input  wire       job_ends_i,    // in any other way
    // States
    output wire       idle_o,
    output wire       spin_up_o,
    output wire       position_o,
    output wire       settle_o,
    output wire       search_o,
    output wire       read_sector_o,
    output wire       write_sector_o,
    output wire       next_sector_o,
    output wire       read_track_o,
    output wire       write_track_o,
    output wire       format_o,
    // Strobes
    output reg        engage_o,      // MO or HLD
    output reg        release_o,
    output reg        decode_o,
    output reg        positions_o,
    output reg        transfer_o,    // a Type II or III command has found the drive ready...
    output reg        dispatch_o,    // ...and then the head engaged
    output reg        refused_o,
    output wire       faulted_o,
    output wire       sector_next_o,
    output reg        finish_o,
    output reg        arm_o,
    output reg        stop_o         // close the write gate
);
    // Bits until the next state.
    localparam [6:0] TO_START = 7'd2, AFTER_MOTOR_ON = 7'd3, TO_POSITION = 7'd1 + SPARE_BIT;  // D1
    localparam [6:0] AFTER_SETTLING = 7'd2, AFTER_REFUSAL = 7'd2;  // D2
    localparam [6:0] ADDING = SERIAL_ADDER ? 7'd69 : 7'd1;         // D17
    localparam [6:0] TO_FORCE_MOTOR = 7'd2;                        // D25

    localparam [4:0] ST_IDLE = 5'd0, ST_START = 5'd1, ST_DECODE = 5'd2, ST_TEST_READY = 5'd3,
        ST_SPIN_UP = 5'd4, ST_POSITION = 5'd5, ST_TEST_SETTLE = 5'd6, ST_SETTLE = 5'd7, ST_TEST_HLT = 5'd8,
        ST_DISPATCH = 5'd9, ST_SEARCH = 5'd10, ST_READ_SECTOR = 5'd11, ST_WRITE_SECTOR = 5'd12,
        ST_NEXT_SECTOR = 5'd13, ST_READ_TRACK = 5'd14, ST_WRITE_TRACK = 5'd15, ST_FORMAT = 5'd16,
        ST_FINISH = 5'd17, ST_FORCE = 5'd18, ST_FORCE_MOTOR = 5'd19, ST_FORCE_ARM = 5'd20;

    reg [4:0] state_q, state_d;
    reg from_reset_q, clearing_q;

    wire multiple = command_o[4];
    wire h_flag = command_o[3];
    wire settle_flag = command_o[2];  // V in Type I, E in the others
    wire transfers = !type1_i && !delay_i && !assign_i;
    wire whole_track = transfers && command_o[7:5] == 3'b111;
    wire writes = whole_track ? command_o[4] : transfers && command_o[7:5] == 3'b101;
    wire motor_off = MOTOR && !motor_on_i;

    assign idle_o = state_q == ST_IDLE;
    assign spin_up_o = state_q == ST_SPIN_UP;
    assign position_o = state_q == ST_POSITION;
    assign settle_o = state_q == ST_SETTLE;
    assign search_o = state_q == ST_SEARCH;
    assign read_sector_o = state_q == ST_READ_SECTOR;
    assign write_sector_o = state_q == ST_WRITE_SECTOR;
    assign next_sector_o = state_q == ST_NEXT_SECTOR;
    assign read_track_o = state_q == ST_READ_TRACK;
    assign write_track_o = state_q == ST_WRITE_TRACK;
    assign format_o = state_q == ST_FORMAT;

    wire decoding = state_q == ST_START || state_q == ST_DECODE || state_q == ST_TEST_READY;
    wire resting = idle_o || state_q == ST_FORCE_MOTOR || state_q == ST_FORCE_ARM;
    // Unless STRICT, a command may take the place of one that has hardly begun or all but ended.
    wire replaces = !STRICT &&
        (decoding || state_q == ST_FINISH || ((spin_up_o || starting_i) && type1_i && !written_i[7]));
    wire job_done = positioned_i || data_mark_i || write_found_i || sector_done_i || track_done_i || job_ends_i;
    wire starts = begin_o || (forced_o && idle_o);
    wire protect_seen = WATCHES_PROTECT && beat_i && writes && protected_i &&
        !(resting || decoding || forcing_o || state_q == ST_FINISH);

    assign forcing_o = state_q == ST_FORCE || state_q == ST_FORCE_MOTOR || state_q == ST_FORCE_ARM;
    assign forced_o = beat_i && force_i && !(put_off_i || next_sector_o || forcing_o);
    assign begin_o = beat_i && offer_i && !force_i && (idle_o || replaces || override_i);
    assign faulted_o = beat_i && fault_i && (write_sector_o || write_track_o);
    assign sector_next_o = sector_done_i && multiple && !last_sector_i;
    assign cut_short_o = begin_o || forced_o || faulted_o || protect_seen || track_done_i;

    // On the die the status is stale, then of Type I whatever the command, and only then right (D29).
    wire early_type1 = starts || (STRICT && MOTOR && arrives_i && idle_o);
    wire late_layout = STRICT && step_i && (state_q == ST_DECODE || (state_q == ST_START && (motor_off || !MOTOR)));

    assign layout_o = early_type1 || late_layout;
    assign type1_o = early_type1 ? STRICT || force_i || !written_i[7] : !command_o[7];
    assign clear_o = MOTOR ? starts : clearing_q && before_beat_i;
    assign busy_o = !resting && !(STRICT && !MOTOR && clearing_q);

    always @* begin
        state_d = state_q;
        bits_o = job_bits_i;
        engage_o = 1'b0;
        release_o = 1'b0;
        decode_o = 1'b0;
        positions_o = 1'b0;
        transfer_o = 1'b0;
        dispatch_o = 1'b0;
        refused_o = protect_seen;
        finish_o = 1'b0;
        arm_o = 1'b0;
        stop_o = protect_seen || faulted_o || (begin_o && override_i);

        if (step_i) begin
            case (state_q)
                // Write Track's gate outlasts its INTRQ by a bit (D22).
                ST_IDLE: if (command_o[6]) stop_o = 1'b1;
                ST_START: state_d = ST_DECODE;
                ST_DECODE: begin
                    decode_o = 1'b1;
                    if (assign_i || delay_i) begin
                        state_d = assign_i ? ST_FINISH : ST_SETTLE;
                    end else if (command_o[7]) begin
                        state_d = ST_TEST_READY;
                    end else if (motor_off) begin
                        engage_o = 1'b1;
                        state_d = h_flag ? ST_START : ST_SPIN_UP;
                        bits_o = AFTER_MOTOR_ON;
                    end else begin
                        engage_o = !MOTOR && h_flag;
                        release_o = !MOTOR;
                        positions_o = 1'b1;
                        state_d = ST_POSITION;
                        bits_o = TO_POSITION;
                    end
                end
                ST_TEST_READY: begin
                    engage_o = ready_i;
                    if (motor_off) begin
                        state_d = h_flag ? ST_START : ST_SPIN_UP;
                        bits_o = AFTER_MOTOR_ON;
                    end else begin
                        transfer_o = ready_i;
                        state_d = !ready_i ? ST_FINISH : seek_first_i ? ST_POSITION : ST_TEST_SETTLE;
                    end
                end
                ST_SPIN_UP: if (up_to_speed_i) state_d = ST_START;
                ST_TEST_SETTLE: begin
                    engage_o = !MOTOR && settle_flag;
                    if (settle_flag || (ALWAYS_SETTLES && stepped_i)) state_d = ST_SETTLE;
                    else state_d = type1_i ? ST_FINISH : ST_TEST_HLT;
                end
                ST_SETTLE:
                    if (settled_i) begin
                        state_d = delay_i || (ALWAYS_SETTLES && type1_i && !settle_flag) ? ST_FINISH : ST_TEST_HLT;
                        bits_o = AFTER_SETTLING;
                    end
                ST_TEST_HLT:
                    if (engaged_i || (HLT_NEEDS_E && !settle_flag)) begin
                        state_d = ST_DISPATCH;
                        bits_o = DISPATCH_BITS;
                    end
                ST_DISPATCH: begin
                    dispatch_o = transfers;
                    if (writes && (protected_i || (whole_track && no_format_i))) begin
                        refused_o = 1'b1;
                        state_d = ST_FINISH;
                        bits_o = AFTER_REFUSAL;
                    end else if (whole_track) begin
                        state_d = !writes ? ST_READ_TRACK : format_i ? ST_FORMAT : ST_WRITE_TRACK;
                    end else begin
                        state_d = ST_SEARCH;
                    end
                end
                ST_NEXT_SECTOR: state_d = ST_SEARCH;
                ST_FINISH: begin
                    finish_o = !force_i;
                    state_d = ST_IDLE;
                end
                // Force Interrupt (D25, D27)
                ST_FORCE: state_d = ST_FORCE_MOTOR;
                ST_FORCE_MOTOR: begin
                    engage_o = MOTOR;
                    state_d = ST_FORCE_ARM;
                end
                ST_FORCE_ARM: begin
                    arm_o = 1'b1;
                    stop_o = 1'b1;
                    state_d = ST_IDLE;
                end
                default: ;  // a job runs
            endcase
        end

        if (job_done) begin
            case (state_q)
                ST_POSITION: state_d = job_ends_i ? ST_FINISH : ST_TEST_SETTLE;
                ST_SEARCH: state_d = data_mark_i ? ST_READ_SECTOR : write_found_i ? ST_WRITE_SECTOR : ST_FINISH;
                ST_READ_SECTOR, ST_WRITE_SECTOR: begin
                    state_d = sector_next_o ? ST_NEXT_SECTOR : ST_FINISH;
                    if (sector_next_o) bits_o = ADDING;
                end
                ST_READ_TRACK, ST_WRITE_TRACK, ST_FORMAT: state_d = ST_FINISH;
                default: ;  // none runs
            endcase
        end

        if (protect_seen || faulted_o) begin
            state_d = ST_FINISH;
            bits_o = 7'd0;
        end
        if (forced_o) begin
            // On the die an idle chip is Busy for a bit.
            state_d = idle_o && !STRICT ? ST_FORCE_MOTOR : ST_FORCE;
            bits_o = idle_o && !STRICT ? TO_FORCE_MOTOR : 7'd0;
        end
        if (begin_o) begin
            state_d = ST_START;
            bits_o = TO_START;
        end
    end

    always @(posedge clk_i) begin
        if (rst_i) begin
            state_q <= ST_IDLE;
            clearing_q <= 1'b0;
        end else if (ce_i) begin
            state_q <= state_d;
            clearing_q <= starts || (clearing_q && !before_beat_i);
        end

        // The die's command register is live (D31). Otherwise a write reaches only the rate of the
        // Restore that follows reset.
        if (ce_i && (begin_o || (STRICT && offer_i))) begin
            command_o <= written_i;
            from_reset_q <= from_reset_i;
        end else if (ce_i && offer_i && from_reset_q) begin
            command_o[1:0] <= written_i[1:0];
        end
    end
endmodule
`default_nettype wire
