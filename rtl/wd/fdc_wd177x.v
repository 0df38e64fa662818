// The 28-pin package of the WD1770, WD1772 and WD1773.
`default_nettype none
module fdc_wd177x #(
    parameter integer ASYNC_KHZ = 0,
    parameter integer FAMILY = 1770,
    parameter [0:0] MOTOR = 1'b1,  // pin 20 is mo, and not enp_rdy
    parameter [3:0] MOTOR_OFF_INDEXES = 4'd0,
    parameter [0:0] COMPENSATED = 1'b0,
    parameter [0:0] STRICT = 1'b0
) (
    input wire clk, ce, mr_n, cs_n, r_w, dden_n, rd_n, ip_n, tr00_n, wprt_n, enp_rdy,
    input wire [1:0] a,
    input wire [7:0] d_in,
    output wire [7:0] d_out,
    output wire d_oe, drq, intrq, mo, step, dirc, wg, wd
);
    wire reset, mfm, flux, index, track0, write_protected, shared_pin;
    wire requesting, interrupting, motor, stepping, inward, write_gate, write_pulse;
    wire [6:0] unused;

    fdc_synchronizer #(.WIDTH(7), .ASYNC(ASYNC_KHZ != 0)) synchronizer (
        .clk_i(clk), .lines_i({!mr_n, !dden_n, !rd_n, !ip_n, !tr00_n, !wprt_n, enp_rdy}),
        .lines_o({reset, mfm, flux, index, track0, write_protected, shared_pin})
    );

    fdc_delay #(.WIDTH(7), .CLOCKS(ASYNC_KHZ != 0 ? 1 : 0)) deglitcher (
        .clk_i(clk), .lines_i({requesting, interrupting, motor, stepping, inward, write_gate, write_pulse}),
        .lines_o({drq, intrq, mo, step, dirc, wg, wd})
    );

    // Under the write gate the pin enables precompensation, and READY keeps its last value.
    reg ready_q;
    wire ready = MOTOR || (write_gate ? ready_q : shared_pin);

    always @(posedge clk) if (ce) ready_q <= ready;

    fdc_wd_chip #(
        .ASYNC_KHZ(ASYNC_KHZ), .FAMILY(FAMILY), .SIDE(MOTOR ? 0 : 1), .IDLE_INDEXES(MOTOR_OFF_INDEXES),
        .COMPENSATED(COMPENSATED), .STRICT(STRICT)
    ) chip (
        .clk_i(clk), .ce_i(ce), .rst_i(reset), .mfm_i(mfm), .test_i(1'b0), .shift_i({2'd0, shared_pin}),
        .reading_i(!cs_n && r_w), .writing_i(!cs_n && !r_w), .address_i(a), .data_i(d_in),
        .data_o(d_out), .driving_o(d_oe), .drq_o(requesting), .intrq_o(interrupting),
        .flux_i(flux), .dpll_tick_i(1'b1), .outside_i(1'b0), .window_i(1'b0), .cell_i(1'b0),
        .wants_windows_o(unused[0]), .listening_o(unused[1]), .read_gate_o(unused[2]),
        .index_i(index), .track0_i(track0), .protected_i(write_protected), .no_format_i(1'b0),
        .ready_i(ready), .engaged_i(1'b1), .fault_i(1'b0), .engage_o(motor), .side_o(unused[3]),
        .inner_track_o(unused[4]), .step_o(stepping), .inward_o(inward), .write_gate_o(write_gate),
        .write_pulse_o(write_pulse), .early_o(unused[5]), .late_o(unused[6])
    );
endmodule
`default_nettype wire
