// The command, execution and result phases, and the commands that need no disk.
`default_nettype none
module fdc_765_phases (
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
    output wire        announcing_o,   // a transfer's first result byte is on offer
    // What commands leave
    output reg  [3:0]  step_rate_o,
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
    output wire        has_drive_o,
    // Transfers
    input  wire [4:0]  drive_status_i, // ST3's upper bits
    input  wire        done_i,
    input  wire        next_head_i,
    input  wire [4:0]  st0_i,
    input  wire [47:0] results_i,      // ST1 ST2 C H R N
    output wire        parameter_o,    // data_i is the byte at place_o
    output reg  [3:0]  place_o,
    output wire        executing_o,
    output wire        running_o,      // executing, with the drive selected
    output wire        multi_track_o, skip_o, deleted_o,
    output wire        writes_o, formats_o, diagnostic_o, read_id_o
);
    localparam [4:0] READ_DIAGNOSTIC = 5'h02, SPECIFY = 5'h03, SENSE_DEVICE = 5'h04, WRITE_DATA = 5'h05,
        READ_DATA = 5'h06, RECALIBRATE = 5'h07, SENSE_INTERRUPT = 5'h08, WRITE_DELETED = 5'h09,
        READ_ID = 5'h0A, READ_DELETED = 5'h0C, FORMAT = 5'h0D, SEEK = 5'h0F, CONFIG = 5'h12;
    localparam [7:0] ST0_INVALID = 8'h80;
    // Format's N SC GPL D go where a read's N EOT GPL DTL do.
    localparam [3:0] PLACE_UNIT = 4'd1, PLACE_SIZE = 4'd5, PLACE_LAST = 4'd8, LAST_RESULT = 4'd7;
    localparam [5:0] T_SELECT = 6'd63;  // for a newly selected drive to answer

    localparam [2:0] ST_RESET = 3'd0, ST_COMMAND = 3'd1, ST_PARAMETER = 3'd2, ST_CLAIM = 3'd3,
        ST_SELECT = 3'd4, ST_EXECUTE = 3'd5, ST_RESULT = 3'd6, ST_POST = 3'd7;

    reg [2:0] state_q, state_d;
    reg [4:0] code_q;
    reg multi_track_q, skip_q, transfer_q;
    reg [5:0] wait_q;
    reg known, transfer, last_parameter;

    wire [4:0] code = data_i[4:0];
    wire command = state_q == ST_COMMAND && !unserved_i;
    wire result_read = state_q == ST_RESULT && !unserved_i;
    wire selected = state_q == ST_SELECT && wait_q == T_SELECT;

    always @* begin
        {known, transfer} = 2'b00;
        case (code)
            READ_DIAGNOSTIC, WRITE_DATA, READ_DATA, WRITE_DELETED, READ_ID, READ_DELETED, FORMAT:
                {known, transfer} = {2{seeking_i == 4'd0}};
            SPECIFY, SENSE_DEVICE, CONFIG: known = !seek_ended_i;
            RECALIBRATE, SEEK: known = 1'b1;
            default: known = 1'b0;
        endcase

        case (code_q)
            SENSE_DEVICE, RECALIBRATE, READ_ID, CONFIG: last_parameter = 1'b1;
            SPECIFY, SEEK: last_parameter = place_o != PLACE_UNIT;
            default: last_parameter = place_o == PLACE_LAST;
        endcase
    end

    wire needs_drive = transfer_q || code_q == SENSE_DEVICE;
    wire last_result = !transfer_q || place_o == LAST_RESULT;

    always @* begin
        state_d = state_q;
        case (state_q)
            ST_RESET: state_d = ST_COMMAND;
            ST_COMMAND: if (!unserved_i) state_d = known ? ST_PARAMETER : sense_o ? ST_POST : ST_RESULT;
            ST_PARAMETER: if (!unserved_i && last_parameter) state_d = needs_drive ? ST_CLAIM : ST_COMMAND;
            ST_CLAIM: if (!stepping_i) state_d = ST_SELECT;
            ST_SELECT: if (selected) state_d = transfer_q ? ST_EXECUTE : ST_RESULT;
            ST_EXECUTE: if (done_i) state_d = ST_RESULT;
            ST_RESULT: if (!unserved_i && last_result) state_d = ST_COMMAND;
            default: if (!unserved_i) state_d = ST_RESULT;
        endcase

        case (state_q)
            ST_COMMAND: byte_o = sense_o ? post_i : ST0_INVALID;
            ST_POST: byte_o = cylinder_i;
            ST_SELECT: byte_o = {drive_status_i, head_o, unit_o};
            ST_EXECUTE: byte_o = {st0_i, head_o, unit_o};
            default: byte_o = results_i[8*(3'd6-place_o[2:0])+:8];
        endcase
    end

    // Not from state_d: the host's access comes late in the clock, and these go on to the data register.
    wire asks_next = state_q == ST_COMMAND ? known : state_q == ST_RESULT ? last_result :
        state_q == ST_PARAMETER && !(last_parameter && needs_drive);
    wire offers_next = state_q == ST_COMMAND ? !known : state_q == ST_RESULT ? !last_result : sensing_o;

    assign ask_o = state_q == ST_RESET || (asks_next && !unserved_i);
    assign offer_o = (selected && !transfer_q) || (running_o && done_i) || (offers_next && !unserved_i);
    assign busy_o = state_q != ST_RESET && !(state_q == ST_COMMAND && rqm_i);
    assign announcing_o = state_q == ST_RESULT && transfer_q && place_o == 4'd1;
    assign parameter_o = state_q == ST_PARAMETER && !unserved_i;
    assign seek_o = parameter_o && last_parameter && code_q == SEEK;
    assign recalibrate_o = parameter_o && code_q == RECALIBRATE;
    assign sense_o = command && code == SENSE_INTERRUPT && posted_i;
    assign sensing_o = state_q == ST_POST;
    assign sensed_o = sensing_o && !unserved_i;
    assign has_drive_o = state_q == ST_SELECT || running_o;
    assign running_o = state_q == ST_EXECUTE;
    assign executing_o = transfer_q && (state_q == ST_CLAIM || has_drive_o);

    assign formats_o = code_q == FORMAT;
    assign writes_o = formats_o || code_q == WRITE_DATA || code_q == WRITE_DELETED;
    assign diagnostic_o = code_q == READ_DIAGNOSTIC;
    assign read_id_o = code_q == READ_ID;
    assign deleted_o = code_q == WRITE_DELETED || code_q == READ_DELETED;
    assign multi_track_o = multi_track_q && !diagnostic_o;
    assign skip_o = skip_q;

    always @(posedge clk_i) begin
        if (rst_i) begin
            state_q <= ST_RESET;
            {long_gap_o, early_gate_o, unit_o, head_o, mfm_o} <= 6'd0;
        end else if (ce_i) begin
            state_q <= state_d;
            if (command && transfer) mfm_o <= data_i[6];
            if (sense_o) unit_o <= post_i[1:0];
            if (parameter_o && place_o == PLACE_UNIT) unit_o <= data_i[1:0];
            if (parameter_o && place_o == PLACE_UNIT && needs_drive) head_o <= data_i[2];
            if (parameter_o && code_q == CONFIG) {early_gate_o, long_gap_o} <= data_i[1:0];
            if (next_head_i) head_o <= 1'b1;
        end

        if (forget_i) begin
            {step_rate_o, non_dma_o} <= 5'd0;
        end else if (ce_i && parameter_o && code_q == SPECIFY) begin
            if (last_parameter) non_dma_o <= data_i[0];
            else step_rate_o <= data_i[7:4];
        end

        if (ce_i) begin
            wait_q <= state_q == ST_SELECT ? wait_q + 6'd1 : 6'd0;
            if (command) {multi_track_q, skip_q, code_q, transfer_q} <= {data_i[7], data_i[5], code, transfer};
            if (state_q == ST_COMMAND || running_o) place_o <= 4'd1;
            else if (parameter_o && formats_o && place_o == PLACE_UNIT) place_o <= PLACE_SIZE;
            else if (parameter_o || result_read) place_o <= place_o + 4'd1;
        end
    end
endmodule
`default_nettype wire
