// Data separator: turns flux pulses into evenly paced windows, each empty or full. It restarts on
// every sync field; see doc/separator.md. This file holds what its two forms share.
//
// It moves in beats, 16 to a nominal window: every tick in MFM, every second tick in FM.
`default_nettype none
module fdc_dpll #(
    parameter [0:0] COMPENSATED = 1'b0  // by sequence detection, which allows for peak shift
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       enable_i,  // low for a tick: back to the nominal rate; doubles as reset
    input  wire       mfm_i,
    input  wire       hold_i,    // from an address mark to the end of its CRC: no restart
    input  wire       flux_i,    // a rising edge, on any clock, is a flux transition
    output wire       window_o,  // a window ends at this tick
    // With window_o:
    output wire       cell_o,    // the window before that one held a pulse; COMPENSATED, the ninth
    output wire       locked_o,  // in the last gear, with only legal intervals since the restart
    output wire [8:0] error_o    // how late the last pulse came, in 1/256 windows, signed
);
    // Pulses since the restart.
    localparam [4:0] AGE_MIDDLE = 5'd8, AGE_LOCKED = 5'd24;

    reg odd_tick_q;
    reg [4:0] age_q;
    reg forcing_q;  // each of the first pulses was a sync pulse
    reg orderly_q;

    wire beat_due = mfm_i || odd_tick_q || !enable_i;
    wire beat = ce_i && beat_due;
    wire settled = age_q == AGE_LOCKED;
    wire pulse, ready, sync_found, restart, decided, legal, forced, window_ends, silent;

    assign window_o = enable_i && beat_due && window_ends;
    assign locked_o = orderly_q && settled && !silent;

    always @(posedge clk_i) if (ce_i) odd_tick_q <= enable_i && !odd_tick_q;

    fdc_pulse_catch catcher (.clk_i(clk_i), .take_i(beat), .line_i(flux_i), .pulse_o(pulse));

    fdc_sync_detector sync_detector (
        .clk_i(clk_i), .beat_i(beat), .clear_i(!enable_i), .pulse_i(pulse && ready), .hold_i(hold_i),
        .trigger_o(sync_found)
    );

    generate
        if (COMPENSATED) begin : compensated
            fdc_sequence_detector detector (
                .clk_i(clk_i), .beat_i(beat), .clear_i(!enable_i), .mfm_i(mfm_i), .hold_i(hold_i),
                .pulse_i(pulse && ready), .ready_o(ready), .sync_found_i(sync_found), .settled_i(settled),
                .forcing_i(forcing_q), .orderly_i(orderly_q), .restart_o(restart), .decided_o(decided),
                .legal_o(legal), .forced_o(forced), .window_o(window_ends), .cell_o(cell_o),
                .silent_o(silent), .error_o(error_o)
            );
        end else begin : plain
            assign restart = sync_found;

            fdc_plain_loop loop (
                .clk_i(clk_i), .beat_i(beat), .clear_i(!enable_i), .mfm_i(mfm_i), .pulse_i(pulse && ready),
                .ready_o(ready), .restart_i(restart), .first_gear_i(age_q[4:3] < AGE_MIDDLE[4:3]),
                .settled_i(settled), .forcing_i(forcing_q), .decided_o(decided), .legal_o(legal),
                .forced_o(forced), .window_o(window_ends), .cell_o(cell_o), .silent_o(silent), .error_o(error_o)
            );
        end
    endgenerate

    always @(posedge clk_i) begin
        if (beat) begin
            if (!enable_i || restart) begin
                age_q <= enable_i ? 5'd0 : AGE_LOCKED;
                forcing_q <= enable_i;
                orderly_q <= enable_i;
            end else if (decided) begin
                if (!settled) age_q <= age_q + 5'd1;
                if (!settled && !forced) forcing_q <= 1'b0;
                if (!legal) orderly_q <= 1'b0;
            end
        end
    end
endmodule
`default_nettype wire
