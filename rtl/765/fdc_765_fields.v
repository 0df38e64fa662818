// Moves a field between the host and the disk: reads, scans or writes one data field, or formats a track.
`default_nettype none
module fdc_765_fields #(
    parameter integer LARGEST_SIZE = 7,
    parameter [0:0] SHORT_MFM_SIZE_0 = 1'b0,
    parameter [0:0] FORMATS_ALL = 1'b0,
    parameter [0:0] SPARES_LAST_BYTE = 1'b0,
    parameter [0:0] REPEATS_BYTE = 1'b0
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       read_begins_i,
    input  wire       read_i,        // from just after the mark
    input  wire       write_i,       // from just after the ID's CRC, or from the index
    input  wire       formats_i,
    input  wire       scans_i,
    input  wire       mfm_i,
    input  wire       deleted_i,
    input  wire       long_gap_i,
    input  wire       early_gate_i,
    input  wire [3:0] size_i,
    input  wire [7:0] sectors_i,     // left to format
    input  wire [7:0] gpl_i,
    input  wire [7:0] dtl_i,         // or Format's filler
    // Host
    input  wire       counted_i,     // terminal count has come
    input  wire       overran_i,
    input  wire       unserved_i,
    input  wire       late_i,
    input  wire [7:0] host_byte_i,
    output wire       ask_o,
    output wire       offer_o,
    output wire       expires_o,     // the request...
    output wire       overrun_o,     // ...and that is an error
    output wire       compare_o,     // host_byte_i with the disk's
    // Channel
    input  wire       byte_i,
    input  wire       take_i,
    output wire       gate_o,
    output wire       first_o,       // this byte follows the ID's CRC
    output wire       from_crc_o,
    output wire       literal_o,
    output wire [7:0] code_o,
    output wire       id_byte_o,     // code_o is the byte at id_place_o of an ID
    output wire [1:0] id_place_o,
    output wire       id_written_o,
    output wire       at_last_gap_o,
    output wire       done_o,        // with a data field; after a read, its CRC is final
    output wire       cut_short_o    // terminal count ends a scan within its sector (N27)
);
    localparam integer COUNT_BITS = 7 + LARGEST_SIZE;
    localparam [COUNT_BITS-1:0] EARLY_GATE_BYTES = 3;
    localparam [7:0] MOST_OF_MFM_SIZE_0 = 8'd80;  // N21

    reg [COUNT_BITS-1:0] count_q;
    reg [1:0] crc_bytes_q;  // read so far, plus one; 0 within the data
    reg [7:0] moved_q;      // across the bus, for DTL
    reg asked_q;

    wire run_ends, field_ends, in_id, in_data, at_gap, at_mark, at_body;
    wire [7:0] layout_code;
    wire last = count_q == {~({LARGEST_SIZE{1'b1}} << size_i), 7'h7F};
    wire enough = counted_i || overran_i;
    wire sector_follows = sectors_i != 8'd0 || (FORMATS_ALL && !in_data);  // so SC = 0 is 256 (N25)

    fdc_field_writer field_writer (
        .clk_i(clk_i), .ce_i(ce_i), .run_i(write_i), .mfm_i(mfm_i), .take_i(take_i),
        .data_first_i(!formats_i), .more_i(formats_i && sector_follows && !enough),
        .deleted_i(deleted_i), .long_gap_i(long_gap_i), .sector_gap_i(gpl_i), .count_i(count_q[7:0]),
        .last_i(last), .run_ends_o(run_ends), .field_ends_o(field_ends), .in_id_o(in_id),
        .in_data_o(in_data), .at_gap_o(at_gap), .at_mark_o(at_mark), .at_body_o(at_body),
        .at_crc_o(from_crc_o), .at_last_gap_o(at_last_gap_o), .code_o(layout_code)
    );

    wire taken = write_i && take_i;
    wire arrived = read_i && byte_i;
    wire data_arrived = arrived && crc_bytes_q == 2'd0;
    wire from_host = formats_i ? in_id : in_data;
    wire body_goes_on = at_body && !(in_id ? &count_q[1:0] : last);  // sooner than run_ends tells
    wire dtl_reached = size_i == 4'd0 && !formats_i && !scans_i &&
        (moved_q == dtl_i || (SHORT_MFM_SIZE_0 && mfm_i && moved_q == MOST_OF_MFM_SIZE_0));
    wire host_wants = !enough && !unserved_i && !dtl_reached;
    wire scan_asks = scans_i && (read_begins_i || (data_arrived && !last));
    wire has_host_byte = asked_q && !unserved_i;
    wire waiting = unserved_i && !enough;
    wire last_request = dtl_reached ||
        (read_i ? crc_bytes_q != 2'd0 : formats_i ? &count_q[1:0] && sectors_i == 8'd1 : last);
    wire spared = SPARES_LAST_BYTE && last_request && !scans_i;
    wire repeats = REPEATS_BYTE && (overran_i || waiting);

    assign ask_o = host_wants && (scan_asks || (taken && from_host && (at_mark || body_goes_on)));
    assign offer_o = host_wants && data_arrived && !scans_i;
    assign expires_o = waiting && (taken || arrived || ((read_i || write_i) && late_i && !spared));
    assign overrun_o = expires_o && !spared;
    assign compare_o = scans_i && data_arrived && has_host_byte;
    assign gate_o = write_i && (formats_i || !at_gap || (early_gate_i && count_q >= EARLY_GATE_BYTES));
    assign first_o = at_gap && !formats_i && count_q[7:0] == 8'd0;
    assign literal_o = at_body;
    assign code_o = !at_body ? layout_code : !from_host ? dtl_i : has_host_byte || repeats ? host_byte_i : 8'h00;
    assign id_byte_o = taken && at_body && in_id;
    assign id_place_o = count_q[1:0];
    assign id_written_o = field_ends && in_id;
    assign done_o = (read_i && crc_bytes_q == 2'd3) || (taken && at_last_gap_o && !formats_i);
    assign cut_short_o = scans_i && data_arrived && counted_i && !last;

    always @(posedge clk_i) begin
        if (ce_i) begin
            if (!(read_i || write_i) || (taken && run_ends)) count_q <= 0;
            else if (taken || arrived) count_q <= count_q + 1'b1;

            if (!read_i) crc_bytes_q <= 2'd0;
            else if (byte_i && (last || crc_bytes_q != 2'd0)) crc_bytes_q <= crc_bytes_q + 2'd1;

            if (!(read_i || write_i)) moved_q <= 8'd0;
            else if (ask_o || offer_o) moved_q <= moved_q + 8'd1;

            // A request that is withdrawn leaves no byte.
            if (taken || scan_asks) asked_q <= ask_o;
            else if (unserved_i && (counted_i || expires_o)) asked_q <= 1'b0;
        end
    end
endmodule
`default_nettype wire
