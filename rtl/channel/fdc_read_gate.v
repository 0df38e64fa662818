// RG, which tells a separator outside that a sync field has begun. It rises after four bytes of
// zeros or ones (FM: two of zeros), and falls unless a mark follows within sixteen bytes (FM: ten).
`default_nettype none
module fdc_read_gate (
    input  wire clk_i,
    input  wire ce_i,
    input  wire rst_i,
    input  wire enable_i,
    input  wire hunt_i,    // low within a field, which keeps the gate as it is
    input  wire mfm_i,
    input  wire window_i,
    input  wire cell_i,
    output reg  gate_o,
    output wire after_sync_o  // it is open, or was within eight bytes
);
    // The last cell of each, counting from 0.
    localparam [7:0] SYNC_MFM = 8'd63, SYNC_FM = 8'd31, PATIENCE_MFM = 8'd255, PATIENCE_FM = 8'd159;

    reg hunt_q, cell_q;
    reg [7:0] cells_q;
    reg [6:0] lately_q;  // or a sync field just longer than its patience would hide its mark

    // In a sync field full and empty cells take turns.
    wire counts = gate_o || cell_i != cell_q;
    wire [7:0] limit = gate_o ? (mfm_i ? PATIENCE_MFM : PATIENCE_FM) : (mfm_i ? SYNC_MFM : SYNC_FM);
    wire flips = counts && cells_q >= limit;

    assign after_sync_o = gate_o || lately_q != 7'd0;

    always @(posedge clk_i) begin
        if (rst_i || (ce_i && (!enable_i || (hunt_i && !hunt_q)))) begin
            gate_o <= 1'b0;
            cells_q <= 8'd0;
            lately_q <= 7'd0;
        end else if (ce_i && window_i && hunt_i) begin
            gate_o <= gate_o ^ flips;
            cells_q <= counts && !flips ? cells_q + 8'd1 : 8'd0;
            if (after_sync_o) lately_q <= gate_o ? 7'd127 : lately_q - 7'd1;
        end

        if (ce_i) begin
            hunt_q <= hunt_i;
            if (window_i || !enable_i) cell_q <= cell_i && enable_i;
        end
    end
endmodule
`default_nettype wire
