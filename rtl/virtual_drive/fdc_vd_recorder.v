// Follows the fields that a controller writes, and judges with the image's format whether it can hold
// them. A write that starts just behind an ID is that sector's; any other formats the track.
`default_nettype none
module fdc_vd_recorder (
    input  wire       clk_i,
    input  wire       ready_i,        // no write is under way
    input  wire       before_data_i,
    input  wire       pulse_i,        // strobe
    input  wire       wrap_i,         // strobe: the index is near
    // From fdc_vd_decoder
    input  wire       byte_i, mark_i, mfm_i,
    input  wire [7:0] data_i,
    output wire       hunt_o,
    input  wire       good_i,         // the CRC
    // The image
    input  wire       fm_i, rigid_i, any_density_i, objects_i, incomplete_i,
    input  wire       has_room_i,     // for the sector's data
    input  wire       data_ends_i,
    // What is being written. Those that end in a verb's s, or name a byte or a mark, are strobes.
    output reg        formatting_o,
    output wire       id_mark_o, id_byte_o, data_mark_o,
    output reg        in_data_o,
    output wire       in_body_o,
    output wire       field_ends_o,
    output reg  [1:0] place_o,        // in the ID
    output reg        unfit_o,        // nothing more may reach the buffer
    output reg        doomed_o,       // the same as of the last pulse, or a format is ending too soon
    output reg        fits_o          // if it ends now
);
    localparam [2:0] ST_HUNT = 3'd0, ST_ID = 3'd1, ST_DATA = 3'd2, ST_CRC = 3'd3, ST_JUDGE = 3'd4;

    reg [2:0] state_q;
    reg has_id_q, complete_q;
    wire is_mark = hunt_o && mark_i;
    wire wrong_density = mfm_i == fm_i && !(formatting_o && any_density_i);
    wire lacks_data = rigid_i && has_id_q;

    assign hunt_o = state_q == ST_HUNT;
    assign id_mark_o = is_mark && data_i == 8'hFE;
    assign data_mark_o = is_mark && data_i[7:2] == 6'b111110 && has_id_q;
    assign id_byte_o = state_q == ST_ID && byte_i;
    assign in_body_o = state_q == ST_DATA;
    assign field_ends_o = state_q == ST_JUDGE;

    wire spoils = objects_i || ((id_mark_o || data_mark_o) && wrong_density) ||
        (id_mark_o && (!formatting_o || lacks_data)) || (data_mark_o && !has_room_i) ||
        (field_ends_o && !good_i && (in_data_o ? !formatting_o : rigid_i));

    always @(posedge clk_i) begin
        fits_o <= !unfit_o && complete_q && hunt_o && !lacks_data && !(formatting_o && incomplete_i);
        if (ready_i) begin
            state_q <= ST_HUNT;
            formatting_o <= !before_data_i;
            has_id_q <= before_data_i;
            complete_q <= 1'b0;
            unfit_o <= 1'b0;
            doomed_o <= 1'b0;
        end else begin
            if (spoils) unfit_o <= 1'b1;
            if (formatting_o ? wrap_i : field_ends_o) complete_q <= 1'b1;
            if (pulse_i) doomed_o <= unfit_o || (formatting_o && complete_q && incomplete_i);
            if (byte_i) place_o <= place_o + 2'd1;
            case (state_q)
                ST_HUNT:
                    if (id_mark_o || data_mark_o) begin
                        state_q <= id_mark_o ? ST_ID : ST_DATA;
                        in_data_o <= !id_mark_o;
                        place_o <= 2'd0;
                    end
                ST_ID: if (byte_i && &place_o) state_q <= ST_CRC;
                ST_DATA: begin
                    place_o <= 2'd0;
                    if (byte_i && data_ends_i) state_q <= ST_CRC;
                end
                ST_CRC: if (byte_i && place_o[0]) state_q <= ST_JUDGE;
                default: begin
                    state_q <= ST_HUNT;
                    has_id_q <= good_i && !in_data_o;
                end
            endcase
        end
    end
endmodule
`default_nettype wire
