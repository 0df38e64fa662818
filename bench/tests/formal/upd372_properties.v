// The uPD372, at its pins alone; wd_properties.v explains the form.
`default_nettype none
module upd372_properties #(parameter [0:0] WITNESS = 1'b0) (
    input  wire        clk,
    input  wire [22:0] free,
    output wire        bad_command, hit_command, bad_reset, hit_reset
);
    localparam integer STT = 5, WES = 4, WER = 2, RST = 7;

    reg started_q = 1'b0;
    reg [5:0] time_q = 6'd0;
    wire ce, reset, ds, w_r, we, req;
    wire [2:0] rs;
    wire [7:0] data;

    // Start writing, and then reset.
    wire [14:0] script = {1'b1, time_q == 6'd40, time_q == 6'd10, 1'b1, 3'd3, 8'h70};

    assign {ce, reset, ds, w_r, rs, data} = (WITNESS ? script : free[14:0]) | {1'b0, !started_q, 13'd0};

    fdc_upd372 chip (
        .clk(clk), .ce(ce), .rst(reset), .w_r(w_r), .ds(ds), .rs(rs), .d_in(data), .idx(free[15]), .wft(free[16]),
        .t00(free[17]), .rya(free[18]), .ryb(free[19]), .rck(free[20]), .rd(free[21]), .wck(free[22]),
        .we(we), .req(req)
    );

    reg writing_q = 1'b0, we_q = 1'b0, reset_q = 1'b0, ordered_q = 1'b0, was_ordered_q = 1'b0;
    wire write = ds && w_r && !writing_q && started_q;

    always @(posedge clk) begin
        {started_q, time_q} <= {1'b1, time_q + {5'd0, WITNESS}};
        {writing_q, we_q, reset_q, was_ordered_q} <= {ds && w_r, we && started_q, reset, ordered_q};
        if (write && rs == 3'd3) ordered_q <= data[STT] && !data[WER] && (data[WES] || ordered_q);
        if (reset || (write && rs == 3'd0 && data[RST])) ordered_q <= 1'b0;
    end

    wire gate_rises = started_q && we && !we_q;

    assign {bad_command, hit_command} = {gate_rises && !was_ordered_q, gate_rises};
    assign {bad_reset, hit_reset} = {reset_q && (we || req), reset_q && we_q};
endmodule
`default_nettype wire
