// Times the waits of a command. It stands at zero whenever nothing runs it.
`default_nettype none
module fdc_wd_timer (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       run_i,
    output wire [5:0] units_o,  // of 32 ticks: 4 us at 8 MHz; for waits too short to wrap it
    output reg  [4:0] ms_o      // of 8000 ticks
);
    localparam [12:0] TICKS_PER_MS = 13'd8000;

    reg [12:0] ticks_q;
    wire ms_ends = ticks_q == TICKS_PER_MS - 13'd1;

    assign units_o = ticks_q[10:5];

    always @(posedge clk_i) begin
        if (ce_i) begin
            ticks_q <= !run_i || ms_ends ? 13'd0 : ticks_q + 13'd1;
            if (!run_i) ms_o <= 5'd0;
            else if (ms_ends) ms_o <= ms_o + 5'd1;
        end
    end
endmodule
`default_nettype wire
