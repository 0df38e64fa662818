// A D88 image: a table of tracks in its first two blocks, and 16 bytes before each sector's data. A format
// may give the sectors other IDs, but not another number or size. fdc_vd_image describes the ports.
`default_nettype none
module fdc_vd_d88 (
    input  wire        clk_i,
    input  wire [6:0]  cylinder_i,
    input  wire        side_i,
    input  wire        scan_i, survey_i,
    input  wire        round_i,
    input  wire [9:0]  count_i,
    input  wire [7:0]  data_i,
    input  wire [16:0] limit_i,
    output reg         exists_o,
    output wire [24:0] offset_o,
    output reg  [16:0] length_o,
    output reg         empty_o, crowded_o, high_density_o, fm_o,
    output reg  [5:0]  sectors_o,
    output reg  [16:0] data_bytes_o,
    // The sector
    input  wire        first_i, next_i,
    input  wire [5:0]  slot_i,
    output reg  [31:0] id_o,
    output reg  [16:0] data_at_o,
    output reg  [13:0] last_byte_o,
    output wire [1:0]  mark_o,
    output reg         bad_id_o, bad_data_o, silent_o, cut_o,
    // A write
    input  wire        id_byte_i, data_mark_i, field_ends_i, in_data_i, good_i, same_i,
    input  wire [1:0]  place_i,
    input  wire [7:0]  byte_i,
    output reg         objects_o,
    // The buffer
    output wire        reads_o,
    output reg         writes_o,
    output reg  [16:0] at_o,
    output reg  [7:0]  data_o
);
    // Words of the disk's header
    localparam [7:0] MEDIA = 8'd6, DISK_SIZE = 8'd7, TABLE = 8'd8, TABLE_END = 8'd172, SHORT_TABLE_END = 8'd168;
    localparam [7:0] HIGH_DENSITY = 8'h20, AFTER_SHORT_TABLE = 8'hA0;
    // Bytes of a sector's, and its statuses
    localparam [4:0] COUNT = 5'd4, DENSITY = 5'd6, DELETED = 5'd7, STATUS = 5'd8, STORED = 5'd14, HEADER_BYTES = 5'd16;
    localparam [7:0] IS_DELETED = 8'h10, BAD_ID = 8'hA0, BAD_DATA = 8'hB0, NO_ID = 8'hE0, NO_DATA = 8'hF0;

    // A track ends where the nearest later one starts, or with the disk.
    reg [31:0] word_q;
    reg [23:0] offset_q, end_q, span_q;
    reg [7:0] index_q;
    reg whole_q, short_table_q;
    wire [23:0] value = word_q[23:0];
    wire [7:0] own = TABLE + {cylinder_i, side_i};
    wire is_entry = whole_q && index_q < (short_table_q ? SHORT_TABLE_END : TABLE_END);
    wire [16:0] start = {8'd0, offset_q[8:0]};

    assign offset_o = {1'b0, offset_q};

    always @(posedge clk_i) begin
        word_q <= {data_i, word_q[31:8]};
        index_q <= {round_i, count_i[8:2]};
        whole_q <= scan_i && !count_i[9] && &count_i[1:0];
        if (whole_q && index_q == MEDIA) high_density_o <= word_q[31:24] == HIGH_DENSITY;
        if (whole_q && index_q == TABLE) short_table_q <= value[7:0] == AFTER_SHORT_TABLE;
        if (whole_q && index_q == DISK_SIZE) begin
            end_q <= value;
            exists_o <= 1'b0;
        end else if (is_entry && index_q == own) begin
            offset_q <= value;
            exists_o <= value != 24'd0 && value < end_q;
        end else if (is_entry && index_q > own && value > offset_q && value < end_q) begin
            end_q <= value;
        end
        span_q <= end_q - offset_q;
        length_o <= span_q[23:17] != 7'd0 ? 17'h1FFFF : span_q[16:0];
        empty_o <= limit_i < start + {12'd0, HEADER_BYTES};
        data_bytes_o <= length_o - {7'd0, sectors_o, 4'd0};

        if (survey_i && count_i == {5'd0, COUNT}) begin
            sectors_o <= data_i[5:0];
            crowded_o <= data_i[7:6] != 2'd0;
        end
        if (survey_i && count_i == {5'd0, DENSITY}) fm_o <= data_i[6];
    end

    // The sector's header comes from the buffer in the clocks after each move.
    localparam [4:0] LATENCY = 5'd4, FETCHED = LATENCY + HEADER_BYTES;
    reg [4:0] fetch_q;
    reg [16:0] header_at_q;
    reg [15:0] stored_q, size_q;
    reg [7:0] status_q;
    reg other_density_q, deleted_q;

    assign reads_o = fetch_q != FETCHED;
    assign mark_o = deleted_q || status_q == IS_DELETED ? 2'b00 : 2'b11;

    always @(posedge clk_i) begin
        if (scan_i) fetch_q <= FETCHED;
        else if (first_i || next_i) fetch_q <= 5'd0;
        else if (reads_o) fetch_q <= fetch_q + 5'd1;
        if (fetch_q[4:2] == LATENCY[4:2]) id_o <= {data_i, id_o[31:8]};
        if (fetch_q == LATENCY + DENSITY) other_density_q <= data_i[6] != fm_o;
        if (fetch_q == LATENCY + DELETED) deleted_q <= data_i != 8'd0;
        if (fetch_q == LATENCY + STATUS) status_q <= data_i;
        if (fetch_q == LATENCY + STORED) stored_q[7:0] <= data_i;
        if (fetch_q == LATENCY + STORED + 5'd1) stored_q[15:8] <= data_i;

        if (first_i) header_at_q <= start;
        else if (next_i && !(&slot_i)) header_at_q <= data_at_o + {1'b0, stored_q};
        data_at_o <= header_at_q + {12'd0, HEADER_BYTES};
        size_q <= 16'd128 << id_o[26:24];
        cut_o <= stored_q < size_q;
        last_byte_o <= !cut_o ? size_q[13:0] - 14'd1 : stored_q == 16'd0 ? 14'd0 : stored_q[13:0] - 14'd1;
        bad_id_o <= status_q == BAD_ID || status_q == NO_ID || other_density_q;
        bad_data_o <= status_q == BAD_DATA;
        silent_o <= bad_id_o || status_q == NO_DATA || stored_q == 16'd0;
    end

    // The deleted flag and the status are written only if they change.
    reg [7:0] new_status_q;
    reg writes_status_q;
    wire changes = new_status_q != status_q || deleted_q != (new_status_q != 8'd0);

    always @(posedge clk_i) begin
        if (data_mark_i) new_status_q <= byte_i[1] ? 8'd0 : IS_DELETED;
        objects_o <= (field_ends_i && !good_i) || (data_mark_i && byte_i[1] != byte_i[0]) ||
            (id_byte_i && (slot_i >= sectors_o || other_density_q || (&place_i && !same_i)));
        writes_status_q <= field_ends_i && in_data_i && changes;
        writes_o <= id_byte_i || writes_status_q || (field_ends_i && in_data_i && changes);
        data_o <= id_byte_i ? byte_i : new_status_q;
        if (fetch_q == 5'd0) at_o <= header_at_q;
        else if (id_byte_i) at_o <= header_at_q + {15'd0, place_i};
        else if (field_ends_i) at_o <= header_at_q + {12'd0, DELETED};
        else at_o <= at_o + 17'd1;
    end
endmodule
`default_nettype wire
