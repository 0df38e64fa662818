// Keeps a rising edge, seen on any clock, until a tick takes it.
`default_nettype none
module fdc_pulse_catch (
    input  wire clk_i,
    input  wire take_i,
    input  wire line_i,
    output wire pulse_o
);
    reg line_q, waiting_q;  // for the parts that have no reset

    initial begin
        line_q = 1'b0;
        waiting_q = 1'b0;
    end

    assign pulse_o = waiting_q || (line_i && !line_q);

    always @(posedge clk_i) begin
        line_q <= line_i;
        waiting_q <= pulse_o && !take_i;
    end
endmodule
`default_nettype wire
