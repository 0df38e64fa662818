// Holds a command byte from the host's write until the chip acts on it, and keeps INTRQ.
// A second write in that time takes the place of the first.
`default_nettype none
module fdc_wd_command (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire       mfm_i,
    input  wire       write_i,        // host strobes
    input  wire       status_read_i,
    input  wire [7:0] data_i,
    input  wire       index_i,
    input  wire       finish_i,
    output reg  [7:0] written_o,
    output reg        pending_o,
    output wire       promised_o,     // a command is on its way, so Busy already reads as set
    output wire       offer_o,        // written_o is due, and is an ordinary command
    output wire       force_o,        // written_o is due, and is Force Interrupt
    output reg        intrq_o
);
    // Just inside the 16 us (MFM) and 32 us (FM) that the host must wait.
    localparam [7:0] T_DUE_MFM = 8'd120, T_DUE_FM = 8'd240;
    localparam [3:0] FORCE_INTERRUPT = 4'hD;
    localparam ON_INDEX_BIT = 2, AT_ONCE_BIT = 3;

    reg [7:0] ticks_left_q;
    reg due_q, is_force_q;
    reg on_index_q, at_once_q;

    assign promised_o = pending_o && !is_force_q;
    assign offer_o = due_q && !is_force_q;
    assign force_o = due_q && is_force_q;

    always @(posedge clk_i) begin
        if (write_i) begin
            written_o <= data_i;
            is_force_q <= data_i[7:4] == FORCE_INTERRUPT;
            ticks_left_q <= mfm_i ? T_DUE_MFM : T_DUE_FM;
        end else if (ce_i && pending_o) begin
            ticks_left_q <= ticks_left_q - 8'd1;
        end

        if (rst_i || write_i) begin
            pending_o <= !rst_i;
            due_q <= 1'b0;
            {on_index_q, at_once_q} <= 2'b00;
        end else if (ce_i) begin
            due_q <= pending_o && ticks_left_q == 8'd2;
            if (due_q) pending_o <= 1'b0;
            if (force_o) {on_index_q, at_once_q} <= {written_o[ON_INDEX_BIT], written_o[AT_ONCE_BIT]};
        end
    end

    wire stuck = at_once_q || (ce_i && force_o && written_o[AT_ONCE_BIT]);
    wire raised = ce_i && ((finish_i && !pending_o) || (index_i && on_index_q));

    always @(posedge clk_i) begin
        if (rst_i) intrq_o <= 1'b0;
        else if (stuck) intrq_o <= 1'b1;
        else if (write_i) intrq_o <= 1'b0;
        else if (raised) intrq_o <= 1'b1;
        else if (status_read_i) intrq_o <= 1'b0;
    end
endmodule
`default_nettype wire
