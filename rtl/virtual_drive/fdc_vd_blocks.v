// The track buffer, and one transfer at a time over the MiSTer block interface. The host has the
// buffer during a transfer, and the drive at all other times.
`default_nettype none
module fdc_vd_blocks #(
    parameter integer WIDE = 0,
    parameter integer BLOCK_BITS = 4
) (
    input  wire                  clk_i,
    input  wire                  start_i,
    input  wire                  store_i,    // with start_i: from the buffer to the image
    input  wire [14:0]           lba_i,
    input  wire [BLOCK_BITS-1:0] block_i,    // of the buffer
    input  wire                  cancel_i,   // too late once the host has answered
    output wire                  busy_o,
    output wire                  done_o,
    // The drive's side, by bytes
    input  wire [BLOCK_BITS+8:0] read_at_i,
    output wire [7:0]            data_o,     // a clock later
    input  wire                  write_i,
    input  wire [BLOCK_BITS+8:0] write_at_i,
    input  wire [7:0]            data_i,
    // The host's side
    output reg  [14:0]           lba_o,
    output wire                  read_o,
    output wire                  write_o,
    input  wire                  ack_i,
    input  wire [8-WIDE:0]       host_at_i,
    input  wire [8*WIDE+7:0]     host_data_i,
    output wire [8*WIDE+7:0]     host_data_o,
    input  wire                  host_write_i
);
    localparam integer WORDS = 256 << BLOCK_BITS;

    reg request_q, acked_q, store_q, odd_q;
    reg [BLOCK_BITS-1:0] block_q;
    reg [7:0] even_bytes[0:WORDS-1], odd_bytes[0:WORDS-1];
    reg [15:0] word_q;

    initial begin
        lba_o = 15'd0;
        request_q = 1'b0;
        acked_q = 1'b0;
        store_q = 1'b0;
    end

    assign busy_o = request_q || acked_q;
    assign done_o = acked_q && !ack_i;
    assign {read_o, write_o} = {request_q && !store_q, request_q && store_q};

    always @(posedge clk_i) begin
        acked_q <= busy_o && ack_i;
        if (start_i) {request_q, store_q, lba_o, block_q} <= {1'b1, store_i, lba_i, block_i};
        else if (ack_i || cancel_i) request_q <= 1'b0;
    end

    wire [BLOCK_BITS+8:0] host_at = {block_q, host_at_i[8-WIDE:1-WIDE], host_at_i[0] && WIDE == 0};
    wire [BLOCK_BITS+8:0] read_at = busy_o ? host_at : read_at_i;
    wire [BLOCK_BITS+8:0] write_at = busy_o ? host_at : write_at_i;
    wire writes = busy_o ? host_write_i && ack_i && !store_q : write_i;

    always @(posedge clk_i) begin
        if (writes && !write_at[0]) even_bytes[write_at[BLOCK_BITS+8:1]] <= busy_o ? host_data_i[7:0] : data_i;
        if (writes && (write_at[0] || (WIDE != 0 && busy_o)))
            odd_bytes[write_at[BLOCK_BITS+8:1]] <= busy_o ? host_data_i[8*WIDE+:8] : data_i;
        word_q <= {odd_bytes[read_at[BLOCK_BITS+8:1]], even_bytes[read_at[BLOCK_BITS+8:1]]};
        odd_q <= read_at[0];
    end

    assign data_o = odd_q ? word_q[15:8] : word_q[7:0];
    assign host_data_o = WIDE != 0 ? word_q[8*WIDE+7:0] : {WIDE + 1{data_o}};
endmodule
`default_nettype wire
