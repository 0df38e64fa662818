// How much of a track the file has, and whether the buffer can hold it. The buffer starts with the
// block in which the track does. The answers follow five clocks behind.
`default_nettype none
module fdc_vd_extent #(
    parameter integer BLOCK_BITS = 4
) (
    input  wire                  clk_i,
    input  wire [23:0]           size_i,
    input  wire                  grows_i,   // the file goes on for as long as it is written
    input  wire                  exists_i,
    input  wire [24:0]           offset_i,
    input  wire [16:0]           length_i,
    output reg                   too_large_o,
    output reg  [BLOCK_BITS+9:0] limit_o,   // the first address in the buffer that is not the file's track
    output reg  [BLOCK_BITS:0]   blocks_o
);
    localparam [17:0] BUFFER_BYTES = 18'd512 << BLOCK_BITS;

    reg [16:0] blocks_left_q;  // from the track's first to the file's last; negative if it ends before
    reg [17:0] track_end_q;
    reg ends_near_q, is_cut_q;
    wire [BLOCK_BITS+9:0] file_end = {blocks_left_q[BLOCK_BITS:0], size_i[8:0]};

    always @(posedge clk_i) begin
        blocks_left_q <= {2'd0, size_i[23:9]} - {1'b0, offset_i[24:9]};
        track_end_q <= {9'd0, offset_i[8:0]} + {1'b0, length_i};
        too_large_o <= exists_i && track_end_q > BUFFER_BYTES;
        ends_near_q <= blocks_left_q >> (BLOCK_BITS + 1) == 17'd0;
        is_cut_q <= !grows_i && ends_near_q && file_end < track_end_q[BLOCK_BITS+9:0];
        if (!exists_i || too_large_o || (blocks_left_q[16] && !grows_i)) limit_o <= 0;
        else limit_o <= is_cut_q ? file_end : track_end_q[BLOCK_BITS+9:0];
        blocks_o <= limit_o[BLOCK_BITS+9:9] + {{BLOCK_BITS{1'b0}}, limit_o[8:0] != 9'd0};
    end
endmodule
`default_nettype wire
