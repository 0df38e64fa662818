// Tells the virtual drive what kind of command a WD controller was last given.
`default_nettype none
module fdc_wd_hints (
    input  wire       clk_i,
    input  wire       writing_i,  // a strobe of any length, to the command register
    input  wire [7:0] command_i,
    output reg        needs_no_index_o, will_write_o, will_delete_o
);
    reg writing_q;
    wire writes_sector = command_i[7:5] == 3'b101;
    wire [2:0] unused_flags = command_i[3:1];

    initial begin
        writing_q = 1'b0;
        needs_no_index_o = 1'b0;
        will_write_o = 1'b0;
        will_delete_o = 1'b0;
    end

    always @(posedge clk_i) begin
        writing_q <= writing_i;
        if (writing_i && !writing_q) begin
            needs_no_index_o <= command_i[7:6] == 2'b10 || command_i[7:4] == 4'hC;
            will_write_o <= writes_sector || command_i[7:4] == 4'hF;
            will_delete_o <= writes_sector && command_i[0];
        end
    end
endmodule
`default_nettype wire
