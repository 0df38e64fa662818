// The FD1771's own two ways to get cells.
// Inside: a divider, in steps of one CLK cycle, that each pulse restarts and that fills in a window
// where none comes. Outside: separate clock and data lines, either way round; two pulses in a row on
// one line have an empty window between them.
`default_nettype none
module fdc_fd1771_separator (
    input  wire clk_i,
    input  wire ce_i,
    input  wire enable_i,
    input  wire external_i,
    input  wire data_i,
    input  wire clock_i,
    output wire window_o,
    output wire cell_o
);
    localparam [2:0] LAST_TICK = 3'd7;                      // of a CLK cycle
    localparam [2:0] CYCLES_MISSED = 3'd5, CYCLES_ON = 3'd2;  // 1.5 windows, and one window less

    reg [2:0] tick_q, cycles_q;
    reg last_was_data_q, owed_q;
    wire data, clock;

    wire samples = external_i || tick_q == LAST_TICK;
    wire repeats = data ? last_was_data_q : clock && !last_was_data_q;

    fdc_pulse_catch data_catcher (
        .clk_i(clk_i), .take_i(ce_i && (samples || !enable_i)), .line_i(data_i), .pulse_o(data)
    );
    fdc_pulse_catch clock_catcher (.clk_i(clk_i), .take_i(ce_i), .line_i(clock_i), .pulse_o(clock));

    assign window_o = enable_i &&
        (external_i ? data || clock || owed_q : samples && (data || cycles_q == CYCLES_MISSED));
    assign cell_o = external_i ? owed_q || !repeats : data;

    always @(posedge clk_i) begin
        if (ce_i && !enable_i) begin
            tick_q <= 3'd0;
            cycles_q <= 3'd0;
            last_was_data_q <= 1'b0;
            owed_q <= 1'b0;
        end else if (ce_i) begin
            tick_q <= tick_q + 3'd1;
            if (tick_q == LAST_TICK)
                cycles_q <= data ? 3'd0 : cycles_q == CYCLES_MISSED ? CYCLES_ON : cycles_q + 3'd1;
            if (data || clock) last_was_data_q <= data;
            owed_q <= repeats;
        end
    end
endmodule
`default_nettype wire
