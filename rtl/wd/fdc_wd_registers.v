// The track, sector and data registers, and DRQ.
// On a clock with both a tick and an access, a read counts as before the tick and a write as after.
`default_nettype none
module fdc_wd_registers (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    // Host
    input  wire       read_i,
    input  wire       write_i,
    input  wire [1:0] address_i,
    input  wire [7:0] data_i,
    input  wire [7:0] status_i,
    output reg  [7:0] data_o,
    output wire       status_read_o,
    output wire       command_write_o,
    // Commands
    input  wire       begin_i,
    input  wire       restore_i,       // seek from track FF to track 00
    input  wire       track_zero_i,
    input  wire       track_step_i,
    input  wire       inward_i,
    input  wire       sector_next_i,
    input  wire       sector_load_i,   // from disk_byte_i
    input  wire       deliver_i,       // disk_byte_i to the host
    input  wire       request_i,       // a byte from the host
    input  wire [7:0] disk_byte_i,
    output reg  [7:0] track_o,
    output reg  [7:0] sector_o,
    output reg  [7:0] host_byte_o,
    output wire       unserved_o,      // the host has not answered DRQ
    output reg        drq_o
);
    localparam [1:0] STATUS = 2'd0, COMMAND = 2'd0, TRACK = 2'd1, SECTOR = 2'd2, DATA = 2'd3;

    // These two outlive a reset, so they need a value from power-up.
    initial track_o = 8'h00;
    initial host_byte_o = 8'h00;

    wire tick = ce_i && !rst_i;

    assign status_read_o = read_i && address_i == STATUS;
    assign command_write_o = write_i && address_i == COMMAND;
    assign unserved_o = drq_o && !(read_i && address_i == DATA);

    always @* begin
        case (address_i)
            STATUS:  data_o = status_i;
            TRACK:   data_o = track_o;
            SECTOR:  data_o = sector_o;
            default: data_o = host_byte_o;
        endcase
    end

    always @(posedge clk_i) begin
        if (write_i && address_i == TRACK) track_o <= data_i;
        else if (tick && (restore_i || track_zero_i)) track_o <= {8{restore_i}};
        else if (tick && track_step_i) track_o <= track_o + {{7{!inward_i}}, 1'b1};

        if (rst_i) sector_o <= 8'h01;
        else if (write_i && address_i == SECTOR) sector_o <= data_i;
        else if (ce_i && sector_load_i) sector_o <= disk_byte_i;
        else if (ce_i && sector_next_i) sector_o <= sector_o + 8'd1;

        if (write_i && address_i == DATA) host_byte_o <= data_i;
        else if (tick && restore_i) host_byte_o <= 8'h00;
        else if (tick && deliver_i) host_byte_o <= disk_byte_i;

        if (rst_i || (write_i && address_i == DATA) || (ce_i && begin_i)) drq_o <= 1'b0;
        else drq_o <= unserved_o || (ce_i && (deliver_i || request_i));
    end
endmodule
`default_nettype wire
