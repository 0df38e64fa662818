// One drive: the image that is mounted, the head's cylinder, and what a swap shows.
`default_nettype none
module fdc_vd_mechanics #(
    parameter [23:0] SWAP_TICKS = 24'd4000000
) (
    input  wire        clk_i,
    input  wire        swap_ce_i,
    input  wire        mount_i,
    input  wire [31:0] size_i,
    input  wire        readonly_i,
    input  wire [31:0] geometry_i,
    input  wire        step_i,      // strobe
    input  wire        inward_i,
    output reg  [23:0] size_o,
    output reg  [31:0] geometry_o,
    output reg  [6:0]  cylinder_o,
    output wire        present_o,
    output wire        protected_o,
    output reg         changed_o
);
    localparam [6:0] LAST_CYLINDER = 7'd85;

    reg [23:0] swap_left_q;
    reg mounting_q, readonly_q;
    wire loaded = size_o != 24'd0;
    wire swapping = swap_left_q != 24'd0;

    initial begin
        size_o = 24'd0;
        geometry_o = 32'd0;
        cylinder_o = 7'd0;
        changed_o = 1'b1;
        swap_left_q = 24'd0;
        mounting_q = 1'b0;
        readonly_q = 1'b0;
    end

    assign present_o = loaded && !swapping && !mounting_q;
    // An empty drive reads as protected, which is how Atari TOS sees a swap.
    assign protected_o = swapping || !loaded || readonly_q;

    always @(posedge clk_i) begin
        mounting_q <= mount_i;
        if (mount_i) begin
            size_o <= size_i[31:24] != 8'd0 ? 24'hFFFFFF : size_i[23:0];
            {readonly_q, geometry_o} <= {readonly_i, geometry_i};
        end

        if (mount_i && !mounting_q && loaded) swap_left_q <= SWAP_TICKS;
        else if (swap_ce_i && swapping) swap_left_q <= swap_left_q - 24'd1;

        if (mount_i) changed_o <= 1'b1;
        else if (step_i && present_o) changed_o <= 1'b0;

        if (step_i && cylinder_o != (inward_i ? LAST_CYLINDER : 7'd0))
            cylinder_o <= cylinder_o + {{6{!inward_i}}, 1'b1};
    end
endmodule
`default_nettype wire
