// Counts the bytes of a gap or a field, or the timer's periods. It stands at zero whenever nothing
// runs it.
`default_nettype none
module fdc_wd_byte_counter #(
    parameter integer BITS = 10  // enough for the part's longest sector
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       run_i,
    input  wire       up_i,
    input  wire [7:0] length_i,    // the ID's length byte: 128 << its low bits, or else...
    input  wire       shifted_i,   // ...256 << them, with 128 for 3
    input  wire       sixteens_i,  // ...16 times all of it
    output wire [8:0] count_o,     // for runs too short to wrap it
    output wire       last_o       // this byte ends the sector
);
    localparam [12:0] MASK = ~(13'h1FFF << BITS);

    reg [12:0] count_q;
    wire [2:0] power = {BITS > 12 && length_i[2], length_i[1:0] + {1'b0, shifted_i}};
    wire [12:0] last = sixteens_i ? {1'b0, length_i - 8'd1, 4'hF} : {~(6'h3F << power), 7'h7F};

    assign count_o = count_q[8:0];
    assign last_o = count_q == last;

    always @(posedge clk_i) begin
        if (ce_i) begin
            if (!run_i) count_q <= 13'd0;
            else if (up_i) count_q <= (count_q + 13'd1) & MASK;
        end
    end
endmodule
`default_nettype wire
