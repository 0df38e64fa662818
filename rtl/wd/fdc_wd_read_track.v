// Passes every byte from one index pulse to the next to the host (D21).
`default_nettype none
module fdc_wd_read_track (
    input  wire clk_i,
    input  wire ce_i,
    input  wire step_i,
    input  wire active_i,
    input  wire index_edge_i,
    input  wire index_i,  // the same pulse, once the bit clock has passed it on
    input  wire byte_i,
    input  wire sync_i,   // with byte_i: an A1 or an FM mark
    output wire reading_o,
    output wire hold_o,
    output wire deliver_o,
    output wire done_o
);
    // Reading starts at the very edge, so that the first gap keeps its byte boundary. The separator
    // may restart only until the first sync: nothing here knows where fields end, and a restart
    // inside one would spoil its data.
    localparam [2:0] ST_WAIT_INDEX = 3'd0, ST_AT_INDEX = 3'd1, ST_LEAD_IN = 3'd2, ST_FIRST_GAP = 3'd3,
        ST_FIELDS = 3'd4, ST_LAST_BIT = 3'd5;

    reg [2:0] state_q, state_d;

    always @* begin
        state_d = ST_WAIT_INDEX;
        if (active_i) begin
            state_d = state_q;
            case (state_q)
                ST_WAIT_INDEX: if (index_edge_i) state_d = ST_AT_INDEX;
                ST_AT_INDEX: if (index_i) state_d = ST_LEAD_IN;
                ST_LEAD_IN: if (index_i || byte_i) state_d = index_i ? ST_LAST_BIT : ST_FIRST_GAP;
                ST_FIRST_GAP: if (index_i || sync_i) state_d = index_i ? ST_LAST_BIT : ST_FIELDS;
                ST_FIELDS: if (index_i) state_d = ST_LAST_BIT;
                default: state_d = ST_LAST_BIT;
            endcase
        end
    end

    assign reading_o = active_i && state_q != ST_WAIT_INDEX;
    assign hold_o = active_i && (state_q == ST_FIELDS || state_q == ST_LAST_BIT);
    assign deliver_o = byte_i && (hold_o || (active_i && state_q == ST_FIRST_GAP));
    assign done_o = active_i && step_i && state_q == ST_LAST_BIT;

    always @(posedge clk_i) if (ce_i) state_q <= state_d;
endmodule
`default_nettype wire
