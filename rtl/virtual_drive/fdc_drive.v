// Virtual floppy drives, whose disks are images behind the MiSTer or MiST block interface.
// Public: see doc/virtual-drive.md. Every signal is active high. There is no reset: a mounted disk
// and a write on its way to the image both outlast the machine's.
`default_nettype none
module fdc_drive #(
    parameter integer DRIVES = 2,        // 1 to 4
    parameter integer WIDE = 0,          // 1 for 16 bits of block data
    parameter integer BLOCK_BITS = 4,    // the buffer has 2 ** this many blocks, up to 128
    parameter [0:0] RAW = 1'b1, EDSK = 1'b1, HFE = 1'b1,
    parameter [23:0] SWAP_TICKS = 24'd4000000
) (
    input  wire                clk,
    input  wire                ce,       // the controller's ticks
    input  wire                swap_ce,  // the same, without any turbo
    // The cable
    input  wire [DRIVES-1:0]   select, motor,
    input  wire                head_load, side, inward, step, write_gate, write_data,
    input  wire [1:0]          rate,        // the controller's: 250, 500, 1000 kbit/s, or 3 for any
    output reg  [1:0]          track_rate,
    output wire                index, track0, write_protected, ready, changed, read_data,
    // The block interface
    input  wire [DRIVES-1:0]   img_mounted,
    input  wire [31:0]         img_size,
    input  wire                img_readonly,
    input  wire [31:0]         geometry,  // of a raw image; taken with img_size
    output wire [31:0]         sd_lba,
    output wire [DRIVES-1:0]   sd_rd, sd_wr,
    input  wire [DRIVES-1:0]   sd_ack,
    input  wire [8-WIDE:0]     sd_buff_addr,
    input  wire [8*WIDE+7:0]   sd_buff_dout,
    output wire [8*WIDE+7:0]   sd_buff_din,
    input  wire                sd_buff_wr,
    output wire                waiting, refused, dropped
);
    localparam [15:0] SETTLE_TICKS = 16'hFFFF;  // a seek does not load the tracks that it passes
    localparam [9:0] RESTART_AT = 10'd520;      // in the last scan
    localparam [1:0] ANY_RATE = 2'd3;

    // The drives, and the one that is selected. Each vector has a place for all four.
    wire [4*24-1:0] sizes;
    wire [4*32-1:0] geometries;
    wire [4*7-1:0] cylinders;
    wire [3:0] present, protections, changes, selects, motors, mounts, acks;
    wire [1:0] unit = selects[0] ? 2'd0 : selects[1] ? 2'd1 : selects[2] ? 2'd2 : {2{selects[3]}};
    wire selected = selects != 4'd0;
    wire reading_block, writing_block;
    reg [1:0] unit_q;  // these three name the buffer's track
    reg [6:0] cylinder_q;
    reg side_q, step_q, write_data_q;
    wire steps = ce && step_q && !step && selected;

    initial begin
        track_rate = 2'd0;
        unit_q = 2'd0;
        cylinder_q = 7'd0;
        side_q = 1'b0;
        step_q = 1'b0;
        write_data_q = 1'b0;
    end

    genvar place;
    generate
        for (place = 0; place < 4; place = place + 1) begin : drives
            if (place < DRIVES) begin : fitted
                assign {selects[place], motors[place]} = {select[place], motor[place]};
                assign {mounts[place], acks[place]} = {img_mounted[place], sd_ack[place]};
                assign {sd_rd[place], sd_wr[place]} = {reading_block, writing_block} & {2{unit_q == place}};

                fdc_vd_mechanics #(.SWAP_TICKS(SWAP_TICKS)) mechanics (
                    .clk_i(clk), .swap_ce_i(swap_ce), .mount_i(img_mounted[place]), .size_i(img_size),
                    .readonly_i(img_readonly), .geometry_i(geometry), .step_i(steps && unit == place),
                    .inward_i(inward), .size_o(sizes[24*place+:24]), .geometry_o(geometries[32*place+:32]),
                    .cylinder_o(cylinders[7*place+:7]), .present_o(present[place]),
                    .protected_o(protections[place]), .changed_o(changes[place])
                );
            end else begin : absent
                assign {selects[place], motors[place], mounts[place], acks[place]} = 4'd0;
                assign {sizes[24*place+:24], geometries[32*place+:32], cylinders[7*place+:7]} = 63'd0;
                assign {present[place], protections[place], changes[place]} = 3'd0;
            end
        end
    endgenerate

    wire [6:0] cylinder = cylinders[7*unit+:7];
    wire spinning = ready && motors[unit];
    wire here = selected && {unit, cylinder, side} == {unit_q, cylinder_q, side_q};

    assign {ready, write_protected, changed} = {present[unit], protections[unit], changes[unit]} & {3{selected}};
    assign track0 = selected && cylinder == 7'd0;

    wire [7:0] first_sector;
    wire [6:0] raw_cylinders;
    wire [5:0] raw_sectors;
    wire [4:0] stride;
    wire [1:0] raw_size_code;
    wire head_zero, apart, two_sides, raw_fm;
    wire [23:0] first_id = {1'b0, cylinder_q, 7'd0, side_q && !head_zero, first_sector};

    assign {raw_cylinders, two_sides, raw_sectors, raw_size_code, first_sector, stride, head_zero, apart, raw_fm} =
        geometries[32*unit_q+:32];

    // Loading and flushing
    wire begins, starts, busy, done, idle, header, scan_header, in_table, scan_table, scan_track;
    wire is_ready, recording, closing, flushing, raw, dsk, hfe, newer, has_table, blank, has_blocks, too_large, fm;
    wire recorder_writes, cells_write, cells_dirty, cells_lost, formatting, fits;
    wire [24:0] offset;
    wire [16:0] stored, player_at, cells_at, recorder_at, cells_write_at;
    wire [14:0] side_bytes, lba;
    wire [9:0] count;
    wire [7:0] block, table_block, last_block, overhead, spare, buffer_data, recorder_data, cells_data;
    wire [5:0] sectors;
    wire [2:0] size_code;
    wire [1:0] layout_rate;
    reg [15:0] settle_q;
    reg inside_q;

    initial settle_q = 16'd0;

    wire wanted = spinning && head_load && (idle || !here);
    wire reachable = !blank && (rate == ANY_RATE || rate == layout_rate);
    wire scanning = scan_header || scan_table || (scan_track && count < RESTART_AT);
    wire [16:0] read_at = scanning ? {8'd0, count[8:0]} : hfe ? cells_at : player_at;
    wire [16:0] write_at = hfe ? cells_write_at : recorder_at;
    wire [16:0] base = scan_header || scan_table ? 17'd0 : {8'd0, offset[8:0]};
    wire [16:0] read_address = read_at + base, write_address = write_at + base;
    wire beyond = write_at >= stored;
    wire writes = (recording || closing) && (hfe ? cells_write : recorder_writes) && !beyond;
    wire [7:0] data = inside_q ? buffer_data : 8'h00;  // a short file reads as zeros
    wire [17:0] unused_address = {offset[24], read_address};

    always @(posedge clk) begin
        if (ce) {step_q, write_data_q} <= {step, write_data};
        if (begins) {unit_q, cylinder_q, side_q} <= {unit, cylinder, side};
        if (steps) settle_q <= SETTLE_TICKS;
        else if (ce && settle_q != 16'd0) settle_q <= settle_q - 16'd1;
        if (is_ready && !blank) track_rate <= layout_rate;
        inside_q <= scan_header || scan_table || read_at < stored;
    end

    fdc_vd_loader loader (
        .clk_i(clk), .wanted_i(wanted), .settled_i(settle_q == 16'd0 && !mounts[unit]),
        .remounted_i(mounts[unit_q]), .here_i(here), .gate_i(write_gate),
        .may_write_i(spinning && !write_protected), .writable_i(reachable), .draining_i(hfe && cells_dirty),
        .fits_i(hfe ? !cells_lost : fits), .formatted_i(!hfe && formatting), .has_table_i(has_table),
        .has_blocks_i(has_blocks), .too_large_i(too_large), .last_block_i(last_block), .write_i(writes),
        .written_block_i(write_address[16:9]), .busy_i(busy), .done_i(done), .begin_o(begins),
        .start_o(starts), .block_o(block), .count_o(count), .idle_o(idle), .header_o(header),
        .scan_header_o(scan_header), .table_o(in_table), .scan_table_o(scan_table), .scan_track_o(scan_track),
        .ready_o(is_ready), .record_o(recording), .close_o(closing), .flush_o(flushing),
        .refused_o(refused), .dropped_o(dropped)
    );

    assign sd_lba = {17'd0, lba};

    fdc_vd_blocks #(.WIDE(WIDE), .BLOCK_BITS(BLOCK_BITS)) blocks (
        .clk_i(clk), .start_i(starts), .store_i(flushing),
        .lba_i(header ? 15'd0 : in_table ? {7'd0, table_block} : offset[23:9] + {7'd0, block}),
        .block_i(block[BLOCK_BITS-1:0]), .cancel_i(mounts[unit_q]), .busy_o(busy), .done_o(done),
        .read_at_i(read_address[BLOCK_BITS+8:0]), .data_o(buffer_data), .write_i(writes),
        .write_at_i(write_address[BLOCK_BITS+8:0]), .data_i(hfe ? cells_data : recorder_data),
        .lba_o(lba), .read_o(reading_block), .write_o(writing_block), .ack_i(acks[unit_q]),
        .host_at_i(sd_buff_addr), .host_data_i(sd_buff_dout), .host_data_o(sd_buff_din),
        .host_write_i(sd_buff_wr)
    );

    fdc_vd_layout #(.RAW(RAW), .EDSK(EDSK), .HFE(HFE), .BLOCK_BITS(BLOCK_BITS)) layout (
        .clk_i(clk), .scan_header_i(scan_header), .scan_table_i(scan_table), .scan_track_i(scan_track),
        .count_i(count), .data_i(data), .size_i(sizes[24*unit_q+:24]), .cylinder_i(cylinder_q),
        .side_i(side_q), .cylinders_i(raw_cylinders), .sectors_i(raw_sectors), .size_code_i(raw_size_code),
        .two_sides_i(two_sides), .apart_i(apart), .fm_i(raw_fm), .raw_o(raw), .dsk_o(dsk), .hfe_o(hfe),
        .newer_o(newer), .has_table_o(has_table), .table_block_o(table_block), .offset_o(offset),
        .stored_o(stored), .side_bytes_o(side_bytes), .last_block_o(last_block), .blank_o(blank),
        .has_blocks_o(has_blocks), .too_large_o(too_large), .rate_o(layout_rate), .fm_o(fm),
        .sectors_o(sectors), .size_code_o(size_code), .overhead_o(overhead), .spare_o(spare)
    );

    // The turning disk
    wire playing = (is_ready || recording) && !blank;
    wire tick = ce && !waiting;
    wire gate = recording && write_gate && here;
    wire pulse = tick && gate && write_data && !write_data_q;
    wire restarts = scan_track && count == RESTART_AT;
    wire finished, before_data, has_room, player_pulse, cells_pulse, cells_wrap;
    wire byte_starts, cell_starts, fetches, wraps, in_pulse;
    wire [16:0] position, data_at;
    wire [5:0] slot;
    wire [2:0] code;
    wire [1:0] turn;

    assign waiting = !(idle || is_ready || recording);
    assign read_data = playing && here && spinning && reachable && !write_gate && in_pulse &&
        (hfe ? cells_pulse : player_pulse);

    fdc_vd_spindle spindle (
        .clk_i(clk), .tick_i(tick), .fm_i(playing && fm), .rate_i(playing ? layout_rate : 2'd0),
        .by_cells_i(playing && hfe), .cells_wrap_i(cells_wrap),
        .finished_i(!playing || finished || (recording && formatting)), .recording_i(recording),
        .pulse_i(pulse), .visible_i(spinning && !wanted), .position_o(position), .turn_o(turn),
        .byte_o(byte_starts), .cell_o(cell_starts), .fetch_o(fetches), .wrap_o(wraps),
        .in_pulse_o(in_pulse), .index_o(index)
    );

    wire plays_sectors = is_ready && playing && !hfe;

    fdc_vd_player player (
        .clk_i(clk), .byte_i(byte_starts && plays_sectors), .cell_i(cell_starts && plays_sectors),
        .restart_i(restarts || (wraps && playing)), .abandon_i(closing && count == 10'd0),
        .position_i(position), .turn_i(turn), .raw_i(!dsk), .extended_i(dsk && newer), .fm_i(fm),
        .long_gap_i(layout_rate[1]), .sectors_i(sectors), .size_code_i(size_code), .overhead_i(overhead),
        .spare_i(spare), .first_id_i(first_id), .stride_i(stride), .at_o(player_at), .data_i(data),
        .finished_o(finished), .pulse_o(player_pulse), .before_data_o(before_data), .slot_o(slot),
        .data_at_o(data_at), .code_o(code), .has_room_o(has_room)
    );

    fdc_vd_recorder recorder (
        .clk_i(clk), .ce_i(tick), .ready_i(is_ready), .closing_i(closing), .count_i(count[4:0]),
        .pulse_i(pulse), .index_i(wraps), .raw_i(raw || !EDSK), .extended_i(dsk && newer), .fm_i(fm),
        .sectors_i(sectors), .size_code_i(size_code), .first_id_i(first_id), .before_data_i(before_data),
        .slot_i(slot), .data_at_i(data_at), .code_i(code), .has_room_i(has_room),
        .write_o(recorder_writes), .at_o(recorder_at), .data_o(recorder_data), .beyond_i(beyond),
        .formatting_o(formatting), .fits_o(fits)
    );

    fdc_vd_cells cells (
        .clk_i(clk), .fetch_i(fetches && playing && hfe), .cell_i(cell_starts && playing && hfe),
        .restart_i(restarts), .position_i(position), .has_opcodes_i(newer), .side_i(side_q),
        .bytes_i(side_bytes), .gate_i(gate), .pulse_i(pulse), .read_at_o(cells_at),
        .data_i(data), .write_o(cells_write), .write_at_o(cells_write_at), .data_o(cells_data),
        .beyond_i(beyond), .lost_o(cells_lost), .dirty_o(cells_dirty), .wrap_o(cells_wrap),
        .pulse_o(cells_pulse)
    );
endmodule
`default_nettype wire
