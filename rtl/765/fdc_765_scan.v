// Judges a sector of the three Scan commands (N26).
`default_nettype none
module fdc_765_scan (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       may_be_lower_i,   // the disk's bytes than the host's
    input  wire       may_be_higher_i,
    input  wire       found_i,          // a data mark...
    input  wire       read_begins_i,    // ...whose sector is not skipped
    input  wire       compare_i,
    input  wire [7:0] disk_byte_i,
    input  wire [7:0] host_byte_i,
    output wire       hit_o,            // all bytes were equal
    output wire       satisfied_o
);
    localparam [7:0] ANY_BYTE = 8'hFF;

    reg lower_q, higher_q;

    wire counts = compare_i && host_byte_i != ANY_BYTE;

    assign hit_o = !lower_q && !higher_q;
    assign satisfied_o = (may_be_lower_i || !lower_q) && (may_be_higher_i || !higher_q);

    always @(posedge clk_i) begin
        if (ce_i) begin
            // A skipped sector satisfies no scan.
            if (found_i) lower_q <= !read_begins_i;
            if (found_i) higher_q <= !read_begins_i;
            if (counts && disk_byte_i < host_byte_i) lower_q <= 1'b1;
            if (counts && disk_byte_i > host_byte_i) higher_q <= 1'b1;
        end
    end
endmodule
`default_nettype wire
