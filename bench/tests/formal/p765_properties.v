// The 765 core; wd_properties.v explains the form.
`default_nettype none
module p765_properties #(
    parameter integer FAMILY = 8569,
    parameter [0:0] WITNESS = 1'b0
) (
    input  wire        clk,
    input  wire [26:0] free,
    output wire        bad_command, hit_command, bad_protect, hit_protect, bad_reset, hit_reset
);
    reg started_q = 1'b0;
    reg [16:0] time_q = 17'd0;
    wire ce, reset, write, index, protect, ready;
    wire [7:0] data;

    // Specify and Format, which a reset ends; then again on a protected disk.
    localparam [71:0] BYTES = 72'h03_F1_02_4D_00_01_01_01_01;
    wire [15:0] phase = time_q[15:0];
    wire [7:0] place = phase[15:8];
    wire [13:0] script = {1'b1, phase == 40500, place < 9 && phase[7:0] == 8'd4, phase > 40000, time_q[16], 1'b1,
        place < 9 ? BYTES[71-8*place-:8] : 8'h00};
    wire [12:0] others = WITNESS ? 13'd0 : free[26:14];

    assign {ce, reset, write, index, protect, ready, data} =
        (WITNESS ? script : free[13:0]) | {!started_q, !started_q, 12'd0};

    (* hierconn *) wire \chip.phases.command ;
    (* hierconn *) wire \chip.transfer.not_writable ;
    wire [7:0] register, status;
    wire gate, step, drq, intrq, executing;

    fdc_765_core #(.FAMILY(FAMILY)) chip (
        .clk_i(clk), .ce_i(ce), .rst_i(reset), .write_i(write), .data_i(data), .index_i(index),
        .protected_i(protect), .ready_i(ready), .forget_i(others[0] || !started_q), .standby_i(others[1]),
        .fast_steps_i(others[2]), .fixed_gain_i(1'b0), .shift_i(others[5:3]), .read_i(others[6]),
        .dack_i(others[7]), .tc_i(others[8]), .flux_i(others[9]), .track0_i(others[10]),
        .two_sided_i(others[11]), .fault_i(others[12]), .perpendicular_i(1'b0),
        .data_o(register), .status_o(status), .drq_o(drq), .intrq_o(intrq),
        .executing_o(executing), .step_o(step), .write_gate_o(gate)
    );

    reg gate_q = 1'b0, executing_q = 1'b0, reset_q = 1'b0, ticked_q = 1'b0;
    reg write_taken_q = 1'b0, never_writable_q = 1'b0, refused_q = 1'b0;
    wire is_write = register[4:0] == 5'h05 || register[4:0] == 5'h09 || register[4:0] == 5'h0D;

    always @(posedge clk) begin
        {started_q, time_q} <= {1'b1, time_q + {16'd0, WITNESS}};
        {gate_q, executing_q, reset_q} <= {gate && started_q, executing, reset};
        ticked_q <= reset_q && !reset && ce && !write;
        if (ce && \chip.transfer.not_writable ) refused_q <= 1'b1;
        if (ce && !protect) never_writable_q <= 1'b0;
        if (ce && \chip.phases.command ) {write_taken_q, never_writable_q, refused_q} <= {is_write, 2'b10};
        if (reset) write_taken_q <= 1'b0;
    end

    wire gate_rises = started_q && gate && !gate_q;

    assign {bad_command, hit_command} = {gate_rises && !(executing_q && write_taken_q), gate_rises};
    assign {bad_protect, hit_protect} = {gate_rises && (never_writable_q || refused_q), refused_q && never_writable_q};
    assign bad_reset = (reset_q && (gate || step || drq || intrq || status != 8'h00)) || (ticked_q && status != 8'h80);
    assign hit_reset = reset_q && gate_q;
endmodule
`default_nettype wire
