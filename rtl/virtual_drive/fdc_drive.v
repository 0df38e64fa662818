// Virtual floppy drives, whose disks are images behind the MiSTer or MiST block interface.
// Public: see doc/virtual-drive.md. Every signal is active high. There is no reset: a mounted disk
// and a write on its way to the image both outlast the machine's.
//
//   host <-> blocks <-> image <-> track <-> encoder, decoder <-> cable
//            (buffer)  (format)  (bytes)        (cells)
`default_nettype none
module fdc_drive #(
    parameter integer DRIVES = 2,        // 1 to 4
    parameter integer WIDE = 0,          // 1 for 16 bits of block data
    parameter integer BLOCK_BITS = 4,    // the buffer has 2 ** this many blocks, up to 128
    parameter [0:0] RAW = 1'b1, EDSK = 1'b1, HFE = 1'b1,
    parameter [23:0] SWAP_TICKS = 24'd4000000,
    parameter [0:0] D88 = 1'b0, JV1 = 1'b0, JV3 = 1'b0, DMK = 1'b0,  // these need GIVEN_FORMAT
    parameter integer BURST = 0,         // 1 for requests of several blocks
    parameter [0:0] GROWS = 1'b0,        // the host lets a raw image grow
    // Each of these brings in the inputs that name it below.
    parameter [0:0] GIVEN_FORMAT = 1'b0, STICKY = 1'b0, LIVE_PROTECT = 1'b0, HINTS = 1'b0
) (
    input  wire                    clk,
    input  wire                    ce,       // the controller's ticks
    input  wire                    swap_ce,  // the same, without any turbo
    // The cable
    input  wire [DRIVES-1:0]       select, motor,
    input  wire                    head_load, side, inward, step, write_gate, write_data,
    input  wire [1:0]              rate,     // the controller's: 250, 500, 1000 kbit/s, or 3 for any
    output reg  [1:0]              track_rate,
    output wire                    index, track0, write_protected, ready, changed,
    output reg                     read_data,
    // The block interface
    input  wire [DRIVES-1:0]       img_mounted,
    input  wire [31:0]             img_size,
    input  wire                    img_readonly,
    input  wire [31:0]             geometry,  // of a raw image; taken with img_size
    output wire [31:0]             sd_lba,
    output wire [DRIVES-1:0]       sd_rd, sd_wr,
    input  wire [DRIVES-1:0]       sd_ack,
    input  wire [8+5*BURST-WIDE:0] sd_buff_addr,
    input  wire [8*WIDE+7:0]       sd_buff_dout,
    output wire [8*WIDE+7:0]       sd_buff_din,
    input  wire                    sd_buff_wr,
    output wire                    waiting, refused, dropped,
    output wire [5:0]              sd_blk_cnt,
    output wire [DRIVES-1:0]       unreadable,
    output wire                    write_fault,     // while the gate is open: this write will be lost
    output reg                     unwritable,      // HINTS: that is known beforehand
    input  wire [2:0]              img_format,      // GIVEN_FORMAT: taken with img_size
    input  wire                    clear_flags,     // STICKY
    input  wire [DRIVES-1:0]       write_protect,   // LIVE_PROTECT
    input  wire                    needs_no_index,  // HINTS: the command looks for an ID...
    input  wire                    will_write,      // ...it writes...
    input  wire                    will_delete      // ...and with another mark than FB
);
    localparam [1:0] ANY_RATE = 2'd3;
    // A header can point anywhere, but a raw track stays inside the buffer.
    localparam integer BITS = EDSK || HFE || D88 || JV3 || DMK ? 17 : BLOCK_BITS + 9;
    localparam integer POSITION_BITS = BITS > 15 ? 17 : BITS > 13 ? BITS + 2 : 15;

    // The drives, and the buffer's track
    wire gate, spinning, writable, wanted, here, settled, quick, untried, buffer_side;
    wire begins, identify, restart, kept, beat;
    wire idle, choose, look, scan, preload, survey, is_ready, record, close, flush;
    wire too_large, crowded, image_unreadable;
    wire [31:0] buffer_geometry;
    wire [23:0] size;
    wire [9:0] count;
    wire [6:0] cylinder;
    wire [4:0] round;
    wire [3:0] mounting;
    wire [2:0] format, identified;
    wire [1:0] unit;
    wire remounted = mounting[unit];
    wire listening = wanted && here && settled;

    fdc_vd_units #(.DRIVES(DRIVES), .SWAP_TICKS(SWAP_TICKS)) units (
        .clk_i(clk), .ce_i(ce), .swap_ce_i(swap_ce), .beat_i(beat), .select_i(select), .motor_i(motor),
        .protect_i(LIVE_PROTECT ? write_protect : {DRIVES{1'b0}}), .head_load_i(head_load), .side_i(side),
        .inward_i(inward), .step_i(step), .write_gate_i(write_gate), .ready_o(ready),
        .protected_o(write_protected), .changed_o(changed), .track0_o(track0), .mount_i(img_mounted),
        .size_i(img_size), .readonly_i(img_readonly), .geometry_i(geometry),
        .format_i(GIVEN_FORMAT ? img_format : 3'd0), .unreadable_o(unreadable), .mounting_o(mounting),
        .gate_o(gate), .spinning_o(spinning), .writable_o(writable), .wanted_o(wanted), .here_o(here),
        .settled_o(settled), .quick_o(quick), .untried_o(untried), .begin_i(begins), .identify_i(identify),
        .judge_i(restart), .unreadable_i(image_unreadable || too_large || crowded), .identified_i(identified),
        .unit_o(unit), .cylinder_o(cylinder), .side_o(buffer_side), .size_o(size), .geometry_o(buffer_geometry),
        .format_o(format)
    );

    // The track as it was laid out. A blank one turns at the last one's rate.
    wire exists, empty, fm, by_cells, by_bytes, doubles;
    wire [1:0] image_rate;
    wire is_blank = !exists || too_large || crowded || empty;
    reg blank_q, fm_q, reachable_q;

    initial begin
        track_rate = 2'd0;
        blank_q = 1'b1;
        fm_q = 1'b0;
    end

    always @(posedge clk) begin
        if (restart) blank_q <= is_blank;
        if (restart && !is_blank) begin
            track_rate <= image_rate;
            fm_q <= fm;
        end
        reachable_q <= rate == ANY_RATE || rate == track_rate;
    end

    wire unknown, looks, transferred, loaded, before_data, doomed, fits, formatted, cells_lost, cells_dirty;
    wire bytes_before_data, bytes_doomed, bytes_fit, bytes_formatted;
    wire playing = (is_ready || record) && !blank_q;
    wire plays_cells = playing && by_cells;

    fdc_vd_loader #(.STICKY(STICKY)) loader (
        .clk_i(clk), .remounted_i(remounted), .gate_i(gate), .writable_i(writable), .wanted_i(wanted),
        .here_i(here), .settled_i(settled), .quick_i(quick), .untried_i(untried), .unknown_i(unknown),
        .looks_i(looks), .too_large_i(too_large || crowded),
        .recordable_i(!blank_q && reachable_q && (loaded || before_data)),
        .doomed_i(by_cells ? cells_lost : by_bytes ? bytes_doomed : doomed), .draining_i(by_cells && cells_dirty),
        .fits_i(by_cells ? !cells_lost : by_bytes ? bytes_fit : fits),
        .formatted_i(!by_cells && (by_bytes ? bytes_formatted : formatted)),
        .transferred_i(transferred), .begin_o(begins), .round_o(round), .count_o(count), .identify_o(identify),
        .restart_o(restart), .kept_o(kept), .idle_o(idle), .choose_o(choose), .look_o(look), .scan_o(scan),
        .preload_o(preload), .survey_o(survey), .ready_o(is_ready), .record_o(record), .close_o(close),
        .flush_o(flush), .clear_i(clear_flags), .refused_o(refused), .dropped_o(dropped), .fault_o(write_fault)
    );

    // The image
    wire is_raw, has_head, needs_all, has_opcodes, first, next, bad_id, bad_data, silent, cut, any_mark;
    wire formatting, id_byte, data_mark, field_ends, in_data, good, heard_mfm, same;
    wire rigid, any_density, objects, incomplete, image_reads, image_writes;
    wire [31:0] id;
    wire [24:0] offset;
    wire [16:0] length, data_bytes, data_at, image_at;
    wire [15:0] look_block;
    wire [14:0] side_bytes;
    wire [13:0] last_byte;
    wire [7:0] heard_data, image_data;
    wire [5:0] sectors, slot;
    wire [1:0] turn, mark, place;
    wire [BLOCK_BITS+9:0] short_limit;
    wire [BLOCK_BITS:0] blocks;
    reg [16:0] limit;
    reg [7:0] data_q;

    always @* begin
        limit = 17'd0;
        limit[BLOCK_BITS+9:0] = short_limit;
    end

    fdc_vd_image #(
        .BLOCK_BITS(BLOCK_BITS), .RAW(RAW), .EDSK(EDSK), .HFE(HFE), .D88(D88), .JV1(JV1), .JV3(JV3), .DMK(DMK)
    ) image (
        .clk_i(clk), .format_i(format), .size_i(size), .geometry_i(buffer_geometry), .mounting_i(mounting),
        .unit_i(unit), .cylinder_i(cylinder), .side_i(buffer_side), .scan_i(scan), .survey_i(survey),
        .close_i(close), .round_i(round), .count_i(count), .data_i(data_q), .limit_i(limit),
        .unknown_o(unknown), .identified_o(identified), .is_raw_o(is_raw), .looks_o(looks),
        .look_block_o(look_block), .exists_o(exists), .offset_o(offset), .length_o(length),
        .has_head_o(has_head), .needs_all_o(needs_all), .unreadable_o(image_unreadable), .empty_o(empty),
        .crowded_o(crowded), .rate_o(image_rate), .fm_o(fm), .sectors_o(sectors), .data_bytes_o(data_bytes),
        .by_bytes_o(by_bytes), .doubles_o(doubles),
        .by_cells_o(by_cells), .has_opcodes_o(has_opcodes), .side_bytes_o(side_bytes), .first_i(first),
        .next_i(next), .slot_i(slot), .turn_i(turn), .id_o(id), .data_at_o(data_at), .last_byte_o(last_byte),
        .mark_o(mark), .bad_id_o(bad_id), .bad_data_o(bad_data), .silent_o(silent), .cut_o(cut),
        .any_mark_o(any_mark), .recording_i(record || close), .formatting_i(formatting), .id_byte_i(id_byte),
        .data_mark_i(data_mark), .field_ends_i(field_ends), .in_data_i(in_data), .good_i(good),
        .mfm_i(heard_mfm), .same_i(same), .kept_i(kept), .place_i(place), .byte_i(heard_data), .rigid_o(rigid),
        .any_density_o(any_density), .objects_o(objects), .incomplete_o(incomplete), .reads_o(image_reads),
        .writes_o(image_writes), .at_o(image_at), .data_o(image_data)
    );

    fdc_vd_extent #(.BLOCK_BITS(BLOCK_BITS)) extent (
        .clk_i(clk), .size_i(size), .grows_i(GROWS && is_raw), .exists_i(exists), .offset_i(offset),
        .length_i(length), .too_large_o(too_large), .limit_o(short_limit), .blocks_o(blocks)
    );

    // The track
    wire byte_taken, wrap, finished, starved, heard, heard_mark, heard_first, hunt;
    wire available, aim, sector_needs_all, track_writes, unfit;
    wire [POSITION_BITS-1:0] position;
    wire [BITS-1:0] first_at, last_at, track_at;
    wire [7:0] value, clocks;
    reg write_data_q, tick_q, pulse_q, hides_q;

    fdc_vd_track #(.BITS(BITS), .POSITION_BITS(POSITION_BITS)) track (
        .clk_i(clk), .scan_i(scan), .survey_i(survey), .ready_i(is_ready), .record_i(record), .close_i(close),
        .restart_i(restart), .count_i(count), .by_sectors_i(!blank_q && !by_cells && !by_bytes), .listening_i(listening),
        .hides_i(hides_q), .before_data_o(before_data), .doomed_o(doomed), .fits_o(fits),
        .formatted_o(formatted), .byte_i(byte_taken), .wrap_i(wrap), .position_i(position),
        .finished_o(finished), .starved_o(starved), .value_o(value), .clocks_o(clocks), .pulse_i(pulse_q),
        .heard_i(heard && !by_bytes), .heard_mark_i(heard_mark && !by_bytes),
        .heard_first_i(heard_first), .mfm_i(heard_mfm),
        .heard_data_i(heard_data), .hunt_o(hunt), .stream_at_i(EDSK || D88 || DMK ? offset[8:0] : 9'd0), .limit_i(limit),
        .data_bytes_i(data_bytes), .data_at_i(data_at), .rate_i(image_rate), .mark_i(mark), .sectors_i(sectors),
        .id_i(id), .last_byte_i(last_byte), .fm_i(fm), .bad_id_i(bad_id), .bad_data_i(bad_data),
        .silent_i(silent), .cut_i(cut), .rigid_i(rigid), .any_density_i(any_density), .objects_i(objects),
        .incomplete_i(incomplete), .first_o(first), .next_o(next), .slot_o(slot), .formatting_o(formatting),
        .id_byte_o(id_byte), .data_mark_o(data_mark), .field_ends_o(field_ends), .in_data_o(in_data),
        .good_o(good), .same_o(same), .place_o(place), .available_i(available), .aim_o(aim),
        .first_at_o(first_at), .last_at_o(last_at), .needs_all_o(sector_needs_all), .at_o(track_at),
        .data_i(data_q), .write_o(track_writes), .unfit_o(unfit)
    );

    // The cells
    wire fetch, cell_ends, load, in_pulse, held, track_pulse, cells_pulse, cells_wrap, cells_write;
    wire [16:0] cells_read_at, cells_write_at;
    wire [7:0] cells_data, bytes_value, bytes_clocks;
    wire plays_bytes = is_ready && !blank_q && by_bytes;
    wire bytes_finished;
    wire writes = record && gate && here;
    wire pulse = ce && writes && write_data && !write_data_q;
    wire loading = !(idle || is_ready || record);
    reg needs_index_q;

    initial begin
        write_data_q = 1'b0;
        read_data = 1'b0;
        unwritable = 1'b0;
    end

    assign waiting = loading || held;

    always @(posedge clk) begin
        tick_q <= ce;
        pulse_q <= pulse && !by_cells;
        if (ce) begin
            write_data_q <= write_data;
            read_data <= is_ready && !blank_q && here && spinning && reachable_q && !gate && in_pulse &&
                (by_cells ? cells_pulse : track_pulse);
        end
        needs_index_q <= !(HINTS && needs_no_index);
        hides_q <= HINTS && will_write;
        unwritable <= HINTS && will_write && is_ready && here &&
            (blank_q || blocks == 0 || (will_delete && !any_mark));
    end

    fdc_vd_spindle #(.BITS(POSITION_BITS)) spindle (
        .clk_i(clk), .tick_i(ce), .fm_i(fm_q), .rate_i(track_rate), .by_cells_i(plays_cells),
        .cells_wrap_i(cells_wrap), .finished_i(idle || (by_bytes && !blank_q ? bytes_finished : finished)),
        .loading_i(loading), .starved_i(starved),
        .spinning_i(spinning), .shows_index_i(!wanted || (here && !idle && (loaded || blank_q))),
        .awaits_index_i(needs_index_q && listening && is_ready), .recording_i(record), .pulse_i(pulse),
        .position_o(position), .turn_o(turn), .fetch_o(fetch), .cell_o(cell_ends), .load_o(load),
        .byte_o(byte_taken), .beat_o(beat), .wrap_o(wrap), .in_pulse_o(in_pulse), .held_o(held), .index_o(index)
    );

    fdc_vd_encoder encoder (
        .clk_i(clk), .enable_i(is_ready && !blank_q && !by_cells), .byte_i(load), .cell_i(cell_ends), .fm_i(fm_q),
        .value_i(by_bytes ? bytes_value : value), .clocks_i(by_bytes ? bytes_clocks : clocks), .pulse_o(track_pulse)
    );

    fdc_vd_decoder decoder (
        .clk_i(clk), .enable_i(record || close), .tick_i(tick_q), .pulse_i(pulse_q), .hunt_i(hunt),
        .mfm_o(heard_mfm), .byte_o(heard), .mark_o(heard_mark), .crc_first_o(heard_first), .data_o(heard_data)
    );

    reg [16:0] long_position;

    always @* begin
        long_position = 17'd0;
        long_position[POSITION_BITS-1:0] = position;
    end

    fdc_vd_hfe_cells hfe_cells (
        .clk_i(clk), .fetch_i(fetch && plays_cells), .cell_i(cell_ends && plays_cells), .restart_i(restart),
        .position_i(long_position), .has_opcodes_i(has_opcodes), .side_i(buffer_side), .bytes_i(side_bytes),
        .limit_i(limit), .gate_i(writes), .pulse_i(pulse), .read_at_o(cells_read_at), .data_i(data_q),
        .write_o(cells_write), .write_at_o(cells_write_at), .data_o(cells_data), .lost_o(cells_lost),
        .dirty_o(cells_dirty), .wrap_o(cells_wrap), .pulse_o(cells_pulse)
    );

    wire bytes_write;
    wire [16:0] bytes_place, bytes_read_at, bytes_write_at;
    wire [7:0] bytes_data;

    fdc_vd_dmk_player dmk_player (
        .clk_i(clk), .byte_i(byte_taken && plays_bytes), .restart_i(restart), .wrap_i(wrap), .recording_i(record),
        .position_i(long_position), .start_i(offset[8:0]), .length_i(length), .fm_i(fm), .doubles_i(doubles),
        .place_o(bytes_place), .finished_o(bytes_finished), .before_data_o(bytes_before_data),
        .at_o(bytes_read_at), .data_i(data_q), .value_o(bytes_value), .clocks_o(bytes_clocks)
    );

    fdc_vd_dmk_recorder dmk_recorder (
        .clk_i(clk), .ready_i(is_ready), .record_i(record), .before_data_i(bytes_before_data), .byte_i(byte_taken),
        .wrap_i(wrap), .pulse_i(pulse_q), .place_i(bytes_place), .start_i(offset[8:0]), .length_i(length),
        .fm_i(fm), .doubles_i(doubles), .heard_i(heard), .mark_i(heard_mark),
        .mfm_i(heard_mfm), .data_i(heard_data), .formatting_o(bytes_formatted), .doomed_o(bytes_doomed),
        .fits_o(bytes_fit), .write_o(bytes_write), .at_o(bytes_write_at), .data_o(bytes_data)
    );

    // The buffer. Past the end of a short file it reads as zeros.
    wire [7:0] buffer_data;
    reg [BITS-1:0] read_at_q, write_at_q;
    reg [7:0] write_value_q;
    reg write_q, in_file_q;
    reg [16:0] read_at, write_at;
    reg [7:0] write_value;
    reg write;
    wire [33:0] unused_high = {read_at, write_at};
    wire [3*BITS-1:0] unused_beyond = {first_at, last_at, write_at_q};

    always @* begin
        read_at = 17'd0;
        read_at[BITS-1:0] = track_at;
        write_at = image_writes ? image_at : read_at;
        write_value = image_writes ? image_data : heard_data;
        write = (track_writes || image_writes) && !unfit;
        if (image_reads) read_at = image_at;
        if (by_cells) begin
            if (!scan) read_at = cells_read_at;
            write_at = cells_write_at;
            write_value = cells_data;
            write = cells_write;
        end
        if (by_bytes) begin
            if (!scan && !survey) read_at = bytes_read_at;
            write_at = bytes_write_at;
            write_value = bytes_data;
            write = bytes_write;
        end
    end

    always @(posedge clk) begin
        read_at_q <= read_at[BITS-1:0];
        in_file_q <= scan || {{18 - BITS{1'b0}}, read_at_q} < {1'b0, limit};
        data_q <= in_file_q ? buffer_data : 8'h00;
        write_q <= (record || close) && write;
        write_at_q <= write_at[BITS-1:0];
        write_value_q <= write_value;
    end

    wire starts, keeps, busy, done;
    wire [15:0] lba, asked_lba;
    wire [4:0] more, asked_more;
    wire [3:0] reads, stores;
    wire [7:0] unused_requests = {reads, stores};
    wire [BLOCK_BITS-1:0] block;
    reg [3:0] acks;

    always @* begin
        acks = 4'd0;
        acks[DRIVES-1:0] = sd_ack;
    end

    assign sd_lba = {16'd0, asked_lba};
    assign sd_blk_cnt = {1'b0, asked_more};
    assign sd_rd = reads[DRIVES-1:0];
    assign sd_wr = stores[DRIVES-1:0];

    fdc_vd_transfers #(.BLOCK_BITS(BLOCK_BITS), .BURST(BURST)) transfers (
        .clk_i(clk), .idle_i(idle), .choose_i(choose), .look_i(look), .preload_i(preload), .ready_i(is_ready),
        .record_i(record), .flush_i(flush), .remounted_i(remounted), .listening_i(listening),
        .transferred_o(transferred), .look_block_i(look_block), .first_block_i(offset[24:9]), .blocks_i(blocks),
        .has_head_i(has_head), .needs_all_i(needs_all), .loaded_o(loaded), .aim_i(aim),
        .sector_first_i(first_at[9+:BLOCK_BITS]), .sector_last_i(last_at[9+:BLOCK_BITS]),
        .sector_needs_all_i(sector_needs_all), .available_o(available), .write_i(write_q),
        .written_i(write_at_q[9+:BLOCK_BITS]), .start_o(starts), .lba_o(lba), .block_o(block), .more_o(more),
        .keeps_o(keeps), .busy_i(busy), .done_i(done), .moved_more_i(asked_more)
    );

    fdc_vd_blocks #(.WIDE(WIDE), .BLOCK_BITS(BLOCK_BITS), .BURST(BURST)) buffer (
        .clk_i(clk), .start_i(starts), .store_i(flush), .unit_i(unit), .lba_i(lba), .block_i(block),
        .more_i(more), .keeps_i(keeps), .mounting_i(mounting), .busy_o(busy), .done_o(done),
        .read_at_i(read_at_q[BLOCK_BITS+8:0]), .data_o(buffer_data), .write_i(write_q),
        .write_at_i(write_at_q[BLOCK_BITS+8:0]), .data_i(write_value_q), .lba_o(asked_lba), .more_o(asked_more),
        .read_o(reads), .write_o(stores), .ack_i(acks), .host_at_i(sd_buff_addr), .host_data_i(sd_buff_dout),
        .host_data_o(sd_buff_din), .host_write_i(sd_buff_wr)
    );
endmodule
`default_nettype wire
