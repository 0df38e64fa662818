// The data register and its handshake. The core raises one request at a time, and the host's access
// drops it. On a clock with both a tick and an access, a read counts as before the tick and a write
// as after.
`default_nettype none
module fdc_765_port #(
    parameter [3:0] T_DRQ = 4'd0,  // ticks by which DRQ trails the request
    parameter [0:0] STRICT = 1'b0,
    parameter [0:0] HOLDS_DRQ = 1'b0
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    // Host
    input  wire       read_i,
    input  wire       write_i,
    input  wire       dack_i,     // a level
    input  wire [7:0] data_i,
    output reg  [7:0] data_o,
    output wire       rqm_o,
    output wire       dio_o,
    output wire       drq_o,
    // Core
    input  wire       ask_i,      // for a byte
    input  wire       offer_i,    // byte_i
    input  wire       by_dma_i,   // with either
    input  wire [8:0] service_i,  // likewise: the ticks that the datasheet gives the host
    input  wire       cancel_i,
    input  wire       expires_i,  // the host has missed the request
    input  wire [7:0] byte_i,
    output wire       unserved_o,
    output wire       late_o      // if STRICT, service_i has passed
);
    localparam [8:0] T_GRACE = 9'd3;  // for an access that begins at the limit

    reg request_q, to_host_q, by_dma_q, dack_q, missed_q;
    reg [3:0] delay_q;
    reg [8:0] service_q;

    // DACK alone serves a request, so that a DMA controller's verify cycles work.
    wire acknowledged = by_dma_q && dack_i && !dack_q;
    wire taken = read_i && to_host_q && (dack_i || !by_dma_q);

    // As the tick leaves them
    wire raise = ce_i && (ask_i || offer_i);
    wire request = raise || (unserved_o && !(ce_i && (cancel_i || expires_i)));
    wire to_host = raise ? offer_i : to_host_q;
    wire by_dma = raise ? by_dma_i : by_dma_q;
    wire given = write_i && !to_host && (by_dma ? dack_i : request);

    assign unserved_o = request_q && !acknowledged && !taken;
    assign rqm_o = request_q && !by_dma_q;
    assign dio_o = rqm_o && to_host_q;
    assign drq_o = (request_q && by_dma_q && delay_q == 4'd0) || (STRICT && HOLDS_DRQ && missed_q);
    assign late_o = STRICT && service_q == 9'd0;

    always @(posedge clk_i) begin
        dack_q <= dack_i;
        if (rst_i) begin
            request_q <= 1'b0;
            to_host_q <= 1'b0;
            by_dma_q <= 1'b0;
            missed_q <= 1'b0;
            data_o <= 8'd0;
        end else begin
            request_q <= request && !given;
            to_host_q <= to_host;
            by_dma_q <= by_dma;
            if (dack_i && !dack_q) missed_q <= 1'b0;
            else if (ce_i && expires_i && by_dma_q) missed_q <= 1'b1;
            if (given) data_o <= data_i;
            else if (ce_i && offer_i) data_o <= byte_i;
        end

        if (raise) delay_q <= T_DRQ;
        else if (ce_i && delay_q != 4'd0) delay_q <= delay_q - 4'd1;

        if (raise) service_q <= service_i + T_GRACE + (by_dma_i ? {5'd0, T_DRQ} : 9'd0);
        else if (ce_i && service_q != 9'd0) service_q <= service_q - 9'd1;
    end
endmodule
`default_nettype wire
