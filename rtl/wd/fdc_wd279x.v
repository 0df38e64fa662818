// The pins of the WD279x. Its analogue parts become digital: the DPLL stands for the loop, wpw and
// rpw for the two potentiometers, and clk_2mhz for what the VCO knows of real time.
`default_nettype none
module fdc_wd279x #(
    parameter integer ASYNC_KHZ = 0,
    parameter integer SIDE = 1,
    parameter [0:0] INVERTED_BUS = 1'b0,
    parameter [0:0] COMPENSATED = 1'b0,
    parameter [0:0] STRICT = 1'b0
) (
    input wire clk, ce, mr_n, cs_n, re_n, we_n, dden_n, test_n, enp, enmf_n, eight_inch, clk_2mhz,
    input wire vco, raw_read_n, ip_n, tr00_n, wprt_n, ready, hlt,
    input wire [2:0] wpw,
    input wire [3:0] rpw,
    input wire [1:0] a,
    input wire [7:0] d_in,
    output wire [7:0] d_out,
    output wire d_oe, drq, intrq, hld, sso, tg43, step, dirc, wg, wd, pump, pump_oe
);
    localparam [2:0] MOST_PRECOMP = 3'd5;

    reg odd_tick_q, external_vco_q, testing_q, test_rclk_q, test_read_q, test_write_q;
    reg [6:0] test_ticks_q;
    wire wants_windows, listening, read_pulse, rclk, pump_down, window, window_full;
    wire inner_track, inward, write_gate, write_pulse;
    wire reset, mfm, test, precomp_on, halved, large_disk, fast_clk, oscillator, flux, index, track0;
    wire write_protected, is_ready, engaged, requesting, interrupting, engage, side, stepping, pump_up;
    wire [2:0] write_width, unused;
    wire [3:0] read_width;

    fdc_synchronizer #(.WIDTH(21), .ASYNC(ASYNC_KHZ != 0)) synchronizer (
        .clk_i(clk), .lines_i({!mr_n, !dden_n, !test_n, enp, !enmf_n, eight_inch, clk_2mhz, vco,
            !raw_read_n, !ip_n, !tr00_n, !wprt_n, ready, hlt, wpw, rpw}),
        .lines_o({reset, mfm, test, precomp_on, halved, large_disk, fast_clk, oscillator, flux, index,
            track0, write_protected, is_ready, engaged, write_width, read_width})
    );

    wire core_ce = ce && (!halved || (odd_tick_q && !reset));
    wire slow_separator = halved || (fast_clk && !large_disk);
    wire [2:0] precomp = write_width > MOST_PRECOMP ? MOST_PRECOMP : write_width;

    // In test mode each bit time brings one read clock, and one pulse of each one-shot.
    wire [1:0] doublings = {1'b0, !mfm} + {1'b0, slow_separator};
    wire [6:0] into_bit = test_ticks_q & ~(7'h60 << doublings);

    wire [3:0] shared_pins = testing_q ? {test_rclk_q, test_read_q, test_write_q, 1'b0} :
        {inward, inner_track, write_pulse, write_gate};

    fdc_delay #(.WIDTH(11), .CLOCKS(ASYNC_KHZ != 0 ? 1 : 0)) deglitcher (
        .clk_i(clk), .lines_i({requesting, interrupting, engage, side, stepping, shared_pins, pump_up,
            pump_up || pump_down}),
        .lines_o({drq, intrq, hld, sso, step, dirc, tg43, wd, wg, pump, pump_oe})
    );

    always @(posedge clk) begin
        if (reset) begin
            external_vco_q <= test;
            odd_tick_q <= 1'b0;
            testing_q <= 1'b0;
            test_ticks_q <= 7'd0;
        end else if (ce) begin
            odd_tick_q <= !odd_tick_q;
            testing_q <= test;
            test_ticks_q <= test ? test_ticks_q + 7'd1 : 7'd0;
            test_rclk_q <= into_bit >= 7'd16 << doublings;
            test_read_q <= into_bit < {3'd0, read_width};
            test_write_q <= into_bit < {4'd0, precomp};
        end
    end

    // With an external VCO the loop is closed outside, through pump.
    wire pump_rst = reset || !external_vco_q;

    fdc_one_shot read_one_shot (
        .clk_i(clk), .ce_i(ce), .rst_i(pump_rst), .line_i(flux), .width_i(read_width),
        .pulse_o(read_pulse)
    );

    fdc_phase_detector phase_detector (
        .clk_i(clk), .ce_i(ce), .rst_i(pump_rst), .vco_i(oscillator),
        .divide_i({1'b0, !mfm} + {1'b0, !large_disk}), .enable_i(listening), .pulse_i(read_pulse),
        .rclk_o(rclk), .up_o(pump_up), .down_o(pump_down)
    );

    fdc_rclk_windows windows (
        .clk_i(clk), .ce_i(core_ce), .enable_i(wants_windows), .rclk_i(rclk), .flux_i(read_pulse),
        .window_o(window), .cell_o(window_full)
    );

    fdc_wd_chip #(
        .ASYNC_KHZ(ASYNC_KHZ), .FAMILY(2790), .SIDE(SIDE), .HOLD_NS(20), .INVERTED_BUS(INVERTED_BUS),
        .COMPENSATED(COMPENSATED), .STRICT(STRICT)
    ) chip (
        .clk_i(clk), .ce_i(core_ce), .rst_i(reset), .mfm_i(mfm), .test_i(1'b0),
        .shift_i(precomp_on ? precomp : 3'd0), .reading_i(!cs_n && !re_n), .writing_i(!cs_n && !we_n), .address_i(a),
        .data_i(d_in), .data_o(d_out),
        .driving_o(d_oe), .drq_o(requesting), .intrq_o(interrupting),
        .flux_i(flux), .dpll_tick_i(!slow_separator || odd_tick_q),
        .outside_i(external_vco_q), .window_i(window), .cell_i(window_full),
        .wants_windows_o(wants_windows), .listening_o(listening), .read_gate_o(unused[0]),
        .index_i(index), .track0_i(track0), .protected_i(write_protected), .no_format_i(1'b0),
        .ready_i(is_ready), .engaged_i(engaged), .fault_i(1'b0),
        .engage_o(engage), .side_o(side), .inner_track_o(inner_track), .step_o(stepping), .inward_o(inward),
        .write_gate_o(write_gate), .write_pulse_o(write_pulse), .early_o(unused[1]), .late_o(unused[2])
    );
endmodule
`default_nettype wire
