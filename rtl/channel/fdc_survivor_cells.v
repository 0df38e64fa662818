// The cells of one reading of the pulses, on their way out. Cell 0 leaves with the next window.
`default_nettype none
module fdc_survivor_cells (
    input  wire              clk_i,
    input  wire              beat_i,
    input  wire              clear_i,
    input  wire              window_i,
    input  wire              extend_i,         // become this reading...
    input  wire       [10:0] parent_cells_i,
    input  wire        [3:0] parent_place_i,
    input  wire signed [4:0] windows_i,        // ...with a pulse that many windows on
    input  wire              restart_i,
    input  wire              nearer_next_i,    // by the windows' own phase
    output reg        [10:0] cells_o,
    output reg         [3:0] place_o           // of its last pulse
);
    localparam [3:0] USUAL_PLACE = 4'd8;
    localparam signed [5:0] FIRST_PLACE = 6'sd6, LAST_PLACE = 6'sd10;
    localparam signed [4:0] TOO_LONG_TO_COUNT = 5'sd7;

    wire [10:0] cells = (extend_i ? parent_cells_i : cells_o) >> window_i;
    wire [3:0] old_place = extend_i ? parent_place_i : place_o;
    wire [3:0] last_place = old_place - {3'd0, window_i && old_place != 4'd0};
    wire signed [5:0] counted = {2'd0, last_place} + {windows_i[4], windows_i};
    wire counts = !restart_i && windows_i < TOO_LONG_TO_COUNT && counted >= FIRST_PLACE && counted <= LAST_PLACE;
    wire [3:0] place = counts ? counted[3:0] : USUAL_PLACE + {3'd0, nearer_next_i};

    always @(posedge clk_i) begin
        if (beat_i) begin
            if (clear_i) begin
                cells_o <= 11'd0;
                place_o <= 4'd0;
            end else begin
                cells_o <= cells | {10'd0, extend_i} << place;
                place_o <= extend_i ? place : last_place;
            end
        end
    end
endmodule
`default_nettype wire
