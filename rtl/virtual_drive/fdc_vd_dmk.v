// Where a track lies in a DMK image. fdc_vd_image describes the ports, and fdc_vd_dmk_bytes plays the track.
`default_nettype none
module fdc_vd_dmk (
    input  wire        clk_i,
    input  wire [6:0]  cylinder_i,
    input  wire        side_i,
    input  wire        scan_i, survey_i,
    input  wire [9:0]  count_i,
    input  wire [7:0]  data_i,
    input  wire [16:0] limit_i,
    output reg         exists_o,
    output reg  [24:0] offset_o,
    output wire [16:0] length_o,
    output reg         empty_o, high_density_o, fm_o,
    output reg         doubles_o  // each FM byte is stored twice
);
    localparam [9:0] CYLINDERS = 10'd1, LENGTH = 10'd2, FLAGS = 10'd4;
    localparam [24:0] HEADER_BYTES = 25'd16;
    localparam [15:0] POINTER_BYTES = 16'd128, LONGEST_DOUBLE_DENSITY = 16'd8000;
    localparam integer ONE_SIDE = 4, FM_ONLY = 6, ANY_DENSITY = 7;

    reg [15:0] length_q;
    reg [16:0] end_q;
    reg [7:0] previous_q, before_q;
    reg has_cylinder_q;

    assign length_o = {1'b0, length_q};

    always @(posedge clk_i) begin
        previous_q <= data_i;
        if (scan_i && count_i == CYLINDERS) has_cylinder_q <= {1'b0, cylinder_i} < data_i;
        if (scan_i && count_i == LENGTH + 10'd1) length_q <= {data_i, previous_q};
        if (scan_i && count_i == FLAGS) begin
            exists_o <= has_cylinder_q && !(data_i[ONE_SIDE] && side_i);
            doubles_o <= !data_i[FM_ONLY] && !data_i[ANY_DENSITY];
            before_q <= data_i[ONE_SIDE] ? {1'b0, cylinder_i} : {cylinder_i, side_i};
            offset_o <= HEADER_BYTES;
        end else if (before_q != 8'd0) begin
            before_q <= before_q - 8'd1;
            offset_o <= offset_o + {9'd0, length_q};
        end
        end_q <= {8'd0, offset_o[8:0]} + length_o;
        empty_o <= limit_i < end_q || length_q <= POINTER_BYTES;
        high_density_o <= length_q > LONGEST_DOUBLE_DENSITY;
        // The first pointer's top bit is for MFM.
        if (survey_i && count_i == 10'd1) fm_o <= {data_i, previous_q} == 16'd0 ? !doubles_o : !data_i[7];
    end
endmodule
`default_nettype wire
