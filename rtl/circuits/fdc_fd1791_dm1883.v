// The DM1883 datasheet's circuit: an FD1791, here with the DPLL, and DMA to 16 KB of memory. Both chips
// sit on an inverted bus, behind buffers that give the host a true one.
// Public: see doc/support-chips.md.
`default_nettype none
module fdc_fd1791_dm1883 #(
    parameter [0:0] COMPENSATED = 1'b0,  // the separator allows for peak shift
    parameter [0:0] STRICT = 1'b0  // a host that breaks the datasheet is not forgiven
) (
    input  wire       clk,
    input  wire       ce,  // eight for each cycle of both chips' CLK
    input  wire       mr_n,
    input  wire       cs_n, re_n, we_n,
    input  wire [4:0] a,  // 0 to 3: FD1791; 8 to 15: DM1883; 16, 17: memory pointer; 18: memory
    input  wire [7:0] d_in,
    output wire [7:0] d_out,
    output wire       d_oe, drq, intrq, intr_n,
    output wire       hold,  // DMA has the bus: writes are lost and reads give FF
    input  wire       dden_n,
    input  wire       ip_n, tr00_n, wprt_n, ready, hlt, wf_n,
    input  wire       raw_read_n,
    output wire       hld, tg43, step, dirc, wg, wd
);
    localparam [1:0] POINTER_LOW = 2'd0, POINTER_HIGH = 2'd1, MEMORY = 2'd2, DATA_REGISTER = 2'd3;
    localparam MEMORY_BYTES = 16384;

    reg [7:0] memory [0:MEMORY_BYTES-1];
    reg [7:0] fetched_q;
    reg [13:0] pointer_q, dma_address_q;
    reg [1:0] divider_q;
    reg hold_q, read_since_tick_q;
    reg [1:0] requests_q;
    wire [7:0] fdc_data, dma_data;
    wire read, write, dcs_n, busr_n, lal_n, we_out_n, memw_n, msync_n;
    wire unused_early, unused_late, unused_rg, unused_vfoe_n;
    wire [9:0] unused;

    // In pieces, since Quartus by default gives up on a loop of more than 5,000 rounds.
    localparam integer PIECE = 4096;
    genvar start;
    generate
        for (start = 0; start < MEMORY_BYTES; start = start + PIECE) begin : cleared
            integer place;
            initial for (place = 0; place < PIECE; place = place + 1) memory[start+place] = 8'h00;
        end
    endgenerate

    // As everywhere, a read counts as before the tick on its clock and a write as after it.
    wire dma_wants_bus = !busr_n || !dcs_n;
    wire host_reads = read && !hold_q;
    wire host_writes = write && !(ce ? dma_wants_bus : hold_q);
    wire [1:0] requests = read_since_tick_q ? requests_q : {drq, intrq};
    wire at_fdc = a[4:3] == 2'b00, at_dma = a[4:3] == 2'b01, at_memory = a[4] && a[1:0] == MEMORY;

    // Memory always replies, so each DMA strobe lasts one cycle. The byte moves as it ends.
    wire dma_ce = ce && divider_q == 2'd3;
    wire to_memory = dma_ce && !memw_n;
    wire to_fdc = dma_ce && !we_out_n;

    assign d_oe = !cs_n && !re_n;
    assign hold = hold_q;

    fdc_host_port host_port (
        .clk_i(clk), .reading_i(d_oe), .writing_i(!cs_n && !we_n), .read_o(read), .write_o(write),
        .register_i(hold_q ? 8'hFF : at_fdc ? ~fdc_data : at_dma ? ~dma_data : fetched_q),
        .data_o(d_out)
    );

    always @(posedge clk) begin
        if (to_memory || (host_writes && at_memory))
            memory[to_memory ? dma_address_q : pointer_q] <= to_memory ? ~fdc_data : d_in;
        fetched_q <= memory[msync_n ? pointer_q : dma_address_q];
        if (dma_ce && !busr_n) dma_address_q[13:8] <= ~dma_data[5:0];
        if (dma_ce && !lal_n) dma_address_q[7:0] <= ~dma_data;
        if (!read_since_tick_q) requests_q <= {drq, intrq};

        if (!mr_n) begin
            divider_q <= 2'd0;
            hold_q <= 1'b0;
            read_since_tick_q <= 1'b0;
            pointer_q <= 14'd0;
        end else begin
            if (ce) begin
                divider_q <= divider_q + 2'd1;
                hold_q <= dma_wants_bus;
            end
            read_since_tick_q <= !ce && (read || read_since_tick_q);
            if (host_writes && a[4] && a[1:0] == POINTER_LOW) pointer_q[7:0] <= d_in;
            if (host_writes && a[4] && a[1:0] == POINTER_HIGH) pointer_q[13:8] <= d_in[5:0];
            if ((host_reads || host_writes) && at_memory) pointer_q <= pointer_q + 14'd1;
        end
    end

    fdc_dm1883_core dma (
        .clk(clk), .ce(dma_ce), .mr_n(mr_n), .tdb(1'b0), .bow(1'b1), .autld(1'b0),
        .cs_n(!at_dma), .re_n(!host_reads), .we_n(!host_writes), .reply_n(1'b0), .a({1'b1, a[2:0]}),
        .d_in(~d_in), .d_out(dma_data), .d_oe(unused[0]), .re_out_n(unused[1]), .we_out_n(we_out_n),
        .reply_out_n(unused[2]), .backi_n(busr_n), .stopr_n(1'b1), .busr_n(busr_n),
        .backo_n(unused[3]), .lal_n(lal_n), .ae8(unused[4]), .msync_n(msync_n), .memr_n(unused[5]),
        .memw_n(memw_n), .iacki_n(1'b1), .intr_n(intr_n), .iacko_n(unused[6]),
        .drq(requests[1]), .dintr(requests[0]), .dcs_n(dcs_n), .r_w(unused[7]), .eob(unused[8])
    );

    fdc_fd1791_dpll #(.COMPENSATED(COMPENSATED), .STRICT(STRICT)) controller (
        .clk(clk), .ce(ce), .mr_n(mr_n), .cs_n(dcs_n && !at_fdc), .re_n(!(host_reads || to_memory)),
        .we_n(!(host_writes || to_fdc)), .a(dcs_n ? a[1:0] : DATA_REGISTER),
        .d_in(~(dcs_n ? d_in : fetched_q)), .d_out(fdc_data), .d_oe(unused[9]), .drq(drq),
        .intrq(intrq), .dden_n(dden_n), .test_n(1'b1), .ip_n(ip_n), .tr00_n(tr00_n),
        .wprt_n(wprt_n), .ready(ready), .hlt(hlt), .wf_n(wf_n), .raw_read_n(raw_read_n), .enp(tg43),
        .hld(hld), .tg43(tg43), .step(step), .dirc(dirc), .wg(wg), .wd(wd), .early(unused_early),
        .late(unused_late), .rg(unused_rg), .vfoe_n(unused_vfoe_n)
    );
endmodule
`default_nettype wire
