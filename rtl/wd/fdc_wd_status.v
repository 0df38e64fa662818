// The status register: the results that commands leave, and the pins that Type I status follows.
`default_nettype none
module fdc_wd_status #(
    parameter [0:0] TYPE1_AFTER_RESET = 1'b0,
    parameter [0:0] TYPE1_SETS_BIT5 = 1'b0,  // otherwise Type I status shows head_loaded_i there
    parameter [0:0] FOUR_MARKS = 1'b0
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire       clear_i,
    input  wire       layout_i,  // from now on it is as type1_i says
    input  wire       type1_i,
    // Results, as strobes
    input  wire       positions_i,
    input  wire       data_mark_i,
    input  wire [1:0] mark_i,    // with data_mark_i: counted down from FB
    input  wire       refused_i,
    input  wire       fault_i,
    input  wire       not_found_i,
    input  wire       crc_bad_i,
    input  wire       crc_good_i,
    input  wire       lost_i,
    // Levels
    input  wire       bit7_i,    // motor on, or not ready
    input  wire       protected_i,
    input  wire       head_loaded_i,
    input  wire       track0_i,
    input  wire       index_i,
    input  wire       drq_i,
    input  wire       busy_i,
    output wire [7:0] status_o,
    output reg        type1_o,
    output reg        lost_o
);
    reg bit6_q, bit5_q, not_found_q, crc_error_q;

    wire type1_bit5 = TYPE1_SETS_BIT5 ? bit5_q : head_loaded_i;

    assign status_o = type1_o ?
        {bit7_i, protected_i, type1_bit5, not_found_q, crc_error_q, track0_i, index_i, busy_i} :
        {bit7_i, bit6_q, bit5_q, not_found_q, crc_error_q, lost_o, drq_i, busy_i};

    always @(posedge clk_i) begin
        if (rst_i) type1_o <= TYPE1_AFTER_RESET;
        else if (ce_i && layout_i) type1_o <= type1_i;

        if (rst_i || (ce_i && clear_i)) begin
            bit6_q <= 1'b0;
            bit5_q <= 1'b0;
            not_found_q <= 1'b0;
            crc_error_q <= 1'b0;
            lost_o <= 1'b0;
        end else if (ce_i) begin
            if (data_mark_i && FOUR_MARKS) begin
                bit6_q <= mark_i[1];
                bit5_q <= mark_i[0];
            end
            if (data_mark_i && !FOUR_MARKS && mark_i[1]) bit5_q <= 1'b1;  // D13
            if (fault_i || (positions_i && TYPE1_SETS_BIT5)) bit5_q <= 1'b1;  // D11
            if (refused_i) bit6_q <= 1'b1;
            if (not_found_i) not_found_q <= 1'b1;
            if (crc_bad_i || crc_good_i) crc_error_q <= crc_bad_i;
            if (lost_i) lost_o <= 1'b1;
        end
    end
endmodule
`default_nettype wire
