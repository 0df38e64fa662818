// Each bad_* must stay low for ever, and each hit_* shows that its property has something to say.
// The inputs are free, after one clock of reset. With WITNESS a script takes their place.
// A wire marked hierconn is joined to the one of that name inside the chip.
`default_nettype none
module wd_properties #(
    parameter [0:0] WITNESS = 1'b0,
    parameter integer FAMILY = 1770,
    parameter integer SIDE = 0
) (
    input  wire        clk,
    input  wire [29:0] free,
    output wire        bad_command, hit_command, bad_protect, hit_protect,
    output wire        bad_reset, hit_reset, bad_force, hit_force
);
    reg started_q = 1'b0;
    reg [14:0] time_q = 15'd0;
    wire ce, reset, mfm, reading, writing, index, protect, ready, engaged;
    wire [1:0] address;
    wire [7:0] data;

    // Three times Write Track and its first byte: ended by Force Interrupt, by reset, and on a protected disk.
    wire [12:0] phase = time_q[12:0];
    wire serves = phase[7:0] == 8'd128;
    wire [18:0] script = {
        1'b1, time_q == 15'd13900, FAMILY != 1771, 1'b0,
        phase == 10 || phase == 600 || serves || time_q == 15'd5700,
        phase >= 5000, time_q[14], 2'b11, serves ? 2'd3 : 2'd0, phase == 600 ? 8'hF8 : 8'hD0
    };
    assign {ce, reset, mfm, reading, writing, index, protect, ready, engaged, address, data} =
        (WITNESS ? script : free[18:0]) | {!started_q, !started_q, 17'd0};

    (* hierconn *) wire \chip.core.begins ;
    (* hierconn *) wire \chip.core.refused ;
    (* hierconn *) wire \chip.core.beat ;
    (* hierconn *) wire \chip.core.sequencer.put_off_i ;
    (* hierconn *) wire \chip.core.next_sector ;
    (* hierconn *) wire [7:0] \chip.core.status ;
    wire busy = \chip.core.status [0];
    wire gate, step, drq, intrq;

    fdc_wd_chip #(.FAMILY(FAMILY), .SIDE(SIDE)) chip (
        .clk_i(clk), .ce_i(ce), .rst_i(reset), .mfm_i(mfm), .reading_i(reading), .writing_i(writing),
        .address_i(address), .data_i(data), .index_i(index), .protected_i(protect), .ready_i(ready),
        .engaged_i(engaged), .test_i(free[19] && !WITNESS), .no_format_i(free[20] && !WITNESS),
        .fault_i(free[21] && !WITNESS), .track0_i(free[22]), .shift_i(free[25:23]), .flux_i(free[26]),
        .outside_i(free[27]), .window_i(free[28]), .cell_i(free[29]), .dpll_tick_i(1'b1), .drq_o(drq),
        .intrq_o(intrq), .step_o(step), .write_gate_o(gate)
    );

    reg writing_q = 1'b0, gate_q = 1'b0, busy_q = 1'b0, reset_q = 1'b0;
    reg write_written_q = 1'b0, write_taken_q = 1'b0, never_writable_q = 1'b0, refused_q = 1'b0;
    reg forcing_q = 1'b0, forced_a_write_q = 1'b0;
    reg [2:0] bits_left_q = 3'd0;
    wire put_off = \chip.core.sequencer.put_off_i || \chip.core.next_sector ;
    wire command = writing && !writing_q && address == 2'd0;
    // Write Sector and Write Track. In the MB89311's extended mode, bit 7 clear and bit 6 set moves data too.
    wire is_write = data[7:5] == 3'b101 || data[7:4] == 4'hF || (FAMILY == 89311 && data[7:5] == 3'b011);

    always @(posedge clk) begin
        {started_q, time_q} <= {1'b1, time_q + {14'd0, WITNESS}};
        {writing_q, gate_q, busy_q, reset_q} <= {writing, gate && started_q, busy, reset};
        if (command) write_written_q <= is_write;
        if (ce && \chip.core.refused ) refused_q <= 1'b1;
        if (ce && !protect) never_writable_q <= 1'b0;
        if (ce && \chip.core.begins ) {write_taken_q, never_writable_q, refused_q} <= {write_written_q, 2'b10};
        if (reset) {write_written_q, write_taken_q} <= 2'b00;

        if (command || reset) {forcing_q, forced_a_write_q} <= {!reset && data[7:4] == 4'hD, gate};
        if (command) bits_left_q <= 3'd7;
        else if (ce && \chip.core.beat && !put_off && bits_left_q != 3'd0) bits_left_q <= bits_left_q - 3'd1;
    end

    wire gate_rises = started_q && gate && !gate_q;
    wire force_is_due = forcing_q && bits_left_q == 3'd0;

    assign {bad_command, hit_command} = {gate_rises && !(busy_q && write_taken_q), gate_rises};
    assign {bad_protect, hit_protect} = {gate_rises && (never_writable_q || refused_q), refused_q && never_writable_q};
    // Most parts are Busy again once reset ends, with a Restore.
    assign {bad_reset, hit_reset} = {reset_q && (gate || step || drq || intrq || (busy && reset)), reset_q && gate_q};
    assign bad_force = force_is_due && (busy || gate);
    assign hit_force = force_is_due && forced_a_write_q;
endmodule
`default_nettype wire
