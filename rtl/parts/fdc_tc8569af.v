// Toshiba TC8569AF. Public: see doc/tc8569af.md and doc/timing-contract.md.
`default_nettype none
module fdc_tc8569af #(
    parameter integer ASYNC_KHZ = 0,  // the rate of clk, for pins that are not synchronous to it
    parameter [0:0] COMPENSATED = 1'b0,  // the separator allows for peak shift
    parameter [0:0] STRICT = 1'b0  // a host that breaks the datasheet is not forgiven
) (
    input  wire       clk,
    input  wire       ce,     // 16, 9.6, 8 or 32 million a second for xrate 0 to 3
    output wire [1:0] xrate,  // not a pin of the chip; fdc_tc8569af_ticks makes ce from it
    input  wire       reset,
    // Host
    input  wire       aen, cs1_n, cs2, ior_n, iow_n, dack2_n, dmatc,
    input  wire [2:0] a,
    input  wire [7:0] d_in,
    output wire [7:0] d_out,
    output wire       d_oe, rd7, rd7en, tgate_n,
    output wire       drq2, intrq, request_oe,
    output wire       enid, c4, c6, stnby, mfm, rw_sk,
    // Straps
    input  wire       idsel, cds, la, shen_n, shb, sha, fvfo, srsel_n, mode,
    // Drive; the outputs are active low when la is high
    input  wire       rdt_n, idx_n, rdy_n, wp_n, tk0_n, dskchg_n,
    output wire       wdt1, we, hs, hl, stp, dr, ds0, ds1, men0, men1, mdsl0, mdsl1, lwden
);
    localparam [2:0] CR0 = 3'd2, MAIN_STATUS = 3'd4, DATA = 3'd5, CR2 = 3'd7;
    localparam [1:0] RATE_500 = 2'd0, RATE_250 = 2'd2, RATE_1000 = 2'd3;
    localparam [7:0] STATUS_IDLE = 8'h80;
    localparam integer NON_DMA = 5;  // in the status register

    wire rst, dack_pin, dack_pin_before, last, flux, index, ready, write_protected, track0, changed;
    wire reading, writing, driving, claiming, read, write, at_rd7, unused_claimed_rd7;
    wire core_rst, enabled, drive_b, bit6, bit4, fdctc, standby, requesting, interrupting;
    wire head, is_mfm, executing, step, inward, write_gate, write_pulse;
    wire [1:0] rate, motors, unit;
    wire [2:0] address, claimed;
    wire [7:0] host_data, data, status;
    wire [3:0] unused;
    wire unused_mode = mode;  // it sets a divider, which ce stands for

    wire selected = !aen && !cs1_n && cs2;
    wire readable = (!dack2_n && enabled) || (selected && (a == MAIN_STATUS || a == DATA));
    wire writable = readable || (selected && (a == CR0 || a == CR2));
    wire reads_rd7 = selected && a == CR2;
    wire dack = (dack_pin || dack_pin_before) && enabled;  // it outlasts a write, which acts at its end
    wire at_data = dack || address == DATA;
    wire answering = claiming && claimed == DATA && status[NON_DMA];

    assign rd7en = driving && at_rd7;
    assign d_oe = driving && !at_rd7;
    assign rd7 = d_out[7];
    assign tgate_n = !(!dack2_n || (!ior_n && readable) || (!iow_n && writable));

    fdc_synchronizer #(.WIDTH(9), .ASYNC(ASYNC_KHZ != 0)) synchronizer (
        .clk_i(clk), .lines_i({reset, !dack2_n, dmatc, !rdt_n, !idx_n, !rdy_n, !wp_n, !tk0_n, !dskchg_n}),
        .lines_o({rst, dack_pin, last, flux, index, ready, write_protected, track0, changed})
    );

    fdc_delay #(.CLOCKS(ASYNC_KHZ != 0 ? 1 : 0)) dack_stretch (
        .clk_i(clk), .lines_i(dack_pin), .lines_o(dack_pin_before)
    );

    fdc_bus_sync #(.ASYNC_KHZ(ASYNC_KHZ), .ADDRESS_BITS(4), .HOLD_NS(20)) bus (
        .clk_i(clk), .reading_i(!ior_n && (readable || reads_rd7)), .writing_i(!iow_n && writable),
        .address_i({reads_rd7, a}), .data_i(d_in), .reading_o(reading), .writing_o(writing),
        .address_o({at_rd7, address}), .data_o(host_data), .driving_o(driving), .claiming_o(claiming),
        .claimed_o({unused_claimed_rd7, claimed})
    );

    fdc_host_port host_port (
        .clk_i(clk), .reading_i(reading), .writing_i(writing), .read_o(read), .write_o(write),
        .register_i(at_data ? data : {at_rd7 ? changed : status[7], status[6:0]}), .data_o(d_out)
    );

    fdc_tc8569_control control (
        .clk_i(clk), .ce_i(ce), .rst_i(rst), .write_i(write && !dack), .address_i(address),
        .data_i(host_data), .idle_i(status == STATUS_IDLE && !interrupting), .core_rst_o(core_rst),
        .motors_o(motors), .enid_o(enabled), .drive_b_o(drive_b), .c6_o(bit6), .c4_o(bit4),
        .tc_o(fdctc), .xrate_o(rate), .standby_o(standby)
    );

    wire binary_selects, totem_pole, fixed_gain, fast_steps;
    wire [2:0] steps;

    fdc_synchronizer #(.WIDTH(7), .ASYNC(ASYNC_KHZ != 0)) strap_synchronizer (
        .clk_i(clk), .lines_i({!cds, idsel, fvfo, !srsel_n, shen_n ? 3'd0 : {1'b0, shb, sha} + 3'd1}),
        .lines_o({binary_selects, totem_pole, fixed_gain, fast_steps, steps})
    );

    // A step of precompensation is a tick, or two at 1 Mbit/s, where the last is cut to fit its cell.
    wire [2:0] shift = rate != RATE_1000 ? steps : steps[2] ? 3'd7 : {steps[1:0], 1'b0};

    fdc_765_core #(.FAMILY(8569), .STRICT(STRICT), .COMPENSATED(COMPENSATED)) core (
        .clk_i(clk), .ce_i(ce), .rst_i(core_rst), .forget_i(rst), .standby_i(standby),
        .fast_steps_i(fast_steps && rate == RATE_250), .fixed_gain_i(fixed_gain), .shift_i(shift),
        .read_i(read && at_data), .write_i(write && at_data), .dack_i(dack),
        .tc_i(fdctc || (last && dack)), .data_i(host_data), .data_o(data), .status_o(status),
        .drq_o(requesting), .intrq_o(interrupting), .flux_i(flux), .index_i(index), .ready_i(ready),
        .track0_i(track0), .protected_i(write_protected), .two_sided_i(1'b1), .unit_o(unit),
        .head_o(head), .mfm_o(is_mfm), .executing_o(executing), .step_o(step), .inward_o(inward),
        .write_gate_o(write_gate), .write_pulse_o(write_pulse), .perpendicular_i(rate == RATE_1000),
        .fault_i(1'b0), .head_load_o(unused[0]), .seek_o(unused[1]), .fault_reset_o(unused[2]),
        .low_current_o(unused[3])
    );

    wire [1:0] selects = binary_selects ? unit : {drive_b, !drive_b};
    wire [2:0] drive_mode = {!rate[0], rate[1], rate != RATE_500};
    wire [12:0] lines = {write_pulse, write_gate, head, executing, step, inward, selects, motors, drive_mode};
    wire [12:0] active;

    // Behind the flip-flops, so that the lines are inactive from power-up.
    assign {wdt1, we, hs, hl, stp, dr, ds1, ds0, men1, men0, mdsl1, mdsl0, lwden} = active ^ {13{la}};

    fdc_delay #(.WIDTH(24), .CLOCKS(ASYNC_KHZ != 0 ? 1 : 0)) deglitcher (
        .clk_i(clk), .lines_i({standby ? 13'd0 : lines, requesting && enabled, interrupting && enabled &&
            !answering, totem_pole || enabled, enabled, bit4, bit6, standby, is_mfm, !executing, rate}),
        .lines_o({active, drq2, intrq, request_oe, enid, c4, c6, stnby, mfm, rw_sk, xrate})
    );
endmodule
`default_nettype wire
