// The pins of the FD179x and of Fujitsu's parts, bare or with the DPLL and precompensation attached.
`default_nettype none
module fdc_fd179x #(
    parameter integer ASYNC_KHZ = 0,
    parameter integer FAMILY = 1790,  // or 8870 or 89311
    parameter integer SIDE = 1,
    parameter integer HOLD_NS = 50,
    parameter [0:0] INVERTED_BUS = 1'b0,
    parameter [0:0] DPLL = 1'b0,  // use enp, and not rclk
    parameter [0:0] COMPENSATED = 1'b0,
    parameter [0:0] STRICT = 1'b0
) (
    input wire clk, ce, mr_n, cs_n, re_n, we_n, dden_n, test_n, rclk, enp, raw_read_n,
    input wire ip_n, tr00_n, wprt_n, ready, hlt, wf_n,
    input wire [1:0] a,
    input wire [7:0] d_in,
    output wire [7:0] d_out,
    output wire d_oe, drq, intrq, hld, sso, tg43, step, dirc, wg, wd, early, late, rg, vfoe_n
);
    localparam [2:0] PRECOMP_TICKS = 3'd2;

    wire reset, mfm, test, read_clock, precomp, flux, index, track0, write_protected, is_ready, engaged, fault;
    wire requesting, interrupting, engage, side, inner_track, stepping, inward, write_gate, write_pulse;
    wire is_early, is_late, read_gate, listening, wants_windows, ordered_clock, window, window_full;

    fdc_synchronizer #(.WIDTH(12), .ASYNC(ASYNC_KHZ != 0)) synchronizer (
        .clk_i(clk), .lines_i({!mr_n, !dden_n, !test_n, rclk, enp, !raw_read_n, !ip_n, !tr00_n, !wprt_n,
            ready, hlt, !wf_n}),
        .lines_o({reset, mfm, test, read_clock, precomp, flux, index, track0, write_protected, is_ready,
            engaged, fault})
    );

    fdc_delay #(.WIDTH(13), .CLOCKS(ASYNC_KHZ != 0 ? 1 : 0)) deglitcher (
        .clk_i(clk), .lines_i({requesting, interrupting, engage, side, inner_track, stepping, inward,
            write_gate, write_pulse, is_early, is_late, read_gate, !listening}),
        .lines_o({drq, intrq, hld, sso, tg43, step, dirc, wg, wd, early, late, rg, vfoe_n})
    );

    fdc_rclk_order order (.clk_i(clk), .ce_i(ce), .flux_i(flux), .rclk_i(read_clock), .rclk_o(ordered_clock));

    fdc_rclk_windows windows (
        .clk_i(clk), .ce_i(ce), .enable_i(wants_windows), .flux_i(flux),
        .rclk_i(ASYNC_KHZ != 0 ? ordered_clock : read_clock), .window_o(window), .cell_o(window_full)
    );

    fdc_wd_chip #(
        .ASYNC_KHZ(ASYNC_KHZ), .FAMILY(FAMILY), .SIDE(SIDE), .HOLD_NS(HOLD_NS), .INVERTED_BUS(INVERTED_BUS),
        .COMPENSATED(COMPENSATED), .STRICT(STRICT)
    ) chip (
        .clk_i(clk), .ce_i(ce), .rst_i(reset), .mfm_i(mfm), .test_i(test),
        .shift_i(DPLL && precomp ? PRECOMP_TICKS : 3'd0),
        .reading_i(!cs_n && !re_n), .writing_i(!cs_n && !we_n), .address_i(a), .data_i(d_in),
        .data_o(d_out), .driving_o(d_oe), .drq_o(requesting), .intrq_o(interrupting),
        .flux_i(flux), .dpll_tick_i(1'b1), .outside_i(!DPLL), .window_i(window), .cell_i(window_full),
        .wants_windows_o(wants_windows), .listening_o(listening), .read_gate_o(read_gate),
        .index_i(index), .track0_i(track0), .protected_i(write_protected), .no_format_i(1'b0),
        .ready_i(is_ready), .engaged_i(engaged), .fault_i(fault), .engage_o(engage), .side_o(side),
        .inner_track_o(inner_track), .step_o(stepping), .inward_o(inward), .write_gate_o(write_gate),
        .write_pulse_o(write_pulse), .early_o(is_early), .late_o(is_late)
    );
endmodule
`default_nettype wire
