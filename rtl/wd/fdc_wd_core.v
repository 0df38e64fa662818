// The Western Digital controller without its pins or its separator: this file only connects the
// blocks. Every signal is active high. doc/architecture.md has the picture.
`default_nettype none
module fdc_wd_core #(
    parameter [19:0] STEP_MS = {5'd30, 5'd20, 5'd12, 5'd6},  // for rates 3, 2, 1, 0
    parameter [4:0] SETTLE_MS = 5'd30,
    parameter [3:0] MOTOR_OFF_INDEXES = 4'd10
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire       mfm_i,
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
    input  wire       window_i,
    input  wire       cell_i,
    // Drive
    input  wire       index_i,
    input  wire       track0_i,
    input  wire       protected_i,
    output wire       motor_o,
    output wire       step_o,
    output wire       inward_o,
    output wire       write_gate_o,
    output wire       write_pulse_o
);
    // Host side
    wire [7:0] written, command, track, sector, host_byte, status;
    wire status_read, command_write, pending, promised, offer, force_interrupt, begins, unserved;
    // Phases and their strobes
    wire idle, spin_up, position, search, read_sector, write_sector, read_track, write_track, finish;
    wire sequencer_timing, spin_up_ends, refused, sector_next;
    // Shared clocks and counters
    wire [5:0] timer_units, count;
    wire [4:0] timer_ms;
    wire last_byte, index_edge, up_to_speed, search_over, spun_up;
    // Channel
    wire [7:0] disk_byte;
    wire byte_read, mark, crc_zero, take, last_quarter;

    // The jobs. One runs at a time and the others hold their outputs low, so ORs combine them.
    wire position_timing, arrived, restore, track_zero, track_step, position_done, position_failed;
    fdc_wd_positioner #(.STEP_MS(STEP_MS)) positioner (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .active_i(position),
        .opcode_i(command[6:4]), .verify_i(command[2]), .rate_i(command[1:0]),
        .pending_i(pending), .mfm_i(mfm_i), .track0_i(track0_i),
        .track_i(track), .target_i(host_byte),
        .timer_units_i(timer_units[3:0]), .timer_ms_i(timer_ms), .timing_o(position_timing),
        .arrived_o(arrived), .restore_o(restore), .track_zero_o(track_zero),
        .track_step_o(track_step), .done_o(position_done), .failed_o(position_failed),
        .step_o(step_o), .inward_o(inward_o)
    );

    wire search_counting, search_hunt, search_deliver, sector_load, id_crc_bad, id_crc_good;
    wire deleted, search_done, search_failed;
    wire [1:0] length;
    fdc_wd_search searcher (
        .clk_i(clk_i), .ce_i(ce_i), .active_i(search), .opcode_i(command[7:5]), .mfm_i(mfm_i),
        .track_i(track), .sector_i(sector), .search_over_i(search_over),
        .byte_i(byte_read), .mark_i(mark), .data_i(disk_byte), .crc_zero_i(crc_zero),
        .count_i(count), .counting_o(search_counting), .hunt_o(search_hunt),
        .deliver_o(search_deliver), .sector_load_o(sector_load),
        .crc_bad_o(id_crc_bad), .crc_good_o(id_crc_good), .deleted_o(deleted), .length_o(length),
        .done_o(search_done), .failed_o(search_failed)
    );

    wire sector_deliver, sector_read_done, data_crc_bad;
    fdc_wd_read_sector sector_reader (
        .clk_i(clk_i), .ce_i(ce_i), .active_i(read_sector),
        .byte_i(byte_read), .last_i(last_byte), .crc_zero_i(crc_zero),
        .deliver_o(sector_deliver), .done_o(sector_read_done), .failed_o(data_crc_bad)
    );

    wire sector_counting, sector_request, sector_need, sector_writes, sector_from_host;
    wire sector_from_crc, sector_write_done, sector_write_failed;
    wire [7:0] sector_code;
    fdc_wd_write_sector sector_writer (
        .clk_i(clk_i), .ce_i(ce_i), .active_i(write_sector), .deleted_i(command[0]), .mfm_i(mfm_i),
        .take_i(take), .last_quarter_i(last_quarter), .unserved_i(unserved),
        .count_i(count), .last_i(last_byte), .counting_o(sector_counting),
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
    fdc_wd_write_track track_writer (
        .clk_i(clk_i), .ce_i(ce_i), .active_i(write_track), .mfm_i(mfm_i),
        .index_i(index_edge), .take_i(take), .unserved_i(unserved), .host_byte_i(host_byte),
        .timer_units_i(timer_units), .timing_o(track_timing),
        .request_o(track_request), .need_o(track_need), .write_o(track_writes),
        .from_host_o(track_from_host), .from_crc_o(track_from_crc), .done_o(track_write_done)
    );

    wire job_done = position_done || search_done || sector_read_done || sector_write_done ||
        track_read_done || track_write_done;
    wire not_found = position_failed || search_failed;
    wire deliver = search_deliver || sector_deliver || track_deliver;
    // A byte that the host failed to bring is written as 00.
    wire use_host_byte = (sector_from_host || track_from_host) && !unserved;

    assign reading_o = search || read_sector || track_reading;
    assign hold_o = (search && !search_hunt) || read_sector || track_hold;

    fdc_wd_sequencer #(.SETTLE_MS(SETTLE_MS)) sequencer (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i),
        .written_i(written), .pending_i(pending), .offer_i(offer), .force_i(force_interrupt),
        .begin_o(begins), .command_o(command),
        .timer_units_i(timer_units), .timer_ms_i(timer_ms), .up_to_speed_i(up_to_speed),
        .protected_i(protected_i), .arrived_i(arrived), .job_done_i(job_done),
        .job_failed_i(not_found || data_crc_bad || sector_write_failed),
        .timing_o(sequencer_timing), .idle_o(idle), .spin_up_o(spin_up), .position_o(position),
        .search_o(search), .read_sector_o(read_sector), .write_sector_o(write_sector),
        .read_track_o(read_track), .write_track_o(write_track), .finish_o(finish),
        .spin_up_ends_o(spin_up_ends), .refused_o(refused), .sector_next_o(sector_next)
    );

    fdc_wd_command command_port (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .mfm_i(mfm_i),
        .write_i(command_write), .status_read_i(status_read), .data_i(data_i),
        .index_i(index_edge), .finish_i(finish), .written_o(written), .pending_o(pending),
        .promised_o(promised), .offer_o(offer), .force_o(force_interrupt), .intrq_o(intrq_o)
    );

    fdc_wd_registers registers (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i),
        .read_i(read_i), .write_i(write_i), .address_i(address_i), .data_i(data_i),
        .status_i(status), .data_o(data_o),
        .status_read_o(status_read), .command_write_o(command_write), .begin_i(begins),
        .restore_i(restore), .track_zero_i(track_zero), .track_step_i(track_step),
        .inward_i(inward_o), .sector_next_i(sector_next), .sector_load_i(sector_load),
        .deliver_i(deliver), .request_i(sector_request || track_request), .disk_byte_i(disk_byte),
        .track_o(track), .sector_o(sector), .host_byte_o(host_byte),
        .unserved_o(unserved), .drq_o(drq_o)
    );

    fdc_wd_status status_register (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i),
        .clear_i(begins || (force_interrupt && idle)), .type1_i(force_interrupt || !written[7]),
        .refused_i(refused), .deleted_i(deleted), .not_found_i(not_found),
        .crc_bad_i(id_crc_bad || data_crc_bad), .crc_good_i(id_crc_good),
        .lost_i(unserved && (deliver || sector_need || track_need)),
        .motor_i(motor_o), .protected_i(protected_i), .spun_up_i(spun_up), .track0_i(track0_i),
        .index_i(index_i), .drq_i(drq_o), .busy_i(!idle || promised), .status_o(status)
    );

    fdc_wd_spindle #(.MOTOR_OFF_INDEXES(MOTOR_OFF_INDEXES)) spindle (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .index_pin_i(index_i),
        .idle_i(idle), .count_i(spin_up || search), .begin_i(begins),
        .wants_spin_up_i(!written[3]), .force_i(force_interrupt),
        .spun_up_i(spin_up_ends && !command[3]),
        .index_o(index_edge), .up_to_speed_o(up_to_speed), .search_over_o(search_over),
        .motor_o(motor_o), .spun_up_o(spun_up)
    );

    fdc_wd_timer timer (
        .clk_i(clk_i), .ce_i(ce_i), .run_i(sequencer_timing || position_timing || track_timing),
        .units_o(timer_units), .ms_o(timer_ms)
    );

    fdc_wd_byte_counter byte_counter (
        .clk_i(clk_i), .ce_i(ce_i), .run_i(search_counting || read_sector || sector_counting),
        .byte_i(write_sector ? take : byte_read), .length_i(length),
        .count_o(count), .last_o(last_byte)
    );

    fdc_wd_channel channel (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .mfm_i(mfm_i),
        .reading_i(reading_o), .hunt_i(search_hunt || read_track), .index_hunt_i(read_track),
        .window_i(window_i), .cell_i(cell_i),
        .byte_o(byte_read), .mark_o(mark), .data_o(disk_byte), .crc_zero_o(crc_zero),
        .run_i(write_sector || track_writes), .stop_i(force_interrupt || track_write_done),
        .precomp_i(!command[1]), .write_i(sector_writes || track_writes),
        .from_crc_i(sector_from_crc || track_from_crc), .literal_i(sector_from_host),
        .code_i(use_host_byte ? host_byte : sector_code), .take_o(take),
        .last_quarter_o(last_quarter), .write_gate_o(write_gate_o), .write_pulse_o(write_pulse_o)
    );
endmodule
`default_nettype wire
