// The data shift register. It is loaded three bits before its byte starts on the disk (D18), and
// holds it until the encoder takes it. Once it is left empty, the write gate closes.
`default_nettype none
module fdc_wd_shift_register #(
    parameter [4:0] T_NOMINAL = 5'd2  // the encoder's
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire       mfm_i,
    input  wire [5:0] tick_i,
    input  wire [6:0] bits_left_i,  // until the next load
    input  wire       writing_i,
    input  wire       stop_i,
    input  wire       load_i,
    input  wire [7:0] code_i,
    input  wire       literal_i,    // otherwise the code is read as Write Track would
    input  wire       from_crc_i,
    input  wire       take_i,
    input  wire       gate_i,
    output reg        start_o,      // the encoder runs; once its gate is open, that keeps it so
    output reg        full_o,
    output reg  [7:0] code_o,
    output reg        literal_o,
    output reg        from_crc_o
);
    // The encoder starts in the third bit, at the tick from which its gate opens on the next beat.
    localparam [6:0] THIRD_BIT = 7'd6;
    localparam [4:0] T_START_MFM = 5'd14 - T_NOMINAL;
    localparam [5:0] T_START_FM = 6'd22 - {1'b0, T_NOMINAL};

    always @(posedge clk_i) begin
        if (rst_i || (ce_i && stop_i)) begin
            start_o <= 1'b0;
            full_o <= 1'b0;
        end else if (ce_i) begin
            if (load_i || take_i) full_o <= load_i;
            if (gate_i || !writing_i) start_o <= 1'b0;
            else if (full_o && bits_left_i == THIRD_BIT &&
                (mfm_i ? tick_i[4:0] == T_START_MFM : tick_i == T_START_FM)) start_o <= 1'b1;
        end

        if (ce_i && load_i) begin
            code_o <= code_i;
            literal_o <= literal_i;
            from_crc_o <= from_crc_i;
        end
    end
endmodule
`default_nettype wire
