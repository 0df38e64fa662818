// Passes a data field to the host, from just after its mark, and checks its CRC.
`default_nettype none
module fdc_wd_read_sector #(
    parameter [6:0] SPARE_BIT = 7'd0
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       step_i,
    input  wire       active_i,
    input  wire       long_i,  // pass on the CRC bytes too
    input  wire       byte_i,
    input  wire       last_i,
    input  wire       crc_zero_i,
    output reg        counting_o,  // from the second tick, so that the count starts afresh
    output reg  [6:0] bits_o,
    output reg        deliver_o,
    output reg        done_o,
    output reg        failed_o
);
    localparam [6:0] AFTER_GOOD_CRC = 7'd3, AFTER_BAD_CRC = 7'd1 + SPARE_BIT;  // bits; D16

    localparam [2:0] ST_DATA = 3'd0, ST_CRC_HIGH = 3'd1, ST_CRC_LOW = 3'd2, ST_CHECK = 3'd3, ST_DONE = 3'd4;

    reg [2:0] state_q, state_d;

    always @* begin
        state_d = active_i ? state_q : ST_DATA;
        bits_o = 7'd0;
        deliver_o = 1'b0;
        done_o = 1'b0;
        failed_o = 1'b0;
        if (active_i && (step_i || byte_i)) begin
            case (state_q)
                ST_DATA: begin
                    deliver_o = byte_i;
                    if (byte_i && last_i) state_d = ST_CRC_HIGH;
                end
                ST_CRC_HIGH: begin
                    deliver_o = byte_i && long_i;
                    if (byte_i) state_d = ST_CRC_LOW;
                end
                ST_CRC_LOW: begin
                    deliver_o = byte_i && long_i;
                    if (byte_i) state_d = ST_CHECK;
                end
                ST_CHECK:
                    if (step_i) begin
                        failed_o = !crc_zero_i;
                        state_d = ST_DONE;
                        bits_o = crc_zero_i ? AFTER_GOOD_CRC : AFTER_BAD_CRC;
                    end
                default: done_o = step_i;
            endcase
        end
    end

    always @(posedge clk_i) begin
        if (ce_i) begin
            state_q <= state_d;
            counting_o <= active_i;
        end
    end
endmodule
`default_nettype wire
