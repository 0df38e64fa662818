// Finds address marks in a stream of FM or MFM cells and assembles the bytes that follow.
// Each strobe lasts for the one tick after the window that caused it.
`default_nettype none
module fdc_decoder #(
    parameter [3:0] LEAD_IN_CELLS = 4'd0  // length of the first byte after enable_i; 0 is 16
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       enable_i,
    input  wire       mfm_i,
    input  wire       hunt_i,        // let ID and data marks move the byte boundary
    input  wire       index_hunt_i,  // and the index mark too
    input  wire       window_i,
    input  wire       cell_i,
    output reg        byte_o,        // strobe: data_o is a new byte
    output reg        mark_o,        // strobe: it is an address mark
    output reg        crc_first_o,   // strobe: the CRC starts with it
    output wire [7:0] data_o
);
    // Sixteen cells each, the clock cell first.
    localparam [15:0] MFM_A1 = 16'h4489, MFM_C2 = 16'h5224;
    localparam [15:0] FM_FE = 16'hF57E, FM_FC = 16'hF77A;
    localparam [15:0] FM_F8 = 16'hF56A, FM_F8_TO_FB = 16'hFFFA;
    localparam [7:0] FM_FOUR_ZEROS = 8'hAA;

    reg [22:0] cells_q;
    reg [3:0] count_q;     // cells of this byte so far
    reg [1:0] a1_run_q;    // A1 syncs in a row, up to three
    reg after_sync_q;      // this byte began at an MFM sync
    reg cut_at_clock_q;    // a sync ended the last byte on a clock cell

    wire [23:0] cells = {cells_q, cell_i};
    wire [15:0] word = cells[15:0];
    wire a1 = hunt_i && mfm_i && word == MFM_A1;
    wire sync = a1 || (index_hunt_i && mfm_i && word == MFM_C2);
    wire fm_mark = !mfm_i && cells[23:16] == FM_FOUR_ZEROS &&
        ((hunt_i && (word == FM_FE || (word & FM_F8_TO_FB) == FM_F8)) ||
         (index_hunt_i && word == FM_FC));
    wire whole = count_q == 4'd15;
    // A sync passes on the part-built byte, unless it has no bit yet or follows another sync.
    wire cut_short = sync && count_q != 4'd0 && !after_sync_q;

    always @(posedge clk_i) begin
        if (ce_i) begin
            {byte_o, mark_o, crc_first_o} <= 3'b000;
            if (!enable_i) begin
                cells_q <= 23'd0;
                count_q <= -LEAD_IN_CELLS;
                a1_run_q <= 2'd0;
                after_sync_q <= 1'b0;
            end else if (window_i) begin
                cells_q <= cells[22:0];
                count_q <= count_q + 4'd1;
                byte_o <= whole || cut_short || fm_mark;
                mark_o <= fm_mark || (mfm_i && whole && !sync && a1_run_q == 2'd3);
                crc_first_o <= fm_mark || a1;
                cut_at_clock_q <= sync && !count_q[0];
                if (whole || sync || fm_mark) begin
                    count_q <= 4'd0;
                    after_sync_q <= sync;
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
            assign data_o[place] = cut_at_clock_q ? cells_q[2*place+1] : cells_q[2*place];
        end
    endgenerate
    assign data_o[0] = cells_q[0];
endmodule
`default_nettype wire
