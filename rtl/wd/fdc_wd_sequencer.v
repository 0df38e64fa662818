// The outline of every command: which job runs when. A job is a state machine of its own that
// rests in its first state until its *_o here goes high, so ending a phase also aborts its job.
`default_nettype none
module fdc_wd_sequencer #(
    parameter [0:0] WATCH_PROTECT = 1'b0,  // throughout a write, and not only at its start
    parameter [0:0] HLT_NEEDS_E = 1'b0
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    // The host's command
    input  wire [7:0] written_i,
    input  wire       from_reset_i,
    input  wire       pending_i,
    input  wire       offer_i,
    input  wire       override_i,   // with offer_i: take it even if busy
    input  wire       force_i,
    output wire       begin_o,
    output reg  [7:0] command_o,
    // The MB89311's additions to command_o
    input  wire       seek_first_i,
    input  wire       format_i,
    input  wire       delay_i,
    input  wire       assign_i,
    // What the phases wait for or heed
    input  wire [5:0] timer_units_i,
    input  wire       settled_i,
    input  wire       up_to_speed_i,
    input  wire       ready_i,
    input  wire       engaged_i,
    input  wire       protected_i,
    input  wire       no_format_i,
    input  wire       fault_i,
    input  wire       arrived_i,    // a Type I command would have nothing to do
    input  wire       job_done_i,
    input  wire       job_failed_i, // with job_done_i
    input  wire       last_sector_i,
    output wire       timing_o,
    // Phases
    output wire       idle_o,
    output wire       prepare_o,
    output wire       position_o,
    output wire       search_o,
    output wire       read_sector_o,
    output wire       write_sector_o,
    output wire       read_track_o,
    output wire       write_track_o,
    output wire       format_o,
    output wire       finish_o,
    // Strobes
    output wire       prepared_o,
    output wire       transfer_o,   // a Type II or III command has found the drive ready...
    output wire       dispatch_o,   // ...and then the head engaged
    output wire       load_head_o,
    output wire       refused_o,
    output wire       faulted_o,
    output wire       sector_next_o
);
    // No command ends at once. In timer units, from the moment that the chip takes the command.
    localparam [5:0] T_START_TRANSFER = 6'd8, T_START_ARRIVED = 6'd19, T_START_STEPPING = 6'd24;

    // PREPARE waits for the motor, or tests READY.
    localparam [3:0] ST_IDLE = 4'd0, ST_START = 4'd1, ST_PREPARE = 4'd2, ST_POSITION = 4'd3,
        ST_SETTLE = 4'd4, ST_DISPATCH = 4'd5, ST_SEARCH = 4'd6, ST_READ_SECTOR = 4'd7,
        ST_WRITE_SECTOR = 4'd8, ST_READ_TRACK = 4'd9, ST_WRITE_TRACK = 4'd10, ST_FORMAT = 4'd11,
        ST_FINISH = 4'd12;

    reg [3:0] state_q, state_d;
    reg from_reset_q;

    wire type1 = !command_o[7];
    wire type2 = command_o[7:6] == 2'b10;
    wire transfers = !type1 && !delay_i && !assign_i;
    wire whole_track = transfers && command_o[6:5] == 2'b11;
    wire writes = type2 ? command_o[5] : whole_track && command_o[4];
    wire multiple = command_o[4];
    wire settle = command_o[2];  // V in Type I, E in the others

    wire starting = state_q == ST_START;
    wire settling = state_q == ST_SETTLE;
    wire started = !type1 ? timer_units_i >= T_START_TRANSFER :
        timer_units_i >= T_START_STEPPING || (arrived_i && timer_units_i >= T_START_ARRIVED);
    wire replaceable = (starting || prepare_o) && type1 && !written_i[7];
    wire head_ready = state_q == ST_DISPATCH && (engaged_i || (HLT_NEEDS_E && !settle));
    wire under_way = !(idle_o || starting || prepare_o || finish_o);
    wire job_ok = job_done_i && !job_failed_i;

    assign idle_o = state_q == ST_IDLE;
    assign prepare_o = state_q == ST_PREPARE;
    assign position_o = state_q == ST_POSITION;
    assign search_o = state_q == ST_SEARCH;
    assign read_sector_o = state_q == ST_READ_SECTOR;
    assign write_sector_o = state_q == ST_WRITE_SECTOR;
    assign read_track_o = state_q == ST_READ_TRACK;
    assign write_track_o = state_q == ST_WRITE_TRACK;
    assign format_o = state_q == ST_FORMAT;
    assign finish_o = state_q == ST_FINISH;

    assign begin_o = offer_i && (idle_o || finish_o || replaceable || override_i);
    assign timing_o = (starting && !pending_i) || settling;
    assign prepared_o = prepare_o && up_to_speed_i && !pending_i;
    assign transfer_o = prepared_o && transfers && ready_i;
    assign dispatch_o = head_ready && transfers;
    assign load_head_o = transfer_o || settling;
    assign refused_o = writes && ((head_ready && (protected_i || (whole_track && no_format_i))) ||
        (WATCH_PROTECT && under_way && protected_i));
    assign faulted_o = fault_i && (write_sector_o || write_track_o);
    assign sector_next_o = (read_sector_o || write_sector_o) && job_ok && multiple && !last_sector_i;

    always @* begin
        state_d = state_q;
        case (state_q)
            ST_START: if (started && !pending_i) state_d = ST_PREPARE;
            ST_PREPARE:
                if (prepared_o) begin
                    if (assign_i || (transfers && !ready_i)) state_d = ST_FINISH;
                    else if (type1 || seek_first_i) state_d = ST_POSITION;
                    else state_d = settle ? ST_SETTLE : ST_DISPATCH;
                end
            ST_POSITION: if (job_done_i) state_d = job_ok && settle ? ST_SETTLE : ST_FINISH;
            ST_SETTLE: if (settled_i) state_d = delay_i ? ST_FINISH : ST_DISPATCH;
            ST_DISPATCH:
                if (head_ready) begin
                    if (!whole_track) state_d = ST_SEARCH;
                    else state_d = format_i ? ST_FORMAT : writes ? ST_WRITE_TRACK : ST_READ_TRACK;
                end
            ST_SEARCH:
                if (job_ok && type2) state_d = writes ? ST_WRITE_SECTOR : ST_READ_SECTOR;
                else if (job_done_i) state_d = ST_FINISH;
            ST_READ_SECTOR, ST_WRITE_SECTOR:
                if (job_done_i) state_d = sector_next_o ? ST_SEARCH : ST_FINISH;
            ST_READ_TRACK, ST_WRITE_TRACK, ST_FORMAT: if (job_done_i) state_d = ST_FINISH;
            default: state_d = ST_IDLE;
        endcase
        if (refused_o || faulted_o) state_d = ST_FINISH;
        if (force_i) state_d = ST_IDLE;
        if (begin_o) state_d = ST_START;
    end

    always @(posedge clk_i) begin
        if (rst_i) state_q <= ST_IDLE;
        else if (ce_i) state_q <= state_d;

        // A command written during the Restore that follows reset only changes its rate.
        if (ce_i && begin_o) {command_o, from_reset_q} <= {written_i, from_reset_i};
        else if (ce_i && offer_i && from_reset_q) command_o[1:0] <= written_i[1:0];
    end
endmodule
`default_nettype wire
