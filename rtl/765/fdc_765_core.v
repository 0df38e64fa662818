// The 765-family controller, with its separator. Accesses are one-clock strobes, and every signal is
// active high.
`default_nettype none
module fdc_765_core #(
    parameter [7:0] RECALIBRATE_STEPS = 8'd255,
    parameter [3:0] T_DRQ = 4'd0,
    parameter [0:0] SHOWS_SIDES = 1'b0,  // in ST3
    parameter [0:0] COMPENSATED = 1'b0
) (
    input  wire       clk_i, ce_i, rst_i,
    input  wire       forget_i,      // with rst_i: Specify's values too
    input  wire       standby_i,
    input  wire       fast_steps_i,
    input  wire       fixed_gain_i,  // the separator never restarts
    input  wire [2:0] shift_i,
    // Host
    input  wire       read_i, write_i,  // the data register
    input  wire       dack_i, tc_i,
    input  wire [7:0] data_i,
    output wire [7:0] data_o, status_o,
    output wire       drq_o, intrq_o,
    // Drive
    input  wire       flux_i, index_i, ready_i, track0_i, protected_i, two_sided_i,
    output wire [1:0] unit_o,
    output wire       head_o, mfm_o, executing_o, step_o, inward_o, write_gate_o, write_pulse_o
);
    // A pulse starts late enough in its cell for the largest precompensation, and lasts 500 ns at 500 kbit/s.
    localparam [4:0] T_NOMINAL = 5'd8;
    localparam [3:0] T_WRITE_PULSE = 4'd8;

    wire rqm, dio, unserved, busy, announcing, phase_ask, phase_offer, field_ask, field_offer;
    wire non_dma, long_gap, early_gate, parameter_due, running, has_drive, done;
    wire multi_track, skip, deleted, writes, formats, diagnostic, read_id;
    wire seek, recalibrate, sense, sensing, sensed, seek_ended, posted, ready_changed, stepping;
    wire searching, hunt, between, found, failed, id_read, id_written_byte, id_written;
    wire data_error, no_data, missing_mark, wrong_cylinder, bad_cylinder, missing_data_mark;
    wire reading_field, writing_field, enough, field_done, overrun, tc_edge;
    wire next_sector, first_sector, next_cylinder, flip_head, next_head, sector_done;
    wire window, full, byte_read, mark_read, crc_zero, take, gate, from_crc, literal;
    wire [1:0] command_unit, polled_unit, id_read_place, id_written_place;
    wire [2:0] size;
    wire [3:0] step_rate, place, drives_busy;
    wire [4:0] st0;
    wire [4:0] unused;
    wire [7:0] phase_byte, post, cylinder, st1, st2, c, h, r, n, eot, gpl, dtl, disk_byte, code;

    reg index_q;
    wire index_edge = index_i && !index_q;

    always @(posedge clk_i) if (ce_i) index_q <= index_i;

    assign status_o = {rqm, dio, executing_o && non_dma, busy, drives_busy};
    assign intrq_o = (rqm && (executing_o || announcing)) || ready_changed || (seek_ended && !sensing);
    assign unit_o = has_drive ? command_unit : polled_unit;

    fdc_765_port #(.T_DRQ(T_DRQ)) port (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .read_i(read_i), .write_i(write_i), .dack_i(dack_i),
        .data_i(data_i), .data_o(data_o), .rqm_o(rqm), .dio_o(dio), .drq_o(drq_o),
        .ask_i(phase_ask || field_ask), .offer_i(phase_offer || field_offer),
        .by_dma_i(running && !done && !non_dma), .cancel_i(running && (enough || overrun)),
        .byte_i(reading_field ? disk_byte : phase_byte), .unserved_o(unserved)
    );

    fdc_765_phases phases (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .forget_i(forget_i), .rqm_i(rqm),
        .unserved_i(unserved), .data_i(data_o), .ask_o(phase_ask), .offer_o(phase_offer),
        .byte_o(phase_byte), .busy_o(busy), .announcing_o(announcing), .step_rate_o(step_rate),
        .non_dma_o(non_dma), .long_gap_o(long_gap), .early_gate_o(early_gate), .unit_o(command_unit),
        .head_o(head_o), .mfm_o(mfm_o), .seeking_i(drives_busy), .seek_ended_i(seek_ended),
        .posted_i(posted), .post_i(post), .cylinder_i(cylinder), .stepping_i(stepping), .seek_o(seek),
        .recalibrate_o(recalibrate), .sense_o(sense), .sensing_o(sensing), .sensed_o(sensed),
        .has_drive_o(has_drive),
        .drive_status_i({1'b0, protected_i, ready_i, track0_i, SHOWS_SIDES && two_sided_i}),
        .done_i(done), .next_head_i(next_head), .st0_i(st0), .results_i({st1, st2, c, h, r, n}),
        .parameter_o(parameter_due), .place_o(place), .executing_o(executing_o), .running_o(running),
        .multi_track_o(multi_track), .skip_o(skip), .deleted_o(deleted), .writes_o(writes),
        .formats_o(formats), .diagnostic_o(diagnostic), .read_id_o(read_id)
    );

    fdc_765_seeker #(.RECALIBRATE_STEPS(RECALIBRATE_STEPS)) seeker (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .step_rate_i(step_rate), .fast_i(fast_steps_i),
        .pause_i(busy || standby_i), .displaced_i(has_drive || standby_i), .unit_i(command_unit),
        .data_i(data_o), .seek_i(seek), .recalibrate_i(recalibrate), .sense_i(sense), .sensed_i(sensed),
        .hush_i(executing_o), .busy_o(drives_busy), .seek_ended_o(seek_ended), .posted_o(posted),
        .post_o(post), .cylinder_o(cylinder), .ready_changed_o(ready_changed), .ready_i(ready_i),
        .track0_i(track0_i), .unit_o(polled_unit), .stepping_o(stepping), .step_o(step_o),
        .inward_o(inward_o)
    );

    // Read ID and Format leave the ID that passed in C H R N.
    fdc_765_operands operands (
        .clk_i(clk_i), .ce_i(ce_i), .load_i(parameter_due || (id_read && read_id) || id_written_byte),
        .place_i(!running ? place : 4'd2 + {2'd0, formats ? id_written_place : id_read_place}),
        .data_i(!running ? data_o : formats ? code : disk_byte),
        .next_sector_i(next_sector || id_written), .first_sector_i(first_sector),
        .next_cylinder_i(next_cylinder), .flip_head_i(flip_head),
        .count_down_i(id_written || (sector_done && diagnostic)),
        .c_o(c), .h_o(h), .r_o(r), .n_o(n), .eot_o(eot), .gpl_o(gpl), .dtl_o(dtl)
    );

    fdc_pulse_catch tc_catcher (.clk_i(clk_i), .take_i(ce_i), .line_i(tc_i), .pulse_o(tc_edge));

    fdc_765_transfer transfer (
        .clk_i(clk_i), .ce_i(ce_i), .executing_i(executing_o), .active_i(running),
        .clear_i(has_drive && !running), .multi_track_i(multi_track), .skip_i(skip), .deleted_i(deleted),
        .writes_i(writes), .formats_i(formats), .diagnostic_i(diagnostic), .read_id_i(read_id),
        .head_i(head_o), .r_i(r), .n_i(n), .eot_i(eot), .tc_i(tc_i || tc_edge), .ready_i(ready_i),
        .two_sided_i(two_sided_i), .protected_i(protected_i), .index_i(index_edge),
        .crc_zero_i(crc_zero), .gate_i(write_gate_o), .search_o(searching), .between_i(between),
        .found_i(found), .failed_i(failed), .deleted_mark_i(!disk_byte[0]), .data_error_i(data_error),
        .no_data_i(no_data), .missing_mark_i(missing_mark), .wrong_cylinder_i(wrong_cylinder),
        .bad_cylinder_i(bad_cylinder), .missing_data_mark_i(missing_data_mark),
        .read_o(reading_field), .write_o(writing_field), .enough_o(enough), .size_o(size),
        .field_done_i(field_done), .overrun_i(overrun), .next_sector_o(next_sector),
        .first_sector_o(first_sector), .next_cylinder_o(next_cylinder), .flip_head_o(flip_head),
        .next_head_o(next_head), .sector_done_o(sector_done), .done_o(done),
        .st0_o(st0), .st1_o(st1), .st2_o(st2)
    );

    fdc_765_search searcher (
        .clk_i(clk_i), .ce_i(ce_i), .active_i(searching), .mfm_i(mfm_o), .long_gap_i(long_gap),
        .read_id_i(read_id), .diagnostic_i(diagnostic), .writes_i(writes), .id_i({c, h, r, n}),
        .index_i(index_edge), .byte_i(byte_read), .mark_i(mark_read), .data_i(disk_byte),
        .crc_zero_i(crc_zero), .hunt_o(hunt), .between_o(between), .id_byte_o(id_read),
        .id_place_o(id_read_place), .found_o(found), .failed_o(failed), .data_error_o(data_error),
        .no_data_o(no_data), .missing_mark_o(missing_mark), .wrong_cylinder_o(wrong_cylinder),
        .bad_cylinder_o(bad_cylinder), .missing_data_mark_o(missing_data_mark)
    );

    fdc_765_fields fields (
        .clk_i(clk_i), .ce_i(ce_i), .read_i(reading_field), .write_i(writing_field), .formats_i(formats),
        .mfm_i(mfm_o), .deleted_i(deleted), .long_gap_i(long_gap), .early_gate_i(early_gate),
        .size_i(size), .sectors_i(eot), .gpl_i(gpl), .dtl_i(dtl), .enough_i(enough),
        .unserved_i(unserved), .host_byte_i(data_o), .ask_o(field_ask), .offer_o(field_offer),
        .overrun_o(overrun), .byte_i(byte_read), .take_i(take), .gate_o(gate), .from_crc_o(from_crc),
        .literal_o(literal), .code_o(code), .id_byte_o(id_written_byte), .id_place_o(id_written_place),
        .id_written_o(id_written), .done_o(field_done)
    );

    wire unused_locked;
    wire [8:0] unused_error;

    fdc_dpll #(.COMPENSATED(COMPENSATED)) dpll (
        .clk_i(clk_i), .ce_i(ce_i), .enable_i(searching || reading_field), .mfm_i(mfm_o),
        .hold_i(!hunt || fixed_gain_i), .flux_i(flux_i), .window_o(window), .cell_o(full),
        .locked_o(unused_locked), .error_o(unused_error)
    );

    fdc_channel #(.T_NOMINAL(T_NOMINAL)) channel (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .mfm_i(mfm_o), .reading_i(searching || reading_field),
        .hunt_i(hunt), .index_hunt_i(1'b0), .window_i(window), .cell_i(full), .byte_o(byte_read),
        .mark_o(mark_read), .data_o(disk_byte), .crc_zero_o(crc_zero), .run_i(writing_field),
        .stop_i(done), .shift_i(shift_i), .width_i(T_WRITE_PULSE), .write_i(gate), .from_crc_i(from_crc),
        .literal_i(literal), .code_i(code), .take_o(take), .bit_o(unused[0]), .sync_o(unused[1]),
        .four_a1_o(unused[2]), .write_gate_o(write_gate_o), .write_pulse_o(write_pulse_o),
        .early_o(unused[3]), .late_o(unused[4])
    );
endmodule
`default_nettype wire
