// The 28-pin package of the WD1770, WD1772 and WD1773.
`default_nettype none
module fdc_wd177x #(
    parameter [0:0] MOTOR = 1'b1,  // pin 20 is mo, and not enp_rdy
    parameter [23:0] STEP_MS = {6'd30, 6'd20, 6'd12, 6'd6},  // for rates 3, 2, 1, 0
    parameter [8:0] SETTLE_MS = 9'd30,
    parameter [3:0] MOTOR_OFF_INDEXES = 4'd0
) (
    input wire clk, ce, mr_n, cs_n, r_w, dden_n, rd_n, ip_n, tr00_n, wprt_n, enp_rdy,
    input wire [1:0] a,
    input wire [7:0] d_in,
    output wire [7:0] d_out,
    output wire d_oe, drq, intrq, mo, step, dirc, wg, wd
);
    // Under the write gate the pin enables precompensation, and READY keeps its last value.
    reg ready_q;
    wire ready = MOTOR || (wg ? ready_q : enp_rdy);
    wire [6:0] unused;

    always @(posedge clk) if (ce) ready_q <= ready;

    assign d_oe = !cs_n && r_w;

    fdc_wd_chip #(
        .FAMILY(MOTOR ? 1770 : 1773), .SIDE(MOTOR ? 0 : 1), .STEP_MS(STEP_MS),
        .SETTLE_MS(SETTLE_MS), .IDLE_INDEXES(MOTOR_OFF_INDEXES)
    ) chip (
        .clk_i(clk), .ce_i(ce), .rst_i(!mr_n), .mfm_i(!dden_n), .test_i(1'b0),
        .shift_i({2'd0, enp_rdy}), .reading_i(d_oe), .writing_i(!cs_n && !r_w), .address_i(a),
        .data_i(d_in), .data_o(d_out), .drq_o(drq), .intrq_o(intrq),
        .flux_i(!rd_n), .dpll_tick_i(1'b1), .outside_i(1'b0), .window_i(1'b0), .cell_i(1'b0),
        .wants_windows_o(unused[0]), .listening_o(unused[1]), .read_gate_o(unused[2]),
        .index_i(!ip_n), .track0_i(!tr00_n), .protected_i(!wprt_n), .no_format_i(1'b0),
        .ready_i(ready), .engaged_i(1'b1), .fault_i(1'b0),
        .engage_o(mo), .side_o(unused[3]), .inner_track_o(unused[4]), .step_o(step), .inward_o(dirc),
        .write_gate_o(wg), .write_pulse_o(wd), .early_o(unused[5]), .late_o(unused[6])
    );
endmodule
`default_nettype wire
