// Passes every byte from one index pulse to the next to the host.
`default_nettype none
module fdc_wd_read_track (
    input  wire clk_i,
    input  wire ce_i,
    input  wire active_i,
    input  wire index_i,
    input  wire byte_i,
    input  wire mark_i,
    output wire reading_o,
    output wire hold_o,
    output wire deliver_o,
    output wire done_o
);
    // The separator may restart on sync only until the first mark: nothing here knows where fields
    // end, and a restart inside one would spoil its data.
    localparam [1:0] ST_WAIT_INDEX = 2'd0, ST_LEAD_IN = 2'd1, ST_FIRST_GAP = 2'd2, ST_FIELDS = 2'd3;

    reg [1:0] state_q, state_d;

    always @* begin
        state_d = state_q;
        case (state_q)
            ST_WAIT_INDEX: if (index_i) state_d = ST_LEAD_IN;
            ST_LEAD_IN: if (byte_i) state_d = ST_FIRST_GAP;
            ST_FIRST_GAP: if (mark_i) state_d = ST_FIELDS;
            default: state_d = ST_FIELDS;
        endcase
        if (!active_i) state_d = ST_WAIT_INDEX;
    end

    assign reading_o = active_i && state_q != ST_WAIT_INDEX;
    assign hold_o = active_i && state_q == ST_FIELDS;
    assign deliver_o = reading_o && state_q != ST_LEAD_IN && byte_i;
    assign done_o = reading_o && index_i;

    always @(posedge clk_i) if (ce_i) state_q <= state_d;
endmodule
`default_nettype wire
