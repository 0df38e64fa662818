// The track buffer, and one request at a time over the MiSTer block interface.
`default_nettype none
module fdc_vd_blocks #(
    parameter integer WIDE = 0,
    parameter integer BLOCK_BITS = 4,
    parameter integer BURST = 0
) (
    input  wire                    clk_i,
    input  wire                    start_i,
    input  wire                    store_i,     // with start_i: from the buffer to the image
    input  wire [1:0]              unit_i,
    input  wire [15:0]             lba_i,
    input  wire [BLOCK_BITS-1:0]   block_i,     // of the buffer
    input  wire [4:0]              more_i,
    input  wire                    keeps_i,     // low lets the host's data go by
    input  wire [3:0]              mounting_i,  // withdraws a request that the host has not answered
    output wire                    busy_o,
    output wire                    done_o,
    // The drive's side, by bytes. It cannot read while the host stores, nor write while it keeps.
    input  wire [BLOCK_BITS+8:0]   read_at_i,
    output wire [7:0]              data_o,      // a clock later
    input  wire                    write_i,
    input  wire [BLOCK_BITS+8:0]   write_at_i,
    input  wire [7:0]              data_i,
    // The host's side
    output reg  [15:0]             lba_o,
    output reg  [4:0]              more_o,
    output wire [3:0]              read_o, write_o,
    input  wire [3:0]              ack_i,
    input  wire [8+5*BURST-WIDE:0] host_at_i,
    input  wire [8*WIDE+7:0]       host_data_i,
    output wire [8*WIDE+7:0]       host_data_o,
    input  wire                    host_write_i
);
    localparam integer WORDS = 256 << BLOCK_BITS;

    reg request_q, acked_q, store_q;
    reg [1:0] unit_q;
    reg [BLOCK_BITS-1:0] block_q;
    wire ack = ack_i[unit_q];

    initial begin
        lba_o = 16'd0;
        more_o = 5'd0;
        request_q = 1'b0;
        acked_q = 1'b0;
        store_q = 1'b0;
        unit_q = 2'd0;
    end

    assign busy_o = request_q || acked_q;
    assign done_o = acked_q && !ack;
    assign read_o = {3'd0, request_q && !store_q} << unit_q;
    assign write_o = {3'd0, request_q && store_q} << unit_q;

    always @(posedge clk_i) begin
        acked_q <= busy_o && ack;
        if (start_i) begin
            request_q <= 1'b1;
            store_q <= store_i;
            unit_q <= unit_i;
            lba_o <= lba_i;
            more_o <= more_i;
            block_q <= block_i;
        end else if (ack || mounting_i[unit_q]) begin
            request_q <= 1'b0;
        end
    end

    wire [15:0] host_byte = {{7 - 5 * BURST + WIDE{1'b0}}, host_at_i} << WIDE;
    wire [BLOCK_BITS+8:0] host_at = {block_q + host_byte[9+:BLOCK_BITS], host_byte[8:0]};
    wire [BLOCK_BITS+8:0] read_at = busy_o && store_q ? host_at : read_at_i;
    wire from_host = keeps_i && busy_o;
    wire host_writes = host_write_i && ack && !store_q;
    wire [15:0] unused_host_byte = host_byte;

    reg [7:0] even_bytes[0:WORDS-1], odd_bytes[0:WORDS-1];
    reg [BLOCK_BITS+7:0] write_at_q;
    reg [7:0] even_q, odd_q;
    reg write_even_q, write_odd_q, read_odd_q;
    reg [15:0] word_q;

    always @(posedge clk_i) begin
        write_at_q <= from_host ? host_at[BLOCK_BITS+8:1] : write_at_i[BLOCK_BITS+8:1];
        even_q <= from_host ? host_data_i[7:0] : data_i;
        odd_q <= from_host ? host_data_i[8*WIDE+:8] : data_i;
        write_even_q <= from_host ? host_writes && !host_at[0] : write_i && !write_at_i[0];
        write_odd_q <= from_host ? host_writes && (host_at[0] || WIDE != 0) : write_i && write_at_i[0];

        if (write_even_q) even_bytes[write_at_q] <= even_q;
        if (write_odd_q) odd_bytes[write_at_q] <= odd_q;
        word_q <= {odd_bytes[read_at[BLOCK_BITS+8:1]], even_bytes[read_at[BLOCK_BITS+8:1]]};
        read_odd_q <= read_at[0];
    end

    assign data_o = read_odd_q ? word_q[15:8] : word_q[7:0];
    assign host_data_o = WIDE != 0 ? word_q[8*WIDE+7:0] : {WIDE + 1{data_o}};
endmodule
`default_nettype wire
