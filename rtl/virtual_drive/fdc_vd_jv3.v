// A TRS-80's JV3 image: 17 blocks with three bytes for each sector, and then their data in that order. That
// table is never written, so the image takes only the IDs and marks that it has. fdc_vd_image describes the ports.
`default_nettype none
module fdc_vd_jv3 (
    input  wire        clk_i,
    input  wire [6:0]  cylinder_i,
    input  wire        side_i,
    input  wire        scan_i,
    input  wire [4:0]  round_i,
    input  wire [9:0]  count_i,
    input  wire [7:0]  data_i,
    output wire        looks_o,
    output wire        exists_o,
    output wire [24:0] offset_o,
    output wire [16:0] length_o,
    output reg         crowded_o,  // also if its sectors lie apart in the file
    output reg         fm_o,
    output reg  [5:0]  sectors_o,
    // The sector
    input  wire        first_i, next_i,
    input  wire [5:0]  slot_i,
    output wire [31:0] id_o,
    output reg  [16:0] data_at_o,
    output wire [13:0] last_byte_o,
    output wire [1:0]  mark_o,
    output wire        bad_id_o, bad_data_o,
    // A write
    input  wire        id_byte_i, data_mark_i, field_ends_i, good_i, same_i,
    input  wire [1:0]  mark_i,
    output reg         objects_o
);
    localparam [4:0] TABLE_BLOCKS = 5'd17;
    localparam [7:0] FREE = 8'hFF;
    localparam integer MFM = 7, SIDE = 4, BAD_CRC = 3;  // bits of the flags

    // Sizes count in 128 bytes.
    reg [15:0] entries[0:63];
    reg [23:0] bytes_q;
    reg [16:0] offset_q;
    reg [8:0] length_q;
    reg [1:0] place_q;
    reg whole_q, was_own_q;
    wire [7:0] track = bytes_q[7:0];
    wire [7:0] flags = bytes_q[23:16];
    wire [3:0] size = 4'd1 << (flags[1:0] ^ (track == FREE ? 2'd2 : 2'd1));
    wire is_own = track == {1'b0, cylinder_i} && flags[SIDE] == side_i;
    wire takes = scan_i && !count_i[9];
    wire [3:0] unused_flags = {flags[6:5], flags[3:2]};

    assign looks_o = round_i < TABLE_BLOCKS;
    assign exists_o = sectors_o != 6'd0;
    assign offset_o = {1'b0, offset_q, 7'd0};
    assign length_o = {1'b0, length_q, 7'd0};

    always @(posedge clk_i) begin
        if (takes) bytes_q <= {data_i, bytes_q[23:8]};
        if (takes) place_q <= place_q == 2'd2 ? 2'd0 : place_q + 2'd1;
        whole_q <= takes && place_q == 2'd2;
        if (whole_q && is_own) entries[sectors_o] <= bytes_q[23:8];

        if (scan_i && round_i == 5'd0 && &count_i) begin
            place_q <= 2'd0;
            offset_q <= {10'd0, TABLE_BLOCKS, 2'd0};
            length_q <= 9'd0;
            sectors_o <= 6'd0;
            crowded_o <= 1'b0;
        end else if (whole_q) begin
            was_own_q <= is_own;
            if (!is_own && !exists_o) offset_q <= offset_q + {13'd0, size};
            if (is_own && !exists_o) fm_o <= !flags[MFM];
            if (is_own && exists_o && (!was_own_q || &sectors_o)) begin
                crowded_o <= 1'b1;
            end else if (is_own && !crowded_o) begin
                sectors_o <= sectors_o + 6'd1;
                length_q <= length_q + {5'd0, size};
            end
        end
    end

    reg [15:0] entry_q;
    wire [7:0] own_flags = entry_q[15:8];
    wire [1:0] size_code = own_flags[1:0] ^ 2'd1;
    wire [1:0] unused_own_flags = {own_flags[SIDE], own_flags[2]};

    assign id_o = {6'd0, size_code, entry_q[7:0], 7'd0, side_i, 1'b0, cylinder_i};
    assign last_byte_o = {4'd0, size_code == 2'd3, size_code[1], size_code != 2'd0, 7'h7F};
    assign mark_o = own_flags[MFM] ? {2{!own_flags[5]}} : ~own_flags[6:5];
    assign bad_id_o = own_flags[MFM] == fm_o;  // a track plays in its first sector's density
    assign bad_data_o = own_flags[BAD_CRC];

    always @(posedge clk_i) begin
        entry_q <= entries[slot_i];
        if (first_i) data_at_o <= {8'd0, offset_o[8:0]};
        else if (next_i && !(&slot_i)) data_at_o <= data_at_o + {3'd0, last_byte_o} + 17'd1;
        objects_o <= (field_ends_i && !good_i) || (data_mark_i && (mark_i != mark_o || bad_data_o)) ||
            (id_byte_i && (slot_i >= sectors_o || bad_id_o || !same_i));
    end
endmodule
`default_nettype wire
