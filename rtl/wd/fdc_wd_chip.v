// The core with its host bus and its separator: what every package has inside.
// Apart from the data bus, every signal is active high.
`default_nettype none
module fdc_wd_chip #(
    parameter integer ASYNC_KHZ = 0,
    parameter integer FAMILY = 1790,
    parameter integer SIDE = 0,
    parameter integer HOLD_NS = 50,  // of read data
    parameter [3:0] IDLE_INDEXES = 4'd15,
    parameter [0:0] INVERTED_BUS = 1'b0,
    parameter [0:0] COMPENSATED = 1'b0,
    parameter [0:0] STRICT = 1'b0
) (
    input  wire clk_i, ce_i, rst_i, mfm_i, test_i,
    input  wire [2:0] shift_i,
    // Host, with strobes of any length
    input  wire reading_i, writing_i,
    input  wire [1:0] address_i,
    input  wire [7:0] data_i,
    output wire [7:0] data_o,
    output wire driving_o, drq_o, intrq_o,
    // Read data goes through the DPLL, on the ticks that have dpll_tick_i, unless windows come
    // from outside.
    input  wire flux_i, dpll_tick_i, outside_i, window_i, cell_i,
    output wire wants_windows_o, listening_o, read_gate_o,
    // Drive
    input  wire index_i, track0_i, protected_i, no_format_i, ready_i, engaged_i, fault_i,
    output wire engage_o, side_o, inner_track_o, step_o, inward_o,
    output wire write_gate_o, write_pulse_o, early_o, late_o
);
    localparam [1:0] COMMAND = 2'd0, DATA = 2'd3;

    wire reading, writing, claiming, read, write, drq, intrq, mfm, hold, dpll_window, dpll_cell;
    wire [1:0] address, claimed;
    wire [7:0] data, register;

    // On a real bus a write acts at its end, but the datasheets have it answer a request at its start.
    assign drq_o = drq && !(claiming && claimed == DATA);
    assign intrq_o = intrq && !(claiming && claimed == COMMAND);

    fdc_bus_sync #(.ASYNC_KHZ(ASYNC_KHZ), .HOLD_NS(HOLD_NS), .ZERO_HOLD(1'b1)) bus (
        .clk_i(clk_i), .reading_i(reading_i), .writing_i(writing_i), .address_i(address_i),
        .data_i(data_i), .reading_o(reading), .writing_o(writing), .address_o(address), .data_o(data),
        .driving_o(driving_o), .claiming_o(claiming), .claimed_o(claimed)
    );

    fdc_host_port host_port (
        .clk_i(clk_i), .reading_i(reading), .writing_i(writing), .read_o(read), .write_o(write),
        .register_i(register ^ {8{INVERTED_BUS}}), .data_o(data_o)
    );

    wire unused_locked;
    wire [8:0] unused_error;

    fdc_dpll #(.COMPENSATED(COMPENSATED)) dpll (
        .clk_i(clk_i), .ce_i(ce_i && dpll_tick_i), .enable_i(wants_windows_o), .mfm_i(mfm),
        .hold_i(hold), .flux_i(flux_i), .window_o(dpll_window), .cell_o(dpll_cell),
        .locked_o(unused_locked), .error_o(unused_error)
    );

    fdc_wd_core #(
        .FAMILY(FAMILY), .SIDE(SIDE), .IDLE_INDEXES(IDLE_INDEXES), .LATE_CELLS(COMPENSATED), .STRICT(STRICT)
    ) core (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .mfm_i(mfm_i), .mfm_o(mfm), .test_i(test_i),
        .shift_i(shift_i), .read_i(read), .write_i(write), .address_i(address),
        .data_i(data ^ {8{INVERTED_BUS}}), .data_o(register), .drq_o(drq), .intrq_o(intrq),
        .reading_o(wants_windows_o), .hold_o(hold), .listening_o(listening_o),
        .read_gate_o(read_gate_o), .window_i(outside_i ? window_i : dpll_window && dpll_tick_i),
        .cell_i(outside_i ? cell_i : dpll_cell), .outside_i(outside_i),
        .index_i(index_i), .track0_i(track0_i), .protected_i(protected_i),
        .no_format_i(no_format_i), .ready_i(ready_i), .engaged_i(engaged_i), .fault_i(fault_i),
        .engage_o(engage_o), .side_o(side_o), .inner_track_o(inner_track_o), .step_o(step_o),
        .inward_o(inward_o), .write_gate_o(write_gate_o), .write_pulse_o(write_pulse_o),
        .early_o(early_o), .late_o(late_o)
    );
endmodule
`default_nettype wire
