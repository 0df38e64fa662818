// Turns bus strobes of any length into the one-clock strobes that a core takes, and holds read
// data steady until the strobe ends. It works on every clock, tick or not.
`default_nettype none
module fdc_host_port (
    input  wire       clk_i,
    input  wire       reading_i,
    input  wire       writing_i,
    output wire       read_o,
    output wire       write_o,
    input  wire [7:0] register_i,
    output wire [7:0] data_o
);
    reg reading_q, writing_q;
    reg [7:0] held_q;

    assign read_o = reading_i && !reading_q;
    assign write_o = writing_i && !writing_q;
    assign data_o = reading_q ? held_q : register_i;

    always @(posedge clk_i) begin
        reading_q <= reading_i;
        writing_q <= writing_i;
        held_q <= data_o;
    end
endmodule
`default_nettype wire
