// The first stage: the image's format. It finds the track in the file, describes one sector at a time,
// and says whether it can hold a write. Each format is a module, and this one gives the answers of
// the mounted one. Addresses count from the start of the block in which the track begins.
`default_nettype none
module fdc_vd_image #(
    parameter integer BLOCK_BITS = 4,
    parameter [0:0] RAW = 1'b1, EDSK = 1'b1, HFE = 1'b1, D88 = 1'b0, JV1 = 1'b0, JV3 = 1'b0, DMK = 1'b0
) (
    input  wire        clk_i,
    input  wire [2:0]  format_i,
    input  wire [23:0] size_i,
    input  wire [31:0] geometry_i,
    input  wire [3:0]  mounting_i,
    input  wire [1:0]  unit_i,
    input  wire [6:0]  cylinder_i,
    input  wire        side_i,
    // Finding the track. In each round the format may ask to see a block, which then passes by in a
    // scan. The first round has a scan in any case. In the survey the track's own first bytes pass.
    input  wire        scan_i, survey_i, close_i,
    input  wire [4:0]  round_i,
    input  wire [9:0]  count_i,
    input  wire [7:0]  data_i,
    input  wire [16:0] limit_i,
    output wire        unknown_o,
    output wire [2:0]  identified_o,
    output wire        is_raw_o,
    output reg         looks_o,
    output reg  [15:0] look_block_o,
    output reg         exists_o,
    output reg  [24:0] offset_o,
    output reg  [16:0] length_o,
    output reg         has_head_o,    // its first block must be there before it plays...
    output reg         needs_all_o,   // ...or all of them
    // By the 64th clock of the survey
    output reg         unreadable_o,  // the image, for any reason but the buffer's size
    output reg         empty_o,       // the file ends too soon for a track
    output reg         crowded_o,     // it has more sectors than the drive can play
    output reg  [1:0]  rate_o,
    output reg         fm_o,
    output reg  [5:0]  sectors_o,
    output reg  [16:0] data_bytes_o,  // of all its sectors
    output wire        by_cells_o,    // it has no sectors but cells...
    output wire        has_opcodes_o, // ...and these two say how to play them
    output wire [14:0] side_bytes_o,
    output wire        by_bytes_o,    // or bytes...
    output wire        doubles_o,     // ...with those of FM twice
    // One sector, within 40 clocks of a strobe. In a format `next_i` comes with each ID's mark.
    input  wire        first_i, next_i,
    input  wire [5:0]  slot_i,        // its place on the track
    input  wire [1:0]  turn_i,
    output reg  [31:0] id_o,          // C is the lowest byte
    output reg  [16:0] data_at_o,
    output reg  [13:0] last_byte_o,   // its length less one
    output reg  [1:0]  mark_o,        // the low bits of F8 to FB
    output reg         bad_id_o, bad_data_o,
    output reg         silent_o,      // it has no data field
    output reg         cut_o,         // the image has room for less than its size
    output reg         any_mark_o,    // a write may have another mark than FB
    // A write, as fdc_vd_recorder tells it
    input  wire        recording_i, formatting_i, id_byte_i, data_mark_i, field_ends_i, in_data_i, good_i,
    input  wire        mfm_i, same_i, kept_i,
    input  wire [1:0]  place_i,
    input  wire [7:0]  byte_i,
    output reg         rigid_o,       // every ID needs a good CRC and a data field
    output reg         any_density_o, // a format may change it
    output reg         objects_o,     // strobe, within 4 clocks: it cannot hold that
    output reg         incomplete_o,  // a format must not end yet
    // The format's own use of the buffer. Data comes three clocks after its address.
    output reg         reads_o, writes_o,
    output reg  [16:0] at_o,
    output reg  [7:0]  data_o
);
    localparam [2:0] FORMAT_UNKNOWN = 3'd0, FORMAT_RAW = 3'd1, FORMAT_DSK = 3'd2, FORMAT_HFE = 3'd3,
        FORMAT_D88 = 3'd4, FORMAT_JV1 = 3'd5, FORMAT_JV3 = 3'd6, FORMAT_DMK = 3'd7;

    reg is_raw_q, is_jv1_q, is_dsk_q, is_hfe_q, is_d88_q, is_jv3_q, is_dmk_q;

    always @(posedge clk_i) begin
        is_raw_q <= (RAW && format_i == FORMAT_RAW) || (JV1 && format_i == FORMAT_JV1);
        is_jv1_q <= JV1 && format_i == FORMAT_JV1;
        is_dsk_q <= EDSK && format_i == FORMAT_DSK;
        is_hfe_q <= HFE && format_i == FORMAT_HFE;
        is_d88_q <= D88 && format_i == FORMAT_D88;
        is_jv3_q <= JV3 && format_i == FORMAT_JV3;
        is_dmk_q <= DMK && format_i == FORMAT_DMK;
    end

    assign unknown_o = format_i == FORMAT_UNKNOWN;
    assign is_raw_o = is_raw_q;
    assign by_cells_o = is_hfe_q;
    assign by_bytes_o = is_dmk_q;

    fdc_vd_signature signature (
        .clk_i(clk_i), .count_i(count_i), .data_i(data_i), .no_tracks_i(size_i[23:9] == 15'd0),
        .format_o(identified_o)
    );

    wire [8:0] unused_size = size_i[8:0];
    wire raw_exists, raw_shapeless, raw_fm, raw_any_mark, raw_objects;
    wire [31:0] raw_id;
    wire [24:0] raw_offset;
    wire [16:0] raw_length, raw_data_at;
    wire [13:0] raw_last_byte;
    wire [5:0] raw_sectors;
    wire [1:0] raw_mark;

    fdc_vd_raw #(.BLOCK_BITS(BLOCK_BITS)) raw (
        .clk_i(clk_i), .geometry_i(geometry_i), .is_jv1_i(is_jv1_q), .mounting_i(mounting_i), .unit_i(unit_i),
        .cylinder_i(cylinder_i), .side_i(side_i), .scan_i(scan_i), .count_i(count_i), .exists_o(raw_exists),
        .shapeless_o(raw_shapeless), .offset_o(raw_offset), .length_o(raw_length),
        .fm_o(raw_fm), .sectors_o(raw_sectors), .first_i(first_i), .next_i(next_i), .slot_i(slot_i),
        .id_o(raw_id), .data_at_o(raw_data_at), .last_byte_o(raw_last_byte), .mark_o(raw_mark),
        .any_mark_o(raw_any_mark), .formatting_i(formatting_i), .id_byte_i(id_byte_i),
        .data_mark_i(data_mark_i), .field_ends_i(field_ends_i), .good_i(good_i), .same_i(same_i),
        .kept_i(kept_i), .place_i(place_i), .byte_i(byte_i), .objects_o(raw_objects)
    );

    wire dsk_exists, dsk_has_head, dsk_empty, dsk_crowded, dsk_fm, dsk_bad_id, dsk_bad_data, dsk_silent;
    wire dsk_cut, dsk_rigid, dsk_objects, dsk_reads, dsk_writes;
    wire [31:0] dsk_id;
    wire [24:0] dsk_offset;
    wire [16:0] dsk_length, dsk_data_bytes, dsk_data_at;
    wire [13:0] dsk_last_byte;
    wire [9:0] dsk_at;
    wire [7:0] dsk_data;
    wire [5:0] dsk_sectors;
    wire [1:0] dsk_rate, dsk_mark;

    fdc_vd_dsk dsk (
        .clk_i(clk_i), .cylinder_i(cylinder_i), .side_i(side_i), .scan_i(scan_i), .survey_i(survey_i),
        .close_i(close_i), .count_i(count_i), .data_i(data_i), .limit_i(limit_i), .exists_o(dsk_exists),
        .offset_o(dsk_offset), .length_o(dsk_length), .has_head_o(dsk_has_head), .empty_o(dsk_empty),
        .crowded_o(dsk_crowded), .rate_o(dsk_rate), .fm_o(dsk_fm), .sectors_o(dsk_sectors),
        .data_bytes_o(dsk_data_bytes), .first_i(first_i), .next_i(next_i), .recording_i(recording_i),
        .slot_i(slot_i), .turn_i(turn_i), .id_o(dsk_id), .data_at_o(dsk_data_at), .last_byte_o(dsk_last_byte),
        .mark_o(dsk_mark), .bad_id_o(dsk_bad_id), .bad_data_o(dsk_bad_data), .silent_o(dsk_silent),
        .cut_o(dsk_cut), .formatting_i(formatting_i), .id_byte_i(id_byte_i), .data_mark_i(data_mark_i),
        .field_ends_i(field_ends_i), .in_data_i(in_data_i), .good_i(good_i), .mfm_i(mfm_i), .place_i(place_i),
        .byte_i(byte_i), .rigid_o(dsk_rigid), .objects_o(dsk_objects), .reads_o(dsk_reads),
        .writes_o(dsk_writes), .at_o(dsk_at), .data_o(dsk_data)
    );

    wire hfe_looks, hfe_exists;
    wire [24:0] hfe_offset;
    wire [16:0] hfe_length;
    wire [15:0] hfe_look_block;
    wire [1:0] hfe_rate;

    fdc_vd_hfe hfe (
        .clk_i(clk_i), .cylinder_i(cylinder_i), .side_i(side_i), .scan_i(scan_i), .round_i(round_i),
        .count_i(count_i), .data_i(data_i), .looks_o(hfe_looks), .look_block_o(hfe_look_block),
        .exists_o(hfe_exists), .offset_o(hfe_offset), .length_o(hfe_length), .rate_o(hfe_rate),
        .has_opcodes_o(has_opcodes_o), .side_bytes_o(side_bytes_o)
    );

    wire d88_exists, d88_empty, d88_crowded, d88_high, d88_fm, d88_bad_id, d88_bad_data, d88_silent, d88_cut;
    wire d88_objects, d88_reads, d88_writes;
    wire [31:0] d88_id;
    wire [24:0] d88_offset;
    wire [16:0] d88_length, d88_data_bytes, d88_data_at, d88_at;
    wire [13:0] d88_last_byte;
    wire [7:0] d88_data;
    wire [5:0] d88_sectors;
    wire [1:0] d88_mark;

    fdc_vd_d88 d88 (
        .clk_i(clk_i), .cylinder_i(cylinder_i), .side_i(side_i), .scan_i(scan_i), .survey_i(survey_i),
        .round_i(round_i[0]), .count_i(count_i), .data_i(data_i), .limit_i(limit_i), .exists_o(d88_exists),
        .offset_o(d88_offset), .length_o(d88_length), .empty_o(d88_empty), .crowded_o(d88_crowded),
        .high_density_o(d88_high), .fm_o(d88_fm), .sectors_o(d88_sectors), .data_bytes_o(d88_data_bytes),
        .first_i(first_i), .next_i(next_i), .slot_i(slot_i), .id_o(d88_id), .data_at_o(d88_data_at),
        .last_byte_o(d88_last_byte), .mark_o(d88_mark), .bad_id_o(d88_bad_id), .bad_data_o(d88_bad_data),
        .silent_o(d88_silent), .cut_o(d88_cut), .id_byte_i(id_byte_i), .data_mark_i(data_mark_i),
        .field_ends_i(field_ends_i), .in_data_i(in_data_i), .good_i(good_i), .same_i(same_i), .place_i(place_i),
        .byte_i(byte_i), .objects_o(d88_objects), .reads_o(d88_reads), .writes_o(d88_writes), .at_o(d88_at),
        .data_o(d88_data)
    );

    wire jv3_looks, jv3_exists, jv3_crowded, jv3_fm, jv3_bad_id, jv3_bad_data, jv3_objects;
    wire [31:0] jv3_id;
    wire [24:0] jv3_offset;
    wire [16:0] jv3_length, jv3_data_at;
    wire [13:0] jv3_last_byte;
    wire [5:0] jv3_sectors;
    wire [1:0] jv3_mark;

    fdc_vd_jv3 jv3 (
        .clk_i(clk_i), .cylinder_i(cylinder_i), .side_i(side_i), .scan_i(scan_i), .round_i(round_i),
        .count_i(count_i), .data_i(data_i), .looks_o(jv3_looks), .exists_o(jv3_exists), .offset_o(jv3_offset),
        .length_o(jv3_length), .crowded_o(jv3_crowded), .fm_o(jv3_fm), .sectors_o(jv3_sectors),
        .first_i(first_i), .next_i(next_i), .slot_i(slot_i), .id_o(jv3_id), .data_at_o(jv3_data_at),
        .last_byte_o(jv3_last_byte), .mark_o(jv3_mark), .bad_id_o(jv3_bad_id), .bad_data_o(jv3_bad_data),
        .id_byte_i(id_byte_i), .data_mark_i(data_mark_i), .field_ends_i(field_ends_i), .good_i(good_i),
        .same_i(same_i), .mark_i(byte_i[1:0]), .objects_o(jv3_objects)
    );

    wire dmk_exists, dmk_empty, dmk_high, dmk_fm;
    wire [24:0] dmk_offset;
    wire [16:0] dmk_length;

    fdc_vd_dmk dmk (
        .clk_i(clk_i), .cylinder_i(cylinder_i), .side_i(side_i), .scan_i(scan_i), .survey_i(survey_i),
        .count_i(count_i), .data_i(data_i), .limit_i(limit_i), .exists_o(dmk_exists), .offset_o(dmk_offset),
        .length_o(dmk_length), .empty_o(dmk_empty), .high_density_o(dmk_high), .fm_o(dmk_fm),
        .doubles_o(doubles_o)
    );

    // For the formats that give no rate. Twelve sectors of 512 bytes still count as double density.
    reg [1:0] needed_rate_q;
    wire [8:0] sizes = length_o[15:7];  // in 128 bytes
    wire [2:0] exceeds = {sizes > 9'd96, sizes > 9'd48, sizes > 9'd24};

    always @(posedge clk_i)
        needed_rate_q <= fm_o ? {exceeds[1], exceeds[0] && !exceeds[1]} : {exceeds[2], exceeds[1] && !exceeds[2]};

    // Where the track lies. The raw image's answers stand where it does not matter, as they cost nothing.
    always @* begin
        looks_o = unknown_o;
        look_block_o = 16'd0;
        exists_o = is_raw_q && raw_exists;
        offset_o = raw_offset;
        length_o = raw_length;
        has_head_o = 1'b0;
        needs_all_o = 1'b0;
        unreadable_o = !is_raw_q || raw_shapeless;
        empty_o = 1'b0;
        crowded_o = 1'b0;
        rate_o = needed_rate_q;
        fm_o = raw_fm;
        sectors_o = raw_sectors;
        data_bytes_o = raw_length;
        if (is_dsk_q) begin
            looks_o = round_i == 5'd0;
            exists_o = dsk_exists;
            offset_o = dsk_offset;
            length_o = dsk_length;
            has_head_o = dsk_has_head;
            needs_all_o = !dsk_has_head;
            unreadable_o = 1'b0;
            empty_o = dsk_empty;
            crowded_o = dsk_crowded && !dsk_empty;
            rate_o = dsk_rate;
            fm_o = dsk_fm;
            sectors_o = dsk_sectors;
            data_bytes_o = dsk_data_bytes;
        end
        if (is_hfe_q) begin
            looks_o = hfe_looks;
            look_block_o = hfe_look_block;
            exists_o = hfe_exists;
            offset_o = hfe_offset;
            length_o = hfe_length;
            needs_all_o = 1'b1;
            unreadable_o = 1'b0;
            empty_o = limit_i < 17'd512;
            rate_o = hfe_rate;
            fm_o = 1'b0;
        end
        if (is_d88_q) begin
            looks_o = round_i < 5'd2;
            look_block_o = {11'd0, round_i};
            exists_o = d88_exists;
            offset_o = d88_offset;
            length_o = d88_length;
            needs_all_o = 1'b1;
            unreadable_o = 1'b0;
            empty_o = d88_empty;
            crowded_o = d88_crowded && !d88_empty;
            rate_o = {1'b0, d88_high};
            fm_o = d88_fm;
            sectors_o = d88_sectors;
            data_bytes_o = d88_data_bytes;
        end
        if (is_jv3_q) begin
            looks_o = jv3_looks;
            look_block_o = {11'd0, round_i};
            exists_o = jv3_exists;
            offset_o = jv3_offset;
            length_o = jv3_length;
            unreadable_o = 1'b0;
            crowded_o = jv3_crowded;
            fm_o = jv3_fm;
            sectors_o = jv3_sectors;
            data_bytes_o = jv3_length;
        end
        if (is_dmk_q) begin
            looks_o = round_i == 5'd0;
            exists_o = dmk_exists;
            offset_o = dmk_offset;
            length_o = dmk_length;
            needs_all_o = 1'b1;
            unreadable_o = 1'b0;
            empty_o = dmk_empty;
            rate_o = {1'b0, dmk_high};
            fm_o = dmk_fm;
        end
    end

    // The sector, and the verdicts on a write
    always @* begin
        id_o = raw_id;
        data_at_o = raw_data_at;
        last_byte_o = raw_last_byte;
        mark_o = raw_mark;
        bad_id_o = 1'b0;
        bad_data_o = 1'b0;
        silent_o = 1'b0;
        cut_o = 1'b0;
        any_mark_o = !is_raw_q || raw_any_mark;
        rigid_o = 1'b1;
        any_density_o = 1'b0;
        objects_o = raw_objects;
        incomplete_o = slot_i + 6'd1 != sectors_o;
        reads_o = 1'b0;
        writes_o = 1'b0;
        at_o = {7'd0, dsk_at};
        data_o = dsk_data;
        if (is_dsk_q) begin
            id_o = dsk_id;
            data_at_o = dsk_data_at;
            last_byte_o = dsk_last_byte;
            mark_o = dsk_mark;
            bad_id_o = dsk_bad_id;
            bad_data_o = dsk_bad_data;
            silent_o = dsk_silent;
            cut_o = dsk_cut;
            rigid_o = dsk_rigid;
            any_density_o = 1'b1;
            objects_o = dsk_objects;
            incomplete_o = 1'b0;
            reads_o = dsk_reads;
            writes_o = dsk_writes;
        end
        if (is_d88_q) begin
            id_o = d88_id;
            data_at_o = d88_data_at;
            last_byte_o = d88_last_byte;
            mark_o = d88_mark;
            bad_id_o = d88_bad_id;
            bad_data_o = d88_bad_data;
            silent_o = d88_silent;
            cut_o = d88_cut;
            objects_o = d88_objects;
            reads_o = d88_reads;
            writes_o = d88_writes;
            at_o = d88_at;
            data_o = d88_data;
        end
        if (is_jv3_q) begin
            id_o = jv3_id;
            data_at_o = jv3_data_at;
            last_byte_o = jv3_last_byte;
            mark_o = jv3_mark;
            bad_id_o = jv3_bad_id;
            bad_data_o = jv3_bad_data;
            silent_o = jv3_bad_id;
            objects_o = jv3_objects;
        end
    end
endmodule
`default_nettype wire
