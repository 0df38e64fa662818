// The command, execution and result phases, and the commands that need no disk.
`default_nettype none
module fdc_765_phases #(
    parameter [0:0] STRICT = 1'b0,
    parameter [0:0] CONFIGURES = 1'b1,
    parameter [0:0] SCANS = 1'b0,
    parameter [0:0] WHOLE_BYTE_CODES = 1'b0,
    parameter [0:0] SEEKS_REFUSE = 1'b1,
    parameter [0:0] SLOW_HANDSHAKE = 1'b0,
    parameter [0:0] MULTIPLEXED = 1'b0
) (
    input  wire        clk_i,
    input  wire        ce_i,
    input  wire        rst_i,
    input  wire        forget_i,       // Specify's values, which outlive rst_i
    // Data register
    input  wire        rqm_i,
    input  wire        unserved_i,
    input  wire [7:0]  data_i,
    output wire        ask_o,
    output wire        offer_o,
    output reg  [7:0]  byte_o,
    output wire        busy_o,
    output wire        stale_o,        // the status still shows the request that was served...
    output wire        to_host_o,      // ...and its direction
    output wire        announcing_o,   // a transfer's first result byte is on offer
    // What commands leave
    output reg  [3:0]  step_rate_o,
    output reg  [3:0]  unload_time_o,
    output reg  [6:0]  load_time_o,
    output reg         non_dma_o,
    output reg         long_gap_o,
    output reg         early_gate_o,
    output reg  [1:0]  unit_o,
    output reg         head_o,
    output reg         mfm_o,
    // Seeks
    input  wire [3:0]  seeking_i,      // the status register's drive bits
    input  wire        seek_ended_i,
    input  wire        posted_i,
    input  wire [7:0]  post_i,
    input  wire [7:0]  cylinder_i,     // of unit_o
    input  wire        stepping_i,     // a seek needs the drive lines
    output wire        seek_o,         // unit_o to cylinder data_i
    output wire        recalibrate_o,  // the unit in data_i
    output wire        sense_o,        // post_i has been taken...
    output wire        sensing_o,      // ...is on offer...
    output wire        sensed_o,       // ...and has been read
    output wire        pauses_seeks_o,
    output wire        has_drive_o,
    output wire        seek_lines_o,   // RW/SEEK, for Sense Drive Status
    // Transfers
    input  wire [4:0]  drive_status_i, // ST3's upper bits
    input  wire        done_i,
    input  wire        next_head_i,
    input  wire [4:0]  st0_i,
    input  wire [47:0] results_i,      // ST1 ST2 C H R N
    output wire        parameter_o,    // data_i is the byte at place_o
    output reg  [3:0]  place_o,
    output wire        executing_o,
    output wire        selecting_o,
    output wire        running_o,      // executing, with the drive selected
    output reg         multi_track_o, skip_o,
    output wire        deleted_o, writes_o, formats_o, diagnostic_o, read_id_o,
    output wire        scans_o, may_be_lower_o, may_be_higher_o
);
    localparam [4:0] READ_DIAGNOSTIC = 5'h02, SPECIFY = 5'h03, SENSE_DEVICE = 5'h04, WRITE_DATA = 5'h05,
        READ_DATA = 5'h06, RECALIBRATE = 5'h07, SENSE_INTERRUPT = 5'h08, WRITE_DELETED = 5'h09,
        READ_ID = 5'h0A, READ_DELETED = 5'h0C, FORMAT = 5'h0D, SEEK = 5'h0F, SCAN_EQUAL = 5'h11,
        CONFIG = 5'h12, SCAN_LOW = 5'h19, SCAN_HIGH = 5'h1D;
    localparam [7:0] ST0_INVALID = 8'h80;
    // Format's N SC GPL D go where a read's N EOT GPL DTL do.
    localparam [3:0] PLACE_UNIT = 4'd1, PLACE_SIZE = 4'd5, PLACE_LAST = 4'd8, LAST_RESULT = 4'd7;
    localparam [9:0] T_SELECT = 10'd63;   // for a newly selected drive to answer
    localparam [9:0] T_SENSE = 10'd511;   // the same, around a pulse of RW/SEEK (N2, N30)
    // N7: the status is stale, RQM returns, and CB outlasts that after a seek; EXM falls, and the result comes.
    localparam [9:0] T_STALE = 10'd192, T_BYTE = 10'd223, T_FINISH = 10'd687, T_REPORT = 10'd159;
    localparam [6:0] T_LINGER = 7'd96;
    localparam [9:0] WAIT_MASK = SLOW_HANDSHAKE || MULTIPLEXED ? 10'h3FF : T_SELECT;

    localparam [3:0] ST_RESET = 4'd0, ST_COMMAND = 4'd1, ST_PARAMETER = 4'd2, ST_CLAIM = 4'd3,
        ST_SELECT = 4'd4, ST_EXECUTE = 4'd5, ST_RESULT = 4'd6, ST_POST = 4'd7, ST_FINISH = 4'd8,
        ST_REPORT = 4'd9;

    reg [3:0] state_q, state_d;
    reg [4:0] code_q;
    reg transfer_q;
    reg [9:0] wait_q;
    reg [6:0] linger_q;
    reg known, transfer, last_parameter;

    // The uPD765A's power-on values (N5)
    initial begin
        step_rate_o = 4'd0;
        unload_time_o = 4'd0;
        load_time_o = 7'd0;
        non_dma_o = 1'b0;
    end

    wire [4:0] code = data_i[4:0];
    wire plain_code = !WHOLE_BYTE_CODES || data_i[7:5] == 3'd0;
    wire in_handshake = state_q == ST_COMMAND || state_q == ST_PARAMETER || to_host_o;
    wire digesting = SLOW_HANDSHAKE && in_handshake && !unserved_i;
    wire served = !unserved_i && (!SLOW_HANDSHAKE || wait_q == T_BYTE);
    wire command = state_q == ST_COMMAND && served;
    wire senses_lines = MULTIPLEXED && !transfer_q;
    wire selected = selecting_o && wait_q == (senses_lines ? T_SENSE : T_SELECT);
    wire finishing = SLOW_HANDSHAKE && state_q == ST_FINISH;
    wire reporting = SLOW_HANDSHAKE && state_q == ST_REPORT;
    wire finished = finishing && wait_q == T_FINISH;
    wire reports = SLOW_HANDSHAKE ? reporting && wait_q == T_REPORT : running_o && done_i;
    wire needs_drive = transfer_q || code_q == SENSE_DEVICE;
    wire last_result = !transfer_q || place_o == LAST_RESULT;

    always @* begin
        transfer = 1'b0;
        known = 1'b0;
        case (code)
            READ_DIAGNOSTIC, WRITE_DATA, READ_DATA, WRITE_DELETED, READ_ID, READ_DELETED, FORMAT:
                transfer = !SEEKS_REFUSE || seeking_i == 4'd0;
            SCAN_EQUAL, SCAN_LOW, SCAN_HIGH: transfer = SCANS;
            SPECIFY, SENSE_DEVICE: known = !(SEEKS_REFUSE && seek_ended_i);
            CONFIG: known = CONFIGURES && !seek_ended_i;
            RECALIBRATE, SEEK: known = 1'b1;
            default: ;
        endcase
        known = transfer || (known && plain_code);

        case (code_q)
            SENSE_DEVICE, RECALIBRATE, READ_ID, CONFIG: last_parameter = 1'b1;
            SPECIFY, SEEK: last_parameter = place_o != PLACE_UNIT;
            default: last_parameter = place_o == PLACE_LAST;
        endcase
    end

    always @* begin
        state_d = state_q;
        case (state_q)
            ST_RESET: state_d = ST_COMMAND;
            ST_COMMAND: if (served) state_d = known ? ST_PARAMETER : sense_o ? ST_POST : ST_RESULT;
            ST_PARAMETER: if (served && last_parameter) state_d = needs_drive ? ST_CLAIM : ST_COMMAND;
            ST_CLAIM: if (!stepping_i) state_d = ST_SELECT;
            ST_SELECT: if (selected) state_d = transfer_q ? ST_EXECUTE : ST_RESULT;
            ST_EXECUTE: if (done_i) state_d = SLOW_HANDSHAKE ? ST_FINISH : ST_RESULT;
            ST_FINISH: if (finished) state_d = ST_REPORT;
            ST_REPORT: if (reports) state_d = ST_RESULT;
            ST_RESULT: if (served && last_result) state_d = ST_COMMAND;
            default: if (served) state_d = ST_RESULT;
        endcase

        case (state_q)
            ST_COMMAND: byte_o = sense_o ? post_i : ST0_INVALID;
            ST_POST: byte_o = cylinder_i;
            ST_SELECT: byte_o = {drive_status_i, head_o, unit_o};
            ST_EXECUTE, ST_REPORT: byte_o = {st0_i, head_o, unit_o};
            default: byte_o = results_i[8*(3'd6-place_o[2:0])+:8];
        endcase
    end

    // Not from state_d: the host's access comes late in the clock, and these go on to the data register.
    wire asks_next = state_q == ST_COMMAND ? known : state_q == ST_RESULT ? last_result :
        state_q == ST_PARAMETER && !(last_parameter && needs_drive);
    wire offers_next = state_q == ST_COMMAND ? !known : state_q == ST_RESULT ? !last_result : sensing_o;
    wire in_command = state_q != ST_RESET && !(state_q == ST_COMMAND && (rqm_i || stale_o));

    assign ask_o = state_q == ST_RESET || (asks_next && served);
    assign offer_o = (selected && !transfer_q) || reports || (offers_next && served);
    assign busy_o = in_command || (SLOW_HANDSHAKE && linger_q != 7'd0);
    assign stale_o = STRICT && SLOW_HANDSHAKE && in_handshake && !rqm_i && wait_q < T_STALE;
    assign to_host_o = state_q == ST_RESULT || sensing_o;
    assign announcing_o = state_q == ST_RESULT && transfer_q && place_o == 4'd1;
    assign parameter_o = state_q == ST_PARAMETER && served;
    assign seek_o = parameter_o && last_parameter && code_q == SEEK;
    assign recalibrate_o = parameter_o && code_q == RECALIBRATE;
    assign sense_o = command && code == SENSE_INTERRUPT && plain_code && posted_i;
    assign sensing_o = state_q == ST_POST;
    assign sensed_o = sensing_o && served;
    assign selecting_o = state_q == ST_SELECT;
    assign running_o = state_q == ST_EXECUTE;
    assign has_drive_o = selecting_o || running_o || finishing;
    assign executing_o = transfer_q && (state_q == ST_CLAIM || has_drive_o);
    assign seek_lines_o = senses_lines && selecting_o && wait_q[8:6] == 3'd3;
    // Stepping goes on during a slow handshake, or a host that polls with Sense Interrupt would stall it (N14).
    assign pauses_seeks_o = !SLOW_HANDSHAKE ? in_command :
        state_q == ST_CLAIM || has_drive_o || reporting || (state_q == ST_RESULT && transfer_q);

    assign formats_o = code_q == FORMAT;
    assign writes_o = formats_o || code_q == WRITE_DATA || code_q == WRITE_DELETED;
    assign diagnostic_o = code_q == READ_DIAGNOSTIC;
    assign read_id_o = code_q == READ_ID;
    assign deleted_o = code_q == WRITE_DELETED || code_q == READ_DELETED;
    assign scans_o = SCANS && code_q[4];  // no other transfer has that bit
    assign may_be_lower_o = code_q == SCAN_LOW;
    assign may_be_higher_o = code_q == SCAN_HIGH;

    wire waits = (digesting && !served) || (selecting_o && !selected) || (finishing && !finished) ||
        (reporting && !reports);

    always @(posedge clk_i) begin
        if (rst_i) begin
            state_q <= ST_RESET;
            linger_q <= 7'd0;
            long_gap_o <= 1'b0;
            early_gate_o <= 1'b0;
            unit_o <= 2'd0;
            head_o <= 1'b0;
            mfm_o <= 1'b0;
        end else if (ce_i) begin
            state_q <= state_d;
            if (seek_o || recalibrate_o) linger_q <= T_LINGER;
            else if (linger_q != 7'd0) linger_q <= linger_q - 7'd1;
            if (command && transfer) mfm_o <= data_i[6];
            if (sense_o) unit_o <= post_i[1:0];
            if (parameter_o && place_o == PLACE_UNIT) unit_o <= data_i[1:0];
            if (parameter_o && place_o == PLACE_UNIT && needs_drive) head_o <= data_i[2];
            if (CONFIGURES && parameter_o && code_q == CONFIG) begin
                early_gate_o <= data_i[1];
                long_gap_o <= data_i[0];
            end
            if (next_head_i) head_o <= !head_o;
        end

        if (forget_i) begin
            step_rate_o <= 4'd0;
            non_dma_o <= 1'b0;
        end else if (ce_i && parameter_o && code_q == SPECIFY) begin
            if (last_parameter) begin
                load_time_o <= data_i[7:1];
                non_dma_o <= data_i[0];
            end else begin
                step_rate_o <= data_i[7:4];
                unload_time_o <= data_i[3:0];
            end
        end

        if (ce_i) begin
            wait_q <= waits ? (wait_q + 10'd1) & WAIT_MASK : 10'd0;
            if (command) begin
                multi_track_o <= data_i[7];
                skip_o <= data_i[5];
                code_q <= code;
                transfer_q <= transfer;
            end
            if (state_q == ST_COMMAND || running_o) place_o <= 4'd1;
            else if (parameter_o && formats_o && place_o == PLACE_UNIT) place_o <= PLACE_SIZE;
            else if (parameter_o || (state_q == ST_RESULT && served)) place_o <= place_o + 4'd1;
        end
    end
endmodule
`default_nettype wire
