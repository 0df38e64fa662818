// Stands for the VCO and loop filter outside a WD1691 or a WD279x. It runs at a quarter of the tick
// rate, 3/8 more or less while it is pumped, and remembers pumping within 25%.
`default_nettype none
module fdc_vco (
    input  wire clk_i,
    input  wire ce_i,
    input  wire rst_i,
    input  wire enable_i,  // low: drift back to the nominal rate
    input  wire up_i,
    input  wire down_i,
    output wire vco_o
);
    localparam [11:0] NOMINAL = 12'd1024, KICK = 12'd384, SLOWEST = 12'd768, FASTEST = 12'd1280;

    reg [11:0] phase_q, rate_q;
    wire faster = enable_i ? up_i && rate_q != FASTEST : rate_q < NOMINAL;
    wire slower = enable_i ? down_i && rate_q != SLOWEST : rate_q > NOMINAL;

    assign vco_o = phase_q[11];

    always @(posedge clk_i) begin
        if (rst_i) begin
            phase_q <= 12'd0;
            rate_q <= NOMINAL;
        end else if (ce_i) begin
            phase_q <= phase_q + rate_q + (up_i ? KICK : 12'd0) - (down_i ? KICK : 12'd0);
            rate_q <= rate_q + {11'd0, faster} - {11'd0, slower};
        end
    end
endmodule
`default_nettype wire
