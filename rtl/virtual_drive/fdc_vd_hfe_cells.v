// Plays and records one side of an HFE track, cell by cell. Version 3's opcodes take no time, and
// stay where they are under a write; its changes of bit time are ignored.
`default_nettype none
module fdc_vd_hfe_cells (
    input  wire        clk_i,
    input  wire        fetch_i,      // strobe, at most every fourth clock
    input  wire        cell_i,       // strobe: this cell ends
    input  wire        restart_i,
    input  wire [16:0] position_i,   // of the disk
    input  wire        has_opcodes_i,
    input  wire        side_i,
    input  wire [14:0] bytes_i,
    input  wire [16:0] limit_i,
    input  wire        gate_i,
    input  wire        pulse_i,      // strobe
    output wire [16:0] read_at_o,
    input  wire [7:0]  data_i,
    output reg         write_o,
    output reg  [16:0] write_at_o,
    output reg  [7:0]  data_o,
    output reg         lost_o,       // since the restart, a write has fallen outside the file
    output reg         dirty_o,
    output reg         wrap_o,       // strobe
    output wire        pulse_o
);
    // As the file has them, with the first cell in bit 0.
    localparam [7:0] BIT_TIME = 8'h4F, SKIP_BITS = 8'hCF, RANDOM = 8'h2F;
    localparam [1:0] ST_PLAIN = 2'd0, ST_OPERAND = 2'd1, ST_SKIP_COUNT = 2'd2, ST_SKIPPING = 2'd3;

    // The byte that is fetched ahead
    reg [1:0] state_q;
    reg [14:0] index_q, next_index_q;
    reg [7:0] next_q, random_q;
    reg [2:0] skip_q;
    reg full_q, is_last_q, resumes_q;
    // The byte under the head
    reg [14:0] at_q;
    reg [7:0] cells_q;
    reg [3:0] left_q;
    reg heard_q, in_file_q;

    initial begin
        dirty_o = 1'b0;
        wrap_o = 1'b0;
        random_q = 8'd1;
    end

    wire takes = fetch_i && !full_q;
    wire is_opcode = has_opcodes_i && state_q == ST_PLAIN && data_i[3:0] == 4'hF;
    wire byte_ends = cell_i && left_q[3:1] == 3'd0;
    // Never two pulses in a row, nor a run that would unlock the separator.
    wire [7:0] weak_cells = random_q[0] ? (random_q[1] ? 8'h2A : 8'h22) : 8'h24;
    wire [7:0] shifted = {gate_i ? heard_q || pulse_i : cells_q[0], cells_q[7:1]};
    wire [16:0] write_at = {1'b0, at_q[14:8], side_i, at_q[7:0]};
    wire writes = byte_ends && left_q[0] && (dirty_o || gate_i);

    assign read_at_o = {1'b0, index_q[14:8], side_i, index_q[7:0]};
    assign pulse_o = cells_q[0];

    always @(posedge clk_i) begin
        resumes_q <= {position_i, 1'b0} < {3'd0, bytes_i};
        is_last_q <= index_q + 15'd1 >= bytes_i;
        wrap_o <= takes && is_last_q;
        if (restart_i) begin
            index_q <= resumes_q ? {position_i[13:0], 1'b0} : 15'd0;
            state_q <= ST_PLAIN;
            skip_q <= 3'd0;
            full_q <= 1'b0;
        end else if (takes) begin
            index_q <= is_last_q ? 15'd0 : index_q + 15'd1;
            case (state_q)
                ST_OPERAND: state_q <= ST_PLAIN;
                ST_SKIP_COUNT: begin
                    state_q <= ST_SKIPPING;
                    skip_q <= {data_i[5], data_i[6], data_i[7]};
                end
                default: begin
                    state_q <= is_opcode && data_i == BIT_TIME ? ST_OPERAND :
                        is_opcode && data_i == SKIP_BITS ? ST_SKIP_COUNT : ST_PLAIN;
                    full_q <= !is_opcode || data_i == RANDOM;
                    next_index_q <= index_q;
                    next_q <= is_opcode ? weak_cells : data_i >> skip_q;
                    if (is_opcode) random_q <= {random_q[6:0], ^(random_q & 8'hB8)};
                end
            endcase
        end else if (byte_ends && full_q) begin
            full_q <= 1'b0;
            skip_q <= 3'd0;
        end
    end

    always @(posedge clk_i) begin
        in_file_q <= write_at < limit_i;
        write_o <= writes && in_file_q;
        write_at_o <= write_at;
        data_o <= shifted;
        lost_o <= !restart_i && (lost_o || (writes && !in_file_q));
        heard_q <= !restart_i && !cell_i && (heard_q || pulse_i);
        if (restart_i || (byte_ends && !full_q)) begin
            cells_q <= 8'd0;
            left_q <= 4'd0;
            dirty_o <= 1'b0;
        end else if (byte_ends) begin
            cells_q <= next_q;
            left_q <= 4'd8 - {1'b0, skip_q};
            at_q <= next_index_q;
            dirty_o <= 1'b0;
        end else if (cell_i) begin
            cells_q <= shifted;
            left_q <= left_q - 4'd1;
            dirty_o <= dirty_o || gate_i;
        end
    end
endmodule
`default_nettype wire
