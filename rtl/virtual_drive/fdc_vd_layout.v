// Works out where a track lies in its image and how to space its sectors, from the blocks that the
// loader shows it a byte a clock: the image's first, an HFE's table, and the track's first.
`default_nettype none
module fdc_vd_layout #(
    parameter [0:0] RAW = 1'b1,
    parameter [0:0] EDSK = 1'b1,
    parameter [0:0] HFE = 1'b1,
    parameter integer BLOCK_BITS = 4
) (
    input  wire        clk_i,
    input  wire        scan_header_i, scan_table_i, scan_track_i,
    input  wire [9:0]  count_i,     // data_i is the byte before this one
    input  wire [7:0]  data_i,
    input  wire [23:0] size_i,
    input  wire [6:0]  cylinder_i,
    input  wire        side_i,
    // A raw image's geometry
    input  wire [6:0]  cylinders_i,
    input  wire [5:0]  sectors_i,
    input  wire [1:0]  size_code_i,
    input  wire        two_sides_i, apart_i, fm_i,
    // The image
    output wire        raw_o, dsk_o, hfe_o,
    output reg         newer_o,     // EDSK, or HFE v3
    output wire        has_table_o,
    output reg  [7:0]  table_block_o,
    // The track
    output reg  [24:0] offset_o,
    output reg  [16:0] stored_o,    // of its bytes, how many the file has
    output reg  [14:0] side_bytes_o,
    output wire [7:0]  last_block_o,
    output wire        blank_o, has_blocks_o, too_large_o,
    output reg  [1:0]  rate_o,
    output reg         fm_o,
    output reg  [5:0]  sectors_o,
    output reg  [2:0]  size_code_o, // a plain DSK stores every sector in this size
    output wire [7:0]  overhead_o,  // of each sector, in bytes with its gap
    output wire [7:0]  spare_o      // of that, what the tightest track does without
);
    localparam [9:0] SIGNATURE_END = 10'h003, HFE_CYLINDERS = 10'h009, HFE_SIDES = 10'h00A;
    localparam [9:0] HFE_RATE = 10'h00C, HFE_TABLE = 10'h012;
    localparam [9:0] DSK_CYLINDERS = 10'h030, DSK_SIDES = 10'h031, DSK_SIZE = 10'h032, DSK_SIZES = 10'h034;
    localparam [9:0] TRACK_RATE = 10'h012, TRACK_RECORDING = 10'h013, TRACK_SIZE_CODE = 10'h014;
    localparam [9:0] TRACK_COUNT = 10'h015, FIT_FROM = 10'h020;
    localparam [7:0] MOST_DSK_SECTORS = 8'd29;

    reg dsk_q, hfe_q, two_sides_q, crowded_q;
    reg [7:0] cylinders_q;
    reg [15:0] track_size_q;
    reg [16:0] length_q;
    reg [23:0] earlier_q;  // the last three bytes

    wire [9:0] at = count_i - 10'd1;
    wire [31:0] signature = {earlier_q, data_i};
    wire [15:0] word = {data_i, earlier_q[7:0]};
    wire [15:0] raw_size = {3'd0, sectors_i, 7'd0} << size_code_i;
    wire [9:0] track = raw_o && apart_i ? {3'd0, cylinder_i} + (side_i ? {3'd0, cylinders_i} : 10'd0) :
        two_sides_q ? {2'd0, cylinder_i, side_i} : {3'd0, cylinder_i};
    wire [15:0] size = dsk_o && newer_o ? {data_i, 8'd0} : track_size_q;
    wire exists = (raw_o || dsk_o || hfe_o) && {1'b0, cylinder_i} < cylinders_q && (two_sides_q || !side_i);

    assign {dsk_o, hfe_o, raw_o} = {EDSK && dsk_q, HFE && hfe_q, RAW && !dsk_q && !hfe_q};
    assign has_table_o = hfe_o && exists;

    always @(posedge clk_i) begin
        earlier_q <= signature[23:0];
        if (scan_header_i) begin
            if (at == SIGNATURE_END) begin
                dsk_q <= signature == "EXTE" || signature == "MV -";
                hfe_q <= signature == "HXCP" || signature == "HXCH";
                newer_o <= signature == "EXTE" || signature == "HXCH";
                {cylinders_q, two_sides_q, track_size_q} <= {1'b0, cylinders_i, two_sides_i, raw_size};
                {offset_o, length_q, crowded_q} <= 43'd0;
            end
            if (hfe_o && at == HFE_CYLINDERS || dsk_o && at == DSK_CYLINDERS) cylinders_q <= data_i;
            if (hfe_o && at == HFE_SIDES || dsk_o && at == DSK_SIDES) two_sides_q <= data_i[1];
            if (at == HFE_RATE + 10'd1) rate_o <= word >= 16'd768 ? 2'd2 : {1'b0, word >= 16'd384};
            if (at == HFE_TABLE) table_block_o <= data_i;
            if (dsk_o && at == DSK_SIZE + 10'd1) {track_size_q, offset_o} <= {word, 25'd256};
            // One addition for each earlier track, which for an EDSK is in step with its table.
            if (!hfe_o && at >= DSK_SIZES && at < DSK_SIZES + track) offset_o <= offset_o + {9'd0, size};
            if (!hfe_o && at == DSK_SIZES + track) length_q <= {1'b0, size};
        end
        if (HFE && scan_table_i && at[9:2] == {1'b0, cylinder_i}) begin
            if (at[1:0] == 2'd1) offset_o <= {word, 9'd0};
            if (at[1:0] == 2'd3) {side_bytes_o, length_q} <= {word[15:1], {1'b0, word[15:9]} + {7'd0, |word[8:1]}, 9'd0};
        end
        if (scan_track_i) begin
            if (at == 10'd0) begin
                {fm_o, sectors_o, size_code_o} <= raw_o ? {fm_i, sectors_i, 1'b0, size_code_i} : 10'd0;
                if (raw_o) rate_o <= raw_rate({1'b0, raw_size} << fm_i);
            end
            if (dsk_o && at == TRACK_RATE) rate_o <= data_i == 8'd3 ? 2'd2 : {1'b0, data_i == 8'd2};
            if (dsk_o && at == TRACK_RECORDING) fm_o <= data_i == 8'd1;
            if (dsk_o && at == TRACK_SIZE_CODE) size_code_o <= data_i[2:0];
            if (dsk_o && at == TRACK_COUNT) sectors_o <= data_i[5:0];
            if (dsk_o && at == TRACK_COUNT && has_blocks_o) crowded_q <= data_i > MOST_DSK_SECTORS;
        end
    end

    function [1:0] raw_rate(input [16:0] mfm_bytes);
        raw_rate = mfm_bytes > 17'd11264 ? 2'd2 : {1'b0, mfm_bytes > 17'd5632};
    endfunction

    // These follow the above a few clocks behind.
    reg [25:0] left_q;
    reg [17:0] end_q;
    wire [8:0] unused_end = end_q[8:0];

    always @(posedge clk_i) begin
        left_q <= {2'd0, size_i} - {1'b0, offset_o};
        stored_o <= left_q[25] || !exists ? 17'd0 : left_q[24:0] < {8'd0, length_q} ? left_q[16:0] : length_q;
        end_q <= {9'd0, offset_o[8:0]} + {1'b0, stored_o} - 18'd1;
    end

    assign last_block_o = end_q[16:9];
    assign too_large_o = crowded_q || (stored_o != 17'd0 && end_q[17:9] >> BLOCK_BITS != 9'd0);
    assign blank_o = too_large_o || (raw_o ? !exists || sectors_i == 6'd0 : stored_o < (hfe_o ? 17'd512 : 17'd256));
    assign has_blocks_o = !blank_o && stored_o != 17'd0;

    // Each round gives every sector, and the start of the track, one more byte while there is room.
    reg [17:0] used_q;
    reg [7:0] share_q;
    wire [17:0] room = 18'd6250 << rate_o >> fm_o;
    wire [17:0] wider = used_q + {12'd0, sectors_o} + 18'd1;
    wire [7:0] least = fm_o ? 8'd32 : rate_o[1] ? 8'd74 : 8'd55;

    always @(posedge clk_i) begin
        if (scan_track_i && count_i < FIT_FROM) {used_q, share_q} <= {1'b0, length_q - (dsk_o ? 17'd256 : 17'd0), 8'd0};
        else if (scan_track_i && wider <= room && share_q < (fm_o ? 8'd60 : 8'd146))
            {used_q, share_q} <= {wider, share_q + 8'd1};
    end

    assign overhead_o = share_q < least ? least : share_q;
    assign spare_o = overhead_o - least;
endmodule
`default_nettype wire
