// The TC8569AF's 765 core alone, for machines with no PC/AT registers. Public: see doc/tc8569af.md
// and doc/timing-contract.md.
`default_nettype none
module fdc_765 (
    input  wire       clk,
    input  wire       ce,  // twice the CLK pin: 8 million a second for 250 kbit/s
    input  wire       reset,
    input  wire       cs_n, rd_n, wr_n, a, dack_n, tc,
    input  wire [7:0] d_in,
    output wire [7:0] d_out,
    output wire       d_oe, drq, intrq,
    input  wire [2:0] precomp,  // in ticks
    input  wire       rdt_n, idx_n, rdy_n, wp_n, tk0_n, two_side_n,
    output wire       wdt1, we, hs, hl, stp, dr, ds0, ds1, mfm
);
    localparam [7:0] RECALIBRATE_STEPS = 8'd77;  // as the uPD765A

    wire read, write;
    wire [7:0] data, status;
    wire selected = !cs_n || !dack_n;
    wire at_data = a || !dack_n;

    assign d_oe = selected && !rd_n;

    fdc_host_port host_port (
        .clk_i(clk), .reading_i(d_oe), .writing_i(selected && !wr_n), .read_o(read), .write_o(write),
        .register_i(at_data ? data : status), .data_o(d_out)
    );

    fdc_765_core #(.RECALIBRATE_STEPS(RECALIBRATE_STEPS), .SHOWS_SIDES(1'b1)) core (
        .clk_i(clk), .ce_i(ce), .rst_i(reset), .forget_i(reset), .standby_i(1'b0), .fast_steps_i(1'b0),
        .fixed_gain_i(1'b0), .shift_i(precomp), .read_i(read && at_data), .write_i(write && at_data),
        .dack_i(!dack_n), .tc_i(tc), .data_i(d_in), .data_o(data), .status_o(status), .drq_o(drq),
        .intrq_o(intrq), .flux_i(!rdt_n), .index_i(!idx_n), .ready_i(!rdy_n), .track0_i(!tk0_n),
        .protected_i(!wp_n), .two_sided_i(!two_side_n), .unit_o({ds1, ds0}), .head_o(hs), .mfm_o(mfm),
        .executing_o(hl), .step_o(stp), .inward_o(dr), .write_gate_o(we), .write_pulse_o(wdt1)
    );
endmodule
`default_nettype wire
