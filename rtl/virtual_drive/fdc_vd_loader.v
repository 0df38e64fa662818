// The outline of the drive's work: find a track in its image, lay it out, play it, and take each write
// back to the image at once. Outside ST_IDLE, ST_READY and ST_RECORD the disk stands still.
`default_nettype none
module fdc_vd_loader #(
    parameter [0:0] STICKY = 1'b0
) (
    input  wire       clk_i,
    input  wire       remounted_i,    // the buffer's image is going away
    // From fdc_vd_units
    input  wire       gate_i, writable_i, wanted_i, here_i, settled_i, quick_i, untried_i,
    // From the image and the track
    input  wire       unknown_i,      // the format
    input  wire       looks_i,        // it must see a block in this round
    input  wire       too_large_i,
    input  wire       recordable_i,   // a write could start here and now
    input  wire       doomed_i,       // the image will not hold the write that is under way
    input  wire       draining_i,     // its last cells are on their way to the buffer
    input  wire       fits_i,
    input  wire       formatted_i,
    input  wire       transferred_i,  // strobe: all that this state needs
    output wire       begin_o,        // strobe
    output reg  [4:0] round_o,        // of scanning
    output reg  [9:0] count_o,        // clocks of a timed state; in a scan, the place of the byte on show
    output wire       identify_o,     // strobe
    output reg        restart_o,      // strobe: the track is laid out
    output wire       kept_o,         // strobe: the write will go to the image
    output wire       idle_o, choose_o, look_o, scan_o, preload_o, survey_o, ready_o, record_o, close_o, flush_o,
    // Flags
    input  wire       clear_i,
    output wire       refused_o, dropped_o,
    output reg        fault_o
);
    localparam [3:0] ST_IDLE = 4'd0,
        ST_CHOOSE = 4'd1,   // the format says what it needs next
        ST_LOOK = 4'd2,     // a block of its header or table comes from the host...
        ST_SCAN = 4'd3,     // ...and passes by, a byte a clock
        ST_PRELOAD = 4'd4,  // what must be there before the track can play
        ST_SURVEY = 4'd5,   // the track's own header passes by, and its gaps are worked out
        ST_READY = 4'd6, ST_RECORD = 4'd7,
        ST_CLOSE = 4'd8,    // the write is judged
        ST_FLUSH = 4'd9;
    // A byte takes four clocks from the buffer, so the count starts that far below 0.
    localparam [9:0] FIRST = -10'd4;
    localparam [9:0] CHOOSE_LAST = 10'd7, SCAN_LAST = 10'd515, RESTART_AT = 10'd512, SURVEY_LAST = 10'd575,
        CLOSE_LAST = 10'd63;

    reg [3:0] state_q, state_d;
    reg last_q, gate_q, refusing_q, dropping_q, refused_q, dropped_q;

    initial begin
        state_q = ST_IDLE;
        last_q = 1'b0;
        gate_q = 1'b0;
        refusing_q = 1'b0;
        dropping_q = 1'b0;
        refused_q = 1'b0;
        dropped_q = 1'b0;
        restart_o = 1'b0;
        fault_o = 1'b0;
    end

    assign idle_o = state_q == ST_IDLE;
    assign choose_o = state_q == ST_CHOOSE;
    assign look_o = state_q == ST_LOOK;
    assign scan_o = state_q == ST_SCAN;
    assign preload_o = state_q == ST_PRELOAD;
    assign survey_o = state_q == ST_SURVEY;
    assign ready_o = state_q == ST_READY;
    assign record_o = state_q == ST_RECORD;
    assign close_o = state_q == ST_CLOSE;
    assign flush_o = state_q == ST_FLUSH;

    wire stale = remounted_i && !idle_o;
    wire gate_opens = gate_i && !gate_q;
    wire records = ready_o && gate_opens && writable_i && here_i && recordable_i;
    wire closed = close_o && last_q;
    wire needs_another = (idle_o || ((ready_o || preload_o) && !here_i)) && (settled_i || quick_i);

    assign begin_o = !gate_i && !stale && (wanted_i ? needs_another : untried_i && (idle_o || ready_o));
    assign identify_o = scan_o && last_q && unknown_i && !stale;
    assign kept_o = closed && fits_i;

    always @* begin
        state_d = state_q;
        case (state_q)
            ST_CHOOSE: if (last_q) state_d = looks_i ? ST_LOOK : round_o == 5'd0 ? ST_SCAN : ST_PRELOAD;
            ST_LOOK: if (transferred_i) state_d = ST_SCAN;
            ST_SCAN: if (last_q) state_d = ST_CHOOSE;
            ST_PRELOAD: if (transferred_i) state_d = ST_SURVEY;
            ST_SURVEY: if (last_q) state_d = ST_READY;
            ST_READY: if (records) state_d = ST_RECORD;
            // A host may change sides on the interrupt, which comes before the gate falls.
            ST_RECORD: if (!(gate_i && here_i) && !draining_i) state_d = ST_CLOSE;
            // What does not fit has spoilt only the buffer, which is read afresh.
            ST_CLOSE: if (last_q) state_d = fits_i ? ST_FLUSH : ST_IDLE;
            ST_FLUSH: if (transferred_i) state_d = formatted_i ? ST_IDLE : ST_READY;
            default: state_d = ST_IDLE;
        endcase
        if (begin_o) state_d = ST_CHOOSE;
        if (stale) state_d = ST_IDLE;
    end

    wire timed = choose_o || scan_o || survey_o || close_o;

    always @(posedge clk_i) begin
        state_q <= state_d;
        count_o <= timed && !last_q ? count_o + 10'd1 : FIRST;
        last_q <= (choose_o && count_o == CHOOSE_LAST - 10'd1) || (scan_o && count_o == SCAN_LAST - 10'd1) ||
            (survey_o && count_o == SURVEY_LAST - 10'd1) || (close_o && count_o == CLOSE_LAST - 10'd1);
        restart_o <= survey_o && count_o == RESTART_AT - 10'd1 && !stale;
        if (begin_o) round_o <= 5'd0;
        else if (scan_o && last_q && !unknown_i) round_o <= round_o + 5'd1;
    end

    wire refuses = (gate_opens && !records) || (record_o && doomed_i) || (closed && !fits_i) ||
        (restart_o && too_large_i);
    wire drops = stale && (record_o || close_o || flush_o);

    assign refused_o = STICKY ? refused_q : refusing_q;
    assign dropped_o = STICKY ? dropped_q : dropping_q;

    always @(posedge clk_i) begin
        gate_q <= gate_i;
        refusing_q <= refuses || (refusing_q && !gate_opens);
        dropping_q <= drops || (dropping_q && !gate_opens);
        refused_q <= refuses || (refused_q && !clear_i);
        dropped_q <= drops || (dropped_q && !clear_i);
        fault_o <= gate_i && gate_q && (refusing_q || dropping_q);
    end
endmodule
`default_nettype wire
