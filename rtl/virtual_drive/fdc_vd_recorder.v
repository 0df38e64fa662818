// Decodes what a controller writes, puts its sectors in the buffer, and judges whether the image can
// hold them. A write that starts just behind an ID is that sector's; any other formats the track.
// The controller shares the drive's ticks, so intervals need no separator.
`default_nettype none
module fdc_vd_recorder (
    input  wire        clk_i,
    input  wire        ce_i,
    input  wire        ready_i,      // no write is under way
    input  wire        closing_i,
    input  wire [4:0]  count_i,      // clocks of closing
    input  wire        pulse_i,      // strobe
    input  wire        index_i,      // strobe
    // The layout
    input  wire        raw_i, extended_i, fm_i,
    input  wire [5:0]  sectors_i,
    input  wire [2:0]  size_code_i,
    input  wire [23:0] first_id_i,
    // The sector that is being played
    input  wire        before_data_i,
    input  wire [5:0]  slot_i,
    input  wire [16:0] data_at_i,
    input  wire [2:0]  code_i,
    input  wire        has_room_i,
    // The buffer
    output reg         write_o,
    output reg  [16:0] at_o,
    output reg  [7:0]  data_o,
    input  wire        beyond_i,     // at_o lies outside the file or the track
    output reg         formatting_o,
    output wire        fits_o
);
    localparam [5:0] MOST_DSK_SECTORS = 6'd29;
    localparam [16:0] TRACK_RECORDING = 17'h13;
    localparam [2:0] ST_HUNT = 3'd0, ST_ID = 3'd1, ST_DATA = 3'd2, ST_CRC = 3'd3, ST_JUDGE = 3'd4, ST_ENTRY = 3'd5;

    // Each interval becomes its cells, one a clock. Only MFM has an interval of three windows.
    reg [6:0] interval_q;
    reg [2:0] cells_q;
    reg mfm_q;
    wire [2:0] windows = interval_q < 7'd40 ? 3'd2 : interval_q < 7'd56 ? 3'd3 : 3'd4;
    wire counts = pulse_i && interval_q >= 7'd24;
    wire is_mfm = mfm_q || windows == 3'd3;

    always @(posedge clk_i) begin
        if (ready_i) begin
            {interval_q, cells_q, mfm_q} <= {7'd64, 3'd0, 1'b0};
        end else if (counts) begin
            {interval_q, cells_q, mfm_q} <= {7'd1, is_mfm ? windows : windows >> 1, is_mfm};
        end else begin
            if (ce_i && !interval_q[6]) interval_q <= interval_q + 7'd1;
            if (cells_q != 3'd0) cells_q <= cells_q - 3'd1;
        end
    end

    reg [2:0] state_q, code_q, first_code_q;
    reg [13:0] count_q;
    reg [16:0] data_at_q;
    reg [5:0] slot_q;
    reg [63:0] seen_q;
    reg in_data_q, deleted_q, has_id_q, unfit_q, complete_q;
    wire byte_read, mark, crc_first, good;
    wire [7:0] data, unused_crc;

    wire unused_bit, unused_four_a1;

    fdc_decoder decoder (
        .clk_i(clk_i), .ce_i(1'b1), .enable_i(!ready_i), .mfm_i(mfm_q), .hunt_i(state_q == ST_HUNT),
        .index_hunt_i(1'b0), .window_i(cells_q != 3'd0), .cell_i(cells_q == 3'd1), .byte_o(byte_read),
        .mark_o(mark), .crc_first_o(crc_first), .data_o(data), .bit_o(unused_bit), .four_a1_o(unused_four_a1)
    );

    fdc_crc16 crc (
        .clk_i(clk_i), .ce_i(1'b1), .clear_i(1'b0), .mfm_i(mfm_q), .take_i(byte_read), .first_i(crc_first),
        .data_i(data), .high_o(unused_crc), .zero_o(good)
    );

    wire rigid = !extended_i;  // every ID needs a good CRC, a data field and the one size
    wire [7:0] number = data - first_id_i[7:0];
    wire [15:0] size = 16'd128 << code_q;
    wire [16:0] entry_at = {8'd0, slot_q + 6'd3, count_q[2:0]};
    wire [31:0] entry = !in_data_q ? {16'd0, good ? 16'h0101 : 16'h0020} :
        {extended_i ? size : 16'd0, 1'b0, deleted_q, !good, 7'd0, !good, 5'd0};
    reg wrong_id;

    always @* begin
        case (count_q[1:0])
            2'd0: wrong_id = raw_i && data != first_id_i[23:16];
            2'd1: wrong_id = raw_i && data != first_id_i[15:8];
            2'd2: wrong_id = raw_i && (number >= {2'd0, sectors_i} || seen_q[number[5:0]]);
            default: wrong_id = rigid && (raw_i || slot_q != 6'd0 ? data != {5'd0, first_code_q} : data > 8'd5);
        endcase

        {write_o, at_o, data_o} = {1'b0, entry_at, data};
        if (state_q == ST_ID) write_o = byte_read && !raw_i;
        if (state_q == ST_DATA) {write_o, at_o} = {byte_read, data_at_q + {3'd0, count_q}};
        if (state_q == ST_ENTRY) {write_o, data_o} = {!raw_i && (formatting_o || !count_q[1]), entry[8*count_q[1:0]+:8]};
        // The track's header, once the last byte has been dealt with.
        if (closing_i && count_i[4:2] == 3'b110) begin
            {write_o, at_o} = {formatting_o && !raw_i && count_i[1:0] != 2'd3, TRACK_RECORDING + {15'd0, count_i[1:0]}};
            data_o = count_i[1] ? {2'd0, slot_q + 6'd1} : count_i[0] ? {5'd0, first_code_q} : mfm_q ? 8'd2 : 8'd1;
        end
    end

    assign fits_o = !unfit_q && complete_q && state_q == ST_HUNT && !(rigid && has_id_q) &&
        (mfm_q != fm_i || (formatting_o && !raw_i)) && !(raw_i && formatting_o && slot_q + 6'd1 != sectors_i);

    always @(posedge clk_i) begin
        if (ready_i) begin
            seen_q <= 64'd0;
            {state_q, complete_q, first_code_q} <= {ST_HUNT, 1'b0, size_code_i};
            {formatting_o, has_id_q, unfit_q} <= {!before_data_i, before_data_i, before_data_i && !has_room_i};
            {slot_q, data_at_q, code_q} <= before_data_i ? {slot_i, data_at_i, code_i} : {6'h3F, 17'd256, 3'd0};
        end else begin
            if (byte_read || state_q == ST_ENTRY) count_q <= count_q + 14'd1;
            if (write_o && beyond_i) unfit_q <= 1'b1;
            if (index_i && formatting_o) complete_q <= 1'b1;
            case (state_q)
                ST_HUNT:
                    if (mark && data == 8'hFE) begin
                        {state_q, in_data_q, count_q, slot_q} <= {ST_ID, 15'd0, slot_q + 6'd1};
                        if (!formatting_o || (rigid && has_id_q) || (!raw_i && slot_q + 6'd1 == MOST_DSK_SECTORS))
                            unfit_q <= 1'b1;
                    end else if (mark && data[7:2] == 6'b111110 && has_id_q) begin
                        {state_q, in_data_q, count_q, deleted_q} <= {ST_DATA, 1'b1, 14'd0, !data[1]};
                        if (raw_i && data != 8'hFB) unfit_q <= 1'b1;
                    end
                ST_ID:
                    if (byte_read) begin
                        if (wrong_id) unfit_q <= 1'b1;
                        if (count_q[1:0] == 2'd2 && raw_i) begin
                            seen_q[number[5:0]] <= 1'b1;
                            data_at_q <= {4'd0, number[5:0], 7'd0} << size_code_i[1:0];
                        end
                        if (count_q[1:0] == 2'd3) {state_q, count_q, code_q} <= {ST_CRC, 14'd0, data[2:0]};
                        if (count_q[1:0] == 2'd3 && slot_q == 6'd0 && !raw_i) first_code_q <= data[2:0];
                    end
                ST_DATA: if (byte_read && {2'd0, count_q} + 16'd1 == size) {state_q, count_q} <= {ST_CRC, 14'd0};
                ST_CRC: if (byte_read && count_q[0]) state_q <= ST_JUDGE;
                ST_JUDGE: begin
                    {state_q, count_q, has_id_q} <= {ST_ENTRY, 14'd4, good && !in_data_q};
                    if (!good && (in_data_q ? raw_i || !formatting_o : rigid)) unfit_q <= 1'b1;
                    if (in_data_q) data_at_q <= data_at_q + {1'b0, size};
                    if (!formatting_o) complete_q <= 1'b1;
                end
                default: if (count_q[1:0] == 2'd3) state_q <= ST_HUNT;
            endcase
        end
    end
endmodule
`default_nettype wire
