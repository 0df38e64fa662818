// The 765-family controller, with its separator. This file holds the table of features and connects
// the blocks; doc/upd765a.md has the N items. Accesses are one-clock strobes, and every signal is active
// high. Times are in ticks, 16 to a microsecond at 500 kbit/s.
`default_nettype none
module fdc_765_core #(
    parameter integer FAMILY = 8569,  // the TC8569AF; 765 for its core alone; 7650 for NEC's uPD765A
    parameter [0:0] STRICT = 1'b0,
    parameter [0:0] COMPENSATED = 1'b0
) (
    input  wire       clk_i, ce_i, rst_i,
    input  wire       forget_i,         // with rst_i: Specify's values too
    input  wire       standby_i,
    input  wire       fast_steps_i,
    input  wire       perpendicular_i,  // the rate is 1 Mbit/s
    input  wire       fixed_gain_i,     // the separator never restarts
    input  wire [2:0] shift_i,
    // Host
    input  wire       read_i, write_i,  // the data register
    input  wire       dack_i, tc_i,
    input  wire [7:0] data_i,
    output wire [7:0] data_o, status_o,
    output wire       drq_o, intrq_o,
    // Drive
    input  wire       flux_i, index_i, ready_i, track0_i, protected_i, two_sided_i, fault_i,
    output wire [1:0] unit_o,
    output wire       head_o, mfm_o, executing_o, step_o, inward_o, write_gate_o, write_pulse_o,
    output wire       head_load_o, seek_o, fault_reset_o, low_current_o
);
    function integer row(input integer tc8569af, core_alone, upd765a);
        row = FAMILY == 7650 ? upd765a : FAMILY == 765 ? core_alone : tc8569af;
    endfunction

    function has(input integer tc8569af, core_alone, upd765a);
        has = row(tc8569af, core_alone, upd765a) != 0;
    endfunction

    // Commands                                 8569   765  765A
    localparam [0:0] CONFIGURES         = has(    1,    1,    0);  // N6
    localparam [0:0] SCANS              = has(    0,    0,    1);  // N26, N27
    localparam [0:0] WHOLE_BYTE_CODES   = has(    0,    0,    1);  // N6
    localparam [0:0] SEEKS_REFUSE       = has(    1,    1,    0);  // other commands; N14
    localparam [0:0] SLOW_HANDSHAKE     = has(    0,    0,    1);  // N7
    localparam [0:0] SHOWS_SIDES        = has(    0,    1,    1);  // in ST3
    // Drives                                   8569   765  765A
    localparam       SLOT_TICKS         = row( 4000, 4000, 4096);  // a quarter of the step rate's unit (N11, N12)
    localparam       RECALIBRATE_STEPS  = row(  255,   77,   77);  // Recalibrate Command; N13
    localparam [0:0] MULTIPLEXED        = has(    0,    0,    1);  // RW/SEEK (N2)
    localparam [0:0] HEAD_TIMERS        = has(    0,    0,    1);  // N8 to N10
    localparam [0:0] SAMPLES_READY      = has(    0,    0,    1);  // N15
    localparam [0:0] NEEDS_TWO_SIDES    = has(    0,    1,    0);  // for head 1; N16
    // Sectors                                  8569   765  765A
    localparam [0:0] BAD_CYLINDER_ALONE = has(    0,    0,    1);  // N17
    localparam [0:0] BLANK_IS_NO_DATA   = has(    1,    1,    0);  // to Read ID; N23
    localparam [0:0] SIDE_BY_H          = has(    0,    0,    1);  // N19
    localparam       LARGEST_SIZE       = row(    7,    7,    8);  // N20
    localparam [0:0] SHORT_MFM_SIZE_0   = has(    0,    0,    1);  // N21
    localparam [0:0] TRACK_FROM_1       = has(    0,    0,    1);  // Read Track, with SK and MT (N24)
    localparam [0:0] FORMATS_ALL        = has(    0,    0,    1);  // N25
    localparam [0:0] DEAF_IN_GAPS       = has(    0,    0,    1);  // SYNC (N28)
    // The host's bytes                         8569   765  765A
    localparam       T_DRQ              = row(   12,    0,    0);  // tDDRQ, six core clocks
    localparam       T_WRITE_MFM        = row(  224,  224,  208);  // Write Data Command; N22
    localparam       T_WRITE_FM         = row(  464,  464,  432);
    localparam [0:0] SPARES_LAST_BYTE   = has(    0,    0,    1);  // these four: N22
    localparam [0:0] CRC_HIDES_OVERRUN  = has(    0,    0,    1);
    localparam [0:0] REPEATS_BYTE       = has(    0,    0,    1);
    localparam [0:0] HOLDS_DRQ          = has(    0,    0,    1);

    localparam [8:0] T_READ_MFM = 9'd208, T_READ_FM = 9'd432, T_READ_PERPENDICULAR = 9'd252;  // Read Data Command
    // A pulse starts late enough in its cell for the largest precompensation, and lasts 500 ns at 500 kbit/s.
    localparam [4:0] T_NOMINAL = 5'd8;
    localparam [3:0] T_WRITE_PULSE = 4'd8;

    wire rqm, dio, unserved, late, busy, stale, stale_dio, announcing;
    wire phase_ask, phase_offer, field_ask, field_offer, expires;
    wire non_dma, long_gap, early_gate, parameter_due, selecting, running, has_drive, pauses_seeks, done;
    wire multi_track, skip, deleted, writes, formats, diagnostic, read_id, scans, may_be_lower, may_be_higher;
    wire seek, recalibrate, sense, sensing, sensed, seek_ended, posted, ready_changed, stepping;
    wire senses_seek_lines, steps_seek_lines, load_head, head_in_use;
    wire searching, hunt, between, found, failed, id_read, id_written_byte, id_written;
    wire data_error, no_data, missing_mark, wrong_cylinder, bad_cylinder, missing_data_mark;
    wire read_begins, reading_field, writing_field, counted, overran, field_done, cut_short, overrun;
    wire compare, scan_hit, scan_satisfied, at_last_gap, tc_edge;
    wire next_sector, first_sector, next_cylinder, flip_head, next_head, sector_done, format_begins;
    wire window, full, byte_read, mark_read, crc_zero, take, gate, from_crc, literal;
    wire [1:0] command_unit, polled_unit, id_read_place, id_written_place;
    wire [3:0] size, step_rate, unload_time, place, drives_busy;
    wire [4:0] st0;
    wire [4:0] unused;
    wire [6:0] load_time;
    wire [7:0] phase_byte, post, cylinder, st1, st2, c, h, r, n, eot, gpl, dtl, disk_byte, code;

    reg index_q;
    wire index_edge = index_i && !index_q;

    always @(posedge clk_i) if (ce_i) index_q <= index_i;

    assign status_o = {rqm || stale, dio || (stale && stale_dio), executing_o && non_dma && head_in_use, busy, drives_busy};
    assign intrq_o = (rqm && (executing_o || announcing)) || ready_changed || (seek_ended && !sensing);
    assign unit_o = has_drive ? command_unit : polled_unit;
    assign seek_o = senses_seek_lines || steps_seek_lines;

    wire [8:0] read_ticks = !mfm_o ? T_READ_FM : perpendicular_i ? T_READ_PERPENDICULAR : T_READ_MFM;
    wire [8:0] write_ticks = mfm_o ? T_WRITE_MFM[8:0] : T_WRITE_FM[8:0];

    fdc_765_port #(.T_DRQ(T_DRQ[3:0]), .STRICT(STRICT), .HOLDS_DRQ(HOLDS_DRQ)) port (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .read_i(read_i), .write_i(write_i), .dack_i(dack_i),
        .data_i(data_i), .data_o(data_o), .rqm_o(rqm), .dio_o(dio), .drq_o(drq_o),
        .ask_i(phase_ask || field_ask), .offer_i(phase_offer || field_offer),
        .by_dma_i(running && !done && !non_dma), .service_i(writes ? write_ticks : read_ticks),
        .cancel_i(running && counted), .expires_i(expires),
        .byte_i(reading_field ? disk_byte : phase_byte), .unserved_o(unserved), .late_o(late)
    );

    fdc_765_phases #(
        .STRICT(STRICT), .CONFIGURES(CONFIGURES), .SCANS(SCANS), .WHOLE_BYTE_CODES(WHOLE_BYTE_CODES),
        .SEEKS_REFUSE(SEEKS_REFUSE), .SLOW_HANDSHAKE(SLOW_HANDSHAKE), .MULTIPLEXED(MULTIPLEXED)
    ) phases (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .forget_i(forget_i), .rqm_i(rqm),
        .unserved_i(unserved), .data_i(data_o), .ask_o(phase_ask), .offer_o(phase_offer),
        .byte_o(phase_byte), .busy_o(busy), .stale_o(stale), .to_host_o(stale_dio), .announcing_o(announcing),
        .step_rate_o(step_rate), .unload_time_o(unload_time), .load_time_o(load_time), .non_dma_o(non_dma),
        .long_gap_o(long_gap), .early_gate_o(early_gate), .unit_o(command_unit),
        .head_o(head_o), .mfm_o(mfm_o), .seeking_i(drives_busy), .seek_ended_i(seek_ended),
        .posted_i(posted), .post_i(post), .cylinder_i(cylinder), .stepping_i(stepping), .seek_o(seek),
        .recalibrate_o(recalibrate), .sense_o(sense), .sensing_o(sensing), .sensed_o(sensed),
        .pauses_seeks_o(pauses_seeks), .has_drive_o(has_drive), .seek_lines_o(senses_seek_lines),
        .drive_status_i({fault_i, protected_i, ready_i, track0_i, SHOWS_SIDES && two_sided_i}),
        .done_i(done), .next_head_i(next_head), .st0_i(st0), .results_i({st1, st2, c, h, r, n}),
        .parameter_o(parameter_due), .place_o(place), .executing_o(executing_o), .selecting_o(selecting),
        .running_o(running), .multi_track_o(multi_track), .skip_o(skip), .deleted_o(deleted),
        .writes_o(writes), .formats_o(formats), .diagnostic_o(diagnostic), .read_id_o(read_id),
        .scans_o(scans), .may_be_lower_o(may_be_lower), .may_be_higher_o(may_be_higher)
    );

    fdc_765_seeker #(
        .RECALIBRATE_STEPS(RECALIBRATE_STEPS[7:0]), .SLOT_TICKS(SLOT_TICKS), .MULTIPLEXED(MULTIPLEXED)
    ) seeker (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .step_rate_i(step_rate), .fast_i(fast_steps_i),
        .pause_i(pauses_seeks || standby_i), .displaced_i(has_drive || standby_i), .unit_i(command_unit),
        .data_i(data_o), .seek_i(seek), .recalibrate_i(recalibrate), .sense_i(sense), .sensed_i(sensed),
        .hush_i(executing_o), .busy_o(drives_busy), .seek_ended_o(seek_ended), .posted_o(posted),
        .post_o(post), .cylinder_o(cylinder), .ready_changed_o(ready_changed), .ready_i(ready_i),
        .track0_i(track0_i), .unit_o(polled_unit), .stepping_o(stepping), .seek_lines_o(steps_seek_lines),
        .step_o(step_o), .inward_o(inward_o)
    );

    generate
        if (HEAD_TIMERS) begin : head_timers
            fdc_765_head head (
                .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .load_time_i(load_time), .unload_time_i(unload_time),
                .cylinder_i(cylinder), .load_i(load_head), .executing_i(executing_o), .in_use_o(head_in_use),
                .head_load_o(head_load_o), .fault_reset_o(fault_reset_o), .low_current_o(low_current_o)
            );
        end else begin : no_head_timers
            wire [11:0] unused_times = {load_time, unload_time, load_head};

            assign head_in_use = 1'b1;
            assign head_load_o = executing_o;
            assign fault_reset_o = 1'b0;
            assign low_current_o = 1'b0;
        end
    endgenerate

    // Read ID and Format leave the ID that passed in C H R N.
    wire keeps_id_byte = (id_read && read_id) || (id_written_byte && !(FORMATS_ALL && id_written_place != 2'd0));

    fdc_765_operands operands (
        .clk_i(clk_i), .ce_i(ce_i), .load_i(parameter_due || keeps_id_byte),
        .place_i(!running ? place : 4'd2 + {2'd0, formats ? id_written_place : id_read_place}),
        .data_i(!running ? data_o : formats ? code : disk_byte),
        .next_sector_i(next_sector || id_written), .scans_i(scans), .first_sector_i(first_sector),
        .next_cylinder_i(next_cylinder), .flip_head_i(flip_head), .count_up_i(FORMATS_ALL && format_begins),
        .count_down_i(id_written || (sector_done && diagnostic && !TRACK_FROM_1)),
        .c_o(c), .h_o(h), .r_o(r), .n_o(n), .eot_o(eot), .gpl_o(gpl), .dtl_o(dtl)
    );

    fdc_pulse_catch tc_catcher (.clk_i(clk_i), .take_i(ce_i), .line_i(tc_i), .pulse_o(tc_edge));

    fdc_765_transfer #(
        .STRICT(STRICT), .SAMPLES_READY(SAMPLES_READY), .LARGEST_SIZE(LARGEST_SIZE[3:0]),
        .TRACK_FROM_1(TRACK_FROM_1), .FORMATS_ALL(FORMATS_ALL), .DEAF_IN_GAPS(DEAF_IN_GAPS),
        .CRC_HIDES_OVERRUN(CRC_HIDES_OVERRUN)
    ) transfer (
        .clk_i(clk_i), .ce_i(ce_i), .executing_i(executing_o), .active_i(running), .clear_i(selecting),
        .multi_track_i(multi_track && (TRACK_FROM_1 || !diagnostic)), .skip_i(skip), .deleted_i(deleted),
        .writes_i(writes), .formats_i(formats), .diagnostic_i(diagnostic), .read_id_i(read_id),
        .scans_i(scans), .mfm_i(mfm_o), .second_side_i(SIDE_BY_H ? h[0] : head_o), .r_i(r), .n_i(n),
        .eot_i(eot), .gpl_i(gpl), .tc_i(tc_i || tc_edge), .ready_i(ready_i),
        .no_such_side_i(NEEDS_TWO_SIDES && head_o && !two_sided_i), .protected_i(protected_i),
        .fault_i(fault_i), .index_i(index_edge), .load_head_o(load_head), .head_in_use_i(head_in_use),
        .crc_zero_i(crc_zero), .gate_i(write_gate_o), .search_o(searching), .between_i(between),
        .found_i(found), .failed_i(failed), .deleted_mark_i(!disk_byte[0]), .data_error_i(data_error),
        .no_data_i(no_data), .missing_mark_i(missing_mark), .wrong_cylinder_i(wrong_cylinder),
        .bad_cylinder_i(bad_cylinder), .missing_data_mark_i(missing_data_mark),
        .read_begins_o(read_begins), .read_o(reading_field), .write_o(writing_field), .counted_o(counted),
        .overran_o(overran), .size_o(size), .field_done_i(field_done), .cut_short_i(cut_short),
        .at_last_gap_i(at_last_gap), .overrun_i(overrun), .scan_hit_i(scan_hit),
        .scan_satisfied_i(scan_satisfied), .format_begins_o(format_begins), .next_sector_o(next_sector),
        .first_sector_o(first_sector), .next_cylinder_o(next_cylinder), .flip_head_o(flip_head),
        .next_head_o(next_head), .sector_done_o(sector_done), .done_o(done),
        .st0_o(st0), .st1_o(st1), .st2_o(st2)
    );

    fdc_765_search #(
        .BAD_CYLINDER_ALONE(BAD_CYLINDER_ALONE), .BLANK_IS_NO_DATA(BLANK_IS_NO_DATA), .DEAF_IN_GAPS(DEAF_IN_GAPS)
    ) searcher (
        .clk_i(clk_i), .ce_i(ce_i), .active_i(searching), .mfm_i(mfm_o), .long_gap_i(long_gap),
        .read_id_i(read_id), .diagnostic_i(diagnostic), .writes_i(writes), .id_i({c, h, r, n}),
        .index_i(index_edge), .byte_i(byte_read), .mark_i(mark_read), .data_i(disk_byte),
        .crc_zero_i(crc_zero), .hunt_o(hunt), .between_o(between), .id_byte_o(id_read),
        .id_place_o(id_read_place), .found_o(found), .failed_o(failed), .data_error_o(data_error),
        .no_data_o(no_data), .missing_mark_o(missing_mark), .wrong_cylinder_o(wrong_cylinder),
        .bad_cylinder_o(bad_cylinder), .missing_data_mark_o(missing_data_mark)
    );

    wire first_of_gap;

    fdc_765_fields #(
        .LARGEST_SIZE(LARGEST_SIZE), .SHORT_MFM_SIZE_0(SHORT_MFM_SIZE_0), .FORMATS_ALL(FORMATS_ALL),
        .SPARES_LAST_BYTE(SPARES_LAST_BYTE), .REPEATS_BYTE(REPEATS_BYTE)
    ) fields (
        .clk_i(clk_i), .ce_i(ce_i), .read_begins_i(read_begins), .read_i(reading_field), .write_i(writing_field),
        .formats_i(formats), .scans_i(scans), .mfm_i(mfm_o), .deleted_i(deleted), .long_gap_i(long_gap),
        .early_gate_i(early_gate), .size_i(size), .sectors_i(eot), .gpl_i(gpl), .dtl_i(dtl),
        .counted_i(counted), .overran_i(overran), .unserved_i(unserved), .late_i(late), .host_byte_i(data_o),
        .ask_o(field_ask), .offer_o(field_offer), .expires_o(expires), .overrun_o(overrun),
        .compare_o(compare), .byte_i(byte_read), .take_i(take), .gate_o(gate), .first_o(first_of_gap),
        .from_crc_o(from_crc), .literal_o(literal), .code_o(code), .id_byte_o(id_written_byte), .id_place_o(id_written_place),
        .id_written_o(id_written), .at_last_gap_o(at_last_gap), .done_o(field_done), .cut_short_o(cut_short)
    );

    fdc_765_scan scan (
        .clk_i(clk_i), .ce_i(ce_i), .may_be_lower_i(may_be_lower), .may_be_higher_i(may_be_higher),
        .found_i(found), .read_begins_i(read_begins), .compare_i(compare), .disk_byte_i(disk_byte),
        .host_byte_i(data_o), .hit_o(scan_hit), .satisfied_o(scan_satisfied)
    );

    wire unused_locked;
    wire [8:0] unused_error;

    fdc_dpll #(.COMPENSATED(COMPENSATED)) dpll (
        .clk_i(clk_i), .ce_i(ce_i), .enable_i(searching || reading_field), .mfm_i(mfm_o),
        .hold_i(!hunt || fixed_gain_i), .flux_i(flux_i), .window_o(window), .cell_o(full),
        .locked_o(unused_locked), .error_o(unused_error)
    );

    // The compensated separator passes an ID on half a byte late, which the gap makes up for.
    fdc_channel #(.LATE_CELLS(COMPENSATED), .T_NOMINAL(T_NOMINAL)) channel (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .mfm_i(mfm_o), .reading_i(searching || reading_field),
        .hunt_i(hunt), .index_hunt_i(1'b0), .window_i(window), .cell_i(full), .byte_o(byte_read),
        .mark_o(mark_read), .data_o(disk_byte), .crc_zero_o(crc_zero), .run_i(writing_field),
        .stop_i(done), .shift_i(shift_i), .width_i(T_WRITE_PULSE), .write_i(gate), .from_crc_i(from_crc),
        .half_i(COMPENSATED && first_of_gap), .literal_i(literal), .code_i(code), .take_o(take),
        .bit_o(unused[0]), .sync_o(unused[1]),
        .four_a1_o(unused[2]), .write_gate_o(write_gate_o), .write_pulse_o(write_pulse_o),
        .early_o(unused[3]), .late_o(unused[4])
    );
endmodule
`default_nettype wire
