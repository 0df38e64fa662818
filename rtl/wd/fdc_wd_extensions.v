// The MB89311's settings, and its extended commands in terms of the usual ones.
// The datasheet gives no operands: those here are this project's own. See doc/wd-family.md.
`default_nettype none
module fdc_wd_extensions (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire [7:0] written_i,
    output reg  [7:0] translated_o,
    output wire       reset_o,       // written_i is the Reset command
    input  wire       begin_i,
    input  wire       decode_i,
    input  wire [7:0] operand_i,     // the data register
    // Of the command under way
    output reg        seek_first_o,
    output reg        format_o,
    output reg        delay_o,
    output wire       assign_o,
    // Settings; times are in the timer's periods, which are milliseconds at 8 MHz
    output reg        extended_o,
    output wire       mfm_o,
    output wire [2:0] shift_o,
    output wire [4:0] step_ms_o,
    output wire [8:0] settle_ms_o
);
    localparam [7:0] DELAY = 8'hFC, ASSIGN_PARAMETER = 8'hFD, ASSIGN_MODE = 8'hFE, RESET = 8'hFF;
    localparam [7:0] FORMAT = 8'hF1, E_FLAG = 8'h04, SLOWEST_RESTORE = 8'h03;
    localparam [4:0] FIRST_STEP_TIME = 5'd15;
    localparam [8:0] SETTLE_UNIT_MS = 9'd15;

    reg assign_mode_q, assign_parameter_q, fm_q;
    reg [1:0] precomp_q, settle_q;
    reg [4:0] step_q;

    wire resets = rst_i || (ce_i && begin_i && reset_o);
    wire after_seek = extended_o && written_i[7:6] == 2'b01;

    always @* begin
        translated_o = written_i;
        if (extended_o && written_i[7:5] == 3'b001)  // Step, with its direction in the rate's place
            translated_o[6:5] = written_i[1] ? 2'b11 : written_i[0] ? 2'b10 : 2'b01;
        if (after_seek) translated_o = {2'b10, written_i[5], 1'b0, written_i[3:0]};
        if (reset_o) translated_o = SLOWEST_RESTORE;
    end

    assign reset_o = extended_o && written_i == RESET;
    assign assign_o = assign_mode_q || assign_parameter_q;
    assign mfm_o = !fm_q;
    assign shift_o = precomp_q[1] ? 3'd4 : precomp_q[0] ? 3'd2 : 3'd0;
    assign step_ms_o = step_q == 5'd0 ? 5'd1 : step_q;
    // Delay's first period ends at once.
    assign settle_ms_o = delay_o ? {1'b0, operand_i} + 9'd1 : SETTLE_UNIT_MS * {7'd0, settle_q} + SETTLE_UNIT_MS;

    always @(posedge clk_i) begin
        if (ce_i && begin_i) begin
            seek_first_o <= after_seek;
            format_o <= extended_o && (written_i & ~E_FLAG) == FORMAT;
            delay_o <= extended_o && written_i == DELAY;
            assign_parameter_q <= written_i == ASSIGN_PARAMETER;
            assign_mode_q <= written_i == ASSIGN_MODE;
        end

        if (rst_i) delay_o <= 1'b0;

        if (resets) begin
            precomp_q <= 2'd0;
            fm_q <= 1'b0;
            extended_o <= 1'b0;
            settle_q <= 2'd0;
            step_q <= FIRST_STEP_TIME;
        end else if (ce_i && decode_i && assign_mode_q) begin
            precomp_q <= operand_i[3:2];
            fm_q <= operand_i[1];
            extended_o <= operand_i[0];
        end else if (ce_i && decode_i && assign_parameter_q) begin
            settle_q <= operand_i[7:6];
            step_q <= operand_i[4:0];
        end
    end
endmodule
`default_nettype wire
