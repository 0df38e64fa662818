// Plays and records one side of an HFE track, cell by cell. Version 3's opcodes take no time, and
// stay where they are under a write; its changes of bit time are ignored.
`default_nettype none
module fdc_vd_cells (
    input  wire        clk_i,
    input  wire        fetch_i,      // strobe, at most every second clock
    input  wire        cell_i,       // strobe: this cell ends
    input  wire        restart_i,
    input  wire [16:0] position_i,   // with restart_i
    input  wire        has_opcodes_i,
    input  wire        side_i,
    input  wire [14:0] bytes_i,
    input  wire        gate_i,
    input  wire        pulse_i,      // strobe
    output wire [16:0] read_at_o,
    input  wire [7:0]  data_i,
    output wire        write_o,
    output wire [16:0] write_at_o,
    output wire [7:0]  data_o,
    input  wire        beyond_i,     // write_at_o lies outside the file
    output reg         lost_o,       // since the restart, such a write has come
    output reg         dirty_o,
    output wire        wrap_o,
    output wire        pulse_o
);
    // As the file has them, with the first cell in bit 0.
    localparam [7:0] BIT_TIME = 8'h4F, SKIP_BITS = 8'hCF, RANDOM = 8'h2F;
    localparam [1:0] ST_PLAIN = 2'd0, ST_OPERAND = 2'd1, ST_SKIP_COUNT = 2'd2, ST_SKIPPING = 2'd3;

    reg [1:0] state_q;
    reg [14:0] index_q, next_at_q, at_q;
    reg [7:0] next_q, cells_q, random_q;
    reg [2:0] skip_q;
    reg [3:0] left_q;
    reg full_q, heard_q;

    initial begin
        dirty_o = 1'b0;
        random_q = 8'd1;
    end

    wire takes = fetch_i && !full_q;
    wire opcode = has_opcodes_i && state_q == ST_PLAIN && data_i[3:0] == 4'hF;
    wire byte_ends = cell_i && left_q <= 4'd1;
    // Never two pulses in a row, nor a run that would unlock the separator.
    wire [7:0] weak_cells = random_q[0] ? (random_q[1] ? 8'h2A : 8'h22) : 8'h24;

    assign wrap_o = takes && index_q + 15'd1 >= bytes_i;
    assign read_at_o = {1'b0, index_q[14:8], side_i, index_q[7:0]};
    assign write_at_o = {1'b0, at_q[14:8], side_i, at_q[7:0]};
    assign data_o = {gate_i ? heard_q || pulse_i : cells_q[0], cells_q[7:1]};
    assign write_o = cell_i && left_q == 4'd1 && (dirty_o || gate_i);
    assign pulse_o = cells_q[0];

    always @(posedge clk_i) begin
        if (restart_i) begin
            index_q <= {position_i, 1'b0} < {3'd0, bytes_i} ? {position_i[13:0], 1'b0} : 15'd0;
            {state_q, skip_q, full_q, left_q, cells_q, heard_q, dirty_o, lost_o} <= 21'd0;
        end else begin
            if (takes) begin
                index_q <= wrap_o ? 15'd0 : index_q + 15'd1;
                case (state_q)
                    ST_OPERAND: state_q <= ST_PLAIN;
                    ST_SKIP_COUNT: {state_q, skip_q} <= {ST_SKIPPING, data_i[5], data_i[6], data_i[7]};
                    default: begin
                        state_q <= opcode && data_i == BIT_TIME ? ST_OPERAND :
                            opcode && data_i == SKIP_BITS ? ST_SKIP_COUNT : ST_PLAIN;
                        {full_q, next_at_q} <= {!opcode || data_i == RANDOM, index_q};
                        next_q <= opcode ? weak_cells : data_i >> skip_q;
                        if (opcode) random_q <= {random_q[6:0], ^(random_q & 8'hB8)};
                    end
                endcase
            end

            if (write_o && beyond_i) lost_o <= 1'b1;
            heard_q <= !cell_i && (heard_q || pulse_i);
            if (byte_ends) begin
                {cells_q, left_q, at_q} <= full_q ? {next_q, 4'd8 - {1'b0, skip_q}, next_at_q} : {12'd0, at_q};
                dirty_o <= 1'b0;
                if (full_q) {full_q, skip_q} <= 4'd0;
            end else if (cell_i) begin
                {cells_q, left_q, dirty_o} <= {data_o, left_q - 4'd1, dirty_o || gate_i};
            end
        end
    end
endmodule
`default_nettype wire
