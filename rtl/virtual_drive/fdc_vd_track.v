// The second stage: between the image's sectors and the bytes of a track. The player and the recorder
// never work at once, so they share the sector's place, the address of its data, and the CRC.
`default_nettype none
module fdc_vd_track #(
    parameter integer BITS = 17,  // of an address in the buffer
    parameter integer POSITION_BITS = 17
) (
    input  wire                     clk_i,
    // The loader
    input  wire                     scan_i, survey_i, ready_i, record_i, close_i, restart_i,
    input  wire [9:0]               count_i,
    input  wire                     by_sectors_i,  // the track has some
    input  wire                     listening_i,
    input  wire                     hides_i,       // the sectors that could not be written
    output wire                     before_data_o, doomed_o, fits_o, formatted_o,
    // The disk
    input  wire                     byte_i, wrap_i,
    input  wire [POSITION_BITS-1:0] position_i,
    output wire                     finished_o, starved_o,
    output wire [7:0]               value_o, clocks_o,
    // What is written on it
    input  wire                     pulse_i, heard_i, heard_mark_i, heard_first_i, mfm_i,
    input  wire [7:0]               heard_data_i,
    output wire                     hunt_o,
    // fdc_vd_image
    input  wire [8:0]               stream_at_i,   // of the bytes that pass in a survey
    input  wire [16:0]              limit_i, data_bytes_i, data_at_i,
    input  wire [1:0]               rate_i, mark_i,
    input  wire [5:0]               sectors_i,
    input  wire [31:0]              id_i,
    input  wire [13:0]              last_byte_i,
    input  wire                     fm_i, bad_id_i, bad_data_i, silent_i, cut_i,
    input  wire                     rigid_i, any_density_i, objects_i, incomplete_i,
    output reg                      first_o, next_o,
    output reg  [5:0]               slot_o,
    output wire                     formatting_o, id_byte_o, data_mark_o, field_ends_o, in_data_o, good_o, same_o,
    output wire [1:0]               place_o,
    // The sector's blocks
    input  wire                     available_i,
    output wire                     aim_o,
    output reg  [BITS-1:0]          first_at_o, last_at_o,
    output wire                     needs_all_o,
    // The buffer
    output reg  [BITS-1:0]          at_o,
    input  wire [7:0]               data_i,
    output wire                     write_o,       // of heard_data_i
    output wire                     unfit_o
);
    wire plays = ready_i && by_sectors_i;
    wire recording = record_i || close_i;
    wire played = byte_i && plays;
    wire rewinds = restart_i || (wrap_i && plays);
    wire abandons = close_i && count_i == 10'd16 && !formatted_o;  // once the write's last byte is in
    wire roomy, player_moves, aims, starved, plays_body, plays_first, id_mark, records_body;
    wire [7:0] overhead, crc_high;
    wire [6:0] lead;
    wire [1:0] played_place;

    // A format counts its sectors from just before the first.
    reg was_ready_q, finished_q, has_room_q, data_ends_q;
    reg [7:0] id_byte_q;
    wire format_begins = was_ready_q && record_i && formatted_o;
    wire [16:0] last_at = data_at_i + {3'd0, last_byte_i};
    wire [1:0] place = recording ? place_o : played_place;
    wire [16:0] unused_high = last_at ^ data_bytes_i;

    assign formatting_o = recording && formatted_o && by_sectors_i;
    assign finished_o = !by_sectors_i || finished_q || (record_i && formatted_o);
    assign starved_o = plays && starved;
    assign aim_o = played && aims && listening_i;
    assign needs_all_o = !has_room_q || bad_data_i;
    assign same_o = heard_data_i == id_byte_q;
    assign write_o = heard_i && records_body;

    always @(posedge clk_i) begin
        was_ready_q <= ready_i;
        first_o <= rewinds || format_begins;
        next_o <= !rewinds && (player_moves || id_mark);
        if (first_o) slot_o <= {6{record_i && formatted_o}};
        else if (next_o) slot_o <= slot_o + 6'd1;

        finished_q <= slot_o == sectors_i;
        id_byte_q <= id_i[8*place+:8];
        first_at_o <= finished_q ? {BITS{1'b0}} : data_at_i[BITS-1:0];
        last_at_o <= last_at[BITS-1:0];
        has_room_q <= !cut_i && {{18 - BITS{1'b0}}, last_at_o} < {1'b0, limit_i};
        data_ends_q <= at_o == last_at_o;
    end

    wire streams = scan_i || survey_i;
    wire in_body = recording ? records_body : plays_body;

    always @(posedge clk_i) begin
        if (streams && count_i == -10'd4) at_o <= {{BITS - 9{1'b0}}, scan_i ? 9'd0 : stream_at_i};
        else if (!streams && !in_body) at_o <= data_at_i[BITS-1:0];
        else if (streams || played || heard_i) at_o <= at_o + 1'b1;
    end

    fdc_crc16 crc (
        .clk_i(clk_i), .ce_i(1'b1), .clear_i(1'b0), .mfm_i(recording ? mfm_i : !fm_i), .take_i(played || heard_i),
        .first_i(recording ? heard_first_i : plays_first),
        .data_i(recording ? heard_data_i : value_o), .high_o(crc_high), .zero_o(good_o)
    );

    fdc_vd_gaps #(.BITS(POSITION_BITS)) gaps (
        .clk_i(clk_i), .survey_i(survey_i), .count_i(count_i), .rate_i(rate_i), .fm_i(fm_i),
        .sectors_i(sectors_i), .data_bytes_i(data_bytes_i[POSITION_BITS-1:0]), .overhead_o(overhead),
        .lead_o(lead), .roomy_o(roomy)
    );

    fdc_vd_player #(.BITS(POSITION_BITS)) player (
        .clk_i(clk_i), .byte_i(played), .first_i(rewinds), .abandon_i(abandons),
        .position_i(position_i), .listening_i(listening_i), .fm_i(fm_i), .long_gap_i(rate_i[1]), .roomy_i(roomy),
        .overhead_i(overhead), .lead_i(lead), .finished_i(finished_q), .available_i(available_i),
        .hidden_i(hides_i && !has_room_q), .last_byte_i(last_byte_i), .mark_i(mark_i), .bad_id_i(bad_id_i),
        .bad_data_i(bad_data_i), .silent_i(silent_i), .next_o(player_moves), .aims_o(aims), .starved_o(starved),
        .place_o(played_place), .id_byte_i(id_byte_q), .in_body_o(plays_body), .data_i(data_i),
        .data_ends_i(data_ends_q), .before_data_o(before_data_o), .crc_first_o(plays_first),
        .crc_high_i(crc_high), .value_o(value_o), .clocks_o(clocks_o)
    );

    fdc_vd_recorder recorder (
        .clk_i(clk_i), .ready_i(ready_i), .before_data_i(before_data_o), .pulse_i(pulse_i), .wrap_i(wrap_i),
        .byte_i(heard_i), .mark_i(heard_mark_i), .mfm_i(mfm_i), .data_i(heard_data_i), .hunt_o(hunt_o),
        .good_i(good_o), .fm_i(fm_i), .rigid_i(rigid_i), .any_density_i(any_density_i), .objects_i(objects_i),
        .incomplete_i(incomplete_i), .has_room_i(has_room_q), .data_ends_i(data_ends_q),
        .formatting_o(formatted_o), .id_mark_o(id_mark), .id_byte_o(id_byte_o), .data_mark_o(data_mark_o),
        .in_data_o(in_data_o), .in_body_o(records_body), .field_ends_o(field_ends_o), .place_o(place_o),
        .unfit_o(unfit_o), .doomed_o(doomed_o), .fits_o(fits_o)
    );
endmodule
`default_nettype wire
