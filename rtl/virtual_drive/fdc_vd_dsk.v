// A CPC's DSK or EDSK image. Each track has a header with an entry of eight bytes for each sector:
// its ID, the 765's ST1 and ST2, and in an EDSK the bytes stored. fdc_vd_image describes the ports.
`default_nettype none
module fdc_vd_dsk (
    input  wire        clk_i,
    input  wire [6:0]  cylinder_i,
    input  wire        side_i,
    input  wire        scan_i, survey_i, close_i,
    input  wire [9:0]  count_i,
    input  wire [7:0]  data_i,
    input  wire [16:0] limit_i,
    output reg         exists_o,
    output reg  [24:0] offset_o,
    output wire [16:0] length_o,
    output reg         has_head_o, empty_o, crowded_o,
    output reg  [1:0]  rate_o,
    output reg         fm_o,
    output reg  [5:0]  sectors_o,
    output reg  [16:0] data_bytes_o,
    // The sector
    input  wire        first_i, next_i, recording_i,
    input  wire [5:0]  slot_i,
    input  wire [1:0]  turn_i,
    output wire [31:0] id_o,
    output reg  [16:0] data_at_o,
    output reg  [13:0] last_byte_o,
    output wire [1:0]  mark_o,
    output wire        bad_id_o, bad_data_o,
    output reg         silent_o, cut_o,
    // A write
    input  wire        formatting_i, id_byte_i, data_mark_i, field_ends_i, in_data_i, good_i, mfm_i,
    input  wire [1:0]  place_i,
    input  wire [7:0]  byte_i,
    output wire        rigid_o,
    output reg         objects_o,
    // The buffer
    output wire        reads_o,
    output reg         writes_o,
    output reg  [9:0]  at_o,
    output reg  [7:0]  data_o
);
    localparam [9:0] CYLINDERS = 10'h030, SIDES = 10'h031, TRACK_SIZE = 10'h032, SIZES = 10'h034;
    localparam [9:0] TRACK_RATE = 10'h012, RECORDING = 10'h013, SIZE_CODE = 10'h014, COUNT = 10'h015;
    localparam [9:0] ENTRIES = 10'h018, HEADER_BYTES = 10'h100;
    localparam [5:0] MOST_SECTORS = 6'd29;
    localparam [7:0] MISSING_MARK = 8'h01, BAD_CRC = 8'h20, CONTROL_MARK = 8'h40;

    // The disk's header. A track's size is added for each track before, in step with an EDSK's table.
    reg extended_q, has_cylinder_q, two_sides_q, adding_q;
    reg [7:0] before_q;
    reg [15:0] plain_size_q, length_q;
    wire [15:0] track_size = extended_q ? {data_i, 8'd0} : plain_size_q;
    wire [9:0] start = {1'b0, offset_o[8:0]};

    assign length_o = {1'b0, length_q};
    assign rigid_o = !extended_q;

    always @(posedge clk_i) begin
        if (scan_i && count_i == 10'd0) extended_q <= data_i == "E";
        if (scan_i && count_i == CYLINDERS) has_cylinder_q <= {1'b0, cylinder_i} < data_i;
        if (scan_i && count_i == SIDES) two_sides_q <= data_i[1];
        if (scan_i && count_i == TRACK_SIZE) plain_size_q[7:0] <= data_i;
        if (scan_i && count_i == SIZES - 10'd1) begin
            plain_size_q[15:8] <= data_i;
            before_q <= two_sides_q ? {cylinder_i, side_i} : {1'b0, cylinder_i};
            offset_o <= {15'd0, HEADER_BYTES};
            adding_q <= 1'b1;
        end else if (adding_q) begin
            before_q <= before_q - 8'd1;
            adding_q <= before_q != 8'd0;
            length_q <= track_size;
            if (before_q != 8'd0) offset_o <= offset_o + {9'd0, track_size};
        end
        exists_o <= has_cylinder_q && (two_sides_q || !side_i);
        has_head_o <= start <= HEADER_BYTES;
        empty_o <= limit_i < {7'd0, start + HEADER_BYTES};
        data_bytes_o <= length_o - {7'd0, HEADER_BYTES};
    end

    // The track's header
    reg [2:0] size_code_q;  // a plain DSK stores every sector in this size

    always @(posedge clk_i) begin
        if (survey_i && count_i == TRACK_RATE) rate_o <= data_i == 8'd3 ? 2'd2 : {1'b0, data_i == 8'd2};
        if (survey_i && count_i == RECORDING) fm_o <= data_i == 8'd1;
        if (survey_i && count_i == COUNT) begin
            sectors_o <= data_i[5:0];
            crowded_o <= data_i > {2'd0, MOST_SECTORS};
        end
        if (survey_i && count_i == SIZE_CODE) size_code_q <= data_i[2:0];
        else if (id_byte_i && &place_i && slot_i == 6'd0) size_code_q <= byte_i[2:0];
    end

    // The sector's entry comes from the buffer in the clocks after each move.
    localparam [3:0] FIRST_BYTE = 4'd4, FETCHED = 4'd12;
    reg [3:0] fetch_q;
    reg [63:0] entry_q;
    reg [2:0] new_code_q;
    reg has_data_q, deleted_q, varies_q;
    reg [15:0] size_q, stored_q;
    reg [16:0] base_q, reading_at_q, reading_end_q;
    wire [7:0] st1 = entry_q[39:32];
    wire [7:0] st2 = entry_q[47:40];
    wire [2:0] code = formatting_i ? new_code_q : entry_q[26:24];
    wire [15:0] plain_stored = size_code_q < 3'd6 ? 16'd128 << size_code_q : 16'h1800;

    assign reads_o = fetch_q != FETCHED;
    assign id_o = entry_q[31:0];
    assign mark_o = (st2 & CONTROL_MARK) != 8'd0 ? 2'b00 : 2'b11;
    assign bad_data_o = (st2 & BAD_CRC) != 8'd0;
    assign bad_id_o = (st1 & BAD_CRC) != 8'd0 && !bad_data_o;

    always @(posedge clk_i) begin
        if (formatting_i || scan_i) fetch_q <= FETCHED;
        else if (first_i || next_i) fetch_q <= 4'd0;
        else if (reads_o) fetch_q <= fetch_q + 4'd1;
        if (reads_o && fetch_q >= FIRST_BYTE) entry_q <= {data_i, entry_q[63:8]};

        if (first_i) base_q <= {7'd0, start + HEADER_BYTES};
        else if (next_i) base_q <= base_q + {1'b0, stored_q};
        if (first_i || next_i) has_data_q <= 1'b0;
        else if (data_mark_i) has_data_q <= 1'b1;
        if (data_mark_i) deleted_q <= !byte_i[1];
        if (id_byte_i && &place_i) new_code_q <= byte_i[2:0];

        size_q <= 16'd128 << code;
        if (formatting_i) stored_q <= has_data_q ? size_q : 16'd0;
        else stored_q <= extended_q ? entry_q[63:48] : plain_stored;
        cut_o <= !formatting_i && stored_q < size_q;
        silent_o <= bad_id_o || (st2 & MISSING_MARK) != 8'd0 || stored_q == 16'd0;
        last_byte_o <= !cut_o ? size_q[13:0] - 14'd1 : stored_q == 16'd0 ? 14'd0 : stored_q[13:0] - 14'd1;

        // A weak sector's readings take turns. A write goes to the first, and ends the weakness.
        reading_at_q <= {8'd0, turn_i, 7'd0} << code;
        reading_end_q <= reading_at_q + {1'b0, size_q};
        varies_q <= extended_q && bad_data_o && !recording_i && reading_end_q <= {1'b0, stored_q};
        data_at_o <= base_q + (varies_q ? reading_at_q : 17'd0);
    end

    // A format writes each entry and the track's header. A sector's write changes only a status that differs.
    localparam [9:0] HEADER_FROM = 10'd48;
    reg [31:0] verdict_q;  // ST1, ST2 and the bytes stored
    reg [2:0] left_q;
    reg [9:0] entry_at_q;
    wire [9:0] entry_at = start + ENTRIES + {1'b0, slot_i, 3'd0};
    wire [7:0] error = good_i ? 8'd0 : BAD_CRC;
    wire [15:0] status = in_data_i ? {error | (deleted_q ? CONTROL_MARK : 8'd0), error} :
        good_i ? {MISSING_MARK, MISSING_MARK} : {8'd0, BAD_CRC};
    wire writes_header = close_i && formatting_i && count_i[9:2] == HEADER_FROM[9:2] && count_i[1:0] != 2'd3;

    always @(posedge clk_i) begin
        entry_at_q <= entry_at;
        objects_o <= (data_mark_i && byte_i[1] != byte_i[0]) || (id_byte_i && (slot_i >= MOST_SECTORS ||
            (&place_i && rigid_o && (slot_i == 6'd0 ? byte_i > 8'd5 : byte_i != {5'd0, size_code_q}))));
        writes_o <= 1'b0;
        at_o <= at_o + 10'd1;

        if (fetch_q == 4'd0) begin
            at_o <= entry_at;
        end else if (!recording_i) begin
            left_q <= 3'd0;
        end else if (id_byte_i) begin
            writes_o <= 1'b1;
            at_o <= entry_at_q + {8'd0, place_i};
            data_o <= byte_i;
        end else if (field_ends_i) begin
            verdict_q <= {in_data_i && extended_q ? size_q : 16'd0, status};
            left_q <= formatting_i ? 3'd4 : status != {st2, st1} ? 3'd2 : 3'd0;
            at_o <= entry_at_q + 10'd3;
        end else if (left_q != 3'd0) begin
            writes_o <= 1'b1;
            data_o <= verdict_q[7:0];
            verdict_q <= verdict_q >> 8;
            left_q <= left_q - 3'd1;
        end else if (writes_header) begin
            writes_o <= 1'b1;
            if (count_i[1:0] == 2'd0) at_o <= start + RECORDING;
            data_o <= count_i[1] ? {2'd0, slot_i + 6'd1} : count_i[0] ? {5'd0, size_code_q} : mfm_i ? 8'd2 : 8'd1;
        end
    end
endmodule
`default_nettype wire
