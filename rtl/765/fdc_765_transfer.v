// The execution phase of the commands that read, scan or write, sector by sector, and their status.
`default_nettype none
module fdc_765_transfer #(
    parameter [0:0] STRICT = 1'b0,
    parameter [0:0] SAMPLES_READY = 1'b0,
    parameter [3:0] LARGEST_SIZE = 4'd7,
    parameter [0:0] TRACK_FROM_1 = 1'b0,
    parameter [0:0] FORMATS_ALL = 1'b0,
    parameter [0:0] DEAF_IN_GAPS = 1'b0,
    parameter [0:0] CRC_HIDES_OVERRUN = 1'b0
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       executing_i,    // low for a tick clears terminal count
    input  wire       active_i,
    input  wire       clear_i,        // the status
    input  wire       multi_track_i, skip_i, deleted_i,
    input  wire       writes_i, formats_i, diagnostic_i, read_id_i, scans_i, mfm_i,
    input  wire       second_side_i,
    input  wire [7:0] r_i, n_i, eot_i, gpl_i,
    input  wire       tc_i,
    // The drive
    input  wire       ready_i, no_such_side_i, protected_i, fault_i, index_i,
    output wire       load_head_o,
    input  wire       head_in_use_i,
    input  wire       crc_zero_i,
    input  wire       gate_i,
    // The search
    output wire       search_o,
    input  wire       between_i, found_i, failed_i, deleted_mark_i,
    input  wire       data_error_i, no_data_i, missing_mark_i,
    input  wire       wrong_cylinder_i, bad_cylinder_i, missing_data_mark_i,
    // The field
    output wire       read_begins_o, read_o, write_o,
    output reg        counted_o,      // terminal count has come
    output reg        overran_o,
    output reg  [3:0] size_o,
    input  wire       field_done_i, cut_short_i, at_last_gap_i, overrun_i, scan_hit_i, scan_satisfied_i,
    // The operands
    output wire       format_begins_o, next_sector_o, first_sector_o, next_cylinder_o, flip_head_o, next_head_o,
    output wire       sector_done_o,
    output wire       done_o,
    output wire [4:0] st0_o,
    output wire [7:0] st1_o, st2_o
);
    localparam [3:0] ST_CHECK = 4'd0, ST_WAIT_INDEX = 4'd1, ST_SEARCH = 4'd2, ST_READ = 4'd3,
        ST_WRITE = 4'd4, ST_CLOSE_GATE = 4'd5, ST_NEXT = 4'd6, ST_DONE = 4'd7, ST_LOAD_HEAD = 4'd8,
        ST_SECTOR_GAP = 4'd9;

    reg [3:0] state_q, state_d;
    reg [16:0] gap_q;  // ticks left
    reg skipped_q, ready_lost_q, not_ready_q;
    reg ec_q, en_q, de_q, nd_q, nw_q, ma_q, cm_q, dd_q, nc_q, sh_q, sn_q, bc_q, md_q;

    wire checking = active_i && state_q == ST_CHECK;
    wire not_ready = checking && (!ready_i || no_such_side_i);
    wire not_writable = checking && !not_ready && writes_i && protected_i;
    wire begins = checking && !not_ready && !not_writable && head_in_use_i;
    // A chip that only samples READY would wait for ever on a disk that has stopped (N15).
    wire needs_index = state_q == ST_WAIT_INDEX || between_i || (write_o && formats_i && at_last_gap_i);
    wire watches_ready = SAMPLES_READY ? !STRICT && needs_index : state_q != ST_CHECK && state_q != ST_DONE;
    wire ready_lost = active_i && !ready_i && watches_ready;
    wire reads_data = found_i && !writes_i && !read_id_i;
    wire other_mark = reads_data && (TRACK_FROM_1 || !diagnostic_i) && deleted_mark_i != deleted_i;
    wire skips = other_mark && skip_i;
    wire bad_data = read_o && field_done_i && !crc_zero_i;
    wire hides_overrun = CRC_HIDES_OVERRUN && bad_data && overran_o;
    wire format_ends = write_o && formats_i && (overrun_i || (index_i && (!FORMATS_ALL || at_last_gap_i)));

    // After an error the ID stays on the sector that had it.
    wire sector_over = active_i && state_q == ST_NEXT;
    wire faulted = writes_i && fault_i && (sector_over || format_ends);
    wire judges_scan = sector_over && scans_i && !overran_o && !de_q;
    wire halts = overran_o || faulted || (!diagnostic_i && (de_q || (cm_q && !skip_i))) ||
        (scans_i && (scan_satisfied_i || counted_o));
    wire last = diagnostic_i && !TRACK_FROM_1 ? eot_i == 8'd1 : r_i == eot_i;
    wire other_side = multi_track_i && !second_side_i;
    wire ends_cylinder = sector_done_o && last && !other_side;
    wire no_longer_ready = SAMPLES_READY && next_sector_o && !counted_o && !ready_i;
    wire side_ends = sector_done_o && last && (counted_o || other_side);

    always @* begin
        state_d = state_q;
        case (state_q)
            ST_CHECK:
                if (not_ready || not_writable) state_d = ST_DONE;
                else if (!head_in_use_i) state_d = ST_LOAD_HEAD;
                else state_d = formats_i || diagnostic_i ? ST_WAIT_INDEX : ST_SEARCH;
            ST_LOAD_HEAD: if (head_in_use_i) state_d = ST_CHECK;
            ST_WAIT_INDEX:
                if (counted_o) state_d = ST_DONE;
                else if (index_i) state_d = formats_i ? ST_WRITE : ST_SEARCH;
            // Terminal count between sectors ends the command, or a write would blank the next.
            ST_SEARCH:
                if (failed_i || (read_id_i ? found_i : between_i && counted_o)) state_d = ST_DONE;
                else if (skips) state_d = ST_NEXT;
                else if (found_i) state_d = writes_i ? ST_WRITE : ST_READ;
            ST_READ:
                if (hides_overrun) state_d = ST_DONE;
                else if (field_done_i || cut_short_i) state_d = ST_NEXT;
            ST_WRITE:
                if (format_ends) state_d = ST_DONE;
                else if (field_done_i) state_d = ST_CLOSE_GATE;
            ST_CLOSE_GATE: if (!gate_i) state_d = ST_NEXT;
            ST_NEXT:
                if (halts || counted_o || ends_cylinder || no_longer_ready) state_d = ST_DONE;
                else if (last) state_d = ST_CHECK;
                else state_d = DEAF_IN_GAPS && !skipped_q ? ST_SECTOR_GAP : ST_SEARCH;
            ST_SECTOR_GAP: if (!DEAF_IN_GAPS || gap_q == 17'd0) state_d = ST_SEARCH;  // N28
            default: state_d = ST_DONE;
        endcase
        if (ready_lost) state_d = ST_DONE;
        if (!active_i) state_d = ST_CHECK;
    end

    assign load_head_o = active_i && state_q == ST_LOAD_HEAD;
    assign search_o = active_i && state_q == ST_SEARCH;
    assign read_begins_o = reads_data && !skips;
    assign read_o = active_i && state_q == ST_READ;
    assign write_o = active_i && state_q == ST_WRITE;
    assign done_o = active_i && state_q == ST_DONE;

    assign format_begins_o = begins && formats_i;
    assign sector_done_o = sector_over && !halts;
    assign next_sector_o = sector_done_o && !last;
    assign first_sector_o = side_ends || (TRACK_FROM_1 && begins && diagnostic_i);
    assign next_cylinder_o = ends_cylinder && counted_o;
    assign flip_head_o = side_ends && multi_track_i;
    assign next_head_o = side_ends && !counted_o;

    assign st1_o = {en_q, 1'b0, de_q, overran_o, 1'b0, nd_q, nw_q, ma_q};
    assign st2_o = {1'b0, cm_q, dd_q, nc_q, sh_q, sn_q, bc_q, md_q};
    assign st0_o = {ready_lost_q, not_ready_q || ec_q || st1_o != 8'd0, 1'b0, ec_q, not_ready_q};

    always @(posedge clk_i) begin
        if (ce_i) begin
            state_q <= state_d;
            counted_o <= executing_i && (counted_o || tc_i);
            skipped_q <= skips;
            if (checking) size_o <= n_i > 8'd7 ? LARGEST_SIZE : {1'b0, n_i[2:0]};
            if (sector_over) gap_q <= mfm_i ? {1'b0, gpl_i, 8'd0} : {gpl_i, 9'd0};
            else gap_q <= gap_q - 17'd1;

            // Each status bit stays until the next command clears it.
            ready_lost_q <= !clear_i && (ready_lost_q || ready_lost);
            not_ready_q <= !clear_i && (not_ready_q || ready_lost || not_ready || no_longer_ready);
            ec_q <= !clear_i && (ec_q || faulted);
            en_q <= !clear_i && (en_q || (ends_cylinder && !counted_o && !scans_i));
            de_q <= !clear_i && (de_q || data_error_i || bad_data);
            overran_o <= !clear_i && (overran_o || overrun_i) && !hides_overrun;
            nd_q <= !clear_i && (nd_q || no_data_i);
            nw_q <= !clear_i && (nw_q || not_writable);
            ma_q <= !clear_i && (ma_q || missing_mark_i);
            cm_q <= !clear_i && (cm_q || other_mark);
            dd_q <= !clear_i && (dd_q || bad_data);
            nc_q <= !clear_i && (nc_q || wrong_cylinder_i);
            bc_q <= !clear_i && (bc_q || bad_cylinder_i);
            md_q <= !clear_i && (md_q || missing_data_mark_i);
            // These two judge the last sector alone.
            if (clear_i || search_o || judges_scan) begin
                sh_q <= judges_scan && scan_hit_i;
                sn_q <= judges_scan && !scan_satisfied_i;
            end
        end
    end
endmodule
`default_nettype wire
