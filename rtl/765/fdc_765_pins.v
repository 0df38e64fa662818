// The pins of the uPD765A, and of the TC8569AF's core alone.
`default_nettype none
module fdc_765_pins #(
    parameter integer FAMILY = 7650,
    parameter integer ASYNC_KHZ = 0,
    parameter [0:0] COMPENSATED = 1'b0,
    parameter [0:0] STRICT = 1'b0
) (
    input  wire       clk,
    input  wire       ce,  // twice the CLK pin: 8 million a second for 250 kbit/s
    input  wire       reset,
    input  wire       cs_n, rd_n, wr_n, a, dack_n, tc,
    input  wire [7:0] d_in,
    output wire [7:0] d_out,
    output wire       d_oe, drq, intrq,
    input  wire [2:0] precomp,  // in ticks
    input  wire       rdt_n, idx_n, rdy_n, wp_n, tk0_n, two_side_n, fault_n,
    output wire       wdt1, we, hs, hl, stp, dr, ds0, ds1, mfm, rw_sk, fr, lct,
    output wire       executing  // for a drive inside the FPGA
);
    localparam [0:0] RESET_FORGETS = FAMILY != 7650;  // Specify's values (N5)
    localparam integer NON_DMA = 5;  // in the status register

    wire reading, writing, claiming, claimed, read, write, address, dack_pin, dack_pin_before;
    wire rst, last, flux, index, ready, write_protected, track0, two_sided, fault, requesting, interrupting;
    wire head, is_mfm, head_load, step, inward, write_gate, write_pulse, seek, fault_reset, low_current;
    wire [1:0] unit;
    wire [2:0] shift;
    wire [7:0] host_data, data, status;
    wire selected = !cs_n || !dack_n;
    wire dack = dack_pin || dack_pin_before;  // so that it outlasts a write, which acts at its end
    wire at_data = address || dack;
    wire answering = claiming && claimed && status[NON_DMA];

    fdc_synchronizer #(.WIDTH(13), .ASYNC(ASYNC_KHZ != 0)) synchronizer (
        .clk_i(clk), .lines_i({reset, !dack_n, tc, !rdt_n, !idx_n, !rdy_n, !wp_n, !tk0_n, !two_side_n,
            !fault_n, precomp}),
        .lines_o({rst, dack_pin, last, flux, index, ready, write_protected, track0, two_sided, fault, shift})
    );

    fdc_delay #(.CLOCKS(ASYNC_KHZ != 0 ? 1 : 0)) dack_stretch (
        .clk_i(clk), .lines_i(dack_pin), .lines_o(dack_pin_before)
    );

    fdc_delay #(.WIDTH(14), .CLOCKS(ASYNC_KHZ != 0 ? 1 : 0)) deglitcher (
        .clk_i(clk), .lines_i({requesting, interrupting && !answering, write_pulse, write_gate, head,
            head_load, step, inward, unit, is_mfm, seek, fault_reset, low_current}),
        .lines_o({drq, intrq, wdt1, we, hs, hl, stp, dr, ds1, ds0, mfm, rw_sk, fr, lct})
    );

    fdc_bus_sync #(.ASYNC_KHZ(ASYNC_KHZ), .ADDRESS_BITS(1), .HOLD_NS(20)) bus (
        .clk_i(clk), .reading_i(selected && !rd_n), .writing_i(selected && !wr_n), .address_i(a),
        .data_i(d_in), .reading_o(reading), .writing_o(writing), .address_o(address), .data_o(host_data),
        .driving_o(d_oe), .claiming_o(claiming), .claimed_o(claimed)
    );

    fdc_host_port host_port (
        .clk_i(clk), .reading_i(reading), .writing_i(writing), .read_o(read), .write_o(write),
        .register_i(at_data ? data : status), .data_o(d_out)
    );

    fdc_765_core #(.FAMILY(FAMILY), .STRICT(STRICT), .COMPENSATED(COMPENSATED)) core (
        .clk_i(clk), .ce_i(ce), .rst_i(rst), .forget_i(rst && RESET_FORGETS), .standby_i(1'b0),
        .fast_steps_i(1'b0), .perpendicular_i(1'b0), .fixed_gain_i(1'b0), .shift_i(shift),
        .read_i(read && at_data), .write_i(write && at_data),
        .dack_i(dack), .tc_i(last), .data_i(host_data), .data_o(data), .status_o(status),
        .drq_o(requesting), .intrq_o(interrupting), .flux_i(flux), .index_i(index), .ready_i(ready),
        .track0_i(track0), .protected_i(write_protected), .two_sided_i(two_sided), .unit_o(unit),
        .head_o(head), .mfm_o(is_mfm), .executing_o(executing), .step_o(step), .inward_o(inward),
        .write_gate_o(write_gate), .write_pulse_o(write_pulse), .fault_i(fault), .head_load_o(head_load),
        .seek_o(seek), .fault_reset_o(fault_reset), .low_current_o(low_current)
    );
endmodule
`default_nettype wire
