// The pins of the FD1771, bare or with the DPLL attached.
`default_nettype none
module fdc_fd1771_pins #(
    parameter integer ASYNC_KHZ = 0,
    parameter [0:0] DPLL = 1'b0,  // ignore xtds_n and fdclock
    parameter [0:0] COMPENSATED = 1'b0,
    parameter [0:0] STRICT = 1'b0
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
    wire reset, test, three_phase, no_format, external, clock, flux, index, track0, write_protected;
    wire is_ready, engaged, fault, requesting, interrupting, engage, inner_track, write_gate, write_pulse;
    wire wants_windows, window, window_full, stepping, inward;
    wire [2:0] motor_lines = three_phase_q ? phases_q ^ 3'b011 : {1'b0, inward, stepping};
    wire [4:0] unused;

    fdc_synchronizer #(.WIDTH(13), .ASYNC(ASYNC_KHZ != 0)) synchronizer (
        .clk_i(clk), .lines_i({!mr_n, !test_n, !three_pm_n, !dint_n, !xtds_n, fdclock, fddata, !ip_n,
            !tr00_n, !wprt_n, ready, hlt, !wf_n}),
        .lines_o({reset, test, three_phase, no_format, external, clock, flux, index, track0,
            write_protected, is_ready, engaged, fault})
    );

    fdc_delay #(.WIDTH(9), .CLOCKS(ASYNC_KHZ != 0 ? 1 : 0)) deglitcher (
        .clk_i(clk), .lines_i({requesting, interrupting, engage, inner_track, write_gate, write_pulse,
            motor_lines}),
        .lines_o({drq, intrq, hld, tg43, wg, wd, ph3, dirc, step})
    );

    always @(posedge clk) begin
        if (ce || reset) three_phase_q <= three_phase;
        if (reset) begin
            phases_q <= 3'b001;
            stepping_q <= 1'b0;
        end else if (ce) begin
            stepping_q <= stepping;
            if (stepping && !stepping_q)
                phases_q <= inward ? {phases_q[1:0], phases_q[2]} : {phases_q[0], phases_q[2:1]};
        end
    end

    fdc_fd1771_separator separator (
        .clk_i(clk), .ce_i(ce), .enable_i(wants_windows), .external_i(external),
        .data_i(flux), .clock_i(clock), .window_o(window), .cell_o(window_full)
    );

    fdc_wd_chip #(
        .ASYNC_KHZ(ASYNC_KHZ), .FAMILY(1771), .IDLE_INDEXES(4'd3), .INVERTED_BUS(1'b1),
        .COMPENSATED(COMPENSATED), .STRICT(STRICT)
    ) chip (
        .clk_i(clk), .ce_i(ce), .rst_i(reset), .mfm_i(1'b0), .test_i(test), .shift_i(3'd0),
        .reading_i(!cs_n && !re_n), .writing_i(!cs_n && !we_n), .address_i(a),
        .data_i(d_in), .data_o(d_out), .driving_o(d_oe), .drq_o(requesting), .intrq_o(interrupting),
        .flux_i(flux), .dpll_tick_i(1'b1), .outside_i(!DPLL),
        .window_i(window), .cell_i(window_full),
        .wants_windows_o(wants_windows), .listening_o(unused[0]), .read_gate_o(unused[1]),
        .index_i(index), .track0_i(track0), .protected_i(write_protected), .no_format_i(no_format),
        .ready_i(is_ready), .engaged_i(engaged), .fault_i(fault),
        .engage_o(engage), .side_o(unused[2]), .inner_track_o(inner_track), .step_o(stepping),
        .inward_o(inward), .write_gate_o(write_gate), .write_pulse_o(write_pulse),
        .early_o(unused[3]), .late_o(unused[4])
    );
endmodule
`default_nettype wire
