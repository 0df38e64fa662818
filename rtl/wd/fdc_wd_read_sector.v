// Passes a data field to the host, from just after its mark, and checks its CRC.
`default_nettype none
module fdc_wd_read_sector (
    input  wire clk_i,
    input  wire ce_i,
    input  wire active_i,
    input  wire long_i,  // pass on the CRC bytes too
    input  wire byte_i,
    input  wire last_i,
    input  wire crc_zero_i,
    output wire deliver_o,
    output wire done_o,
    output wire failed_o
);
    localparam [1:0] ST_DATA = 2'd0, ST_CRC_HIGH = 2'd1, ST_CRC_LOW = 2'd2, ST_CHECK = 2'd3;

    reg [1:0] state_q, state_d;

    always @* begin
        state_d = state_q;
        case (state_q)
            ST_DATA: if (byte_i && last_i) state_d = ST_CRC_HIGH;
            ST_CRC_HIGH: if (byte_i) state_d = ST_CRC_LOW;
            ST_CRC_LOW: if (byte_i) state_d = ST_CHECK;
            default: state_d = ST_CHECK;
        endcase
        if (!active_i) state_d = ST_DATA;
    end

    assign deliver_o = active_i && byte_i && (state_q == ST_DATA || (long_i && state_q != ST_CHECK));
    assign done_o = active_i && state_q == ST_CHECK;
    assign failed_o = done_o && !crc_zero_i;

    always @(posedge clk_i) if (ce_i) state_q <= state_d;
endmodule
`default_nettype wire
