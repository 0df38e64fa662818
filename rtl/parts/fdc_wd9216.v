// Western Digital WD9216 data separator. Public: see doc/support-chips.md.
// A window is 8 inner clocks. Each pulse changes the next window by -1 to +2, and a run of changes
// one way moves the base to 7 or 9. The real chip's tables are unpublished: these are our own.
`default_nettype none
module fdc_wd9216 #(
    parameter integer ASYNC_KHZ = 0  // the rate of clk, for pins that are not synchronous to it
) (
    input  wire       clk,
    input  wire       ce,      // stands for the REFCLK pin
    input  wire [1:0] cd,      // the inner clock is REFCLK over 1, 2, 4 or 8
    input  wire       dskd_n,
    output reg        sepclk,
    output reg        sepd_n
);
    localparam [3:0] BASE_SHORT = 4'd7, BASE_NOMINAL = 4'd8, BASE_LONG = 4'd9, SEPD_AT = 4'd2;
    localparam signed [4:0] TREND_LIMIT = 5'sd12;

    reg [2:0] divider_q;
    reg [3:0] place_q, last_place_q, base_q;
    reg seen_q, owed_q;
    reg signed [2:0] change_q;
    reg signed [4:0] trend_q;
    wire flux, pulse;
    wire [1:0] divisor;

    initial begin
        sepclk = 1'b0;
        sepd_n = 1'b1;
        divider_q = 3'd0;
        place_q = 4'd0;
        last_place_q = 4'd7;
        base_q = BASE_NOMINAL;
        seen_q = 1'b0;
        owed_q = 1'b0;
        change_q = 3'sd0;
        trend_q = 5'sd0;
    end

    fdc_synchronizer #(.WIDTH(3), .ASYNC(ASYNC_KHZ != 0)) synchronizer (
        .clk_i(clk), .lines_i({!dskd_n, cd}),
        .lines_o({flux, divisor})
    );

    wire inner = ce && (divider_q | 3'b111 << divisor) == 3'b111;
    wire window_ends = place_q == last_place_q;
    wire first_pulse = pulse && !seen_q;
    // Counted to the window's end, which is where the next one begins.
    wire [3:0] left = last_place_q - place_q;
    wire signed [2:0] change = !first_pulse ? change_q :
        left == 4'd0 ? 3'sd2 : left <= 4'd2 ? 3'sd1 : left <= 4'd4 ? 3'sd0 : -3'sd1;
    wire signed [4:0] wide_change = {{2{change[2]}}, change};

    fdc_pulse_catch catcher (.clk_i(clk), .take_i(inner), .line_i(flux), .pulse_o(pulse));

    always @(posedge clk) begin
        if (ce) divider_q <= divider_q + 3'd1;
        if (inner) begin
            sepd_n <= !(owed_q && place_q == SEPD_AT);
            if (window_ends) begin
                sepclk <= !sepclk;
                owed_q <= seen_q || pulse;
                place_q <= 4'd0;
                seen_q <= 1'b0;
                change_q <= 3'd0;
                last_place_q <= base_q - 4'd1 + wide_change[3:0];
            end else begin
                place_q <= place_q + 4'd1;
                seen_q <= seen_q || pulse;
                change_q <= change;
            end

            if (trend_q >= TREND_LIMIT || trend_q <= -TREND_LIMIT) begin
                trend_q <= 5'sd0;
                if (trend_q > 0 && base_q != BASE_LONG) base_q <= base_q + 4'd1;
                if (trend_q < 0 && base_q != BASE_SHORT) base_q <= base_q - 4'd1;
            end else if (first_pulse) begin
                // A centred pulse halves the trend, so that only a real error of speed builds it up.
                trend_q <= change == 3'sd0 ? trend_q / 5'sd2 : trend_q + wide_change;
            end
        end
    end
endmodule
`default_nettype wire
