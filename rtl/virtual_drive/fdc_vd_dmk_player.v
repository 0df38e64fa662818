// Plays a DMK track's bytes. The file has no clocks, so marks get theirs back from the pointers to the IDs,
// and from their place behind an ID. Places count from the track's first pointer.
`default_nettype none
module fdc_vd_dmk_player (
    input  wire        clk_i,
    input  wire        byte_i,     // strobe: `value_o` has been taken
    input  wire        restart_i,  // strobe
    input  wire        wrap_i,     // strobe
    input  wire        recording_i,
    input  wire [16:0] position_i,
    input  wire [8:0]  start_i,
    input  wire [16:0] length_i,
    input  wire        fm_i, doubles_i,
    output reg  [16:0] place_o,    // under the head
    output reg         finished_o,
    output reg         before_data_o,
    output reg  [16:0] at_o,
    input  wire [7:0]  data_i,
    output reg  [7:0]  value_o, clocks_o
);
    localparam [16:0] POINTER_BYTES = 17'd128;
    localparam [5:0] ID_ENDS = 6'd6, LONG_AGO = 6'd63;
    // The clocks after a byte. Three addresses go out, and their data comes four clocks later.
    localparam integer ASK_POINTER = 1, ASK_BYTE = 3, HAS_LOW = 5, HAS_HIGH = 6, HAS_BYTE = 7, DECIDE = 9;

    reg [DECIDE:0] step_q;
    reg [6:0] slot_q;
    reg [13:0] pointer_q;
    reg [17:0] ahead_q;  // from the head to the ID's mark
    reg [7:0] byte_q;
    reg [5:0] since_id_q;
    reg has_pointer_q, in_id_sync_q, at_id_q, has_reached_q, after_sync_q;

    wire in_gap_2 = since_id_q >= ID_ENDS && since_id_q != LONG_AGO;
    wire is_sync = !fm_i && byte_q == 8'hA1 && (in_id_sync_q || in_gap_2);
    wire is_data_mark = in_gap_2 && byte_q[7:2] == 6'b111110 && (fm_i || after_sync_q);

    always @(posedge clk_i) begin
        step_q <= {step_q[DECIDE-1:0], byte_i};
        place_o <= POINTER_BYTES + (fm_i && !doubles_i ? position_i >> 1 : position_i);
        finished_o <= place_o + 17'd1 >= length_i;
        at_o <= step_q[ASK_POINTER] ? {8'd0, start_i} + {10'd0, slot_q[5:0], 1'b0} :
            step_q[ASK_BYTE] ? {8'd0, start_i} + place_o : at_o + 17'd1;
        if (step_q[HAS_LOW]) pointer_q[7:0] <= data_i;
        if (step_q[HAS_HIGH]) pointer_q[13:8] <= data_i[5:0];
        if (step_q[HAS_BYTE]) byte_q <= data_i;

        has_pointer_q <= pointer_q != 14'd0 && !slot_q[6];
        ahead_q <= {4'd0, pointer_q} - {1'b0, place_o};
        in_id_sync_q <= has_pointer_q && ahead_q != 18'd0 && ahead_q <= 18'd3;
        at_id_q <= has_pointer_q && (ahead_q == 18'd0 || (fm_i && doubles_i && &ahead_q));
        has_reached_q <= has_pointer_q && (ahead_q == 18'd0 || ahead_q[17]);

        if (restart_i || wrap_i) slot_q <= 7'd0;
        else if (step_q[DECIDE] && has_reached_q) slot_q <= slot_q + 7'd1;

        if (restart_i || recording_i) begin
            since_id_q <= LONG_AGO;
            before_data_o <= 1'b0;
            after_sync_q <= 1'b0;
            value_o <= 8'h00;
            clocks_o <= 8'hFF;
        end else if (byte_i) begin
            before_data_o <= in_gap_2;
        end else if (step_q[DECIDE]) begin
            since_id_q <= at_id_q ? 6'd0 : is_data_mark || since_id_q == LONG_AGO ? LONG_AGO : since_id_q + 6'd1;
            after_sync_q <= is_sync;
            value_o <= byte_q;
            clocks_o <= is_sync ? 8'hFB : fm_i && (at_id_q || is_data_mark) ? 8'hC7 : 8'hFF;
        end
    end
endmodule
`default_nettype wire
