// The uPD372's serialiser and CRC. Orders take effect at byte boundaries, each of which asks for the host.
`default_nettype none
module fdc_upd372_serial (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       stop_i,        // acts on any clock
    // The host's orders
    input  wire       start_i, at_index_i, want_wck_i, want_gate_i, crc_start_i, crc_bytes_i,
    input  wire [7:0] data_i,
    input  wire [2:0] clocks_i,      // bits 5 to 3; the others are 1
    // Edges, each for one tick
    input  wire       index_i, rck_rises_i, wck_rises_i, wck_falls_i,
    input  wire       rd_i,
    output wire       boundary_o,
    output wire       byte_o,        // with boundary_o: data_o has been read
    output wire [7:0] data_o,
    output wire       on_wck_o,
    output wire       in_field_o,
    output wire       crc_error_o,
    output reg        gate_o,
    output wire       pulse_o
);
    localparam [3:0] T_WD = 4'd4;  // 250 ns at 250 kbit/s
    localparam [4:0] SLOTS = 5'd16;
    localparam [1:0] ST_STOPPED = 2'd0, ST_WAIT_INDEX = 2'd1, ST_HUNT = 2'd2, ST_RUN = 2'd3;

    reg [1:0] state_q;
    reg on_wck_q, judge_q, crc_error_q;
    reg [4:0] slots_q;      // of this byte so far: a clock and a data slot for each bit
    reg [7:0] bits_q;
    reg [2:0] clocks_q;
    reg [1:0] crc_bytes_q;  // in a row, this one included

    wire [7:0] crc_high;
    wire crc_zero, pulse;
    wire idle = state_q == ST_STOPPED || state_q == ST_WAIT_INDEX;
    wire begins = state_q == ST_STOPPED ? start_i && !at_index_i : state_q == ST_WAIT_INDEX && index_i;
    wire writing = state_q == ST_RUN && on_wck_q;
    // The chip cannot see missing clocks: the first 1 starts a byte.
    wire bit_read = rck_rises_i && (in_field_o || (state_q == ST_HUNT && rd_i));
    wire slot = writing && wck_rises_i && slots_q != SLOTS;
    wire takes = boundary_o && want_wck_i;
    wire [7:0] taken = crc_bytes_i ? crc_high : data_i;
    wire [7:0] slot_bits = slots_q[0] ? bits_q : {2'b11, clocks_q, 3'b111};

    assign in_field_o = state_q == ST_RUN && !on_wck_q;
    assign byte_o = bit_read && slots_q == SLOTS - 5'd2;
    assign data_o = {bits_q[6:0], rd_i};
    // A written byte ends between two pulses of WCK, so that the gate never moves under a write pulse.
    assign boundary_o = byte_o || (begins && want_wck_i) || (writing && wck_falls_i && slots_q == SLOTS);
    assign on_wck_o = idle ? want_wck_i : on_wck_q;
    assign crc_error_o = crc_error_q || (judge_q && !crc_zero);
    assign pulse_o = pulse && gate_o;

    fdc_crc16 crc (
        .clk_i(clk_i), .ce_i(ce_i), .clear_i(idle && !takes), .mfm_i(1'b0), .take_i(takes || byte_o),
        .first_i(takes && (crc_start_i || begins)), .data_i(takes ? taken : data_o),
        .high_o(crc_high), .zero_o(crc_zero)
    );

    fdc_one_shot one_shot (
        .clk_i(clk_i), .ce_i(ce_i), .rst_i(stop_i), .line_i(ce_i && slot && slot_bits[~slots_q[3:1]]),
        .width_i(T_WD), .pulse_o(pulse)
    );

    always @(posedge clk_i) begin
        if (stop_i) begin
            state_q <= ST_STOPPED;
            gate_o <= 1'b0;
            judge_q <= 1'b0;
            crc_error_q <= 1'b0;
        end else if (ce_i) begin
            if (begins) state_q <= want_wck_i ? ST_RUN : ST_HUNT;
            else if (state_q == ST_STOPPED && start_i) state_q <= ST_WAIT_INDEX;
            else if (bit_read) state_q <= ST_RUN;
            if (begins || boundary_o) gate_o <= want_gate_i;
            judge_q <= byte_o && !takes && crc_bytes_q == 2'd2;
            crc_error_q <= crc_error_o;
        end

        if (ce_i) begin
            if (begins || boundary_o) begin
                on_wck_q <= want_wck_i;
                slots_q <= 5'd0;
            end else slots_q <= slots_q + {3'd0, bit_read, slot};

            if (takes) begin
                bits_q <= taken;
                clocks_q <= clocks_i;
            end else if (bit_read) bits_q <= data_o;

            if (idle || (boundary_o && !crc_bytes_i)) crc_bytes_q <= 2'd0;
            else if (boundary_o && crc_bytes_q != 2'd3) crc_bytes_q <= crc_bytes_q + 2'd1;
        end
    end
endmodule
`default_nettype wire
