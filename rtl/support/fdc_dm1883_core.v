// The DM1883 with synchronous pins.
// A pin that goes both ways has an _out port too. High on an open-drain output stands for floating.
`default_nettype none
module fdc_dm1883_core (
    input  wire       clk,
    input  wire       ce,       // two for each cycle of the CLK pin
    input  wire       mr_n,
    input  wire       tdb, bow, autld,
    // CPU
    input  wire       cs_n, re_n, we_n, reply_n,
    input  wire [3:0] a,
    input  wire [7:0] d_in,
    output wire [7:0] d_out,    // 00 unless d_oe
    output wire       d_oe, re_out_n, we_out_n, reply_out_n,
    // Bus and memory
    input  wire       backi_n, stopr_n,
    output wire       busr_n, backo_n, lal_n, ae8, msync_n, memr_n, memw_n,
    // Interrupts
    input  wire       iacki_n,
    output wire       intr_n, iacko_n,
    // Device
    input  wire       drq, dintr,
    output wire       dcs_n, r_w, eob
);
    localparam [2:0] CONTROL = 3'd0, STATUS = 3'd1, COUNT_LOW = 3'd2, COUNT_HIGH = 3'd3,
        ADDRESS_LOW = 3'd4, ADDRESS_HIGH = 3'd5, ADDRESS_TOP = 3'd6, ID_CODE = 3'd7;

    reg carry_q, hold_bus_q, to_memory_q, run_q, may_auto_load_q, interrupt_q, writing_q;
    reg [2:0] enables_q, flags_q;  // count zero, time-out, device
    reg [15:0] count_q;
    reg [17:0] address_q;
    reg [7:0] id_q, register;
    wire request, owns_bus, address_high, address_low, latch_low, sync, source, sink, done, timed_out;

    fdc_dm1883_cycle cycle (
        .clk_i(clk), .ce_i(ce), .rst_i(!mr_n), .run_i(run_q), .hold_bus_i(hold_bus_q), .drq_i(drq),
        .stop_i(!stopr_n), .granted_i(!backi_n), .reply_i(!reply_n), .request_o(request),
        .owns_bus_o(owns_bus), .address_high_o(address_high), .address_low_o(address_low),
        .latch_low_o(latch_low), .sync_o(sync), .source_o(source), .sink_o(sink), .done_o(done),
        .timed_out_o(timed_out)
    );

    wire selected = !cs_n && a[3];
    wire writing = selected && !we_n;
    wire interrupting = interrupt_q && |(flags_q & enables_q);
    wire giving_id = interrupting && !iacki_n && !re_n;
    wire [7:0] data = d_in ^ {8{!tdb}};
    wire [17:0] address = {address_q[17:1], address_q[0] && bow};
    wire [16:0] address_next = {1'b0, address[15:0]} + (bow ? 17'd1 : 17'd2);
    wire block_ends = done && count_q == 16'hFFFF;
    wire auto_loads = autld && may_auto_load_q;

    always @* begin
        case (a[2:0])
            CONTROL:      register = {1'b0, carry_q, hold_bus_q, to_memory_q, enables_q, run_q};
            STATUS:       register = {run_q, carry_q, hold_bus_q, to_memory_q, flags_q, bow};
            COUNT_LOW:    register = count_q[7:0];
            COUNT_HIGH:   register = count_q[15:8];
            ADDRESS_LOW:  register = address_q[7:0];
            ADDRESS_HIGH: register = address_q[15:8];
            ADDRESS_TOP:  register = {6'd0, address_q[17:16]};
            default:      register = id_q;
        endcase
    end

    wire [7:0] driven = address_high ? address[15:8] : address_low ? address[7:0] : giving_id ? id_q : register;

    assign d_oe = address_high || address_low || giving_id || (selected && !re_n);
    assign d_out = d_oe ? driven ^ {8{!tdb}} : 8'h00;
    assign ae8 = (address_high ? address[17] : address_low && address[16]) ^ !tdb;
    assign reply_out_n = !(selected && !(re_n && we_n));
    assign busr_n = !request;
    assign lal_n = !latch_low;
    assign msync_n = !sync;
    assign {re_out_n, memw_n, memr_n, we_out_n} =
        ~(to_memory_q ? {source, sink, 2'b00} : {2'b00, source, sink});
    assign dcs_n = !(owns_bus || (!cs_n && !a[3]));
    assign backo_n = backi_n || request || owns_bus;
    assign intr_n = !interrupting;
    assign iacko_n = iacki_n || |flags_q;
    assign r_w = to_memory_q;
    assign eob = flags_q[2];

    // A write counts as after a tick on the same clock, so it sees RUN as that tick leaves it.
    wire run_d = ce ? (run_q || auto_loads) && !(block_ends || timed_out || dintr) : run_q;

    always @(posedge clk) begin
        writing_q <= writing;
        run_q <= run_d;
        if (ce) begin
            interrupt_q <= |(flags_q & enables_q) && (stopr_n || interrupt_q);
            flags_q <= flags_q | {block_ends, timed_out, dintr};
            if (auto_loads) begin
                enables_q[2] <= 1'b1;
                enables_q[0] <= 1'b1;
                may_auto_load_q <= 1'b0;
            end
            if (done) begin
                count_q <= count_q + 16'd1;
                address_q <= {address_q[17:16] + {1'b0, carry_q && address_next[16]}, address_next[15:0]};
            end
        end

        if (writing && !writing_q) begin
            case (a[2:0])
                CONTROL: begin
                    carry_q <= data[6];
                    hold_bus_q <= data[5];
                    to_memory_q <= data[4];
                    enables_q <= data[3:1];
                    run_q <= data[0];
                end
                STATUS: flags_q[1:0] <= data[2:1];
                COUNT_LOW: if (!run_d) count_q[7:0] <= data;
                COUNT_HIGH: if (!run_d) count_q[15:8] <= data;
                ADDRESS_LOW: if (!run_d) address_q[7:0] <= data;
                ADDRESS_HIGH: if (!run_d) address_q[15:8] <= data;
                ADDRESS_TOP: if (!run_d) address_q[17:16] <= data[1:0];
                ID_CODE: id_q <= data;
            endcase
            if ((a[2:0] == COUNT_LOW || a[2:0] == COUNT_HIGH) && !run_d && data != 8'h00) flags_q[2] <= 1'b0;
        end

        if (!mr_n) begin
            carry_q <= 1'b1;
            hold_bus_q <= 1'b1;
            to_memory_q <= 1'b1;
            enables_q <= 3'd0;
            run_q <= 1'b0;
            flags_q <= 3'd0;
            interrupt_q <= 1'b0;
            may_auto_load_q <= 1'b1;
            count_q <= 16'd1;
            address_q <= 18'd0;
            id_q <= 8'd0;
        end
    end
endmodule
`default_nettype wire
