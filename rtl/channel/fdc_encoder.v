// Turns bytes into FM or MFM write pulses, with precompensation, and times the write gate.
// Precompensation looks one bit ahead, so a byte is taken one bit (two cells) before it is written.
`default_nettype none
module fdc_encoder #(
    parameter [4:0] T_NOMINAL = 5'd2,  // ticks into its cell at which a pulse starts; above shift_i
    parameter [0:0] COMMON_END = 1'b0, // precompensation moves only the leading edge
    parameter [1:0] GATE = 2'd0        // one of the three below
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire       run_i,       // keep the byte clock going; a byte under the gate still ends
    input  wire       stop_i,      // close the gate now
    input  wire       mfm_i,
    input  wire [2:0] shift_i,     // of MFM precompensation, in ticks
    input  wire [3:0] width_i,     // of a pulse
    output wire       running_o,
    output wire       take_o,      // the next four inputs are taken at this tick
    input  wire [7:0] data_i,
    input  wire [7:0] clocks_i,    // a 0 leaves that bit's clock out
    input  wire       write_i,     // low: let the byte's time pass with the gate closed
    input  wire       half_i,      // with that, only half its time
    output wire [7:0] taken_o,     // data_i, during the tick after take_o
    output reg        gate_o,
    output reg        pulse_o,
    output reg        early_o,     // for precompensation outside: steady around each pulse
    output reg        late_o
);
    // It opens one cell before the first clock, and closes one cell after the last data cell.
    localparam [1:0] LOOSE_GATE = 2'd0;
    // The FD1771's: 19 ticks before the first pulse, and 1 after the last.
    localparam [1:0] TIGHT_GATE = 2'd1;
    // The die's (D18, D19): open for whole bytes, from 16 ticks (FM: 24) before the first clock.
    localparam [1:0] BYTE_GATE = 2'd2;
    localparam [4:0] T_FLAGS = 5'd1, T_TIGHT_CLOSE = T_NOMINAL + 5'd9, T_TIGHT_OPEN = T_NOMINAL + 5'd13;
    localparam [4:0] T_BYTE_GATE_FM = T_NOMINAL + 5'd8;

    reg [4:0] tick_q;
    reg [3:0] cell_q, width_left_q;
    reg take_q;
    reg [7:0] data_q, clocks_q;
    reg write_q;
    reg [2:0] bits_q;  // two earlier bits, then the one being written
    reg clock_q, writing_q;

    wire cell_ends = tick_q[3:0] == 4'd15 && (mfm_i || tick_q[4]);
    wire data_cell = cell_q[0];
    wire [3:0] pattern = {bits_q, data_q[7]};
    reg flux, early, late, pulse_starts;

    always @* begin
        flux = 1'b0;
        early = 1'b0;
        late = 1'b0;
        pulse_starts = 1'b0;
        if (running_o && writing_q) begin
            flux = data_cell ? bits_q[0] : clock_q && !(mfm_i && bits_q[1:0] != 2'b00);
            // Each pulse moves towards its nearer neighbour, against the shift that reading will add.
            early = mfm_i && (pattern[2:0] == 3'b110 || pattern == 4'b0001);
            late = mfm_i && (pattern[2:0] == 3'b011 || pattern == 4'b1000);
            pulse_starts = flux && (early ? tick_q == T_NOMINAL - {2'd0, shift_i} :
                late ? tick_q == T_NOMINAL + {2'd0, shift_i} : tick_q == T_NOMINAL);
        end
    end

    wire [3:0] width = COMMON_END && early ? width_i + {1'b0, shift_i} :
        COMMON_END && late ? width_i - {1'b0, shift_i} : width_i;

    assign running_o = run_i || gate_o;
    assign take_o = running_o && take_q;
    assign taken_o = data_q;

    always @(posedge clk_i) begin
        if (ce_i) begin
            if (!running_o) begin
                tick_q <= 5'd0;
                cell_q <= 4'd0;
                take_q <= 1'b1;
                bits_q <= 3'd0;
                writing_q <= 1'b0;
            end else begin
                tick_q <= cell_ends ? 5'd0 : tick_q + 5'd1;
                take_q <= cell_ends && cell_q == 4'd15;
                if (cell_ends) cell_q <= cell_q + 4'd1;
                if (take_q) begin
                    data_q <= data_i;
                    clocks_q <= clocks_i;
                    write_q <= write_i;
                    if (half_i) cell_q <= 4'd8;
                end else if (cell_ends && data_cell) begin
                    bits_q <= {bits_q[1:0], data_q[7]};
                    data_q <= {data_q[6:0], 1'b0};
                    clock_q <= clocks_q[7];
                    clocks_q <= {clocks_q[6:0], 1'b1};
                    writing_q <= write_q;
                end
            end
        end
    end

    always @(posedge clk_i) begin
        if (rst_i || (ce_i && (stop_i || !running_o))) begin
            gate_o <= 1'b0;
            early_o <= 1'b0;
            late_o <= 1'b0;
        end else if (ce_i) begin
            if (GATE == LOOSE_GATE && tick_q == T_NOMINAL) gate_o <= writing_q || (write_q && data_cell);
            if (GATE == TIGHT_GATE && data_cell && tick_q == (write_q ? T_TIGHT_OPEN : T_TIGHT_CLOSE))
                gate_o <= write_q;
            if (GATE == BYTE_GATE && data_cell && tick_q == (mfm_i ? T_NOMINAL : T_BYTE_GATE_FM))
                gate_o <= write_q;
            if (tick_q == T_FLAGS) begin
                early_o <= early && flux;
                late_o <= late && flux;
            end
        end

        // The last pulse may outlast the gate.
        if (rst_i || (ce_i && stop_i)) pulse_o <= 1'b0;
        else if (ce_i && (pulse_starts || width_left_q == 4'd1)) pulse_o <= pulse_starts;
        if (ce_i) width_left_q <= pulse_starts ? width : width_left_q - 4'd1;
    end
endmodule
`default_nettype wire
