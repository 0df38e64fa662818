// The outline of every command: which job runs when. A job is a state machine of its own that
// rests in its first state until its *_o here goes high, so ending a phase also aborts its job.
`default_nettype none
module fdc_wd_sequencer #(
    parameter [4:0] SETTLE_MS = 5'd30
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    // The host's command
    input  wire [7:0] written_i,
    input  wire       pending_i,
    input  wire       offer_i,
    input  wire       force_i,
    output wire       begin_o,
    output reg  [7:0] command_o,
    // What the phases wait for
    input  wire [5:0] timer_units_i,
    input  wire [4:0] timer_ms_i,
    input  wire       up_to_speed_i,
    input  wire       protected_i,
    input  wire       arrived_i,    // a Type I command would have nothing to do
    input  wire       job_done_i,
    input  wire       job_failed_i, // with job_done_i
    output wire       timing_o,
    // Phases
    output wire       idle_o,
    output wire       spin_up_o,
    output wire       position_o,
    output wire       search_o,
    output wire       read_sector_o,
    output wire       write_sector_o,
    output wire       read_track_o,
    output wire       write_track_o,
    output wire       finish_o,
    // Strobes
    output wire       spin_up_ends_o,
    output wire       refused_o,
    output wire       sector_next_o
);
    // No command ends at once. In timer units, from the moment that the chip takes the command.
    localparam [5:0] T_START_TRANSFER = 6'd8, T_START_ARRIVED = 6'd19, T_START_STEPPING = 6'd24;

    localparam [3:0] ST_IDLE = 4'd0, ST_START = 4'd1, ST_SPIN_UP = 4'd2, ST_POSITION = 4'd3,
        ST_SETTLE = 4'd4, ST_DISPATCH = 4'd5, ST_SEARCH = 4'd6, ST_READ_SECTOR = 4'd7,
        ST_WRITE_SECTOR = 4'd8, ST_READ_TRACK = 4'd9, ST_WRITE_TRACK = 4'd10, ST_FINISH = 4'd11;

    reg [3:0] state_q, state_d;

    wire type1 = !command_o[7];
    wire type2 = command_o[7:6] == 2'b10;
    wire whole_track = command_o[7:5] == 3'b111;
    wire writes = type2 ? command_o[5] : whole_track && command_o[4];
    wire multiple = command_o[4];
    wire settle = command_o[2];  // V in Type I, E in the others

    wire starting = state_q == ST_START;
    wire started = !type1 ? timer_units_i >= T_START_TRANSFER :
        timer_units_i >= T_START_STEPPING || (arrived_i && timer_units_i >= T_START_ARRIVED);
    wire replaceable = (starting || spin_up_o) && type1 && !written_i[7];
    wire job_ok = job_done_i && !job_failed_i;

    assign idle_o = state_q == ST_IDLE;
    assign spin_up_o = state_q == ST_SPIN_UP;
    assign position_o = state_q == ST_POSITION;
    assign search_o = state_q == ST_SEARCH;
    assign read_sector_o = state_q == ST_READ_SECTOR;
    assign write_sector_o = state_q == ST_WRITE_SECTOR;
    assign read_track_o = state_q == ST_READ_TRACK;
    assign write_track_o = state_q == ST_WRITE_TRACK;
    assign finish_o = state_q == ST_FINISH;

    assign begin_o = offer_i && (idle_o || finish_o || replaceable);
    assign timing_o = (starting && !pending_i) || state_q == ST_SETTLE;
    assign spin_up_ends_o = spin_up_o && up_to_speed_i && !pending_i;
    assign refused_o = state_q == ST_DISPATCH && writes && protected_i;
    assign sector_next_o = (read_sector_o || write_sector_o) && job_ok && multiple;

    always @* begin
        state_d = state_q;
        case (state_q)
            ST_START: if (started && !pending_i) state_d = ST_SPIN_UP;
            ST_SPIN_UP:
                if (spin_up_ends_o) state_d = type1 ? ST_POSITION : settle ? ST_SETTLE : ST_DISPATCH;
            ST_POSITION: if (job_done_i) state_d = job_ok && settle ? ST_SETTLE : ST_FINISH;
            ST_SETTLE: if (timer_ms_i == SETTLE_MS) state_d = ST_DISPATCH;
            ST_DISPATCH:
                if (refused_o) state_d = ST_FINISH;
                else if (whole_track) state_d = writes ? ST_WRITE_TRACK : ST_READ_TRACK;
                else state_d = ST_SEARCH;
            ST_SEARCH:
                if (job_ok && type2) state_d = writes ? ST_WRITE_SECTOR : ST_READ_SECTOR;
                else if (job_done_i) state_d = ST_FINISH;
            ST_READ_SECTOR, ST_WRITE_SECTOR:
                if (job_done_i) state_d = sector_next_o ? ST_SEARCH : ST_FINISH;
            ST_READ_TRACK, ST_WRITE_TRACK: if (job_done_i) state_d = ST_FINISH;
            default: state_d = ST_IDLE;
        endcase
        if (force_i) state_d = ST_IDLE;
        if (begin_o) state_d = ST_START;
    end

    always @(posedge clk_i) begin
        if (rst_i) state_q <= ST_IDLE;
        else if (ce_i) state_q <= state_d;

        if (ce_i && begin_o) command_o <= written_i;
    end
endmodule
`default_nettype wire
