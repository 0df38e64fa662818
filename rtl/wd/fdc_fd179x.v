// The pins of the FD179x and of Fujitsu's parts, bare or with the DPLL and precompensation attached.
`default_nettype none
module fdc_fd179x #(
    parameter integer FAMILY = 1790,  // or 8870 or 89311
    parameter integer SIDE = 1,
    parameter [0:0] INVERTED_BUS = 1'b0,
    parameter [0:0] DPLL = 1'b0       // use enp, and not rclk
) (
    input wire clk, ce, mr_n, cs_n, re_n, we_n, dden_n, test_n, rclk, enp, raw_read_n,
    input wire ip_n, tr00_n, wprt_n, ready, hlt, wf_n,
    input wire [1:0] a,
    input wire [7:0] d_in,
    output wire [7:0] d_out,
    output wire d_oe, drq, intrq, hld, sso, tg43, step, dirc, wg, wd, early, late, rg, vfoe_n
);
    localparam [2:0] PRECOMP_TICKS = 3'd2;

    wire wants_windows, listening, window, window_full;

    assign d_oe = !cs_n && !re_n;
    assign vfoe_n = !listening;

    fdc_rclk_windows windows (
        .clk_i(clk), .ce_i(ce), .enable_i(wants_windows), .rclk_i(rclk), .flux_i(!raw_read_n),
        .window_o(window), .cell_o(window_full)
    );

    fdc_wd_chip #(.FAMILY(FAMILY), .SIDE(SIDE), .INVERTED_BUS(INVERTED_BUS)) chip (
        .clk_i(clk), .ce_i(ce), .rst_i(!mr_n), .mfm_i(!dden_n), .test_i(!test_n),
        .shift_i(DPLL && enp ? PRECOMP_TICKS : 3'd0),
        .reading_i(d_oe), .writing_i(!cs_n && !we_n), .address_i(a),
        .data_i(d_in), .data_o(d_out), .drq_o(drq), .intrq_o(intrq),
        .flux_i(!raw_read_n), .dpll_tick_i(1'b1), .outside_i(!DPLL),
        .window_i(window), .cell_i(window_full),
        .wants_windows_o(wants_windows), .listening_o(listening), .read_gate_o(rg),
        .index_i(!ip_n), .track0_i(!tr00_n), .protected_i(!wprt_n), .no_format_i(1'b0),
        .ready_i(ready), .engaged_i(hlt), .fault_i(!wf_n),
        .engage_o(hld), .side_o(sso), .inner_track_o(tg43), .step_o(step), .inward_o(dirc),
        .write_gate_o(wg), .write_pulse_o(wd), .early_o(early), .late_o(late)
    );
endmodule
`default_nettype wire
