// The drives on the cable: which of them answers, and which track the one buffer should hold.
// Its view of the cable is a clock late.
`default_nettype none
module fdc_vd_units #(
    parameter integer DRIVES = 2,
    parameter [23:0] SWAP_TICKS = 24'd4000000
) (
    input  wire              clk_i, ce_i, swap_ce_i,
    input  wire              beat_i,       // strobe: every 256 ticks
    // The cable
    input  wire [DRIVES-1:0] select_i, motor_i, protect_i,
    input  wire              head_load_i, side_i, inward_i, step_i, write_gate_i,
    output wire              ready_o, protected_o, changed_o, track0_o,
    // The images
    input  wire [DRIVES-1:0] mount_i,
    input  wire [31:0]       size_i,
    input  wire              readonly_i,
    input  wire [31:0]       geometry_i,
    input  wire [2:0]        format_i,
    output wire [DRIVES-1:0] unreadable_o,
    output wire [3:0]        mounting_o,
    // What the controller is doing
    output reg               gate_o,       // of a selected drive
    output reg               spinning_o,
    output reg               writable_o,
    output reg               wanted_o,     // a loaded head is on a turning disk...
    output reg               here_o,       // ...over the buffer's track...
    output reg               settled_o,    // ...and has not stepped for 8 ms
    output reg               quick_o,      // its image has no header to fetch
    output reg               untried_o,    // some image is yet to be tried
    // The buffer's track
    input  wire              begin_i,      // takes the wanted one, or else the first of an untried image
    input  wire              identify_i, judge_i, unreadable_i,
    input  wire [2:0]        identified_i,
    output reg  [1:0]        unit_o,
    output reg  [6:0]        cylinder_o,
    output reg               side_o,
    output reg  [23:0]       size_o,
    output reg  [31:0]       geometry_o,
    output reg  [2:0]        format_o
);
    localparam [2:0] FORMAT_RAW = 3'd1, FORMAT_JV1 = 3'd5;

    // Each vector has a place for all four.
    wire [4*24-1:0] sizes;
    wire [4*32-1:0] geometries;
    wire [4*7-1:0] cylinders;
    wire [4*3-1:0] formats;
    wire [3:0] selects, motors, present, protections, changes, untried;

    function [1:0] first_of(input [3:0] lines);
        first_of = lines[0] ? 2'd0 : lines[1] ? 2'd1 : lines[2] ? 2'd2 : {2{lines[3]}};
    endfunction

    // An index that synthesis can see to stay among the fitted drives.
    function [1:0] fitted(input [1:0] unit);
        fitted = DRIVES > 2 ? unit : DRIVES > 1 ? {1'b0, unit[0]} : 2'd0;
    endfunction

    reg step_q;
    wire [1:0] unit = fitted(first_of(selects));
    wire [1:0] own = fitted(unit_o);
    wire selected = selects != 4'd0;
    wire steps = ce_i && step_q && !step_i && selected;

    genvar place;
    generate
        for (place = 0; place < 4; place = place + 1) begin : drives
            if (place < DRIVES) begin : there
                wire image_protected;

                assign selects[place] = select_i[place];
                assign motors[place] = motor_i[place];
                assign protections[place] = image_protected || protect_i[place];

                fdc_vd_mechanics #(.SWAP_TICKS(SWAP_TICKS)) mechanics (
                    .clk_i(clk_i), .swap_ce_i(swap_ce_i), .mount_i(mount_i[place]), .size_i(size_i),
                    .readonly_i(readonly_i), .geometry_i(geometry_i), .format_i(format_i),
                    .step_i(steps && unit == place), .inward_i(inward_i),
                    .identify_i(identify_i && own == place), .identified_i(identified_i),
                    .judge_i(judge_i && own == place), .unreadable_i(unreadable_i),
                    .size_o(sizes[24*place+:24]), .geometry_o(geometries[32*place+:32]),
                    .format_o(formats[3*place+:3]), .cylinder_o(cylinders[7*place+:7]),
                    .mounting_o(mounting_o[place]), .present_o(present[place]), .protected_o(image_protected),
                    .changed_o(changes[place]), .untried_o(untried[place]), .unreadable_o(unreadable_o[place])
                );
            end else begin : absent
                assign sizes[24*place+:24] = 24'd0;
                assign geometries[32*place+:32] = 32'd0;
                assign cylinders[7*place+:7] = 7'd0;
                assign formats[3*place+:3] = 3'd0;
                assign selects[place] = 1'b0;
                assign motors[place] = 1'b0;
                assign present[place] = 1'b0;
                assign protections[place] = 1'b0;
                assign changes[place] = 1'b0;
                assign untried[place] = 1'b0;
                assign mounting_o[place] = 1'b0;
            end
        end
    endgenerate

    wire [6:0] cylinder = cylinders[7*unit+:7];
    wire [2:0] format = formats[3*unit+:3];
    wire spinning = ready_o && motors[unit] && !mounting_o[unit];

    assign ready_o = selected && present[unit];
    assign protected_o = selected && protections[unit];
    assign changed_o = selected && changes[unit];
    assign track0_o = selected && cylinder == 7'd0;

    reg [1:0] unit_q, untried_unit_q;
    reg [6:0] cylinder_q;
    reg side_q, in_use_q;
    reg [7:0] settle_q;

    initial begin
        step_q = 1'b0;
        in_use_q = 1'b0;
        settle_q = 8'd0;
        gate_o = 1'b0;
        spinning_o = 1'b0;
        wanted_o = 1'b0;
        here_o = 1'b0;
        untried_o = 1'b0;
        unit_o = 2'd0;
        cylinder_o = 7'd0;
        side_o = 1'b0;
    end

    always @(posedge clk_i) begin
        if (ce_i) step_q <= step_i;
        // A seek does not fetch the tracks that it passes.
        if (steps) settle_q <= 8'hFF;
        else if (beat_i && settle_q != 8'd0) settle_q <= settle_q - 8'd1;

        unit_q <= unit;
        cylinder_q <= cylinder;
        side_q <= side_i;
        untried_unit_q <= fitted(first_of(untried));
        // At power-up the controller's gate may be anything.
        if (mount_i != 0) in_use_q <= 1'b1;
        gate_o <= in_use_q && selected && write_gate_i;
        spinning_o <= spinning;
        writable_o <= spinning && !protected_o;
        wanted_o <= spinning && head_load_i;
        here_o <= selected && unit == own && cylinder == cylinder_o && side_i == side_o;
        settled_o <= settle_q == 8'd0;
        quick_o <= format == FORMAT_RAW || format == FORMAT_JV1;
        untried_o <= untried != 4'd0;

        if (begin_i) begin
            unit_o <= wanted_o ? unit_q : untried_unit_q;
            cylinder_o <= wanted_o ? cylinder_q : 7'd0;
            side_o <= wanted_o && side_q;
        end
        size_o <= sizes[24*own+:24];
        geometry_o <= geometries[32*own+:32];
        format_o <= formats[3*own+:3];
    end
endmodule
`default_nettype wire
