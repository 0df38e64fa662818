// Where a track lies in an HFE image: its header is one round, and its table of tracks another.
// fdc_vd_image describes the ports, and fdc_vd_hfe_cells plays the track.
`default_nettype none
module fdc_vd_hfe (
    input  wire        clk_i,
    input  wire [6:0]  cylinder_i,
    input  wire        side_i,
    input  wire        scan_i,
    input  wire [4:0]  round_i,
    input  wire [9:0]  count_i,
    input  wire [7:0]  data_i,
    output wire        looks_o,
    output wire [15:0] look_block_o,
    output reg         exists_o,
    output wire [24:0] offset_o,
    output wire [16:0] length_o,
    output reg  [1:0]  rate_o,
    output reg         has_opcodes_o,
    output reg  [14:0] side_bytes_o
);
    localparam [9:0] VERSION = 10'h003, CYLINDERS = 10'h009, SIDES = 10'h00A, KBPS = 10'h00C, TABLE = 10'h012;

    reg [7:0] previous_q, table_q, blocks_q;
    reg [15:0] block_q;
    reg has_cylinder_q;
    wire [15:0] word = {data_i, previous_q};
    wire in_header = scan_i && round_i == 5'd0;
    wire in_entry = scan_i && round_i != 5'd0 && count_i[9:2] == {1'b0, cylinder_i};

    assign looks_o = round_i == 5'd0 || (round_i == 5'd1 && exists_o);
    assign look_block_o = {8'd0, round_i == 5'd0 ? 8'd0 : table_q};
    assign offset_o = {block_q, 9'd0};
    assign length_o = {blocks_q, 9'd0};

    always @(posedge clk_i) begin
        previous_q <= data_i;
        if (in_header && count_i == VERSION) has_opcodes_o <= data_i == "H";
        if (in_header && count_i == CYLINDERS) has_cylinder_q <= {1'b0, cylinder_i} < data_i;
        if (in_header && count_i == SIDES) exists_o <= has_cylinder_q && (data_i[1] || !side_i);
        if (in_header && count_i == KBPS + 10'd1) rate_o <= word >= 16'd768 ? 2'd2 : {1'b0, word >= 16'd384};
        if (in_header && count_i == TABLE) table_q <= data_i;
        if (in_entry && count_i[1:0] == 2'd1) block_q <= word;
        if (in_entry && count_i[1:0] == 2'd3) side_bytes_o <= word[15:1];
        // Each block has 256 bytes of each side.
        blocks_q <= {1'b0, side_bytes_o[14:8]} + {7'd0, side_bytes_o[7:0] != 8'd0};
    end
endmodule
`default_nettype wire
