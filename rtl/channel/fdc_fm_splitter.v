// Sorts FM windows into clock and data, for a chip that takes them on two pins. A mark lacks at most
// three clocks in a row, so a fourth means that the two have changed places.
`default_nettype none
module fdc_fm_splitter (
    input  wire clk_i,
    input  wire ce_i,
    input  wire rst_i,
    input  wire window_i,
    input  wire cell_i,
    output reg  clock_o,  // rises once in each bit cell
    output reg  data_o
);
    reg data_window_q;
    reg [1:0] missing_q;

    always @(posedge clk_i) begin
        if (rst_i) begin
            clock_o <= 1'b0;
            data_o <= 1'b0;
            data_window_q <= 1'b0;
            missing_q <= 2'd0;
        end else if (ce_i && window_i) begin
            clock_o <= data_window_q;
            data_window_q <= !data_window_q && (cell_i || missing_q != 2'd3);
            if (data_window_q) data_o <= cell_i;
            else missing_q <= cell_i ? 2'd0 : missing_q + 2'd1;
        end
    end
endmodule
`default_nettype wire
