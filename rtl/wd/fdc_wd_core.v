// The Western Digital controller without its pins or its separator. This file holds the table of
// features and connects the blocks; doc/architecture.md has the picture. Every signal is active high.
// A part ties off the inputs that it lacks, and synthesis prunes what lies behind them.
`default_nettype none
module fdc_wd_core #(
    parameter integer FAMILY = 1790,  // 1771, 1790, 1770, 1773, 2790, 8870 or 89311
    parameter integer SIDE = 0,       // 0: not compared; 1: by the C and S flags; 2: by SSO
    // Times are in "ms" of 8000 ticks.
    parameter [23:0] STEP_MS = {6'd30, 6'd20, 6'd12, 6'd6},  // for rates 3, 2, 1, 0
    parameter [8:0] SETTLE_MS = 9'd30,
    parameter [3:0] IDLE_INDEXES = 4'd15
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire       mfm_i,
    output wire       mfm_o,        // mfm_i, or the MB89311's setting
    input  wire       test_i,
    input  wire [2:0] shift_i,      // precompensation in ticks
    // Host, with one-clock strobes
    input  wire       read_i,
    input  wire       write_i,
    input  wire [1:0] address_i,
    input  wire [7:0] data_i,
    output wire [7:0] data_o,
    output wire       drq_o,
    output wire       intrq_o,
    // Separator
    output wire       reading_o,
    output wire       hold_o,
    output reg        listening_o,  // VFOE
    output wire       read_gate_o,
    input  wire       window_i,
    input  wire       cell_i,
    // Drive
    input  wire       index_i,
    input  wire       track0_i,
    input  wire       protected_i,
    input  wire       no_format_i,
    input  wire       ready_i,
    input  wire       engaged_i,    // HLT
    input  wire       fault_i,
    output wire       engage_o,     // MO or HLD
    output reg        side_o,
    output reg        inner_track_o,
    output wire       step_o,
    output wire       inward_o,
    output wire       write_gate_o,
    output wire       write_pulse_o,
    output wire       early_o,
    output wire       late_o
);
    localparam [0:0] FD1771 = FAMILY == 1771, MOTOR = FAMILY == 1770, WD279X = FAMILY == 2790;
    localparam [0:0] WD177X = MOTOR || FAMILY == 1773, MB887X = FAMILY == 8870;
    localparam [0:0] MB89311 = FAMILY == 89311, SSO = SIDE == 2;

    localparam [3:0] MFM_PULSE = WD177X ? 4'd6 : FAMILY == 1790 ? 4'd3 : 4'd4;
    localparam [3:0] FM_PULSE = WD177X ? 4'd11 : 4'd8;
    localparam [31:0] TEST_UNITS = FD1771 ? {4{8'd200}} : {8'd104, 8'd99, 8'd95, 8'd92};
    localparam [7:0] LAST_OUTER_TRACK = 8'd43;

    // Host side
    wire [7:0] written, next_command, command, track, sector, host_byte, status;
    wire status_read, command_write, pending, from_reset, promised, offer, force_interrupt;
    wire begins, unserved, lost;
    // Phases and their strobes
    wire idle, prepare, position, search, read_sector, write_sector, read_track, write_track;
    wire format, finish, sequencer_timing, prepared, transfer, dispatch, load_head, refused;
    wire faulted, sector_next;
    // Shared clocks and counters
    wire [7:0] timer_units;
    wire [8:0] timer_ms;
    wire [6:0] count;
    wire last_byte, index_edge, up_to_speed, search_over, spun_up;
    // Channel
    wire [7:0] disk_byte;
    wire [3:0] write_cell;
    wire byte_read, mark, crc_zero, take;

    // The MB89311's additions.
    wire [8:0] set_step_ms, set_settle_ms;
    wire [2:0] set_shift;
    wire is_reset, is_seek_first, is_format, is_delay, is_assign, extended, next_mfm;
    generate
        if (MB89311) begin : extended_commands
            wire unused_pin = mfm_i;

            fdc_wd_extensions extensions (
                .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .written_i(written), .translated_o(next_command),
                .reset_o(is_reset), .begin_i(begins), .prepared_i(prepared), .operand_i(host_byte),
                .seek_first_o(is_seek_first), .format_o(is_format), .delay_o(is_delay),
                .assign_o(is_assign), .extended_o(extended), .mfm_o(mfm_o), .next_mfm_o(next_mfm),
                .shift_o(set_shift), .step_ms_o(set_step_ms), .settle_ms_o(set_settle_ms)
            );
        end else begin : no_extended_commands
            assign {next_command, set_step_ms, set_settle_ms, set_shift} = {written, 21'd0};
            assign {is_reset, is_seek_first, is_format, is_delay, is_assign, extended} = 6'd0;
            assign {mfm_o, next_mfm} = {2{mfm_i}};
        end
    endgenerate
    wire reset_command = is_reset && offer;
    wire [2:0] shift = MB89311 ? set_shift : MOTOR ? {2'd0, !command[1]} : shift_i;

    // The jobs. One runs at a time and the others hold their outputs low, so ORs combine them.
    wire position_timing, arrived, restore, track_zero, track_step, position_done, position_failed;
    fdc_wd_positioner #(
        .T_DIR_FM(WD177X || FD1771 ? 4'd12 : 4'd6),
        .T_STP_MFM(MB89311 ? 4'd3 : 4'd1), .T_STP_FM(MB89311 ? 4'd6 : 4'd2)
    ) positioner (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .active_i(position),
        .opcode_i(MB89311 && command[7] ? 3'b001 : command[6:4]),  // Seek, before a transfer
        .strict_i(FD1771 || WD279X || command[2]),
        .step_ms_i(extended ? set_step_ms : {3'd0, STEP_MS[6*command[1:0]+:6]}),
        .test_i(test_i), .test_units_i(TEST_UNITS[8*command[1:0]+:8]),
        .pending_i(pending), .mfm_i(mfm_o), .track0_i(track0_i),
        .track_i(track), .target_i(host_byte),
        .timer_units_i(timer_units), .timer_ms_i(timer_ms), .timing_o(position_timing),
        .arrived_o(arrived), .restore_o(restore), .track_zero_o(track_zero),
        .track_step_o(track_step), .done_o(position_done), .failed_o(position_failed),
        .step_o(step_o), .inward_o(inward_o)
    );

    wire search_counting, search_hunt, search_deliver, sector_load, id_crc_bad, id_crc_good;
    wire data_mark, no_mark, early_gap, search_done, search_failed;
    wire [7:0] length;
    fdc_wd_search #(.FD1771(FD1771)) searcher (
        .clk_i(clk_i), .ce_i(ce_i), .active_i(search), .opcode_i(command[7:5]), .mfm_i(mfm_o),
        .track_i(track), .sector_i(sector), .compare_side_i(SSO || (SIDE == 1 && command[1])),
        .side_i(SSO ? command[1] : command[3]), .one_try_i(FD1771 || extended),
        .search_over_i(search_over),
        .byte_i(byte_read), .mark_i(mark), .data_i(disk_byte), .crc_zero_i(crc_zero),
        .count_i(count[5:0]), .counting_o(search_counting), .hunt_o(search_hunt),
        .deliver_o(search_deliver), .sector_load_o(sector_load),
        .crc_bad_o(id_crc_bad), .crc_good_o(id_crc_good), .data_mark_o(data_mark),
        .no_mark_o(no_mark), .early_gap_o(early_gap), .length_o(length),
        .done_o(search_done), .failed_o(search_failed)
    );

    wire sector_deliver, sector_read_done, data_crc_bad;
    fdc_wd_read_sector sector_reader (
        .clk_i(clk_i), .ce_i(ce_i), .active_i(read_sector), .long_i(MB89311 && command[0]),
        .byte_i(byte_read), .last_i(last_byte), .crc_zero_i(crc_zero),
        .deliver_o(sector_deliver), .done_o(sector_read_done), .failed_o(data_crc_bad)
    );

    wire sector_counting, sector_request, sector_need, sector_writes, sector_from_host;
    wire sector_from_crc, sector_write_done, sector_write_failed;
    wire [7:0] sector_code;
    fdc_wd_write_sector #(
        .END_CELL_MFM(WD177X ? 4'd14 : 4'd12), .END_CELL_FM(WD177X ? 4'd14 : 4'd7)
    ) sector_writer (
        .clk_i(clk_i), .ce_i(ce_i), .active_i(write_sector), .mfm_i(mfm_o),
        .mark_i(FD1771 ? command[1:0] : {2{command[0]}}),
        .take_i(take), .cell_i(write_cell), .unserved_i(unserved),
        .count_i(count[5:0]), .last_i(last_byte), .counting_o(sector_counting),
        .request_o(sector_request), .need_o(sector_need), .write_o(sector_writes),
        .from_host_o(sector_from_host), .from_crc_o(sector_from_crc), .code_o(sector_code),
        .done_o(sector_write_done), .failed_o(sector_write_failed)
    );

    wire track_reading, track_hold, track_deliver, track_read_done;
    fdc_wd_read_track track_reader (
        .clk_i(clk_i), .ce_i(ce_i), .active_i(read_track),
        .index_i(index_edge), .byte_i(byte_read), .mark_i(mark), .reading_o(track_reading),
        .hold_o(track_hold), .deliver_o(track_deliver), .done_o(track_read_done)
    );

    wire track_timing, track_request, track_need, track_writes, track_from_host, track_from_crc;
    wire track_write_done;
    fdc_wd_write_track #(.THREE_BYTE_DEADLINE(MOTOR)) track_writer (
        .clk_i(clk_i), .ce_i(ce_i), .active_i(write_track), .mfm_i(mfm_o),
        .index_i(index_edge), .take_i(take), .unserved_i(unserved), .host_byte_i(host_byte),
        .timer_units_i(timer_units[5:0]), .timing_o(track_timing),
        .request_o(track_request), .need_o(track_need), .write_o(track_writes),
        .from_host_o(track_from_host), .from_crc_o(track_from_crc), .done_o(track_write_done)
    );

    wire format_counting, format_request, format_writes, format_from_host, format_from_crc;
    wire format_done, format_failed;
    wire [7:0] format_code;
    wire [2:0] format_length;
    wire formatting = MB89311 && format;
    generate
        if (MB89311) begin : format_command
            fdc_wd_formatter formatter (
                .clk_i(clk_i), .ce_i(ce_i), .active_i(formatting), .mfm_i(mfm_o),
                .index_i(index_edge), .take_i(take), .sectors_i(sector), .length_i(host_byte),
                .length_o(format_length), .count_i(count), .last_i(last_byte),
                .counting_o(format_counting), .request_o(format_request), .write_o(format_writes),
                .from_host_o(format_from_host), .from_crc_o(format_from_crc), .code_o(format_code),
                .done_o(format_done), .failed_o(format_failed)
            );
        end else begin : no_format_command
            wire unused_count = count[6];

            assign {format_counting, format_request, format_writes, format_from_host, format_from_crc} = 5'd0;
            assign {format_done, format_failed, format_code, format_length} = 13'd0;
        end
    endgenerate

    wire job_done = position_done || search_done || sector_read_done || sector_write_done ||
        track_read_done || track_write_done || format_done;
    wire not_found = position_failed || search_failed;
    wire deliver = search_deliver || sector_deliver || track_deliver;
    wire literal = sector_from_host || format_from_host;
    wire encoding = write_sector || track_writes || format_writes;
    // A byte that the host failed to bring is written as 00.
    wire use_host_byte = (literal || track_from_host) && !unserved;
    wire track_sync = read_track && !(FD1771 && command[0]);

    assign reading_o = search || read_sector || track_reading;
    assign hold_o = (search && !search_hunt) || read_sector || track_hold;

    always @(posedge clk_i) begin
        if (rst_i) begin
            {listening_o, side_o, inner_track_o} <= 3'b000;
        end else if (ce_i) begin
            listening_o <= (search && !(SSO && early_gap)) || read_sector || read_track;
            if (transfer) side_o <= command[1];
            if (dispatch) inner_track_o <= track > LAST_OUTER_TRACK;
        end
    end

    fdc_wd_sequencer #(.WATCH_PROTECT(MB887X), .HLT_NEEDS_E(FD1771)) sequencer (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i),
        .written_i(next_command), .from_reset_i(!MOTOR && from_reset), .pending_i(pending),
        .offer_i(offer), .override_i(reset_command), .force_i(force_interrupt),
        .begin_o(begins), .command_o(command),
        .seek_first_i(is_seek_first), .format_i(is_format),
        .delay_i(is_delay), .assign_i(is_assign),
        .timer_units_i(timer_units[5:0]),
        .settled_i(test_i || timer_ms >= (MB89311 ? set_settle_ms : SETTLE_MS)),
        .up_to_speed_i(up_to_speed), .ready_i(ready_i), .engaged_i(engaged_i),
        .protected_i(protected_i), .no_format_i(no_format_i), .fault_i(fault_i && write_gate_o),
        .arrived_i(arrived), .job_done_i(job_done),
        .job_failed_i(not_found || data_crc_bad || sector_write_failed),
        .last_sector_i(MB89311 && lost), .timing_o(sequencer_timing),
        .idle_o(idle), .prepare_o(prepare), .position_o(position), .search_o(search),
        .read_sector_o(read_sector), .write_sector_o(write_sector), .read_track_o(read_track),
        .write_track_o(write_track), .format_o(format), .finish_o(finish),
        .prepared_o(prepared), .transfer_o(transfer), .dispatch_o(dispatch),
        .load_head_o(load_head), .refused_o(refused), .faulted_o(faulted),
        .sector_next_o(sector_next)
    );

    fdc_wd_command #(.RESTORE_AFTER_RESET(!MOTOR)) command_port (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .mfm_i(next_mfm),
        .write_i(command_write), .status_read_i(status_read), .data_i(data_i),
        .index_i(index_edge), .ready_i(ready_i), .finish_i(finish), .written_o(written),
        .pending_o(pending), .from_reset_o(from_reset), .promised_o(promised),
        .offer_o(offer), .force_o(force_interrupt), .intrq_o(intrq_o)
    );

    fdc_wd_registers registers (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i),
        .read_i(read_i), .write_i(write_i), .address_i(address_i), .data_i(data_i),
        .status_i(status), .data_o(data_o),
        .status_read_o(status_read), .command_write_o(command_write), .begin_i(begins),
        .restore_i(restore), .track_zero_i(track_zero), .track_step_i(track_step),
        .inward_i(inward_o), .sector_next_i(sector_next), .sector_load_i(sector_load),
        .deliver_i(deliver), .request_i(sector_request || track_request || format_request),
        .disk_byte_i(disk_byte), .track_o(track), .sector_o(sector), .host_byte_o(host_byte),
        .unserved_o(unserved), .drq_o(drq_o)
    );

    fdc_wd_status #(.TYPE1_AFTER_RESET(!MOTOR), .FOUR_MARKS(FD1771)) status_register (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i),
        .clear_i(begins || (force_interrupt && idle)),
        .type1_i(force_interrupt || !next_command[7]),
        .data_mark_i(data_mark), .mark_i(~disk_byte[1:0]),
        .refused_i(refused || (extended && no_mark)), .fault_i(faulted), .not_found_i(not_found),
        .crc_bad_i(id_crc_bad || data_crc_bad || format_failed), .crc_good_i(id_crc_good),
        .lost_i(unserved && (deliver || sector_need || track_need || (take && format_from_host))),
        .bit7_i(MOTOR ? engage_o : !ready_i && !rst_i), .protected_i(protected_i),
        .bit5_i(MOTOR ? spun_up : MB89311 || (engage_o && engaged_i)), .track0_i(track0_i),
        .index_i(index_i), .drq_i(drq_o), .busy_i(!idle || promised),
        .status_o(status), .lost_o(lost)
    );

    fdc_wd_spindle #(
        .MOTOR(MOTOR), .IDLE_INDEXES(IDLE_INDEXES), .SEARCH_INDEXES(FD1771 ? 4'd3 : 4'd5)
    ) spindle (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .index_pin_i(index_i),
        .idle_i(idle), .count_i(prepare || search), .begin_i(begins),
        .type1_i(!next_command[7]), .h_i(next_command[3]), .force_i(force_interrupt),
        .spun_up_i(prepared && !command[3]), .load_head_i(load_head),
        .index_o(index_edge), .up_to_speed_o(up_to_speed), .search_over_o(search_over),
        .engage_o(engage_o), .spun_up_o(spun_up)
    );

    fdc_wd_timer #(.MS_BITS(MB89311 ? 9 : FD1771 ? 6 : 5)) timer (
        .clk_i(clk_i), .ce_i(ce_i),
        .run_i((sequencer_timing || position_timing || track_timing) && !reset_command),
        .units_o(timer_units), .ms_o(timer_ms)
    );

    fdc_wd_byte_counter #(.BITS(MB89311 ? 13 : FD1771 ? 12 : 10)) byte_counter (
        .clk_i(clk_i), .ce_i(ce_i),
        .run_i(search_counting || read_sector || sector_counting || format_counting),
        .byte_i(write_sector || formatting ? take : byte_read),
        .length_i(formatting ? {5'd0, format_length} : length),
        .shifted_i(SSO && !command[3]), .sixteens_i(FD1771 && !command[3]),
        .count_o(count), .last_o(last_byte)
    );

    fdc_read_gate read_gate (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .enable_i(search || read_sector),
        .hunt_i(search_hunt), .mfm_i(mfm_o), .window_i(window_i), .cell_i(cell_i),
        .gate_o(read_gate_o)
    );

    fdc_channel #(
        .SYNC_CODES(!FD1771), .T_NOMINAL(WD177X ? 5'd2 : WD279X || MB89311 ? 5'd6 : 5'd3),
        .COMMON_END(WD177X), .TIGHT_GATE(FD1771)
    ) channel (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .mfm_i(mfm_o),
        .reading_i(reading_o), .hunt_i(search_hunt || track_sync), .index_hunt_i(track_sync),
        .window_i(window_i), .cell_i(cell_i),
        .byte_o(byte_read), .mark_o(mark), .data_o(disk_byte), .crc_zero_o(crc_zero),
        .run_i(encoding),
        .stop_i(force_interrupt || reset_command || track_write_done || format_done ||
                (MB887X && refused) || faulted),
        .shift_i(shift),
        .width_i(!mfm_o ? FM_PULSE : WD279X && shift != 3'd0 ? 4'd3 * {1'b0, shift} : MFM_PULSE),
        .write_i(sector_writes || track_writes || format_writes),
        .from_crc_i(sector_from_crc || track_from_crc || format_from_crc), .literal_i(literal),
        .code_i(use_host_byte ? host_byte : sector_code | format_code),
        .take_o(take), .write_cell_o(write_cell), .write_gate_o(write_gate_o),
        .write_pulse_o(write_pulse_o), .early_o(early_o), .late_o(late_o)
    );
endmodule
`default_nettype wire
