// One DMA transfer of the DM1883, a state for each tick, which is half a clock. Every output is active high.
`default_nettype none
module fdc_dm1883_cycle (
    input  wire clk_i,
    input  wire ce_i,
    input  wire rst_i,
    input  wire run_i,
    input  wire hold_bus_i,
    input  wire drq_i,
    input  wire stop_i,
    input  wire granted_i,
    input  wire reply_i,
    output wire request_o,       // BUSR
    output reg  owns_bus_o,      // DCS
    output wire address_high_o,
    output wire address_low_o,
    output wire latch_low_o,     // LAL
    output wire sync_o,          // MSYNC
    output wire source_o,        // RE or MEMR
    output wire sink_o,          // MEMW or WE
    output wire done_o,          // strobes
    output wire timed_out_o
);
    localparam [4:0] T_TIME_OUT = 5'd20;  // 5 us at 2 MHz

    // Each address byte is on the bus for a tick before and after the edges that latch it.
    localparam [3:0] ST_IDLE = 4'd0, ST_NOTICE = 4'd1, ST_REQUEST = 4'd2, ST_HIGH = 4'd3,
        ST_HIGH_HOLD = 4'd4, ST_LOW = 4'd5, ST_LOW_LATCH = 4'd6, ST_LOW_HOLD = 4'd7, ST_SOURCE = 4'd8,
        ST_SINK = 4'd9, ST_RELEASE = 4'd10;

    reg [3:0] state_q, state_d;
    reg [4:0] sync_ticks_q;
    reg clk_falls_q;  // at this tick

    assign request_o = state_q == ST_REQUEST || state_q == ST_HIGH;
    assign address_high_o = state_q == ST_HIGH || state_q == ST_HIGH_HOLD;
    assign address_low_o = state_q >= ST_LOW && state_q <= ST_LOW_HOLD;
    assign latch_low_o = state_q == ST_LOW_LATCH;
    assign sync_o = state_q >= ST_LOW_HOLD;
    assign source_o = state_q >= ST_SOURCE;
    assign sink_o = state_q == ST_SINK;
    assign done_o = state_q == ST_RELEASE;
    assign timed_out_o = sink_o && !reply_i && sync_ticks_q == T_TIME_OUT - 5'd1;

    always @* begin
        case (state_q)
            // BUSR follows the second falling edge of CLK after DRQ (DMA timing, note 1).
            ST_IDLE: state_d = run_i && drq_i && clk_falls_q ? ST_NOTICE : ST_IDLE;
            ST_NOTICE:
                if (!run_i) state_d = ST_IDLE;
                else if (!clk_falls_q) state_d = ST_NOTICE;
                else state_d = owns_bus_o ? ST_HIGH : stop_i ? ST_NOTICE : ST_REQUEST;
            ST_REQUEST: state_d = granted_i ? ST_HIGH : ST_REQUEST;
            ST_SINK: state_d = reply_i ? ST_RELEASE : timed_out_o ? ST_IDLE : ST_SINK;
            ST_RELEASE: state_d = ST_IDLE;
            default: state_d = state_q + 4'd1;
        endcase
    end

    always @(posedge clk_i) begin
        if (rst_i) begin
            state_q <= ST_IDLE;
            owns_bus_o <= 1'b0;
            clk_falls_q <= 1'b0;
        end else if (ce_i) begin
            state_q <= state_d;
            clk_falls_q <= !clk_falls_q;
            if (state_d == ST_HIGH) owns_bus_o <= 1'b1;
            else if (state_d == ST_IDLE && !(hold_bus_i && run_i)) owns_bus_o <= 1'b0;
        end

        if (ce_i) sync_ticks_q <= sync_o ? sync_ticks_q + 5'd1 : 5'd0;
    end
endmodule
`default_nettype wire
