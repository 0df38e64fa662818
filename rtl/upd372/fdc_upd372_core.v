// The uPD372's registers, requests and interval timer, around its serialiser.
// On a clock with both a tick and a write, the write counts as after the tick.
`default_nettype none
module fdc_upd372_core #(
    parameter integer ASYNC_KHZ = 0,
    parameter [2:0] REQUESTS = 3'b111
) (
    input  wire       clk, ce, rst, w_r, ds,
    input  wire [2:0] rs,
    input  wire [7:0] d_in,
    output wire [7:0] d_out,
    output wire       d_oe,
    input  wire       idx, wft, t00, rya, ryb, rck, rd, wck,  // these and rst are synchronous
    output wire [12:0] pins,  // req cks wd we hld lct wfr sid sos ua1 ua0 ub1 ub0
    output wire       listening, in_field
);
    wire reading, writing, write, boundary, byte_read, crc_error, cks, wd, we;
    wire [2:0] address;
    wire [4:0] unused;
    wire [7:0] data, disk_byte;
    reg hld, lct, wfr, sid, sos, started;
    reg [1:0] ua, ub;
    reg [7:0] register, read_data_q, write_data_q;
    reg [2:0] clocks_q;
    reg at_index_q, want_wck_q, want_gate_q, crc_start_q, crc_bytes_q;
    reg idx_q, rck_q, wck_q, drq_q, irq_q, trq_q, overrun_q;
    reg [8:0] timer_q;

    wire [6:0] writes = {6'd0, write} << address;
    wire unused_wr5 = writes[5];
    wire reset = rst || (writes[0] && data[7]);
    wire stop = reset || (writes[3] && !data[5]);
    wire index = idx && !idx_q;
    wire wck_rises = wck && !wck_q;

    assign listening = (hld || started) && !we;
    // Neither the index nor the timer may look like a byte to a host that counts interrupts.
    wire req = |({trq_q && !started, irq_q && !started, drq_q} & REQUESTS);

    always @* begin
        case (address[1:0])
            2'd0: register = {1'b1, ryb, ub, wft || overrun_q || !rya, trq_q, irq_q, drq_q};
            2'd1: register = {cks, t00, crc_error, overrun_q, rya, wft, ua};
            2'd2: register = read_data_q;
            default: register = 8'h00;
        endcase
    end

    fdc_delay #(.WIDTH(13), .CLOCKS(ASYNC_KHZ != 0 ? 1 : 0)) deglitcher (
        .clk_i(clk), .lines_i({req, cks, wd, we, hld, lct, wfr, sid, sos, ua, ub}),
        .lines_o(pins)
    );

    fdc_bus_sync #(.ASYNC_KHZ(ASYNC_KHZ), .ADDRESS_BITS(3), .HOLD_NS(0)) bus (
        .clk_i(clk), .reading_i(ds && !w_r && !rs[2]), .writing_i(ds && w_r), .address_i(rs), .data_i(d_in),
        .reading_o(reading), .writing_o(writing), .address_o(address), .data_o(data), .driving_o(d_oe),
        .claiming_o(unused[0]), .claimed_o(unused[3:1])
    );

    fdc_host_port host_port (
        .clk_i(clk), .reading_i(reading), .writing_i(writing), .read_o(unused[4]), .write_o(write),
        .register_i(register), .data_o(d_out)
    );

    fdc_upd372_serial serial (
        .clk_i(clk), .ce_i(ce), .stop_i(stop), .start_i(started), .at_index_i(at_index_q),
        .want_wck_i(want_wck_q), .want_gate_i(want_gate_q), .crc_start_i(crc_start_q),
        .crc_bytes_i(crc_bytes_q), .data_i(write_data_q), .clocks_i(clocks_q), .index_i(index),
        .rck_rises_i(rck && !rck_q), .wck_rises_i(wck_rises), .wck_falls_i(!wck && wck_q), .rd_i(rd),
        .boundary_o(boundary), .byte_o(byte_read), .data_o(disk_byte), .on_wck_o(cks),
        .in_field_o(in_field), .crc_error_o(crc_error), .gate_o(we), .pulse_o(wd)
    );

    always @(posedge clk) begin
        if (ce) begin
            idx_q <= idx;
            rck_q <= rck;
            wck_q <= wck;
            if (wck_rises) timer_q <= timer_q + 9'd1;
            if (wck_rises && &timer_q) trq_q <= 1'b1;
            if (index) irq_q <= 1'b1;
            if (boundary) begin
                drq_q <= 1'b1;
                overrun_q <= overrun_q || drq_q;
            end
            if (byte_read) read_data_q <= disk_byte;
        end

        if (writes[0]) begin
            hld <= data[3];
            lct <= data[2];
            wfr <= data[1];
        end
        if (writes[1] && data[7]) clocks_q <= data[5:3];
        if (writes[1] && data[2]) ua <= data[1:0];
        if (writes[2]) write_data_q <= data;
        if (writes[3]) begin
            started <= data[5];
            at_index_q <= data[3];
            crc_start_q <= data[1];
            crc_bytes_q <= data[0];
        end
        // Of two opposite orders the one that does not write wins.
        if (writes[3] && (data[7] || data[6])) want_wck_q <= !data[7];
        if (writes[3] && (data[4] || data[2])) want_gate_q <= !data[2];
        if (writes[4] && data[7]) begin
            sid <= data[6];
            sos <= data[5];
        end
        if (writes[4] && data[2]) ub <= data[1:0];
        if (writes[6] && data[0]) drq_q <= 1'b0;
        if (writes[6] && data[1]) irq_q <= 1'b0;
        if (writes[6] && data[2]) trq_q <= 1'b0;

        if (stop) begin
            started <= 1'b0;
            want_gate_q <= 1'b0;
            overrun_q <= 1'b0;
        end
        if (reset) begin
            hld <= 1'b0;
            lct <= 1'b0;
            wfr <= 1'b0;
            sid <= 1'b0;
            sos <= 1'b0;
            ua <= 2'd0;
            ub <= 2'd0;
            clocks_q <= 3'd0;
            read_data_q <= 8'd0;
            write_data_q <= 8'd0;
            want_wck_q <= 1'b0;
            idx_q <= 1'b0;
            rck_q <= 1'b0;
            wck_q <= 1'b0;
            drq_q <= 1'b0;
            irq_q <= 1'b0;
            trq_q <= 1'b0;
            timer_q <= 9'd0;
        end
    end
endmodule
`default_nettype wire
