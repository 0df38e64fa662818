// A transfer's C H R N EOT GPL DTL, and how they move on from sector to sector.
`default_nettype none
module fdc_765_operands (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       load_i,
    input  wire [3:0] place_i,          // in the command: C is 2
    input  wire [7:0] data_i,
    input  wire       next_sector_i,
    input  wire       scans_i,          // the next is STP further on, and that stands in DTL's place
    input  wire       first_sector_i,
    input  wire       next_cylinder_i,
    input  wire       flip_head_i,
    input  wire       count_up_i,       // from now on, R counts Format's sectors
    input  wire       count_down_i,     // where EOT is a number of sectors
    output reg  [7:0] c_o, h_o, r_o, n_o, eot_o, gpl_o, dtl_o
);
    localparam [7:0] H_AFTER_FORMAT = 8'd4;  // N25

    // A Read ID that finds nothing returns them as they stand.
    initial begin
        c_o = 8'd0;
        h_o = 8'd0;
        r_o = 8'd0;
        n_o = 8'd0;
    end

    always @(posedge clk_i) begin
        if (ce_i) begin
            if (next_cylinder_i) c_o <= c_o + 8'd1;
            if (flip_head_i) h_o[0] <= !h_o[0];
            if (next_sector_i) r_o <= r_o + (scans_i ? dtl_o : 8'd1);
            if (first_sector_i) r_o <= 8'd1;
            if (count_up_i) r_o <= 8'd0;
            if (count_up_i) h_o <= H_AFTER_FORMAT;
            if (count_down_i) eot_o <= eot_o - 8'd1;
            if (load_i) begin
                case (place_i)
                    4'd2: c_o <= data_i;
                    4'd3: h_o <= data_i;
                    4'd4: r_o <= data_i;
                    4'd5: n_o <= data_i;
                    4'd6: eot_o <= data_i;
                    4'd7: gpl_o <= data_i;
                    4'd8: dtl_o <= data_i;
                    default: ;
                endcase
            end
        end
    end
endmodule
`default_nettype wire
