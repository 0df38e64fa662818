// Puts the part named by `PART behind the ports that the bench drives, and the C model's outputs
// beside its own in the waveform. Bit numbers are those of fdc/wd.h.
`default_nettype none
module harness (
    input  wire        clk,
    input  wire        ce,
    input  wire        reading,
    input  wire        writing,
    input  wire [7:0]  address,
    input  wire [7:0]  d_in,
    output wire [7:0]  d_out,
    output wire        d_oe,
    output wire [31:0] outputs,
    // A part leaves most of these unused, and the model's are there only to be traced.
    // verilator lint_off UNUSEDSIGNAL
    input  wire [31:0] inputs,
    input  wire [31:0] model_outputs,
    input  wire [7:0]  model_d_out
);
    wire model_mo, model_wd, model_wg, model_dirc, model_step, model_intrq, model_drq;
    wire [7:0] a = address;
    // verilator lint_on UNUSEDSIGNAL

    assign {model_mo, model_wd, model_wg, model_dirc, model_step, model_intrq, model_drq} =
        model_outputs[6:0];
    assign outputs[31:7] = 25'd0;

    `PART rtl (
        .clk(clk), .ce(ce), .cs_n(!reading && !writing), .a(a[1:0]),
        .r_w(reading || (!writing && d_in[0])),  // noise while deselected
        .d_in(d_in), .d_out(d_out), .d_oe(d_oe),
        .mr_n(inputs[0]), .dden_n(inputs[1]), .rd_n(inputs[2]),
        .ip_n(inputs[3]), .tr00_n(inputs[4]), .wprt_n(inputs[5]),
        .drq(outputs[0]), .intrq(outputs[1]), .step(outputs[2]), .dirc(outputs[3]),
        .wg(outputs[4]), .wd(outputs[5]), .mo(outputs[6])
    );
endmodule
`default_nettype wire
