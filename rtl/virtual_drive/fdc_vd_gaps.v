// Shares out what a turn has to spare among the sectors and the start of the track: each clock of the
// survey gives them all one byte more, while there is room. Where there is too little, the turn grows.
`default_nettype none
module fdc_vd_gaps #(
    parameter integer BITS = 17
) (
    input  wire            clk_i,
    input  wire            survey_i,
    input  wire [9:0]      count_i,
    input  wire [1:0]      rate_i,
    input  wire            fm_i,
    input  wire [5:0]      sectors_i,
    input  wire [BITS-1:0] data_bytes_i,
    output reg  [7:0]      overhead_o,  // of each sector, in bytes with its gap
    output reg  [6:0]      lead_o,      // bytes before the first sector
    output reg             roomy_o      // an ID can have all its zeros
);
    localparam [6:0] SHORTEST_LEAD = 7'd12;

    reg [BITS-1:0] used_q;
    reg [2:0] sharing_q;  // the sum, its test and the share follow each other by a clock
    reg full_q, enough_q;
    wire [BITS:0] room = {{BITS - 14{1'b0}}, 15'd3125 << !fm_i << rate_i};
    wire [7:0] least = fm_i ? 8'd32 : rate_i[1] ? 8'd74 : 8'd55;
    wire [7:0] most = fm_i ? 8'd60 : 8'd146;
    wire enough = enough_q || overhead_o == least;
    wire [5:0] unused_count = count_i[5:0];

    always @(posedge clk_i) begin
        sharing_q <= {sharing_q[1:0], survey_i && !count_i[9] && count_i[8:6] != 3'd0};
        full_q <= {1'b0, used_q} > room;
        enough_q <= enough;
        roomy_o <= lead_o >= SHORTEST_LEAD + (fm_i ? 7'd11 : 7'd19);
        if (survey_i && count_i[9:6] == 4'd0) begin
            used_q <= data_bytes_i;
            overhead_o <= 8'd0;
            lead_o <= SHORTEST_LEAD;
            enough_q <= 1'b0;
        end else begin
            if (sharing_q[0] && !full_q) used_q <= used_q + {{BITS - 6{1'b0}}, sectors_i} + 1'b1;
            if (sharing_q[2] && overhead_o != most && !(full_q && enough)) begin
                overhead_o <= overhead_o + 8'd1;
                if (enough) lead_o <= lead_o + 7'd1;
            end
        end
    end
endmodule
`default_nettype wire
