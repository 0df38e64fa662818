// The TC8569AF's three control registers, and its standby timer.
`default_nettype none
module fdc_tc8569_control (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire       write_i,
    input  wire [2:0] address_i,
    input  wire [7:0] data_i,
    input  wire       idle_i,     // the core has nothing to do or to tell
    output wire       core_rst_o,
    output reg  [1:0] motors_o,
    output reg        enid_o, drive_b_o, c6_o, c4_o, tc_o,
    output reg  [1:0] xrate_o,
    output reg        standby_o
);
    localparam [2:0] CR0 = 3'd2, CR1 = 3'd4, CR2 = 3'd7;
    localparam [15:0] T_STANDBY = 16'd56000;  // 3.5 ms at 500 kbit/s

    reg running_q, standby_allowed_q;
    reg [15:0] idle_q;

    wire write_cr0 = write_i && address_i == CR0;
    wire write_cr1 = write_i && address_i == CR1;
    wire resting = standby_allowed_q && idle_i;

    // The write that clears the bit resets the core on its own clock.
    assign core_rst_o = rst_i || !running_q || (write_cr0 && !data_i[2]);

    always @(posedge clk_i) begin
        if (rst_i) begin
            motors_o <= 2'd0;
            enid_o <= 1'b0;
            running_q <= 1'b0;
            drive_b_o <= 1'b0;
            c6_o <= 1'b0;
            c4_o <= 1'b0;
            standby_allowed_q <= 1'b0;
            tc_o <= 1'b0;
            xrate_o <= 2'd0;
        end else begin
            if (write_cr0) begin
                motors_o <= data_i[5:4];
                enid_o <= data_i[3];
                running_q <= data_i[2];
                drive_b_o <= data_i[0];
            end
            if (write_cr1 && data_i[7]) c6_o <= data_i[6];
            if (write_cr1 && data_i[5]) c4_o <= data_i[4];
            if (write_cr1 && data_i[3]) standby_allowed_q <= data_i[2];
            if (write_cr1 && data_i[1]) tc_o <= data_i[0];
            if (write_i && address_i == CR2) xrate_o <= data_i[1:0];
        end

        if (core_rst_o || (ce_i && !resting)) begin
            standby_o <= 1'b0;
            idle_q <= 16'd0;
        end else if (ce_i && idle_q == T_STANDBY) standby_o <= 1'b1;
        else if (ce_i) idle_q <= idle_q + 16'd1;
    end
endmodule
`default_nettype wire
