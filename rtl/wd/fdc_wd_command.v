// Holds a command byte from the host's write until the chip acts on it, and keeps INTRQ.
// A second write in that time takes the place of the first.
`default_nettype none
module fdc_wd_command #(
    parameter [0:0] RESTORE_AFTER_RESET = 1'b0
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire       mfm_i,
    input  wire       write_i,        // host strobes
    input  wire       status_read_i,
    input  wire [7:0] data_i,
    input  wire       index_i,
    input  wire       ready_i,
    input  wire       finish_i,
    output reg  [7:0] written_o,
    output reg        pending_o,
    output reg        from_reset_o,   // written_o is the Restore that reset leaves
    output wire       promised_o,     // a command is on its way, so Busy already reads as set
    output wire       offer_o,        // written_o is due, and is an ordinary command
    output wire       force_o,        // written_o is due, and is Force Interrupt
    output reg        intrq_o
);
    // Just inside the 16 us (MFM) and 32 us (FM) that the host must wait.
    localparam [7:0] T_DUE_MFM = 8'd120, T_DUE_FM = 8'd240;
    localparam [3:0] FORCE_INTERRUPT = 4'hD;
    localparam [7:0] SLOWEST_RESTORE = 8'h03;
    localparam AT_ONCE_BIT = 3;

    reg [7:0] ticks_left_q;
    reg due_q, is_force_q;
    reg at_once_q, on_index_q, on_not_ready_q, on_ready_q;
    reg ready_q;

    assign promised_o = pending_o && !is_force_q && !(RESTORE_AFTER_RESET && rst_i);
    assign offer_o = due_q && !is_force_q;
    assign force_o = due_q && is_force_q;

    always @(posedge clk_i) begin
        if (RESTORE_AFTER_RESET && rst_i) begin
            {written_o, is_force_q, from_reset_o} <= {SLOWEST_RESTORE, 1'b0, 1'b1};
            ticks_left_q <= T_DUE_MFM;
        end else if (write_i) begin
            written_o <= data_i;
            from_reset_o <= 1'b0;
            is_force_q <= data_i[7:4] == FORCE_INTERRUPT;
            ticks_left_q <= mfm_i ? T_DUE_MFM : T_DUE_FM;
        end else if (ce_i && pending_o) begin
            ticks_left_q <= ticks_left_q - 8'd1;
        end

        if (rst_i || write_i) begin
            pending_o <= !rst_i || RESTORE_AFTER_RESET;
            due_q <= 1'b0;
            {at_once_q, on_index_q, on_not_ready_q, on_ready_q} <= 4'b0000;
        end else if (ce_i) begin
            due_q <= pending_o && ticks_left_q == 8'd2;
            if (due_q) pending_o <= 1'b0;
            if (force_o) {at_once_q, on_index_q, on_not_ready_q, on_ready_q} <= written_o[3:0];
        end

        if (ce_i) ready_q <= ready_i;
    end

    wire stuck = at_once_q || (ce_i && force_o && written_o[AT_ONCE_BIT]);
    wire ready_event = ready_i != ready_q && (ready_i ? on_ready_q : on_not_ready_q);
    wire raised = ce_i && ((finish_i && !pending_o) || (index_i && on_index_q) || ready_event);

    always @(posedge clk_i) begin
        if (rst_i) intrq_o <= 1'b0;
        else if (stuck) intrq_o <= 1'b1;
        else if (write_i) intrq_o <= 1'b0;
        else if (raised) intrq_o <= 1'b1;
        else if (status_read_i) intrq_o <= 1'b0;
    end
endmodule
`default_nettype wire
