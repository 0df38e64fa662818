// Tells an image's format from its first block. A raw image may start with anything, so it asks for
// eight bytes, and of a DSK also for its first track's header.
`default_nettype none
module fdc_vd_signature (
    input  wire       clk_i,
    input  wire [9:0] count_i,
    input  wire [7:0] data_i,
    input  wire       no_tracks_i,  // the file ends with a DSK's header
    output wire [2:0] format_o
);
    localparam [2:0] FORMAT_RAW = 3'd1, FORMAT_DSK = 3'd2, FORMAT_HFE = 3'd3;
    localparam [63:0] DSK = "MV - CPC", EDSK = "EXTENDED", HFE_1 = "HXCPICFE", HFE_3 = "HXCHFEV3";
    localparam [31:0] TRACK = "Trac";
    localparam [9:0] FIRST_TRACK = 10'h100;

    reg dsk_q, edsk_q, hfe_1_q, hfe_3_q, track_q;
    wire [2:0] from_right = ~count_i[2:0];

    assign format_o = (dsk_q || edsk_q) && (track_q || no_tracks_i) ? FORMAT_DSK :
        hfe_1_q || hfe_3_q ? FORMAT_HFE : FORMAT_RAW;

    always @(posedge clk_i) begin
        if (&count_i) begin
            dsk_q <= 1'b1;
            edsk_q <= 1'b1;
            hfe_1_q <= 1'b1;
            hfe_3_q <= 1'b1;
            track_q <= 1'b1;
        end else if (count_i[9:3] == 7'd0) begin
            if (data_i != DSK[8*from_right+:8]) dsk_q <= 1'b0;
            if (data_i != EDSK[8*from_right+:8]) edsk_q <= 1'b0;
            if (data_i != HFE_1[8*from_right+:8]) hfe_1_q <= 1'b0;
            if (data_i != HFE_3[8*from_right+:8]) hfe_3_q <= 1'b0;
        end else if (count_i[9:2] == FIRST_TRACK[9:2]) begin
            if (data_i != TRACK[8*from_right[1:0]+:8]) track_q <= 1'b0;
        end
    end
endmodule
`default_nettype wire
