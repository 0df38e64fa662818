// The encoder and the DPLL, which every core shares; wd_properties.v explains the form.
`default_nettype none
module channel_properties #(parameter [0:0] WITNESS = 1'b0) (
    input  wire        clk,
    input  wire [19:0] free,
    output wire        bad_runs, hit_runs, bad_pulses, hit_pulses, bad_range, hit_range
);
    reg started_q = 1'b0, reset_over_q = 1'b0, mfm_q = 1'b0;
    reg [1:0] shift_q = 2'd0;  // these two stay as they are first chosen
    wire ce = WITNESS || free[0] || !started_q;
    wire [7:0] data, clocks;
    wire stop = !WITNESS && free[11];
    wire pulse;

    // Any bytes, and any of Write Track's codes among them.
    fdc_format_codes codes (.mfm_i(mfm_q), .literal_i(free[1]), .code_i(free[9:2]), .data_o(data), .clocks_o(clocks));

    fdc_encoder #(.T_NOMINAL(5'd8)) encoder (
        .half_i(1'b0),
        .clk_i(clk), .ce_i(ce), .rst_i(!started_q), .run_i(reset_over_q && (WITNESS || free[10])),
        .stop_i(stop), .mfm_i(mfm_q), .shift_i({1'b0, shift_q}), .width_i(4'd4), .data_i(data),
        .clocks_i(clocks), .write_i(WITNESS || free[12]), .pulse_o(pulse)
    );

    // In two halves, which spares the prover the counting. First: the cells that are meant to be full keep
    // the run lengths, however long each lasts.
    (* hierconn *) wire [4:0] \encoder.tick_q ;
    (* hierconn *) wire \encoder.cell_ends , \encoder.running_o , \encoder.writing_q , \encoder.flux ;
    wire writing = reset_over_q && \encoder.running_o && \encoder.writing_q ;
    wire cell_ends = ce && \encoder.cell_ends ;
    reg timing_q = 1'b0;
    reg [2:0] empty_q = 3'd0;  // cells since the last full one

    always @(posedge clk) begin
        started_q <= 1'b1;
        if (!started_q) {mfm_q, shift_q} <= free[15:13];
        if (ce) {reset_over_q, timing_q} <= {started_q, writing && (timing_q || (cell_ends && \encoder.flux ))};
        if (cell_ends) empty_q <= \encoder.flux ? 3'd0 : empty_q + 3'd1;
    end

    assign hit_runs = timing_q && writing && cell_ends;
    assign bad_runs = hit_runs && (\encoder.flux ? mfm_q && empty_q == 3'd0 : empty_q >= (mfm_q ? 3'd3 : 3'd1));

    // Second: a full cell has one pulse and an empty one none. It starts in tick 8, give or take the
    // shift, and shows a tick later.
    reg pulse_q = 1'b0, pulsed_q = 1'b0, undisturbed_q = 1'b0;
    wire rises = pulse && !pulse_q;
    wire [4:0] shift = mfm_q ? {3'd0, shift_q} : 5'd0;
    wire placed = \encoder.tick_q == 5'd9 || \encoder.tick_q == 5'd9 - shift || \encoder.tick_q == 5'd9 + shift;

    always @(posedge clk) begin
        if (ce) begin
            {pulse_q, pulsed_q} <= {pulse, !cell_ends && (pulsed_q || rises)};
            undisturbed_q <= writing && !stop && (undisturbed_q || cell_ends);
        end
    end

    assign hit_pulses = undisturbed_q && writing && rises;
    assign bad_pulses = (hit_pulses && (pulsed_q || !placed)) ||
        (undisturbed_q && writing && cell_ends && pulsed_q != \encoder.flux );

    // The witness is flux that grows ever faster.
    reg [25:0] speed_q = 26'h0800000, turn_q = 26'd0;
    reg [1:0] quarter_q = 2'd0;

    always @(posedge clk) if (WITNESS) {speed_q, quarter_q, turn_q} <= {speed_q + 26'd32, {quarter_q, turn_q} + {2'd0, speed_q}};

    (* hierconn *) wire [16:0] \dpll.plain.loop.rate_q ;

    fdc_dpll dpll (
        .clk_i(clk), .ce_i(ce), .enable_i(started_q && (WITNESS || free[16])), .mfm_i(WITNESS || free[17]),
        .hold_i(WITNESS ? speed_q > 26'h0808000 : free[18]), .flux_i(WITNESS ? quarter_q[1] : free[19])
    );

    // 5/8 and 11/8 of the nominal rate.
    assign bad_range = started_q && (\dpll.plain.loop.rate_q < 17'h0A000 || \dpll.plain.loop.rate_q > 17'h16000);
    assign hit_range = started_q && \dpll.plain.loop.rate_q == 17'h16000;
endmodule
`default_nettype wire
