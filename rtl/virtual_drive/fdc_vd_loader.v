// Brings the track under the head into the buffer, and takes each write back to the image at once.
// It moves on every clock. Outside ST_IDLE, ST_READY and ST_RECORD the disk stands still.
`default_nettype none
module fdc_vd_loader (
    input  wire       clk_i,
    input  wire       wanted_i,     // another track than the buffer's is under a loaded head
    input  wire       settled_i,
    input  wire       remounted_i,  // the buffer's image is going away
    input  wire       here_i,       // the buffer's track is under the head
    input  wire       gate_i,
    input  wire       may_write_i,  // a disk turns that is not protected
    input  wire       writable_i,   // and the track is one that the controller can reach
    input  wire       draining_i,   // the last cells are on their way to the buffer
    input  wire       fits_i,
    input  wire       formatted_i,
    // The layout, and the blocks
    input  wire       has_table_i,
    input  wire       has_blocks_i,
    input  wire       too_large_i,
    input  wire [7:0] last_block_i,
    input  wire       write_i,      // to the buffer, in...
    input  wire [7:0] written_block_i,
    input  wire       busy_i,
    input  wire       done_i,
    output wire       begin_o,      // takes the wanted track as the buffer's
    output wire       start_o,
    output reg  [7:0] block_o,
    output reg  [9:0] count_o,      // clocks of a scan or of closing
    // States
    output wire       idle_o, header_o, scan_header_o, table_o, scan_table_o, scan_track_o,
    output wire       ready_o, record_o, close_o, flush_o,
    output reg        refused_o,
    output reg        dropped_o
);
    localparam [9:0] SCAN_END = 10'd543, CLOSE_END = 10'd31;
    localparam [3:0] ST_IDLE = 4'd0, ST_HEADER = 4'd1, ST_SCAN_HEADER = 4'd2, ST_TABLE = 4'd3,
        ST_SCAN_TABLE = 4'd4, ST_TRACK = 4'd5, ST_SCAN_TRACK = 4'd6, ST_READY = 4'd7, ST_RECORD = 4'd8,
        ST_CLOSE = 4'd9, ST_FLUSH = 4'd10, ST_RESUME = 4'd11;

    reg [3:0] state_q, state_d;
    reg [7:0] first_dirty_q, last_dirty_q;
    reg gate_q;

    initial begin
        refused_o = 1'b0;
        dropped_o = 1'b0;
        state_q = ST_IDLE;
        gate_q = 1'b0;
    end

    assign {idle_o, header_o, table_o} = {state_q == ST_IDLE, state_q == ST_HEADER, state_q == ST_TABLE};
    assign {scan_header_o, scan_table_o} = {state_q == ST_SCAN_HEADER, state_q == ST_SCAN_TABLE};
    assign {scan_track_o, ready_o} = {state_q == ST_SCAN_TRACK, state_q == ST_READY};
    assign {record_o, close_o, flush_o} = {state_q == ST_RECORD, state_q == ST_CLOSE, state_q == ST_FLUSH};

    wire stale = remounted_i && !idle_o;
    wire scanned = count_o == SCAN_END;
    wire closed = close_o && count_o == CLOSE_END;
    wire gate_opens = gate_i && !gate_q && may_write_i;
    wire [3:0] after_scan = has_blocks_i ? ST_TRACK : ST_SCAN_TRACK;

    assign begin_o = (idle_o || ready_o) && wanted_i && settled_i && !busy_i && !stale;
    assign start_o = (header_o || table_o || state_q == ST_TRACK || flush_o) && !busy_i && !stale;

    always @* begin
        state_d = state_q;
        case (state_q)
            ST_HEADER: if (done_i) state_d = ST_SCAN_HEADER;
            ST_SCAN_HEADER: if (scanned) state_d = has_table_i ? ST_TABLE : after_scan;
            ST_TABLE: if (done_i) state_d = ST_SCAN_TABLE;
            ST_SCAN_TABLE: if (scanned) state_d = after_scan;
            ST_TRACK:
                if (done_i && wanted_i) state_d = ST_IDLE;
                else if (done_i && block_o == last_block_i) state_d = ST_SCAN_TRACK;
            ST_SCAN_TRACK: if (scanned) state_d = ST_READY;
            ST_READY: if (gate_opens && here_i && writable_i) state_d = ST_RECORD;
            // A host may change sides on the interrupt, which comes before the gate falls.
            ST_RECORD: if (!(gate_i && here_i) && !draining_i) state_d = ST_CLOSE;
            // What does not fit has spoilt only the buffer, which is read afresh.
            ST_CLOSE:
                if (closed) state_d = !fits_i ? ST_IDLE : first_dirty_q <= last_dirty_q ? ST_FLUSH : ST_RESUME;
            ST_FLUSH: if (done_i && block_o == last_dirty_q) state_d = formatted_i ? ST_IDLE : ST_RESUME;
            ST_RESUME: state_d = ST_READY;  // a clock for the buffer to answer the drive again
            default: state_d = ST_IDLE;
        endcase
        if (begin_o) state_d = ST_HEADER;
        if (stale) state_d = ST_IDLE;
    end

    always @(posedge clk_i) begin
        state_q <= state_d;
        gate_q <= gate_i;
        count_o <= state_d == state_q ? count_o + 10'd1 : 10'd0;

        if (state_d != state_q) block_o <= close_o ? first_dirty_q : 8'd0;
        else if (done_i) block_o <= block_o + 8'd1;

        if (ready_o) {first_dirty_q, last_dirty_q} <= {8'hFF, 8'h00};
        if (write_i && written_block_i < first_dirty_q) first_dirty_q <= written_block_i;
        if (write_i && written_block_i > last_dirty_q) last_dirty_q <= written_block_i;

        if (gate_opens) {refused_o, dropped_o} <= {!(ready_o && state_d == ST_RECORD), 1'b0};
        if ((closed && !fits_i) || (scan_track_o && scanned && too_large_i)) refused_o <= 1'b1;
        if (stale && (record_o || close_o || flush_o)) dropped_o <= 1'b1;
    end
endmodule
`default_nettype wire
