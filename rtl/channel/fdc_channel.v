// A core's way to and from the disk: decoder, encoder and the one CRC that they share.
`default_nettype none
module fdc_channel #(
    parameter [0:0] LATE_CELLS = 1'b0,  // by eight, from the compensated separator
    parameter [0:0] WD_RULES = 1'b0,
    parameter [0:0] LOOSE_FM_IDS = 1'b0,
    parameter [0:0] SYNC_CODES = 1'b1,
    parameter [4:0] T_NOMINAL = 5'd2,
    parameter [0:0] COMMON_END = 1'b0,
    parameter [1:0] GATE = 2'd0
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire       mfm_i,
    // Reading
    input  wire       reading_i,
    input  wire       hunt_i,
    input  wire       index_hunt_i,
    input  wire       window_i,
    input  wire       cell_i,
    output wire       bit_o,
    output wire       byte_o,
    output wire       mark_o,
    output wire       sync_o,     // the byte is an A1 or an FM mark
    output wire       four_a1_o,
    output wire [7:0] data_o,
    output wire       crc_zero_o,
    // Writing
    input  wire       run_i,
    input  wire       stop_i,
    input  wire [2:0] shift_i,
    input  wire [3:0] width_i,
    input  wire       write_i,
    input  wire       half_i,
    input  wire       from_crc_i,
    input  wire       literal_i,
    input  wire [7:0] code_i,
    output wire       take_o,
    output wire       write_gate_o,
    output wire       write_pulse_o,
    output wire       early_o,
    output wire       late_o
);
    // Read Track starts the separator at the index. An image's track starts two cells after that, the
    // separator holds each cell back by one or nine, and the decoder by four: this keeps its byte boundary.
    localparam [3:0] LEAD_IN_CELLS = LATE_CELLS ? 4'd15 : 4'd7;

    wire code_crc_first, running;
    wire [7:0] code_data, code_clocks, taken, crc_high;
    reg taken_q, taken_first_q;

    fdc_decoder #(.LEAD_IN_CELLS(LEAD_IN_CELLS), .WD_RULES(WD_RULES), .LOOSE_FM_IDS(LOOSE_FM_IDS)) decoder (
        .clk_i(clk_i), .ce_i(ce_i), .enable_i(reading_i), .mfm_i(mfm_i),
        .hunt_i(hunt_i), .index_hunt_i(index_hunt_i), .window_i(window_i), .cell_i(cell_i),
        .byte_o(byte_o), .mark_o(mark_o), .crc_first_o(sync_o), .data_o(data_o), .bit_o(bit_o),
        .four_a1_o(four_a1_o)
    );

    fdc_format_codes #(.SYNC_CODES(SYNC_CODES)) format_codes (
        .mfm_i(mfm_i), .literal_i(literal_i), .code_i(code_i),
        .data_o(code_data), .clocks_o(code_clocks), .crc_first_o(code_crc_first)
    );

    fdc_encoder #(.T_NOMINAL(T_NOMINAL), .COMMON_END(COMMON_END), .GATE(GATE)) encoder (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .run_i(run_i), .stop_i(stop_i),
        .mfm_i(mfm_i), .shift_i(shift_i), .width_i(width_i), .running_o(running), .take_o(take_o),
        .data_i(from_crc_i ? crc_high : code_data), .clocks_i(code_clocks), .write_i(write_i), .half_i(half_i),
        .taken_o(taken), .gate_o(write_gate_o), .pulse_o(write_pulse_o), .early_o(early_o), .late_o(late_o)
    );

    // A written byte enters the CRC a tick late, from a register, to keep the path short.
    always @(posedge clk_i) begin
        if (ce_i) begin
            taken_q <= take_o;
            taken_first_q <= code_crc_first;
        end
    end

    // A written A1 starts the CRC as in MFM. Bit 6 tells it from the marks of FM.
    fdc_crc16 crc (
        .clk_i(clk_i), .ce_i(ce_i), .clear_i(!reading_i && !running), .mfm_i(taken_q ? !taken[6] : mfm_i),
        .take_i(taken_q || byte_o), .first_i(taken_q ? taken_first_q : sync_o),
        .data_i(taken_q ? taken : data_o), .high_o(crc_high), .zero_o(crc_zero_o)
    );
endmodule
`default_nettype wire
