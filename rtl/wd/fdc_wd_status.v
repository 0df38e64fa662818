// The status register: the results that commands leave, and the pins that Type I status follows.
`default_nettype none
module fdc_wd_status (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire       clear_i,
    input  wire       type1_i,  // with clear_i: the layout from now on
    // Results, as strobes
    input  wire       refused_i,
    input  wire       deleted_i,
    input  wire       not_found_i,
    input  wire       crc_bad_i,
    input  wire       crc_good_i,
    input  wire       lost_i,
    // Levels
    input  wire       motor_i,
    input  wire       protected_i,
    input  wire       spun_up_i,
    input  wire       track0_i,
    input  wire       index_i,
    input  wire       drq_i,
    input  wire       busy_i,
    output wire [7:0] status_o
);
    reg type1_q, refused_q, deleted_q, not_found_q, crc_error_q, lost_q;

    assign status_o = type1_q ?
        {motor_i, protected_i, spun_up_i, not_found_q, crc_error_q, track0_i, index_i, busy_i} :
        {motor_i, refused_q, deleted_q, not_found_q, crc_error_q, lost_q, drq_i, busy_i};

    always @(posedge clk_i) begin
        if (rst_i || (ce_i && clear_i)) begin
            type1_q <= type1_i && !rst_i;
            {refused_q, deleted_q, not_found_q, crc_error_q, lost_q} <= 5'd0;
        end else if (ce_i) begin
            if (refused_i) refused_q <= 1'b1;
            if (deleted_i) deleted_q <= 1'b1;
            if (not_found_i) not_found_q <= 1'b1;
            if (crc_bad_i || crc_good_i) crc_error_q <= crc_bad_i;
            if (lost_i) lost_q <= 1'b1;
        end
    end
endmodule
`default_nettype wire
