// The pins of the FD1771, bare or with the DPLL attached.
`default_nettype none
module fdc_fd1771_pins #(
    parameter [0:0] DPLL = 1'b0  // ignore xtds_n and fdclock
) (
    input wire clk, ce, mr_n, cs_n, re_n, we_n, test_n, three_pm_n, dint_n, xtds_n, fdclock, fddata,
    input wire ip_n, tr00_n, wprt_n, ready, hlt, wf_n,
    input wire [1:0] a,
    input wire [7:0] d_in,
    output wire [7:0] d_out,
    output wire d_oe, drq, intrq, hld, tg43, wg, wd,
    output wire step, dirc, ph3  // with three_pm_n low: phases 1 and 2, active low, and 3
);
    reg [2:0] phases_q;  // one of them high; phase 1 is bit 0
    reg three_phase_q, stepping_q;
    wire wants_windows, window, window_full, stepping, inward;
    wire [4:0] unused;

    assign d_oe = !cs_n && !re_n;
    assign {ph3, dirc, step} = three_phase_q ? phases_q ^ 3'b011 : {1'b0, inward, stepping};

    always @(posedge clk) begin
        if (ce || !mr_n) three_phase_q <= !three_pm_n;
        if (!mr_n) begin
            {phases_q, stepping_q} <= {3'b001, 1'b0};
        end else if (ce) begin
            stepping_q <= stepping;
            if (stepping && !stepping_q)
                phases_q <= inward ? {phases_q[1:0], phases_q[2]} : {phases_q[0], phases_q[2:1]};
        end
    end

    fdc_fd1771_separator separator (
        .clk_i(clk), .ce_i(ce), .enable_i(wants_windows), .external_i(!xtds_n),
        .data_i(fddata), .clock_i(fdclock), .window_o(window), .cell_o(window_full)
    );

    fdc_wd_chip #(
        .FAMILY(1771), .STEP_MS({6'd40, 6'd20, 6'd12, 6'd12}), .SETTLE_MS(9'd20),
        .IDLE_INDEXES(4'd3), .INVERTED_BUS(1'b1)
    ) chip (
        .clk_i(clk), .ce_i(ce), .rst_i(!mr_n), .mfm_i(1'b0), .test_i(!test_n), .shift_i(3'd0),
        .reading_i(d_oe), .writing_i(!cs_n && !we_n), .address_i(a),
        .data_i(d_in), .data_o(d_out), .drq_o(drq), .intrq_o(intrq),
        .flux_i(fddata), .dpll_tick_i(1'b1), .outside_i(!DPLL),
        .window_i(window), .cell_i(window_full),
        .wants_windows_o(wants_windows), .listening_o(unused[0]), .read_gate_o(unused[1]),
        .index_i(!ip_n), .track0_i(!tr00_n), .protected_i(!wprt_n), .no_format_i(!dint_n),
        .ready_i(ready), .engaged_i(hlt), .fault_i(!wf_n),
        .engage_o(hld), .side_o(unused[2]), .inner_track_o(tg43), .step_o(stepping),
        .inward_o(inward), .write_gate_o(wg), .write_pulse_o(wd),
        .early_o(unused[3]), .late_o(unused[4])
    );
endmodule
`default_nettype wire
