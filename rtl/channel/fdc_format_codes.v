// Western Digital's table of the bytes that Write Track turns into marks. Every core names marks so.
`default_nettype none
module fdc_format_codes #(
    parameter [0:0] SYNC_CODES = 1'b1  // F5 and F6 are special
) (
    input  wire       mfm_i,
    input  wire       literal_i,  // sector data: translate nothing
    input  wire [7:0] code_i,
    output reg  [7:0] data_o,
    output reg  [7:0] clocks_o,
    output reg        crc_first_o
);
    always @* begin
        {data_o, clocks_o, crc_first_o} = {code_i, 8'hFF, 1'b0};
        if (!literal_i) begin
            case (code_i)
                8'hF5:
                    if (SYNC_CODES) {data_o, clocks_o, crc_first_o} = {8'hA1, mfm_i ? 8'hFB : 8'hFF, mfm_i};
                8'hF6: if (SYNC_CODES) {data_o, clocks_o} = {8'hC2, mfm_i ? 8'hF7 : 8'hFF};
                8'hF8, 8'hF9, 8'hFA, 8'hFB, 8'hFE: if (!mfm_i) {clocks_o, crc_first_o} = {8'hC7, 1'b1};
                8'hFC: if (!mfm_i) clocks_o = 8'hD7;
                default: data_o = code_i;
            endcase
        end
    end
endmodule
`default_nettype wire
