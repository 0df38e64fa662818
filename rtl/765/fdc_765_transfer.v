// The execution phase of the commands that read or write, sector by sector, and their status.
`default_nettype none
module fdc_765_transfer (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       executing_i,    // low for a tick clears terminal count
    input  wire       active_i,
    input  wire       clear_i,        // the status
    input  wire       multi_track_i, skip_i, deleted_i,
    input  wire       writes_i, formats_i, diagnostic_i, read_id_i,
    input  wire       head_i,
    input  wire [7:0] r_i, n_i, eot_i,
    input  wire       tc_i,
    input  wire       ready_i, two_sided_i, protected_i, index_i,
    input  wire       crc_zero_i,
    input  wire       gate_i,
    // The search
    output wire       search_o,
    input  wire       between_i, found_i, failed_i, deleted_mark_i,
    input  wire       data_error_i, no_data_i, missing_mark_i,
    input  wire       wrong_cylinder_i, bad_cylinder_i, missing_data_mark_i,
    // The field
    output wire       read_o, write_o, enough_o,
    output reg  [2:0] size_o,
    input  wire       field_done_i, overrun_i,
    // The operands
    output wire       next_sector_o, first_sector_o, next_cylinder_o, flip_head_o, next_head_o,
    output wire       sector_done_o,
    output wire       done_o,
    output wire [4:0] st0_o,
    output wire [7:0] st1_o, st2_o
);
    localparam [2:0] ST_CHECK = 3'd0, ST_WAIT_INDEX = 3'd1, ST_SEARCH = 3'd2, ST_READ = 3'd3,
        ST_WRITE = 3'd4, ST_CLOSE_GATE = 3'd5, ST_NEXT = 3'd6, ST_DONE = 3'd7;

    reg [2:0] state_q, state_d;
    reg tc_q, ready_lost_q, not_ready_q;
    reg en_q, de_q, or_q, nd_q, nw_q, ma_q, cm_q, dd_q, nc_q, bc_q, md_q;

    wire checking = active_i && state_q == ST_CHECK;
    wire not_ready = checking && (!ready_i || (head_i && !two_sided_i));
    wire not_writable = checking && !not_ready && writes_i && protected_i;
    wire ready_lost = active_i && !ready_i && state_q != ST_CHECK && state_q != ST_DONE;
    wire other_mark = found_i && !writes_i && !read_id_i && !diagnostic_i && deleted_mark_i != deleted_i;
    wire bad_data = read_o && field_done_i && !crc_zero_i;
    wire format_ends = write_o && formats_i && (index_i || overrun_i);

    // After an error the ID stays on the sector that had it.
    wire halts = or_q || (!diagnostic_i && (de_q || (cm_q && !skip_i)));
    wire last = diagnostic_i ? eot_i == 8'd1 : r_i == eot_i;
    wire other_side = multi_track_i && !head_i;
    wire ends_cylinder = sector_done_o && last && !other_side;

    always @* begin
        state_d = state_q;
        case (state_q)
            ST_CHECK:
                if (not_ready || not_writable) state_d = ST_DONE;
                else state_d = formats_i || diagnostic_i ? ST_WAIT_INDEX : ST_SEARCH;
            ST_WAIT_INDEX:
                if (tc_q) state_d = ST_DONE;
                else if (index_i) state_d = formats_i ? ST_WRITE : ST_SEARCH;
            // Terminal count between sectors ends the command, or a write would blank the next.
            ST_SEARCH:
                if (failed_i || (read_id_i ? found_i : between_i && tc_q)) state_d = ST_DONE;
                else if (other_mark && skip_i) state_d = ST_NEXT;
                else if (found_i) state_d = writes_i ? ST_WRITE : ST_READ;
            ST_READ: if (field_done_i) state_d = ST_NEXT;
            ST_WRITE:
                if (format_ends) state_d = ST_DONE;
                else if (field_done_i) state_d = ST_CLOSE_GATE;
            ST_CLOSE_GATE: if (!gate_i) state_d = ST_NEXT;
            ST_NEXT: state_d = halts || tc_q || ends_cylinder ? ST_DONE : last ? ST_CHECK : ST_SEARCH;
            default: state_d = ST_DONE;
        endcase
        if (ready_lost) state_d = ST_DONE;
        if (!active_i) state_d = ST_CHECK;
    end

    assign search_o = active_i && state_q == ST_SEARCH;
    assign read_o = active_i && state_q == ST_READ;
    assign write_o = active_i && state_q == ST_WRITE;
    assign done_o = active_i && state_q == ST_DONE;
    assign enough_o = tc_q || or_q;

    assign sector_done_o = active_i && state_q == ST_NEXT && !halts;
    assign next_sector_o = sector_done_o && !last;
    assign first_sector_o = sector_done_o && last && (tc_q || other_side);
    assign next_cylinder_o = ends_cylinder && tc_q;
    assign flip_head_o = first_sector_o && multi_track_i;
    assign next_head_o = first_sector_o && !tc_q;

    assign st1_o = {en_q, 1'b0, de_q, or_q, 1'b0, nd_q, nw_q, ma_q};
    assign st2_o = {1'b0, cm_q, dd_q, nc_q, 2'b00, bc_q, md_q};
    assign st0_o = {ready_lost_q, not_ready_q || st1_o != 8'd0, 2'b00, not_ready_q};

    always @(posedge clk_i) begin
        if (ce_i) begin
            state_q <= state_d;
            tc_q <= executing_i && (tc_q || tc_i);
            if (checking) size_o <= n_i > 8'd7 ? 3'd7 : n_i[2:0];

            if (clear_i) begin
                {ready_lost_q, not_ready_q, en_q, de_q, or_q, nd_q, nw_q, ma_q} <= 8'd0;
                {cm_q, dd_q, nc_q, bc_q, md_q} <= 5'd0;
            end else begin
                if (ready_lost) ready_lost_q <= 1'b1;
                if (ready_lost || not_ready) not_ready_q <= 1'b1;
                if (ends_cylinder && !tc_q) en_q <= 1'b1;
                if (data_error_i || bad_data) de_q <= 1'b1;
                if (overrun_i) or_q <= 1'b1;
                if (no_data_i) nd_q <= 1'b1;
                if (not_writable) nw_q <= 1'b1;
                if (missing_mark_i) ma_q <= 1'b1;
                if (other_mark) cm_q <= 1'b1;
                if (bad_data) dd_q <= 1'b1;
                if (wrong_cylinder_i) nc_q <= 1'b1;
                if (bad_cylinder_i) bc_q <= 1'b1;
                if (missing_data_mark_i) md_q <= 1'b1;
            end
        end
    end
endmodule
`default_nettype wire
