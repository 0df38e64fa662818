// The encoder and the DPLL, which every core shares; wd_properties.v explains the form.
`default_nettype none
module channel_properties #(parameter [0:0] WITNESS = 1'b0) (
    input  wire        clk,
    input  wire [19:0] free,
    output wire        bad_runs, hit_runs, bad_range, hit_range
);
    reg started_q = 1'b0, reset_over_q = 1'b0, mfm_q = 1'b0;
    reg [1:0] shift_q = 2'd0;  // these two stay as they are first chosen
    wire ce = WITNESS || free[0] || !started_q;
    wire [7:0] data, clocks;
    wire gate, pulse;

    // Any bytes, and any of Write Track's codes among them.
    fdc_format_codes codes (.mfm_i(mfm_q), .literal_i(free[1]), .code_i(free[9:2]), .data_o(data), .clocks_o(clocks));

    fdc_encoder #(.T_NOMINAL(5'd8)) encoder (
        .clk_i(clk), .ce_i(ce), .rst_i(!started_q), .run_i(reset_over_q && (WITNESS || free[10])),
        .stop_i(!WITNESS && free[11]), .mfm_i(mfm_q), .shift_i({1'b0, shift_q}), .width_i(4'd4), .data_i(data),
        .clocks_i(clocks), .write_i(WITNESS || free[12]), .gate_o(gate), .pulse_o(pulse)
    );

    // A pulse starts in tick 8 of its cell, give or take the shift, and shows a tick later.
    (* hierconn *) wire [4:0] \encoder.tick_q ;
    (* hierconn *) wire \encoder.running_o ;
    reg pulse_q = 1'b0, timing_q = 1'b0;
    reg [4:0] tick_q = 5'd0;
    reg [2:0] cells_q = 3'd0;  // since the last pulse under this gate
    wire rises = started_q && pulse && !pulse_q;
    wire cell_ends = tick_q == (mfm_q ? 5'd15 : 5'd31);
    wire [4:0] shift = mfm_q ? {3'd0, shift_q} : 5'd0;

    always @(posedge clk) begin
        started_q <= 1'b1;
        if (!started_q) {mfm_q, shift_q} <= free[15:13];
        if (ce) begin
            {reset_over_q, pulse_q, timing_q} <= {started_q, pulse && started_q, started_q && gate && (timing_q || rises)};
            tick_q <= cell_ends || !\encoder.running_o ? 5'd0 : tick_q + 5'd1;
            cells_q <= rises ? 3'd0 : cells_q + {2'd0, cell_ends && cells_q != 3'd7};
        end
    end

    wire legal = mfm_q ? cells_q >= 3'd2 && cells_q <= 3'd4 : cells_q == 3'd1 || cells_q == 3'd2;
    wire placed = tick_q == 5'd9 || tick_q == 5'd9 - shift || tick_q == 5'd9 + shift;
    wire out_of_step = reset_over_q && tick_q != \encoder.tick_q ;  // a lemma

    assign hit_runs = rises && timing_q;
    assign bad_runs = out_of_step || (hit_runs && !(legal && placed));

    // The witness is flux that grows ever faster.
    reg [25:0] speed_q = 26'h0800000, turn_q = 26'd0;
    reg [1:0] quarter_q = 2'd0;

    always @(posedge clk) if (WITNESS) {speed_q, quarter_q, turn_q} <= {speed_q + 26'd32, {quarter_q, turn_q} + {2'd0, speed_q}};

    (* hierconn *) wire [16:0] \dpll.rate_q ;

    fdc_dpll dpll (
        .clk_i(clk), .ce_i(ce), .enable_i(started_q && (WITNESS || free[16])), .mfm_i(WITNESS || free[17]),
        .hold_i(WITNESS ? speed_q > 26'h0808000 : free[18]), .flux_i(WITNESS ? quarter_q[1] : free[19])
    );

    // 5/8 and 11/8 of the nominal rate.
    assign bad_range = started_q && (\dpll.rate_q < 17'h0A000 || \dpll.rate_q > 17'h16000);
    assign hit_range = started_q && \dpll.rate_q == 17'h16000;
endmodule
`default_nettype wire
