// The Western Digital controller without its pins or its separator. This file holds the table of
// features and connects the blocks; doc/architecture.md has the picture, and doc/wd177x.md the D
// items. Every signal is active high. A part ties off the inputs that it lacks, and synthesis prunes
// what lies behind them.
`default_nettype none
module fdc_wd_core #(
    parameter integer FAMILY = 1790,  // 1771, 1790, 1770, 1772, 1773, 2790, 8870 or 89311
    parameter integer SIDE = 0,       // 0: not compared; 1: by the C and S flags; 2: by SSO
    parameter [3:0] IDLE_INDEXES = 4'd15,
    parameter [0:0] LATE_CELLS = 1'b0,  // by eight, unless outside_i
    parameter [0:0] STRICT = 1'b0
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
    input  wire       outside_i,    // it is not the DPLL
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
    function integer row(input integer fd1771, fd179x, wd1770, wd1772, wd1773, wd279x, mb887x, mb89311);
        case (FAMILY)
            1771:    row = fd1771;
            1770:    row = wd1770;
            1772:    row = wd1772;
            1773:    row = wd1773;
            2790:    row = wd279x;
            8870:    row = mb887x;
            89311:   row = mb89311;
            default: row = fd179x;
        endcase
    endfunction

    function has(input integer fd1771, fd179x, wd1770, wd1772, wd1773, wd279x, mb887x, mb89311);
        has = row(fd1771, fd179x, wd1770, wd1772, wd1773, wd279x, mb887x, mb89311) != 0;
    endfunction

    // Starting                               1771 179x 1770 1772 1773 279x 887x 89311
    localparam [0:0] MOTOR               = has( 0,   0,   1,   1,   0,   0,   0,   0);  // MO and the P flag; no HLD (D1, D10)
    localparam [0:0] RESTORE_AFTER_RESET = has( 1,   1,   0,   0,   1,   1,   1,   1);  // D28
    localparam [0:0] TYPE1_SETS_BIT5     = has( 0,   0,   1,   1,   0,   0,   0,   1);  // D11; MB89311 status summary
    localparam       SPARE_BIT           = row( 1,   1,   0,   0,   1,   1,   1,   1);  // several paths take a bit more (D1, D9)
    localparam       DISPATCH_BITS       = row(15,  15,   6,   6,  15,  15,  15,  15);  // from HLT to the test of WPRT (D2)
    localparam [0:0] HLT_NEEDS_E         = has( 1,   0,   0,   0,   0,   0,   0,   0);  // FD1771, Type II
    localparam [0:0] EXTENDED            = has( 0,   0,   0,   0,   0,   0,   0,   1);  // more commands, and longer sectors
    // Stepping                               1771 179x 1770 1772 1773 279x 887x 89311
    localparam       TIMER_MS            = row( 2,   2,   2,   1,   2,   2,   2,   2);  // a period, at 8 million ticks a second (D4)
    localparam [0:0] FREE_TIMER          = has( 0,   1,   1,   1,   1,   1,   1,   1);  // D4
    localparam       RATE_0              = row( 6,   3,   3,   6,   3,   3,   3,   3);  // periods of a step (stepping rate tables; D4)
    localparam       RATE_1              = row( 6,   6,   6,  12,   6,   6,   6,   6);
    localparam       RATE_2              = row(10,  10,  10,   2,  10,  10,  10,  10);
    localparam       RATE_3              = row(20,  15,  15,   3,  15,  15,  15,  15);
    localparam       SLOWER_RATE         = row( 0,   0,   2,   2,   0,   0,   0,   0);  // D5
    localparam [0:0] ONE_TEST_RATE       = has( 1,   0,   0,   0,   0,   0,   0,   0);  // stepping rate tables
    localparam       PULSE_BITS          = row( 1,   1,   1,   1,   1,   1,   1,   3);  // TSTP
    localparam       SETTLE_PERIODS      = row(11,  15,  15,  15,  15,  15,  15,  15);  // the first is partly gone (D7)
    localparam [0:0] ALWAYS_SETTLES      = has( 1,   0,   0,   0,   0,   0,   0,   0);  // FD1771, Head Positioning
    localparam [0:0] SERIAL_ADDER        = has( 0,   1,   1,   1,   1,   1,   1,   1);  // D1, D17
    localparam [0:0] RESTORE_CAN_FAIL    = has( 1,   0,   0,   0,   0,   1,   0,   0);  // their Restore sections; D6
    // Reading                                1771 179x 1770 1772 1773 279x 887x 89311
    localparam       SEARCH_INDEXES      = row( 3,   6,   6,   6,   6,   6,   6,   6);  // D8
    localparam       GIVE_UP_BITS_FM     = row( 4,   4,   3,   3,   4,   4,   4,   4);  // after that index; D8
    localparam [0:0] ONE_TRY             = has( 1,   0,   0,   0,   0,   0,   0,   0);  // at a data mark or a verify
    localparam [0:0] NEEDS_ZEROS         = has( 0,   1,   0,   0,   1,   1,   1,   1);  // D15
    localparam [0:0] SKIPS_FOUR_A1       = has( 0,   0,   1,   1,   0,   0,   0,   0);  // D15
    localparam [0:0] LOOSE_FM_IDS        = has( 0,   1,   1,   1,   1,   1,   1,   1);  // D13
    localparam       FIRST_MARK_MFM      = row(25,  25,  32,  32,  25,  25,  25,  25);  // D14; Read Sector in each datasheet
    localparam       LAST_MARK_MFM       = row(48,  48,  47,  47,  48,  43,  48,  48);
    localparam       FIRST_MARK_FM       = row(12,   7,  15,  15,   7,   7,   7,   7);
    localparam       LAST_MARK_FM        = row(28,  30,  30,  30,  30,  30,  30,  30);
    localparam [0:0] FOUR_MARKS          = has( 1,   0,   0,   0,   0,   0,   0,   0);  // FD1771: a1 and a0
    localparam [0:0] LENGTH_IN_SIXTEENS  = has( 1,   0,   0,   0,   0,   0,   0,   0);  // FD1771: b = 0
    localparam [0:0] OPTIONAL_SYNC       = has( 1,   0,   0,   0,   0,   0,   0,   0);  // FD1771: Read Track's s
    localparam       ADDRESS_BYTE        = row( 2,   0,   0,   0,   0,   0,   0,   0);  // of the ID, for the sector register
    // Writing                                1771 179x 1770 1772 1773 279x 887x 89311
    localparam [0:0] WATCHES_PROTECT     = has( 0,   0,   0,   0,   0,   0,   1,   0);  // throughout a write
    localparam       END_BITS_MFM        = row( 8,  13,  13,  13,  13,   8,  13,  13);  // D19; Write Sector in two datasheets
    localparam       END_BITS_FM         = row( 6,  13,  13,  13,  13,   6,  13,  13);
    localparam [0:0] WAITS_FOR_INDEX     = has( 1,   0,   0,   0,   0,   1,   0,   0);  // for Write Track's first byte (D34)...
    localparam [0:0] FORGIVES_TO_INDEX   = has( 1,   1,   0,   0,   1,   1,   1,   1);  // ...and unless strict
    localparam [0:0] BLIND_IN_CRC        = has( 0,   1,   1,   1,   1,   1,   1,   1);  // D24
    localparam [0:0] SYNC_CODES          = has( 0,   1,   1,   1,   1,   1,   1,   1);  // F5 and F6
    localparam       GATE                = row( 1,   2,   2,   2,   2,   0,   2,   0);  // as the encoder names it (D19; Twg, Twf)
    localparam       T_NOMINAL           = row( 3,   3,   2,   2,   2,   6,   3,   6);  // leaves room for precompensation
    localparam       MFM_PULSE           = row( 3,   3,   6,   6,   6,   4,   4,   4);  // ticks (Twp)
    localparam       FM_PULSE            = row( 8,   8,  11,  11,  11,   8,   8,   8);
    localparam [0:0] COMMON_END          = has( 0,   0,   1,   1,   1,   0,   0,   0);  // early and late pulses end together
    localparam [0:0] PULSE_BY_SHIFT      = has( 0,   0,   0,   0,   0,   1,   0,   0);  // three times WPW

    localparam [0:0] SSO = SIDE == 2;
    localparam [19:0] RATES = {RATE_3[4:0], RATE_2[4:0], RATE_1[4:0], RATE_0[4:0]};
    // With TEST low, in units of 32 ticks (stepping rate tables).
    localparam [31:0] TEST_RATES = ONE_TEST_RATE ? {4{8'd200}} : {8'd104, 8'd99, 8'd95, 8'd92};
    localparam [7:0] LAST_OUTER_TRACK = 8'd43;

    // Host side
    wire [7:0] value, written, next_command, command, track, sector, host_byte, status;
    wire [3:0] conditions;
    wire status_read, command_write, data_read, data_write, from_reset, arrives, offer, force_interrupt;
    wire on_its_way, promised, begins, forced, forcing, missing, loses, lost;
    wire type1_status, layout, type1_layout, clear, busy;
    // The sequencer's states and strobes
    wire idle, spin_up, position, settle, search, read_sector, write_sector, next_sector, read_track;
    wire write_track, format, engage, release_head, decode, positions, transfer, dispatch, refused;
    wire faulted, sector_next, finish, arm, stop;
    wire unused_flag = command[2];  // only the sequencer reads V and E
    // Clocks and counters
    wire [8:0] count;
    wire [6:0] bits, bits_left;
    wire [5:0] tick;
    wire beat, step, before_beat, byte_ends, cut_short, period, last_byte;
    wire index_edge, index, up_to_speed, search_over;
    // Channel
    wire [7:0] disk_byte;
    wire disk_bit, byte_read, mark, sync, four_a1, after_zeros, crc_zero, take;

    // The MB89311's additions.
    wire [8:0] set_settle_ms;
    wire [4:0] set_step_ms;
    wire [2:0] set_shift;
    wire is_reset, is_seek_first, is_format, is_delay, is_assign, extended;
    generate
        if (EXTENDED) begin : extended_commands
            wire unused_pin = mfm_i;

            fdc_wd_extensions extensions (
                .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .written_i(written), .translated_o(next_command),
                .reset_o(is_reset), .begin_i(begins), .decode_i(decode), .operand_i(host_byte),
                .seek_first_o(is_seek_first), .format_o(is_format), .delay_o(is_delay),
                .assign_o(is_assign), .extended_o(extended), .mfm_o(mfm_o),
                .shift_o(set_shift), .step_ms_o(set_step_ms), .settle_ms_o(set_settle_ms)
            );
        end else begin : no_extended_commands
            wire unused_decode = decode;

            assign next_command = written;
            assign mfm_o = mfm_i;
            assign {set_step_ms, set_settle_ms, set_shift} = 17'd0;
            assign {is_reset, is_seek_first, is_format, is_delay, is_assign, extended} = 6'd0;
        end
    endgenerate
    wire [2:0] shift = EXTENDED ? set_shift : MOTOR ? {2'd0, !command[1]} : shift_i;
    wire hurried = test_i && position;
    // TEST's steps are no slower in FM, so a serial adder needs short bits there too.
    wire half_bits = SERIAL_ADDER && hurried && !mfm_o;

    // The jobs. One runs at a time and the others hold their outputs low, so ORs combine them.
    wire [6:0] position_bits;
    wire [1:0] rate;
    wire position_timing, starting, position_puts_off, stepped, restore, track_zero, track_step;
    wire positioned, position_failed;
    fdc_wd_positioner #(
        .SERIAL_ADDER(SERIAL_ADDER), .RESTORE_CAN_FAIL(RESTORE_CAN_FAIL), .PULSE_BITS(PULSE_BITS[6:0]),
        .SLOWER_RATE(SLOWER_RATE[1:0])
    ) positioner (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .step_i(step), .begin_i(begins), .active_i(position),
        .opcode_i(is_seek_first ? 3'b001 : command[6:4]), .rate_i(command[1:0]), .rate_o(rate),
        .periods_i(extended ? set_step_ms : RATES[5*rate+:5]), .count_i(count[4:0]),
        .hurried_i(test_i), .half_bits_i(half_bits), .track0_i(track0_i), .track_i(track), .target_i(host_byte),
        .timing_o(position_timing), .starting_o(starting), .put_off_o(position_puts_off),
        .stepped_o(stepped), .bits_o(position_bits), .restore_o(restore), .track_zero_o(track_zero),
        .track_step_o(track_step), .done_o(positioned), .failed_o(position_failed),
        .pulse_o(step_o), .inward_o(inward_o)
    );

    wire [7:0] length;
    wire [6:0] search_bits;
    wire search_counting, search_hunt, search_deliver, sector_load, id_crc_bad, id_crc_good;
    wire data_mark, no_mark, early_gap, write_found, search_done, search_failed;
    fdc_wd_search #(
        .SPARE_BIT(SPARE_BIT[6:0]), .GIVE_UP_BITS_FM(GIVE_UP_BITS_FM[6:0]), .SKIPS_FOUR_A1(SKIPS_FOUR_A1),
        .VERIFIES_ONCE(ONE_TRY), .ADDRESS_BYTE(ADDRESS_BYTE[2:0]), .FIRST_MARK_MFM(FIRST_MARK_MFM[5:0]),
        .LAST_MARK_MFM(LAST_MARK_MFM[5:0]), .FIRST_MARK_FM(FIRST_MARK_FM[5:0]), .LAST_MARK_FM(LAST_MARK_FM[5:0])
    ) searcher (
        .clk_i(clk_i), .ce_i(ce_i), .step_i(step), .active_i(search), .opcode_i(command[7:5]), .mfm_i(mfm_o),
        .track_i(track), .sector_i(sector), .compare_side_i(SSO || (SIDE == 1 && command[1])),
        .side_i(SSO ? command[1] : command[3]), .one_try_i(ONE_TRY || extended), .search_over_i(search_over),
        .byte_i(byte_read), .mark_i(mark && after_zeros), .four_a1_i(four_a1), .data_i(disk_byte),
        .crc_zero_i(crc_zero), .count_i(count[5:0]), .counting_o(search_counting), .hunt_o(search_hunt),
        .early_gap_o(early_gap), .length_o(length), .bits_o(search_bits), .deliver_o(search_deliver),
        .sector_load_o(sector_load), .crc_bad_o(id_crc_bad), .crc_good_o(id_crc_good), .no_mark_o(no_mark),
        .data_mark_o(data_mark), .write_o(write_found), .done_o(search_done), .failed_o(search_failed)
    );

    wire [6:0] sector_read_bits;
    wire field_counting, sector_deliver, sector_read_done, data_crc_bad;
    fdc_wd_read_sector #(.SPARE_BIT(SPARE_BIT[6:0])) sector_reader (
        .clk_i(clk_i), .ce_i(ce_i), .step_i(step), .active_i(read_sector), .long_i(EXTENDED && command[0]),
        .byte_i(byte_read), .last_i(last_byte), .crc_zero_i(crc_zero), .counting_o(field_counting),
        .bits_o(sector_read_bits), .deliver_o(sector_deliver), .done_o(sector_read_done), .failed_o(data_crc_bad)
    );

    wire [7:0] sector_code;
    wire [6:0] sector_write_bits;
    wire sector_counting, sector_puts_off, sector_request, sector_due, sector_loads, sector_from_host;
    wire sector_from_crc, sector_write_done, sector_write_failed;
    fdc_wd_write_sector #(
        .STRICT(STRICT), .END_BITS_MFM(END_BITS_MFM[6:0]), .END_BITS_FM(END_BITS_FM[6:0])
    ) sector_writer (
        .clk_i(clk_i), .ce_i(ce_i), .step_i(step), .active_i(write_sector), .mfm_i(mfm_o),
        .late_i(LATE_CELLS && !outside_i),
        .mark_i(FOUR_MARKS ? command[1:0] : {2{command[0]}}), .missing_i(missing),
        .count_i(count[3:0]), .last_i(last_byte), .counting_o(sector_counting), .put_off_o(sector_puts_off),
        .bits_o(sector_write_bits), .request_o(sector_request), .due_o(sector_due), .load_o(sector_loads),
        .from_host_o(sector_from_host), .from_crc_o(sector_from_crc), .code_o(sector_code),
        .done_o(sector_write_done), .failed_o(sector_write_failed)
    );

    wire track_reading, track_hold, track_deliver, track_read_done;
    fdc_wd_read_track track_reader (
        .clk_i(clk_i), .ce_i(ce_i), .step_i(step), .active_i(read_track), .index_edge_i(index_edge),
        .index_i(index), .byte_i(byte_read), .sync_i(sync), .reading_o(track_reading),
        .hold_o(track_hold), .deliver_o(track_deliver), .done_o(track_read_done)
    );

    wire [6:0] track_write_bits;
    wire track_request, track_due, track_loads, track_from_host, track_from_crc, track_literal;
    wire track_write_done, track_write_failed;
    fdc_wd_write_track #(
        .STRICT(STRICT), .WAITS_FOR_INDEX(STRICT ? WAITS_FOR_INDEX : FORGIVES_TO_INDEX), .BLIND_IN_CRC(BLIND_IN_CRC)
    ) track_writer (
        .clk_i(clk_i), .ce_i(ce_i), .step_i(step), .byte_ends_i(byte_ends), .active_i(write_track),
        .index_i(index), .missing_i(missing), .host_byte_i(host_byte), .bits_o(track_write_bits),
        .request_o(track_request), .due_o(track_due), .load_o(track_loads), .from_host_o(track_from_host),
        .from_crc_o(track_from_crc), .literal_o(track_literal), .done_o(track_write_done),
        .failed_o(track_write_failed)
    );

    wire [7:0] format_code;
    wire [6:0] format_bits;
    wire [2:0] format_length;
    wire format_counting, format_request, format_loads, format_from_host, format_from_crc;
    wire format_done, format_failed;
    wire formatting = EXTENDED && format;
    generate
        if (EXTENDED) begin : format_command
            fdc_wd_formatter formatter (
                .clk_i(clk_i), .ce_i(ce_i), .step_i(step), .active_i(formatting), .mfm_i(mfm_o),
                .index_i(index), .sectors_i(sector), .length_i(host_byte), .length_o(format_length),
                .count_i(count[6:0]), .last_i(last_byte), .counting_o(format_counting), .bits_o(format_bits),
                .request_o(format_request), .load_o(format_loads), .from_host_o(format_from_host),
                .from_crc_o(format_from_crc), .code_o(format_code), .done_o(format_done), .failed_o(format_failed)
            );
        end else begin : no_format_command
            assign {format_counting, format_request, format_loads, format_from_host, format_from_crc} = 5'd0;
            assign {format_done, format_failed, format_code, format_bits, format_length} = 20'd0;
        end
    endgenerate

    wire not_found = position_failed || search_failed;
    wire deliver = search_deliver || sector_deliver || track_deliver;
    wire load = sector_loads || track_loads || format_loads;
    wire writing = write_sector || write_track || formatting;
    wire timing = position_timing || settle;
    // A byte that the host failed to bring is written as 00.
    wire use_host_byte = (sector_from_host || track_from_host || format_from_host) && !missing;
    wire track_sync = read_track && !(OPTIONAL_SYNC && command[0]);

    assign reading_o = search || read_sector || next_sector || track_reading;
    assign hold_o = (search && !search_hunt) || read_sector || track_hold;

    always @(posedge clk_i) begin
        if (rst_i) begin
            listening_o <= 1'b0;
            side_o <= 1'b0;
            inner_track_o <= 1'b0;
        end else if (ce_i) begin
            listening_o <= (search && !(SSO && early_gap)) || read_sector || next_sector || read_track;
            if (transfer) side_o <= command[1];
            if (dispatch) inner_track_o <= track > LAST_OUTER_TRACK;
        end
    end

    fdc_wd_sequencer #(
        .STRICT(STRICT), .MOTOR(MOTOR), .SPARE_BIT(SPARE_BIT[6:0]), .DISPATCH_BITS(DISPATCH_BITS[6:0]),
        .SERIAL_ADDER(SERIAL_ADDER), .ALWAYS_SETTLES(ALWAYS_SETTLES), .HLT_NEEDS_E(HLT_NEEDS_E),
        .WATCHES_PROTECT(WATCHES_PROTECT)
    ) sequencer (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .beat_i(beat), .step_i(step),
        .before_beat_i(before_beat), .bits_o(bits), .cut_short_o(cut_short),
        .written_i(next_command), .from_reset_i(RESTORE_AFTER_RESET && from_reset), .arrives_i(arrives),
        .offer_i(offer), .override_i(is_reset), .force_i(force_interrupt), .begin_o(begins),
        .forced_o(forced), .forcing_o(forcing), .command_o(command),
        .seek_first_i(is_seek_first), .format_i(is_format), .delay_i(is_delay), .assign_i(is_assign),
        .last_sector_i(EXTENDED && lost),
        .type1_i(type1_status), .layout_o(layout), .type1_o(type1_layout), .clear_o(clear), .busy_o(busy),
        .motor_on_i(engage_o), .up_to_speed_i(up_to_speed), .ready_i(ready_i), .stepped_i(stepped),
        .settled_i(test_i || (EXTENDED ? count >= set_settle_ms : count[3:0] == SETTLE_PERIODS[3:0])),
        .engaged_i(engaged_i), .protected_i(protected_i), .no_format_i(no_format_i),
        .fault_i(fault_i && write_gate_o),
        .job_bits_i(position_bits | search_bits | sector_read_bits | sector_write_bits | track_write_bits |
            format_bits),
        .starting_i(starting), .put_off_i(position_puts_off || sector_puts_off), .positioned_i(positioned),
        .data_mark_i(data_mark), .write_found_i(write_found),
        .sector_done_i(sector_read_done || sector_write_done), .track_done_i(track_write_done || format_done),
        .job_ends_i(not_found || search_done || data_crc_bad || sector_write_failed || track_read_done ||
            track_write_failed),
        .idle_o(idle), .spin_up_o(spin_up), .position_o(position), .settle_o(settle), .search_o(search),
        .read_sector_o(read_sector), .write_sector_o(write_sector), .next_sector_o(next_sector),
        .read_track_o(read_track), .write_track_o(write_track), .format_o(format),
        .engage_o(engage), .release_o(release_head), .decode_o(decode), .positions_o(positions),
        .transfer_o(transfer), .dispatch_o(dispatch), .refused_o(refused), .faulted_o(faulted),
        .sector_next_o(sector_next), .finish_o(finish), .arm_o(arm), .stop_o(stop)
    );

    fdc_wd_command #(.STRICT(STRICT), .RESTORE_AFTER_RESET(RESTORE_AFTER_RESET)) command_port (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .beat_i(beat), .write_i(command_write), .data_i(value),
        .forced_i(forced), .forcing_i(forcing), .written_o(written), .from_reset_o(from_reset),
        .arrives_o(arrives), .conditions_o(conditions), .offer_o(offer), .force_o(force_interrupt),
        .on_its_way_o(on_its_way), .promised_o(promised)
    );

    // A command that is on its way will be taken, so the one that ends gives no interrupt.
    fdc_wd_interrupt #(.STRICT(STRICT)) interrupt (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .beat_i(beat), .command_write_i(command_write),
        .status_read_i(status_read), .arrives_i(arrives), .conditions_i(conditions), .arm_i(arm),
        .finish_i(finish && !on_its_way), .index_i(index), .ready_i(ready_i), .intrq_o(intrq_o)
    );

    fdc_wd_registers #(.STRICT(STRICT), .SERIAL_ADDER(SERIAL_ADDER)) registers (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .beat_i(beat),
        .read_i(read_i), .write_i(write_i), .address_i(address_i), .data_i(data_i),
        .status_i(status), .data_o(data_o), .value_o(value), .status_read_o(status_read),
        .command_write_o(command_write), .data_read_o(data_read), .data_write_o(data_write),
        .restore_i(restore), .track_zero_i(track_zero), .track_step_i(track_step), .inward_i(inward_o),
        .sector_next_i(sector_next), .sector_load_i(sector_load), .deliver_i(deliver),
        .disk_byte_i(disk_byte), .track_o(track), .sector_o(sector), .host_byte_o(host_byte)
    );

    fdc_wd_request #(.STRICT(STRICT)) request (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .beat_i(beat), .data_read_i(data_read),
        .data_write_i(data_write), .clear_i(clear), .sector_next_i(sector_next), .deliver_i(deliver),
        .request_i(sector_request || track_request || format_request), .load_i(load),
        .due_i(sector_due || track_due || format_from_host), .missing_o(missing), .lost_o(loses), .drq_o(drq_o)
    );

    fdc_wd_status #(
        .TYPE1_AFTER_RESET(RESTORE_AFTER_RESET), .TYPE1_SETS_BIT5(TYPE1_SETS_BIT5), .FOUR_MARKS(FOUR_MARKS)
    ) status_register (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .clear_i(clear), .layout_i(layout), .type1_i(type1_layout),
        .positions_i(positions), .data_mark_i(data_mark), .mark_i(~disk_byte[1:0]),
        .refused_i(refused || (extended && no_mark)), .fault_i(faulted), .not_found_i(not_found),
        .crc_bad_i(id_crc_bad || data_crc_bad || format_failed), .crc_good_i(id_crc_good), .lost_i(loses),
        .bit7_i(MOTOR ? engage_o : !ready_i && !rst_i), .protected_i(protected_i),
        .head_loaded_i(engage_o && engaged_i), .track0_i(track0_i), .index_i(index_i), .drq_i(drq_o),
        .busy_i(busy || promised), .status_o(status), .type1_o(type1_status), .lost_o(lost)
    );

    fdc_wd_bit_clock bit_clock (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .short_i(mfm_o || half_bits), .reading_i(reading_o),
        .outside_i(outside_i), .disk_bit_i(disk_bit), .bits_i(bits), .cut_short_i(cut_short), .beat_o(beat),
        .step_o(step), .before_beat_o(before_beat), .byte_ends_o(byte_ends), .tick_o(tick),
        .bits_left_o(bits_left)
    );

    fdc_wd_spindle #(.MOTOR(MOTOR), .IDLE_INDEXES(IDLE_INDEXES), .SEARCH_INDEXES(SEARCH_INDEXES[3:0])) spindle (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .beat_i(beat), .before_beat_i(before_beat),
        .index_pin_i(index_i), .idle_i(idle), .count_i(spin_up || search), .engage_i(engage),
        .release_i(release_head), .index_edge_o(index_edge), .index_o(index), .up_to_speed_o(up_to_speed),
        .search_over_o(search_over), .engage_o(engage_o)
    );

    fdc_wd_timer #(.TICKS(8000 * TIMER_MS)) timer (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .free_i(FREE_TIMER && !is_delay), .begin_i(begins),
        .needed_i(timing), .test_i(hurried), .test_period_i(TEST_RATES[8*command[1:0]+:8]), .period_o(period)
    );

    fdc_wd_byte_counter #(.BITS(EXTENDED ? 13 : LENGTH_IN_SIXTEENS ? 12 : 10)) byte_counter (
        .clk_i(clk_i), .ce_i(ce_i),
        .run_i(timing || search_counting || field_counting || sector_counting || format_counting),
        .up_i(timing ? period : writing ? load : byte_read),
        .length_i(formatting ? {5'd0, format_length} : length),
        .shifted_i(SSO && !command[3]), .sixteens_i(LENGTH_IN_SIXTEENS && !command[3]),
        .count_o(count), .last_o(last_byte)
    );

    generate
        if (NEEDS_ZEROS) begin : gated
            fdc_read_gate read_gate (
                .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .enable_i(search || read_sector),
                .hunt_i(search_hunt), .mfm_i(mfm_o), .window_i(window_i), .cell_i(cell_i),
                .gate_o(read_gate_o), .after_sync_o(after_zeros)
            );
        end else begin : ungated
            assign read_gate_o = 1'b0;
            assign after_zeros = 1'b1;
        end
    endgenerate

    wire [7:0] code;
    wire encoding, has_code, literal, from_crc;
    fdc_wd_shift_register #(.T_NOMINAL(T_NOMINAL[4:0])) shift_register (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .mfm_i(mfm_o), .tick_i(tick), .bits_left_i(bits_left),
        .writing_i(writing), .stop_i(stop), .load_i(load),
        .code_i(use_host_byte ? host_byte : sector_code | format_code),
        .literal_i(sector_from_host || track_literal || format_from_host),
        .from_crc_i(sector_from_crc || track_from_crc || format_from_crc), .take_i(take), .gate_i(write_gate_o),
        .start_o(encoding), .full_o(has_code), .code_o(code), .literal_o(literal), .from_crc_o(from_crc)
    );

    // While it adds 1 to the sector register the chip is deaf (D17).
    fdc_channel #(
        .LATE_CELLS(LATE_CELLS), .WD_RULES(1'b1), .LOOSE_FM_IDS(LOOSE_FM_IDS), .SYNC_CODES(SYNC_CODES),
        .T_NOMINAL(T_NOMINAL[4:0]), .COMMON_END(COMMON_END), .GATE(GATE[1:0])
    ) channel (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .mfm_i(mfm_o),
        .reading_i(reading_o), .hunt_i(search_hunt || track_sync), .index_hunt_i(track_sync),
        .window_i(window_i), .cell_i(cell_i && !next_sector), .bit_o(disk_bit), .byte_o(byte_read),
        .mark_o(mark), .sync_o(sync), .four_a1_o(four_a1), .data_o(disk_byte), .crc_zero_o(crc_zero),
        .run_i(encoding), .stop_i(stop), .shift_i(shift),
        .width_i(!mfm_o ? FM_PULSE[3:0] : PULSE_BY_SHIFT && shift != 3'd0 ? 4'd3 * {1'b0, shift} : MFM_PULSE[3:0]),
        .write_i(has_code), .half_i(1'b0), .from_crc_i(from_crc), .literal_i(literal), .code_i(code), .take_o(take),
        .write_gate_o(write_gate_o), .write_pulse_o(write_pulse_o), .early_o(early_o), .late_o(late_o)
    );
endmodule
`default_nettype wire
