// Times the waits of a command. It stands at zero whenever nothing runs it.
`default_nettype none
module fdc_wd_timer #(
    parameter MS_BITS = 5  // as many of ms_o as the part needs
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       run_i,
    output wire [7:0] units_o,  // of 32 ticks: 4 us at 8 million a second; wraps with each ms
    output reg  [8:0] ms_o      // of 8000 ticks
);
    localparam [12:0] TICKS_PER_MS = 13'd8000;

    reg [12:0] ticks_q;
    wire ms_ends = ticks_q == TICKS_PER_MS - 13'd1;

    assign units_o = ticks_q[12:5];

    always @(posedge clk_i) begin
        if (ce_i) begin
            ticks_q <= !run_i || ms_ends ? 13'd0 : ticks_q + 13'd1;
            if (!run_i) ms_o <= 9'd0;
            else if (ms_ends) ms_o <= (ms_o + 9'd1) & ~(9'h1FF << MS_BITS);
        end
    end
endmodule
`default_nettype wire
