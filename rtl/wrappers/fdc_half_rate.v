// For a drop-in top on half the block interface's clock, in step with it: makes each of the host's
// one-clock strobes last two. Public: see doc/integration.md.
`default_nettype none
module fdc_half_rate #(
    parameter integer DRIVES = 2,
    parameter integer ADDRESS_BITS = 9,
    parameter integer DATA_BITS = 8
) (
    input  wire                    clk,  // the fast one
    input  wire [DRIVES-1:0]       img_mounted, sd_ack,
    input  wire [ADDRESS_BITS-1:0] sd_buff_addr,
    input  wire [DATA_BITS-1:0]    sd_buff_dout,
    input  wire                    sd_buff_wr,
    output reg  [DRIVES-1:0]       slow_mounted, slow_ack,
    output wire [ADDRESS_BITS-1:0] slow_addr,
    output reg  [DATA_BITS-1:0]    slow_dout,
    output reg                     slow_wr
);
    reg [DRIVES-1:0] mounted_q, ack_q;
    reg [ADDRESS_BITS-1:0] addr_q;
    reg wr_q;

    initial begin
        slow_mounted = 0;
        slow_ack = 0;
        slow_wr = 1'b0;
        mounted_q = 0;
        ack_q = 0;
        wr_q = 1'b0;
    end

    assign slow_addr = slow_wr ? addr_q : sd_buff_addr;

    always @(posedge clk) begin
        mounted_q <= img_mounted;
        ack_q <= sd_ack;
        wr_q <= sd_buff_wr;
        slow_mounted <= img_mounted | mounted_q;
        slow_ack <= sd_ack | ack_q;
        slow_wr <= sd_buff_wr || wr_q;
        if (sd_buff_wr) begin
            addr_q <= sd_buff_addr;
            slow_dout <= sd_buff_dout;
        end
    end
endmodule
`default_nettype wire
