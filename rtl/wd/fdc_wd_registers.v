// The track, sector and data registers.
// On a clock with both a tick and an access, a read counts as before the tick and a write as after.
`default_nettype none
module fdc_wd_registers #(
    parameter [0:0] STRICT = 1'b0,
    parameter [0:0] SERIAL_ADDER = 1'b1
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire       beat_i,
    // Host
    input  wire       read_i,
    input  wire       write_i,
    input  wire [1:0] address_i,
    input  wire [7:0] data_i,
    input  wire [7:0] status_i,
    output reg  [7:0] data_o,
    output wire [7:0] value_o,        // data_i, as the registers get it
    output wire       status_read_o,
    output wire       command_write_o,
    output wire       data_read_o,
    output wire       data_write_o,
    // Commands
    input  wire       restore_i,      // seek from track FF to track 00
    input  wire       track_zero_i,
    input  wire       track_step_i,
    input  wire       inward_i,
    input  wire       sector_next_i,
    input  wire       sector_load_i,  // from disk_byte_i
    input  wire       deliver_i,      // disk_byte_i to the host
    input  wire [7:0] disk_byte_i,
    output reg  [7:0] track_o,
    output reg  [7:0] sector_o,
    output reg  [7:0] host_byte_o
);
    localparam [1:0] STATUS = 2'd0, COMMAND = 2'd0, TRACK = 2'd1, SECTOR = 2'd2, DATA = 2'd3;

    // These two outlive a reset, so they need a value from power-up.
    initial track_o = 8'h00;
    initial host_byte_o = 8'h00;

    wire tick = ce_i && !rst_i;
    wire [3:0] writes = {3'd0, write_i} << address_i;
    wire [3:1] stores;

    assign status_read_o = read_i && address_i == STATUS;
    assign command_write_o = writes[COMMAND];
    assign data_read_o = read_i && address_i == DATA;
    assign data_write_o = writes[DATA];

    generate
        if (STRICT) begin : latched
            fdc_wd_input_latch input_latch (
                .clk_i(clk_i), .ce_i(ce_i), .rst_i(rst_i), .beat_i(beat_i), .write_i(writes),
                .data_i(data_i), .store_o(stores), .value_o(value_o)
            );
        end else begin : direct
            wire unused_beat = beat_i;

            assign stores = writes[3:1];
            assign value_o = data_i;
        end
    endgenerate

    // The die's adder carries from the top bit round to the bottom: FF + 1 is 01, and 00 - 1 is FE.
    function [7:0] counted(input [7:0] value, input up);
        begin
            counted = value + {{7{!up}}, 1'b1};
            if (SERIAL_ADDER && value == {8{up}}) counted[0] = up;
        end
    endfunction

    always @* begin
        case (address_i)
            STATUS:  data_o = status_i;
            TRACK:   data_o = track_o;
            SECTOR:  data_o = sector_o;
            default: data_o = host_byte_o;
        endcase
    end

    always @(posedge clk_i) begin
        if (stores[TRACK]) track_o <= value_o;
        else if (tick && (restore_i || track_zero_i)) track_o <= {8{restore_i}};
        else if (tick && track_step_i) track_o <= counted(track_o, inward_i);

        if (rst_i) sector_o <= 8'h01;
        else if (stores[SECTOR]) sector_o <= value_o;
        else if (ce_i && sector_load_i) sector_o <= disk_byte_i;
        else if (ce_i && sector_next_i) sector_o <= counted(sector_o, 1'b1);

        if (stores[DATA]) host_byte_o <= value_o;
        else if (tick && restore_i) host_byte_o <= 8'h00;
        else if (tick && deliver_i) host_byte_o <= disk_byte_i;
    end
endmodule
`default_nettype wire
