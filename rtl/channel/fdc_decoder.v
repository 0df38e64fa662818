// Finds address marks in a stream of FM or MFM cells and assembles the bytes that follow.
// Each strobe but bit_o lasts for the one tick after the window that caused it.
`default_nettype none
module fdc_decoder #(
    parameter [3:0] LEAD_IN_CELLS = 4'd0,  // length of the first byte after enable_i; 0 is 16
    // As on Western Digital's dies: it works four cells behind (D16), a fourth A1 enters the CRC
    // (D15), and index_hunt_i brings the rules of Read Track (D21).
    parameter [0:0] WD_RULES = 1'b0,
    parameter [0:0] LOOSE_FM_IDS = 1'b0    // FC, FD and FF are marks too, with FE's clocks (D13)
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       enable_i,
    input  wire       mfm_i,
    input  wire       hunt_i,        // let ID and data marks move the byte boundary
    input  wire       index_hunt_i,  // and the index mark too
    input  wire       window_i,
    input  wire       cell_i,
    output wire       bit_o,         // this window ends a bit
    output reg        byte_o,        // strobe: data_o is a new byte
    output reg        mark_o,        // strobe: it is an address mark
    output reg        crc_first_o,   // strobe: the CRC starts with it
    output reg        four_a1_o,     // with mark_o: more than three came before it
    output wire [7:0] data_o
);
    localparam LAG = WD_RULES ? 4 : 0, AHEAD = WD_RULES ? 3 : 0;
    // Sixteen cells each, the clock cell first.
    localparam [15:0] MFM_A1 = 16'h4489, MFM_C2 = 16'h5224;
    localparam [15:0] FM_FE = 16'hF57E, FM_FC = 16'hF77A, FM_F8 = 16'hF56A;
    localparam [15:0] FM_MARKS = LOOSE_FM_IDS ? 16'hFFEA : 16'hFFFA;  // F8 to FF, or to FB
    localparam [7:0] FM_FOUR_ZEROS = 8'hAA;

    reg [22+LAG:0] cells_q;
    reg [3:0] count_q;     // cells of this byte so far
    reg [1:0] a1_run_q;    // A1 syncs in a row, up to three...
    reg more_a1_q;         // ...and beyond
    reg after_sync_q;      // this byte began at an MFM sync
    reg cut_at_clock_q;    // a sync ended the last byte on a clock cell
    reg skip_q;            // the next boundary gives no byte

    wire [23+LAG:0] cells = {cells_q, cell_i};
    wire [7:0] earlier = cells[LAG+16+:8];
    wire [15:0] word = cells[LAG+:16];
    wire [15:0] next_word = cells[AHEAD+:16];
    wire whole = count_q == 4'd15;
    wire boundary = whole && !skip_q;
    wire reads_track = WD_RULES && index_hunt_i && mfm_i;

    reg a1, sync, fm_mark, five_after, has_byte;

    always @* begin
        a1 = 1'b0;
        sync = 1'b0;
        fm_mark = 1'b0;
        five_after = 1'b0;
        has_byte = 1'b0;
        if (window_i) begin
            // Two syncs can overlap only so: an A1 ends five cells after a C2, or seven after an A1.
            a1 = hunt_i && mfm_i && word == MFM_A1 && !(reads_track && earlier[6:0] == MFM_A1[15:9]);
            five_after = reads_track && a1 && earlier[4:0] == MFM_C2[15:11];
            sync = a1 || (reads_track && word == MFM_C2);
            fm_mark = !mfm_i && earlier == FM_FOUR_ZEROS &&
                ((hunt_i && (word == FM_FE || (word & FM_MARKS) == FM_F8)) || (index_hunt_i && word == FM_FC));

            // A sync passes on the part-built byte. In Read Track that replaces a byte which ended a
            // cell before. Elsewhere it is dropped if it has no bit yet, or follows another sync.
            if (!reads_track) has_byte = fm_mark || boundary || (sync && count_q != 4'd0 && !after_sync_q);
            else if (sync) has_byte = !five_after;
            else has_byte = boundary && next_word != MFM_A1 && next_word != MFM_C2;
        end
    end

    wire fourth_a1 = WD_RULES && a1 && whole && a1_run_q == 2'd3;

    assign bit_o = window_i && (count_q[0] || sync || fm_mark);

    always @(posedge clk_i) begin
        if (ce_i) begin
            byte_o <= enable_i && has_byte;
            mark_o <= 1'b0;
            crc_first_o <= 1'b0;
            if (!enable_i) begin
                cells_q <= {23 + LAG{1'b0}};
                count_q <= -LEAD_IN_CELLS;
                a1_run_q <= 2'd0;
                more_a1_q <= 1'b0;
                after_sync_q <= 1'b0;
                skip_q <= 1'b0;
            end else if (window_i) begin
                cells_q <= cells[22+LAG:0];
                count_q <= count_q + 4'd1;
                mark_o <= fm_mark || (mfm_i && boundary && !sync && a1_run_q == 2'd3);
                crc_first_o <= has_byte && (fm_mark || (a1 && !fourth_a1));
                four_a1_o <= more_a1_q;
                cut_at_clock_q <= sync && !count_q[0];
                if (whole) skip_q <= 1'b0;
                if (boundary || sync || fm_mark) begin
                    count_q <= five_after ? 4'd14 : 4'd0;  // the boundary is two cells on
                    skip_q <= five_after;
                    after_sync_q <= sync;
                    more_a1_q <= fourth_a1;
                    if (!a1) a1_run_q <= 2'd0;
                    else if (!whole) a1_run_q <= 2'd1;
                    else if (a1_run_q != 2'd3) a1_run_q <= a1_run_q + 2'd1;
                end
            end
        end
    end

    genvar place;
    generate
        for (place = 1; place < 8; place = place + 1) begin : data_bits
            assign data_o[place] = cut_at_clock_q ? cells_q[LAG+2*place+1] : cells_q[LAG+2*place];
        end
    endgenerate
    assign data_o[0] = cells_q[LAG];
endmodule
`default_nettype wire
