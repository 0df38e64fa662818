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
        data_o = code_i;
        clocks_o = 8'hFF;
        crc_first_o = 1'b0;
        if (!literal_i) begin
            case (code_i)
                8'hF5:
                    if (SYNC_CODES) begin
                        data_o = 8'hA1;
                        if (mfm_i) clocks_o = 8'hFB;
                        crc_first_o = 1'b1;  // in FM too (D23)
                    end
                8'hF6:
                    if (SYNC_CODES) begin
                        data_o = 8'hC2;
                        if (mfm_i) clocks_o = 8'hF7;
                    end
                8'hF8, 8'hF9, 8'hFA, 8'hFB, 8'hFE:
                    if (!mfm_i) begin
                        clocks_o = 8'hC7;
                        crc_first_o = 1'b1;
                    end
                8'hFC: if (!mfm_i) clocks_o = 8'hD7;
                default: data_o = code_i;
            endcase
        end
    end
endmodule
`default_nettype wire
