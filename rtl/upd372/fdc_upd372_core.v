// The uPD372's registers, requests and interval timer, around its serialiser.
// On a clock with both a tick and a write, the write counts as after the tick.
`default_nettype none
module fdc_upd372_core (
    input  wire       clk, ce, rst, w_r, ds,
    input  wire [2:0] rs,
    input  wire [7:0] d_in,
    output wire [7:0] d_out,
    output wire       d_oe, req, cks,
    input  wire       idx, wft, t00, rya, ryb, rck, rd, wck,
    output wire       wd, we,
    output reg        hld, lct, wfr, sid, sos,
    output reg  [1:0] ua, ub,
    output reg        started,
    output wire       in_field
);
    wire write, boundary, byte_read, crc_error, unused_read;
    wire [7:0] disk_byte;
    reg [7:0] register, read_data_q, write_data_q;
    reg [2:0] clocks_q;
    reg at_index_q, want_wck_q, want_gate_q, crc_start_q, crc_bytes_q;
    reg idx_q, rck_q, wck_q, drq_q, irq_q, trq_q, overrun_q;
    reg [8:0] timer_q;

    wire [6:0] writes = {6'd0, write} << rs;
    wire unused_wr5 = writes[5];
    wire reset = rst || (writes[0] && d_in[7]);
    wire stop = reset || (writes[3] && !d_in[5]);
    wire index = idx && !idx_q;
    wire wck_rises = wck && !wck_q;

    assign d_oe = ds && !w_r && !rs[2];
    // Neither the index nor the timer may look like a byte to a host that counts interrupts.
    assign req = drq_q || (!started && (irq_q || trq_q));

    always @* begin
        case (rs[1:0])
            2'd0: register = {1'b1, ryb, ub, wft || overrun_q || !rya, trq_q, irq_q, drq_q};
            2'd1: register = {cks, t00, crc_error, overrun_q, rya, wft, ua};
            2'd2: register = read_data_q;
            default: register = 8'h00;
        endcase
    end

    fdc_host_port host_port (
        .clk_i(clk), .reading_i(d_oe), .writing_i(ds && w_r), .read_o(unused_read), .write_o(write),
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
            {idx_q, rck_q, wck_q} <= {idx, rck, wck};
            if (wck_rises) timer_q <= timer_q + 9'd1;
            if (wck_rises && &timer_q) trq_q <= 1'b1;
            if (index) irq_q <= 1'b1;
            if (boundary) {drq_q, overrun_q} <= {1'b1, overrun_q || drq_q};
            if (byte_read) read_data_q <= disk_byte;
        end

        if (writes[0]) {hld, lct, wfr} <= d_in[3:1];
        if (writes[1] && d_in[7]) clocks_q <= d_in[5:3];
        if (writes[1] && d_in[2]) ua <= d_in[1:0];
        if (writes[2]) write_data_q <= d_in;
        if (writes[3]) {started, at_index_q, crc_start_q, crc_bytes_q} <= {d_in[5], d_in[3], d_in[1:0]};
        // Of two opposite orders the one that does not write wins.
        if (writes[3] && (d_in[7] || d_in[6])) want_wck_q <= !d_in[7];
        if (writes[3] && (d_in[4] || d_in[2])) want_gate_q <= !d_in[2];
        if (writes[4] && d_in[7]) {sid, sos} <= d_in[6:5];
        if (writes[4] && d_in[2]) ub <= d_in[1:0];
        if (writes[6] && d_in[0]) drq_q <= 1'b0;
        if (writes[6] && d_in[1]) irq_q <= 1'b0;
        if (writes[6] && d_in[2]) trq_q <= 1'b0;

        if (stop) {started, want_gate_q, overrun_q} <= 3'b000;
        if (reset) begin
            {hld, lct, wfr, sid, sos, ua, ub, clocks_q, read_data_q, write_data_q} <= 28'd0;
            {want_wck_q, idx_q, rck_q, wck_q, drq_q, irq_q, trq_q, timer_q} <= 16'd0;
        end
    end
endmodule
`default_nettype wire
