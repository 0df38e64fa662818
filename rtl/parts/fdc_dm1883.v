// Western Digital DM1883 DMA controller. Public: see doc/support-chips.md.
// A pin that goes both ways has an _out port too. High on an open-drain output stands for floating.
`default_nettype none
module fdc_dm1883 #(
    parameter integer ASYNC_KHZ = 0  // the rate of clk, for pins that are not synchronous to it
) (
    input  wire       clk,
    input  wire       ce,       // two for each cycle of the CLK pin
    input  wire       mr_n,
    input  wire       tdb, bow, autld,
    // CPU
    input  wire       cs_n, re_n, we_n, reply_n,
    input  wire [3:0] a,
    input  wire [7:0] d_in,
    output wire [7:0] d_out,    // 00 unless d_oe
    output wire       d_oe, re_out_n, we_out_n, reply_out_n,
    // Bus and memory
    input  wire       backi_n, stopr_n,
    output wire       busr_n, backo_n, lal_n, ae8, msync_n, memr_n, memw_n,
    // Interrupts
    input  wire       iacki_n,
    output wire       intr_n, iacko_n,
    // Device
    input  wire       drq, dintr,
    output wire       dcs_n, r_w, eob
);
    // REPLY may not follow a strobe in less than 50 ns, of which the synchronizer takes two clocks.
    localparam integer REPLY_CLOCKS = (50 * ASYNC_KHZ + 999999) / 1000000;
    localparam integer OUTPUT_CLOCKS = ASYNC_KHZ == 0 ? 0 : REPLY_CLOCKS > 2 ? REPLY_CLOCKS - 1 : 1;
    localparam [23:0] ACTIVE_HIGH = 24'h800000;  // d_oe, which must not be high at power-up either

    wire [24:0] inputs;
    wire [23:0] outputs, resting_high;

    fdc_synchronizer #(.WIDTH(25), .ASYNC(ASYNC_KHZ != 0), .REST(1'b1)) synchronizer (
        .clk_i(clk), .lines_i({mr_n, tdb, bow, autld, cs_n, re_n, we_n, reply_n, backi_n, stopr_n, iacki_n,
            drq, dintr, a, d_in}),
        .lines_o(inputs)
    );

    fdc_delay #(.WIDTH(24), .CLOCKS(OUTPUT_CLOCKS), .REST(1'b1)) deglitcher (
        .clk_i(clk), .lines_i(outputs ^ ACTIVE_HIGH), .lines_o(resting_high)
    );

    assign {d_oe, re_out_n, we_out_n, reply_out_n, busr_n, backo_n, lal_n, ae8, msync_n, memr_n, memw_n,
        intr_n, iacko_n, dcs_n, r_w, eob, d_out} = resting_high ^ ACTIVE_HIGH;

    fdc_dm1883_core core (
        .clk(clk), .ce(ce), .mr_n(inputs[24]), .tdb(inputs[23]), .bow(inputs[22]), .autld(inputs[21]),
        .cs_n(inputs[20]), .re_n(inputs[19]), .we_n(inputs[18]), .reply_n(inputs[17]),
        .backi_n(inputs[16]), .stopr_n(inputs[15]), .iacki_n(inputs[14]), .drq(inputs[13]),
        .dintr(inputs[12]), .a(inputs[11:8]), .d_in(inputs[7:0]), .d_oe(outputs[23]),
        .re_out_n(outputs[22]), .we_out_n(outputs[21]), .reply_out_n(outputs[20]), .busr_n(outputs[19]),
        .backo_n(outputs[18]), .lal_n(outputs[17]), .ae8(outputs[16]), .msync_n(outputs[15]),
        .memr_n(outputs[14]), .memw_n(outputs[13]), .intr_n(outputs[12]), .iacko_n(outputs[11]),
        .dcs_n(outputs[10]), .r_w(outputs[9]), .eob(outputs[8]), .d_out(outputs[7:0])
    );
endmodule
`default_nettype wire
