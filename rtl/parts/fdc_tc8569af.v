// Toshiba TC8569AF. Public: see doc/tc8569af.md and doc/timing-contract.md.
`default_nettype none
module fdc_tc8569af (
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
    localparam [3:0] T_DRQ = 4'd12;  // tDDRQ, six core clocks

    wire read, write, core_rst, drive_b, fdctc, core_drq, core_intrq;
    wire head, executing, step, inward, write_gate, write_pulse;
    wire [1:0] motors, unit;
    wire [7:0] data, status;
    wire unused_mode = mode;  // it sets a divider, which ce stands for

    wire selected = !aen && !cs1_n && cs2;
    wire dack = !dack2_n && enid;
    wire at_data = dack || (selected && a == DATA);
    wire readable = at_data || (selected && a == MAIN_STATUS);
    wire writable = readable || (selected && (a == CR0 || a == CR2));

    assign d_oe = !ior_n && readable;
    assign rd7en = !ior_n && selected && a == CR2;
    assign rd7 = d_out[7];
    assign tgate_n = !(!dack2_n || d_oe || (!iow_n && writable));
    assign {drq2, intrq} = {core_drq, core_intrq} & {2{enid}};
    assign request_oe = idsel || enid;
    assign rw_sk = !executing;

    fdc_host_port host_port (
        .clk_i(clk), .reading_i(d_oe || rd7en), .writing_i(!iow_n && writable), .read_o(read),
        .write_o(write), .register_i(at_data ? data : {a[1] ? !dskchg_n : status[7], status[6:0]}),
        .data_o(d_out)
    );

    fdc_tc8569_control control (
        .clk_i(clk), .ce_i(ce), .rst_i(reset), .write_i(write && !dack), .address_i(a), .data_i(d_in),
        .idle_i(status == STATUS_IDLE && !core_intrq), .core_rst_o(core_rst), .motors_o(motors),
        .enid_o(enid), .drive_b_o(drive_b), .c6_o(c6), .c4_o(c4), .tc_o(fdctc), .xrate_o(xrate),
        .standby_o(stnby)
    );

    // A step of precompensation is a tick, or two at 1 Mbit/s, where the last is cut to fit its cell.
    wire [2:0] steps = shen_n ? 3'd0 : {1'b0, shb, sha} + 3'd1;
    wire [2:0] shift = xrate != RATE_1000 ? steps : steps[2] ? 3'd7 : {steps[1:0], 1'b0};

    fdc_765_core #(.T_DRQ(T_DRQ)) core (
        .clk_i(clk), .ce_i(ce), .rst_i(core_rst), .forget_i(reset), .standby_i(stnby),
        .fast_steps_i(!srsel_n && xrate == RATE_250), .fixed_gain_i(fvfo), .shift_i(shift),
        .read_i(read && at_data), .write_i(write && at_data), .dack_i(dack),
        .tc_i(fdctc || (dmatc && dack)), .data_i(d_in), .data_o(data), .status_o(status),
        .drq_o(core_drq), .intrq_o(core_intrq), .flux_i(!rdt_n), .index_i(!idx_n), .ready_i(!rdy_n),
        .track0_i(!tk0_n), .protected_i(!wp_n), .two_sided_i(1'b1), .unit_o(unit), .head_o(head),
        .mfm_o(mfm), .executing_o(executing), .step_o(step), .inward_o(inward),
        .write_gate_o(write_gate), .write_pulse_o(write_pulse)
    );

    wire [1:0] selects = cds ? {drive_b, !drive_b} : unit;
    wire [2:0] drive_mode = {!xrate[0], xrate[1], xrate != RATE_500};
    wire [12:0] lines = {write_pulse, write_gate, head, executing, step, inward, selects, motors, drive_mode};

    assign {wdt1, we, hs, hl, stp, dr, ds1, ds0, men1, men0, mdsl1, mdsl0, lwden} =
        (stnby ? 13'd0 : lines) ^ {13{la}};
endmodule
`default_nettype wire
