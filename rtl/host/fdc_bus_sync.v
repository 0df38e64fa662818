// Brings a real bus into the clock's domain; with ASYNC_KHZ at 0 it is only wires.
// A strobe must last two clocks, which ignores runts. A read begins on its third clock. A write acts
// after its end, with what the lines held just before that.
`default_nettype none
module fdc_bus_sync #(
    parameter integer ASYNC_KHZ = 0,
    parameter integer ADDRESS_BITS = 2,
    parameter integer HOLD_NS = 50,     // for which read data must outlast the strobe
    parameter [0:0] ZERO_HOLD = 1'b0    // write data may change with the strobe's end
) (
    input  wire                    clk_i,
    input  wire                    reading_i,
    input  wire                    writing_i,
    input  wire [ADDRESS_BITS-1:0] address_i,
    input  wire [7:0]              data_i,
    output wire                    reading_o,
    output wire                    writing_o,
    output wire [ADDRESS_BITS-1:0] address_o,
    output wire [7:0]              data_o,
    output wire                    driving_o,
    output wire                    claiming_o,  // a write to claimed_o has begun, and has yet to act
    output wire [ADDRESS_BITS-1:0] claimed_o
);
    localparam integer HOLD_CLOCKS = (HOLD_NS * ASYNC_KHZ + 999999) / 1000000;
    localparam integer LINGER = HOLD_CLOCKS > 2 ? HOLD_CLOCKS - 2 : 0;  // beyond the synchronizer's

    wire reading, writing;
    wire [ADDRESS_BITS-1:0] address;
    wire [7:0] data;

    fdc_synchronizer #(.WIDTH(ADDRESS_BITS + 10), .ASYNC(ASYNC_KHZ != 0)) synchronizer (
        .clk_i(clk_i), .lines_i({reading_i, writing_i, address_i, data_i}),
        .lines_o({reading, writing, address, data})
    );

    generate
        if (ASYNC_KHZ == 0) begin : synchronous
            assign reading_o = reading;
            assign writing_o = writing;
            assign address_o = address;
            assign data_o = data;
            assign driving_o = reading;
            assign claiming_o = 1'b0;
            assign claimed_o = address;
        end else begin : asynchronous
            reg reading_q, driving_q;
            reg [1:0] writing_q;
            reg [3:0] linger_q;
            reg [ADDRESS_BITS-1:0] address_q;

            initial begin
                reading_q = 1'b0;
                driving_q = 1'b0;
                writing_q = 2'b00;
                linger_q = 4'd0;
            end

            fdc_delay #(.WIDTH(8), .CLOCKS(ZERO_HOLD ? 2 : 1)) sample (
                .clk_i(clk_i), .lines_i(data), .lines_o(data_o)
            );

            assign reading_o = (reading && reading_q) || (LINGER != 0 && linger_q != 4'd0);
            assign writing_o = !writing && &writing_q;
            assign address_o = address_q;
            assign driving_o = driving_q;
            assign claiming_o = writing || writing_q[0];
            assign claimed_o = writing ? address : address_q;

            always @(posedge clk_i) begin
                reading_q <= reading;
                driving_q <= reading_o;
                writing_q <= {writing_q[0], writing};
                if (!reading_o) address_q <= address;
                if (reading && reading_q) linger_q <= LINGER[3:0];
                else if (linger_q != 4'd0) linger_q <= linger_q - 4'd1;
            end
        end
    endgenerate
endmodule
`default_nettype wire
