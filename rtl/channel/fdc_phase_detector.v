// The chip's half of an analogue loop: divides a VCO into RCLK, and pumps towards each read pulse.
// A pulse before the middle of its window pumps up until the middle. One after it pumps down for as
// long as it was late. Neither outlasts the pulse.
`default_nettype none
module fdc_phase_detector (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire       vco_i,
    input  wire [1:0] divide_i,  // RCLK is the VCO over 8, 16 or 32
    input  wire       enable_i,
    input  wire       pulse_i,
    output reg        rclk_o,
    output reg        up_o,
    output reg        down_o
);
    reg vco_q, pulse_q;
    reg [4:0] cycles_q;
    reg [3:0] lateness_q, down_left_q;

    initial begin
        rclk_o = 1'b0;
        up_o = 1'b0;
        down_o = 1'b0;
        vco_q = 1'b0;
        pulse_q = 1'b0;
        cycles_q = 5'd0;
        lateness_q = 4'd0;
        down_left_q = 4'd0;
    end

    wire [1:0] quarter = cycles_q[{1'b0, divide_i}+3'd1+:2];  // of RCLK's period
    wire second_half = quarter[0];
    wire starts = pulse_i && !pulse_q;
    wire [3:0] down_left = !starts ? down_left_q : second_half ? lateness_q : 4'd0;

    always @(posedge clk_i) begin
        if (rst_i) begin
            vco_q <= 1'b0;
            pulse_q <= 1'b0;
            cycles_q <= 5'd0;
            lateness_q <= 4'd0;
            down_left_q <= 4'd0;
            rclk_o <= 1'b0;
            up_o <= 1'b0;
            down_o <= 1'b0;
        end else if (ce_i) begin
            vco_q <= vco_i;
            pulse_q <= pulse_i;
            if (vco_i && !vco_q) cycles_q <= cycles_q + 5'd1;
            lateness_q <= second_half ? lateness_q + {3'd0, lateness_q != 4'hF} : 4'd0;
            down_left_q <= down_left - {3'd0, down_left != 4'd0};
            rclk_o <= quarter[1];
            up_o <= enable_i && pulse_i && !second_half && (starts || up_o);
            down_o <= enable_i && pulse_i && down_left != 4'd0;
        end
    end
endmodule
`default_nettype wire
