// Readies the drive for a transfer: pulses FR, loads the head, and unloads it some time after (N2, N9, N10).
`default_nettype none
module fdc_765_head (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire [6:0] load_time_i,    // HLT
    input  wire [3:0] unload_time_i,  // HUT
    input  wire [7:0] cylinder_i,
    input  wire       load_i,         // until in_use_o
    input  wire       executing_i,
    output wire       in_use_o,
    output reg        head_load_o,
    output wire       fault_reset_o,
    output wire       low_current_o
);
    localparam [21:0] T_FAULT_RESET = 22'd144;  // 9 us (N30)
    localparam [7:0] FIRST_INNER_CYLINDER = 8'd42;  // N1

    localparam [1:0] ST_IDLE = 2'd0, ST_FAULT_RESET = 2'd1, ST_LOAD = 2'd2, ST_IN_USE = 2'd3;

    reg [1:0] state_q, state_d;
    reg [21:0] ticks_q;  // left; a time of 0 wraps round to the longest

    wire time_up = ticks_q == 22'd1;

    assign in_use_o = state_q == ST_IN_USE;
    assign fault_reset_o = state_q == ST_FAULT_RESET;
    assign low_current_o = (state_q == ST_LOAD || in_use_o) && cylinder_i >= FIRST_INNER_CYLINDER;

    always @* begin
        state_d = state_q;
        case (state_q)
            ST_IDLE: if (load_i) state_d = ST_FAULT_RESET;
            ST_FAULT_RESET: if (time_up) state_d = head_load_o ? ST_IN_USE : ST_LOAD;
            ST_LOAD: if (time_up) state_d = ST_IN_USE;
            default: if (!executing_i) state_d = ST_IDLE;
        endcase
    end

    always @(posedge clk_i) begin
        if (rst_i) begin
            state_q <= ST_IDLE;
            head_load_o <= 1'b0;
        end else if (ce_i) begin
            state_q <= state_d;
            if (state_d == ST_LOAD) head_load_o <= 1'b1;
            else if (state_q == ST_IDLE && !load_i && time_up) head_load_o <= 1'b0;
        end

        // HLT counts 2.048 ms, and HUT 16.384.
        if (ce_i) begin
            if (state_q == ST_IDLE && load_i) ticks_q <= T_FAULT_RESET;
            else if (fault_reset_o && time_up) ticks_q <= {load_time_i, 15'd0};
            else if (in_use_o) ticks_q <= {unload_time_i, 18'd0};
            else ticks_q <= ticks_q - 22'd1;
        end
    end
endmodule
`default_nettype wire
