// The status register: the results that commands leave, and the pins that Type I status follows.
`default_nettype none
module fdc_wd_status #(
    parameter [0:0] TYPE1_AFTER_RESET = 1'b0,
    parameter [0:0] FOUR_MARKS = 1'b0
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire       clear_i,
    input  wire       type1_i,  // with clear_i: the layout from now on
    // Results, as strobes
    input  wire       data_mark_i,
    input  wire [1:0] mark_i,   // with data_mark_i: counted down from FB
    input  wire       refused_i,
    input  wire       fault_i,
    input  wire       not_found_i,
    input  wire       crc_bad_i,
    input  wire       crc_good_i,
    input  wire       lost_i,
    // Levels
    input  wire       bit7_i,   // motor on, or not ready
    input  wire       protected_i,
    input  wire       bit5_i,   // of Type I: spun up, or head loaded
    input  wire       track0_i,
    input  wire       index_i,
    input  wire       drq_i,
    input  wire       busy_i,
    output wire [7:0] status_o,
    output reg        lost_o
);
    reg type1_q, bit6_q, bit5_q, not_found_q, crc_error_q;

    assign status_o = type1_q ?
        {bit7_i, protected_i, bit5_i, not_found_q, crc_error_q, track0_i, index_i, busy_i} :
        {bit7_i, bit6_q, bit5_q, not_found_q, crc_error_q, lost_o, drq_i, busy_i};

    always @(posedge clk_i) begin
        if (rst_i || (ce_i && clear_i)) begin
            type1_q <= rst_i ? TYPE1_AFTER_RESET : type1_i;
            {bit6_q, bit5_q, not_found_q, crc_error_q, lost_o} <= 5'd0;
        end else if (ce_i) begin
            if (data_mark_i && FOUR_MARKS) {bit6_q, bit5_q} <= mark_i;
            if (refused_i) bit6_q <= 1'b1;
            if (fault_i || (data_mark_i && !FOUR_MARKS && mark_i[1])) bit5_q <= 1'b1;
            if (not_found_i) not_found_q <= 1'b1;
            if (crc_bad_i || crc_good_i) crc_error_q <= crc_bad_i;
            if (lost_i) lost_o <= 1'b1;
        end
    end
endmodule
`default_nettype wire
