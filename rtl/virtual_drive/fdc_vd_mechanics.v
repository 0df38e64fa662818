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
    input  wire [2:0]  format_i,
    input  wire        step_i,        // strobe
    input  wire        inward_i,
    input  wire        identify_i,    // strobe: the signature shows...
    input  wire [2:0]  identified_i,  // ...this format
    input  wire        judge_i,       // strobe: a track has been laid out...
    input  wire        unreadable_i,  // ...and this is the verdict
    output reg  [23:0] size_o,
    output reg  [31:0] geometry_o,
    output reg  [2:0]  format_o,
    output reg  [6:0]  cylinder_o,
    output wire        mounting_o,
    output wire        present_o,
    output wire        protected_o,
    output reg         changed_o,
    output wire        untried_o,     // no track of this image has been laid out
    output reg         unreadable_o
);
    localparam [6:0] LAST_CYLINDER = 7'd85;
    localparam integer SWAP_BITS = SWAP_TICKS == 24'd0 ? 1 : $clog2({8'd0, SWAP_TICKS} + 32'd1);

    reg [SWAP_BITS:0] swap_q;  // counts up to 0
    reg mounted_q, loaded_q, readonly_q, tried_q;
    wire swapping = swap_q[SWAP_BITS];

    initial begin
        size_o = 24'd0;
        geometry_o = 32'd0;
        format_o = 3'd0;
        cylinder_o = 7'd0;
        changed_o = 1'b1;
        unreadable_o = 1'b0;
        mounted_q = 1'b0;
        loaded_q = 1'b0;
        swap_q = 0;
        readonly_q = 1'b0;
        tried_q = 1'b0;
    end

    assign mounting_o = mount_i || mounted_q;
    assign present_o = loaded_q && !swapping && !mounted_q;
    // An empty drive reads as protected, which is how Atari TOS sees a swap.
    assign protected_o = swapping || !loaded_q || readonly_q;
    assign untried_o = loaded_q && !tried_q && !mounting_o;

    wire swap_starts = mount_i && !mounted_q && loaded_q;

    always @(posedge clk_i) begin
        mounted_q <= mount_i;
        if (mount_i) begin
            size_o <= size_i[31:24] != 8'd0 ? 24'hFFFFFF : size_i[23:0];
            loaded_q <= size_i != 32'd0;
            readonly_q <= readonly_i;
            geometry_o <= geometry_i;
            format_o <= format_i;
            changed_o <= 1'b1;
            tried_q <= 1'b0;
            unreadable_o <= 1'b0;
        end else begin
            if (identify_i) format_o <= identified_i;
            if (step_i && present_o) changed_o <= 1'b0;
            if (judge_i) tried_q <= 1'b1;
            if (judge_i && unreadable_i) unreadable_o <= 1'b1;
        end

        if (swap_starts) begin
            swap_q <= -{1'b0, SWAP_TICKS[SWAP_BITS-1:0]};
        end else if (swap_ce_i && swapping) begin
            swap_q <= swap_q + 1'b1;
        end

        if (step_i && cylinder_o != (inward_i ? LAST_CYLINDER : 7'd0))
            cylinder_o <= cylinder_o + {{6{!inward_i}}, 1'b1};
    end
endmodule
`default_nettype wire
