// What the WD1770 and WD1772 share: the core, its separator and the 28-pin bus.
`default_nettype none
module fdc_wd177x #(
    parameter [19:0] STEP_MS = {5'd30, 5'd20, 5'd12, 5'd6},  // for rates 3, 2, 1, 0
    parameter [4:0] SETTLE_MS = 5'd30,
    parameter [3:0] MOTOR_OFF_INDEXES = 4'd10
) (
    input wire clk, ce, mr_n, cs_n, r_w, dden_n, rd_n, ip_n, tr00_n, wprt_n,
    input wire [1:0] a,
    input wire [7:0] d_in,
    output wire [7:0] d_out,
    output wire d_oe, drq, intrq, mo, step, dirc, wg, wd
);
    wire read, write, reading, hold, window, window_full;
    wire [7:0] register;

    assign d_oe = !cs_n && r_w;

    fdc_host_port host_port (
        .clk_i(clk), .reading_i(d_oe), .writing_i(!cs_n && !r_w),
        .read_o(read), .write_o(write), .register_i(register), .data_o(d_out)
    );

    fdc_dpll dpll (
        .clk_i(clk), .ce_i(ce), .enable_i(reading), .mfm_i(!dden_n), .hold_i(hold),
        .flux_i(!rd_n), .window_o(window), .cell_o(window_full)
    );

    fdc_wd_core #(
        .STEP_MS(STEP_MS), .SETTLE_MS(SETTLE_MS), .MOTOR_OFF_INDEXES(MOTOR_OFF_INDEXES)
    ) core (
        .clk_i(clk), .ce_i(ce), .rst_i(!mr_n), .mfm_i(!dden_n),
        .read_i(read), .write_i(write), .address_i(a), .data_i(d_in), .data_o(register),
        .drq_o(drq), .intrq_o(intrq),
        .reading_o(reading), .hold_o(hold), .window_i(window), .cell_i(window_full),
        .index_i(!ip_n), .track0_i(!tr00_n), .protected_i(!wprt_n),
        .motor_o(mo), .step_o(step), .inward_o(dirc), .write_gate_o(wg), .write_pulse_o(wd)
    );
endmodule
`default_nettype wire
