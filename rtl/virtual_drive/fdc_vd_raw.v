// A raw image: sectors in order of number, as the geometry word describes them. It holds no ID and no
// mark, so it takes only those that it would give back. fdc_vd_image describes the ports.
`default_nettype none
module fdc_vd_raw #(
    parameter integer BLOCK_BITS = 4
) (
    input  wire        clk_i,
    input  wire [31:0] geometry_i,
    input  wire        is_jv1_i,
    input  wire [3:0]  mounting_i,
    input  wire [1:0]  unit_i,
    input  wire [6:0]  cylinder_i,
    input  wire        side_i,
    input  wire        scan_i,
    input  wire [9:0]  count_i,
    output reg         exists_o,
    output wire        shapeless_o,  // the geometry has no sectors
    output wire [24:0] offset_o,
    output wire [16:0] length_o,
    output wire        fm_o,
    output wire [5:0]  sectors_o,
    // The sector
    input  wire        first_i, next_i,
    input  wire [5:0]  slot_i,
    output wire [31:0] id_o,
    output wire [16:0] data_at_o,
    output wire [13:0] last_byte_o,
    output wire [1:0]  mark_o,
    output wire        any_mark_o,
    // A write
    input  wire        formatting_i, id_byte_i, data_mark_i, field_ends_i, good_i, same_i, kept_i,
    input  wire [1:0]  place_i,
    input  wire [7:0]  byte_i,
    output reg         objects_o
);
    localparam [6:0] TRSDOS_DIRECTORY = 7'd17;
    localparam [16:0] IN_BUFFER = (17'd512 << BLOCK_BITS) - 17'd1;
    localparam [1:0] C = 2'd0, H = 2'd1, R = 2'd2;

    wire [6:0] cylinders = geometry_i[31:25];
    wire two_sides = geometry_i[24];
    wire [1:0] size_code = geometry_i[17:16];
    wire [7:0] first_sector = geometry_i[15:8];
    wire [4:0] stride = geometry_i[7:3];
    wire head_zero = geometry_i[2];
    wire sides_apart = geometry_i[1];

    assign sectors_o = geometry_i[23:18];
    assign fm_o = geometry_i[0];
    assign shapeless_o = sectors_o == 6'd0;

    // These two count in 128 bytes. A scan adds a track's length once for each track before.
    reg [8:0] length_q;
    reg [16:0] offset_q;
    reg [7:0] track_q;
    reg adding_q;

    assign offset_o = {1'b0, offset_q, 7'd0};
    assign length_o = {1'b0, length_q, 7'd0};

    always @(posedge clk_i) begin
        length_q <= {3'd0, sectors_o} << size_code;
        exists_o <= cylinder_i < cylinders && (two_sides || !side_i) && !shapeless_o;
        if (two_sides && !sides_apart) track_q <= {cylinder_i, side_i};
        else track_q <= {1'b0, cylinder_i} + (side_i ? {1'b0, cylinders} : 8'd0);

        if (scan_i && &count_i) begin
            offset_q <= 17'd0;
            adding_q <= 1'b1;
        end else if (adding_q && count_i[7:0] != track_q) begin
            offset_q <= offset_q + {8'd0, length_q};
        end else begin
            adding_q <= 1'b0;
        end
    end

    // TR-DOS looks for a second side by giving cylinder 0 of it IDs that say cylinder 1, and reading one
    // back after it has formatted the first side. Each drive remembers that much.
    reg [3:0] renumbered_q;
    reg renumbers_q;
    wire is_probe_track = head_zero && cylinder_i == 7'd0 && side_i;
    wire renumbered = is_probe_track && (formatting_i ? renumbers_q : renumbered_q[unit_i]);
    wire starts_probe = is_probe_track && slot_i == 6'd0 && byte_i[7:1] == 7'd0;
    integer unit;

    always @(posedge clk_i) begin
        if (id_byte_i && place_i == C && slot_i == 6'd0) renumbers_q <= byte_i[0];
        for (unit = 0; unit < 4; unit = unit + 1) begin
            if (mounting_i[unit]) renumbered_q[unit] <= 1'b0;
            else if (kept_i && formatting_i && is_probe_track && unit_i == unit[1:0]) renumbered_q[unit] <= renumbers_q;
        end
    end

    // Numbers count from the first sector's. The interleave goes through the track in lanes.
    reg [5:0] number_q, lane_q;
    reg [6:0] stepped_q;
    reg [7:0] written_q, r_q;
    reg [8:0] sector_at_q;
    reg lane_ends_q, takes_number_q;

    assign id_o = {6'd0, size_code, r_q, 7'd0, side_i && !head_zero, 1'b0, cylinder_i | {6'd0, renumbered}};
    assign data_at_o = {1'b0, sector_at_q, 7'd0} & IN_BUFFER;
    assign last_byte_o = {4'd0, size_code == 2'd3, size_code[1], size_code != 2'd0, 7'h7F};
    assign any_mark_o = is_jv1_i && cylinder_i == TRSDOS_DIRECTORY;
    assign mark_o = any_mark_o ? 2'b10 : 2'b11;

    always @(posedge clk_i) begin
        stepped_q <= {1'b0, number_q} + {2'd0, stride};
        lane_ends_q <= stepped_q >= {1'b0, sectors_o};
        written_q <= byte_i - first_sector;
        takes_number_q <= id_byte_i && place_i == R;
        r_q <= first_sector + {2'd0, number_q};
        sector_at_q <= {7'd0, offset_q[1:0]} + ({3'd0, number_q} << size_code);

        if (first_i) begin
            number_q <= 6'd0;
            lane_q <= 6'd1;
        end else if (takes_number_q) begin
            number_q <= written_q[5:0];
        end else if (next_i) begin
            number_q <= lane_ends_q ? lane_q : stepped_q[5:0];
            if (lane_ends_q) lane_q <= lane_q + 6'd1;
        end
    end

    // A bit for each number that the format has used. They go round in a ring, so that no
    // multiplexer is needed, and an ID's turn comes before its next byte.
    reg [63:0] seen_q;
    reg [5:0] passing_q;
    reg seeks_q, twice_q;
    wire meets = seeks_q && passing_q == number_q;

    always @(posedge clk_i) begin
        passing_q <= formatting_i ? passing_q + 6'd1 : 6'd0;
        seen_q <= formatting_i ? {seen_q[0] || meets, seen_q[63:1]} : 64'd0;
        seeks_q <= formatting_i && (takes_number_q || (seeks_q && !meets));
        twice_q <= formatting_i && (twice_q || (meets && seen_q[0]));

        objects_o <= (takes_number_q && written_q >= {2'd0, sectors_o}) || (field_ends_i && !good_i) ||
            (data_mark_i && byte_i[1:0] != mark_o && !any_mark_o);
        if (id_byte_i) begin
            case (place_i)
                C: objects_o <= !same_i && !starts_probe;
                H: objects_o <= !same_i;
                R: objects_o <= 1'b0;
                default: objects_o <= !same_i || twice_q;
            endcase
        end
    end
endmodule
`default_nettype wire
