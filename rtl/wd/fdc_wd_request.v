// DRQ, and whether the host answered it in time. Unless STRICT, it has until the next byte.
`default_nettype none
module fdc_wd_request #(
    parameter [0:0] STRICT = 1'b0
) (
    input  wire clk_i,
    input  wire ce_i,
    input  wire rst_i,
    input  wire beat_i,
    input  wire data_read_i,
    input  wire data_write_i,
    input  wire clear_i,       // a command starts
    input  wire sector_next_i,
    input  wire deliver_i,     // a byte goes to the host
    input  wire request_i,     // one is wanted from it
    input  wire load_i,        // a byte goes to the shift register...
    input  wire due_i,         // ...or the host's is due, or both
    output wire missing_o,
    output wire lost_o,
    output reg  drq_o
);
    // The last whole bit after DRQ in which the host may answer (D33).
    localparam [2:0] LAST_BIT_TO_READ = 3'd6, LAST_BIT_TO_WRITE = 3'd5, LONG_AGO = 3'd7;

    reg [2:0] bits_q;
    reg writing_q, late_q;

    wire unanswered = drq_o && !data_read_i;
    wire late = STRICT && late_q;

    assign missing_o = unanswered || late;
    assign lost_o = missing_o && (deliver_i || due_i);

    always @(posedge clk_i) begin
        // A byte that came late is still in the register, so no other is asked for.
        if (rst_i || data_write_i || (ce_i && clear_i)) drq_o <= 1'b0;
        else drq_o <= unanswered || (ce_i && (deliver_i || (request_i && !(late && due_i))));

        if (STRICT && ce_i) begin
            if (deliver_i || load_i) begin
                bits_q <= 3'd0;
                writing_q <= load_i;
                late_q <= 1'b0;
            end else if (!unanswered) begin
                bits_q <= LONG_AGO;
            end else if (beat_i && bits_q != LONG_AGO) begin
                bits_q <= bits_q + 3'd1;
                if (bits_q == (writing_q ? LAST_BIT_TO_WRITE : LAST_BIT_TO_READ)) late_q <= 1'b1;
            end
            if (clear_i || sector_next_i) late_q <= 1'b0;
        end
    end
endmodule
`default_nettype wire
