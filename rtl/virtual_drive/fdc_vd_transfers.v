// Chooses the blocks that go between the image and the buffer. A track comes in while it plays, from
// the sector that the head meets next and once round the buffer. Only blocks that were written go back.
`default_nettype none
module fdc_vd_transfers #(
    parameter integer BLOCK_BITS = 4,
    parameter integer BURST = 0
) (
    input  wire                  clk_i,
    // The loader's state
    input  wire                  idle_i, choose_i, look_i, preload_i, ready_i, record_i, flush_i,
    input  wire                  remounted_i,
    input  wire                  listening_i,      // the controller can hear the track
    output wire                  transferred_o,    // strobe
    // The track
    input  wire [15:0]           look_block_i,
    input  wire [15:0]           first_block_i,
    input  wire [BLOCK_BITS:0]   blocks_i,
    input  wire                  has_head_i,       // its first block must be there before it plays...
    input  wire                  needs_all_i,      // ...or all of them
    output wire                  loaded_o,
    // The sector that comes next
    input  wire                  aim_i,            // strobe
    input  wire [BLOCK_BITS-1:0] sector_first_i, sector_last_i,
    input  wire                  sector_needs_all_i,
    output reg                   available_o,
    // A write to the buffer
    input  wire                  write_i,
    input  wire [BLOCK_BITS-1:0] written_i,
    // fdc_vd_blocks
    output wire                  start_o,
    output wire [15:0]           lba_o,
    output reg  [BLOCK_BITS-1:0] block_o,
    output reg  [4:0]            more_o,           // blocks after the first
    output reg                   keeps_o,          // what the host sends is still wanted
    input  wire                  busy_i, done_i,
    input  wire [4:0]            moved_more_i
);
    localparam [BLOCK_BITS-1:0] ZERO = 0;
    localparam [7:0] ALL = 8'd1 << BLOCK_BITS;

    // The `count_q` blocks from `from_q` on, round the buffer's end, are there. So are those outside the track.
    reg [BLOCK_BITS-1:0] from_q, next_q;
    reg [BLOCK_BITS:0] count_q;
    reg aimed_q, fetched_q;
    reg [BLOCK_BITS-1:0] first_dirty_q, last_dirty_q;
    reg dirty_q, head_dirty_q;
    // Each choice waits three clocks for these.
    reg [1:0] pace_q;
    reg absent_q;
    reg [7:0] run_q;

    initial begin
        keeps_o = 1'b0;
        pace_q = 2'd0;
    end

    wire fetches_one = look_i || (preload_i && has_head_i);
    wire fills = preload_i ? needs_all_i : ready_i && listening_i && aimed_q;
    wire active = look_i || preload_i || flush_i || fills;
    wire acts = active && pace_q == 2'd3;
    wire has_work = flush_i ? dirty_q || head_dirty_q :
        fetches_one ? !fetched_q && (look_i || blocks_i != 0) : fills && !loaded_o;
    wire skips = acts && fills && !loaded_o && absent_q;

    assign loaded_o = count_q[BLOCK_BITS];
    assign transferred_o = acts && !has_work;
    assign start_o = acts && has_work && !(fills && absent_q) && !remounted_i;
    assign lba_o = look_i ? look_block_i : first_block_i + {{16 - BLOCK_BITS{1'b0}}, block_o};

    function [7:0] wide(input [BLOCK_BITS:0] blocks);
        begin
            wide = 8'd0;
            wide[BLOCK_BITS:0] = blocks;
        end
    endfunction

    wire [7:0] to_track_end = wide(blocks_i) - wide({1'b0, next_q});
    wire [7:0] to_window_end = ALL - wide(count_q);
    wire [7:0] dirty_blocks = wide({1'b0, last_dirty_q}) - wide({1'b0, first_dirty_q}) + 8'd1;
    wire [7:0] moved = done_i && BURST != 0 ? {3'd0, moved_more_i} + 8'd1 : 8'd1;
    wire arrives = done_i && keeps_o;

    always @(posedge clk_i) begin
        pace_q <= active && !busy_i ? pace_q + 2'd1 : 2'd0;
        absent_q <= {1'b0, next_q} >= blocks_i || (has_head_i && next_q == ZERO);
        block_o <= flush_i ? (dirty_q ? first_dirty_q : ZERO) : fetches_one ? ZERO : next_q;
        run_q <= flush_i ? (dirty_q ? dirty_blocks : 8'd1) :
            fetches_one ? 8'd1 : to_track_end < to_window_end ? to_track_end : to_window_end;
        more_o <= BURST == 0 ? 5'd0 : run_q > 8'd32 ? 5'd31 : run_q[4:0] - 5'd1;

        // A write has the buffer to itself, so a block that is on its way then is fetched again later.
        if (start_o) keeps_o <= 1'b1;
        else if (idle_i || choose_i || record_i) keeps_o <= 1'b0;

        if (choose_i) begin
            from_q <= ZERO;
            next_q <= ZERO;
            count_q <= 0;
            aimed_q <= 1'b0;
            fetched_q <= 1'b0;
        end else if (aim_i && !aimed_q) begin
            from_q <= sector_first_i;
            next_q <= sector_first_i;
            aimed_q <= 1'b1;
        end else if (arrives && fetches_one) begin
            fetched_q <= 1'b1;
        end else if (skips || (arrives && !flush_i)) begin
            next_q <= next_q + moved[BLOCK_BITS-1:0];
            count_q <= count_q + moved[BLOCK_BITS:0];
        end
    end

    reg [BLOCK_BITS-1:0] to_first_q, to_last_q;

    always @(posedge clk_i) begin
        to_first_q <= sector_first_i - from_q;
        to_last_q <= sector_last_i - from_q;
        available_o <= loaded_o ||
            (!sector_needs_all_i && {1'b0, to_first_q} < count_q && {1'b0, to_last_q} < count_q);
    end

    // The blocks between a track's head and a sector may not have come yet, so the head stands apart.
    wire [7:0] unused_moved = moved;

    always @(posedge clk_i) begin
        if (ready_i) begin
            dirty_q <= 1'b0;
            head_dirty_q <= 1'b0;
        end else if (write_i && has_head_i && written_i == ZERO) begin
            head_dirty_q <= 1'b1;
        end else if (write_i) begin
            dirty_q <= 1'b1;
            if (!dirty_q || written_i < first_dirty_q) first_dirty_q <= written_i;
            if (!dirty_q || written_i > last_dirty_q) last_dirty_q <= written_i;
        end else if (arrives && flush_i) begin
            if (!dirty_q) head_dirty_q <= 1'b0;
            if (BURST != 0 ? run_q <= 8'd32 : first_dirty_q == last_dirty_q) dirty_q <= 1'b0;
            first_dirty_q <= first_dirty_q + moved[BLOCK_BITS-1:0];
        end
    end
endmodule
`default_nettype wire
