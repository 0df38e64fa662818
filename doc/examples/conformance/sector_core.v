// The kind of FD1793 that most FPGA machines have, at its smallest: no flux and no stepping time,
// only a sector buffer on MiSTer's block interface. It takes raw images of 2 x 9 x 512 bytes a cylinder.
`default_nettype none
module sector_core (
    input  wire        clk, ce, reset, rd, wr,
    input  wire  [1:0] a,
    input  wire  [7:0] d_in,
    output wire  [7:0] d_out,
    output reg         drq, intrq,
    input  wire        side,
    input  wire        img_mounted, img_readonly,
    input  wire [31:0] img_size,
    output reg  [31:0] sd_lba,
    output reg         sd_rd, sd_wr,
    input  wire        sd_ack, sd_buff_wr,
    input  wire  [8:0] sd_buff_addr,
    input  wire  [7:0] sd_buff_dout,
    output reg   [7:0] sd_buff_din
);
    localparam [1:0] COMMAND = 2'd0, TRACK = 2'd1, SECTOR = 2'd2, DATA = 2'd3;
    localparam [3:0] IDLE = 4'd0, START = 4'd1, STEP = 4'd2, FIND = 4'd3, FETCH = 4'd4, OFFER = 4'd5,
        AWAIT_HOST = 4'd6, STORE = 4'd7, NEXT = 4'd8, FINISH = 4'd9;
    localparam [7:0] SECTORS = 8'd9;

    reg [7:0] buffer[0:511];
    reg [3:0] state;
    reg [7:0] command, track, sector, data, cylinder;
    reg [8:0] place;
    reg [7:0] pause;  // ticks: a byte's time, which also lets a host see Busy
    reg [15:0] crc;
    reg inward, not_found, was_rd, was_wr, was_ack;
    reg [22:0] blocks;
    reg protect;

    initial begin
        cylinder = 8'd0;
        blocks = 23'd0;
        protect = 1'b0;
    end

    wire positions = !command[7] || command[7:4] == 4'hD;
    wire reads_id = command[7:4] == 4'hC;
    wire writes = command[7:5] == 3'b101;
    wire [31:0] first_block = {23'd0, cylinder, side} * SECTORS;
    wire has_track = first_block < {9'd0, blocks};
    wire side_differs = command[1] && command[3] != side;
    wire [7:0] status = {blocks == 23'd0, protect && (positions || writes), positions && command[3], not_found,
                         1'b0, positions && cylinder == 8'd0, !positions && drq, state != IDLE};
    wire [47:0] id = {cylinder, 7'd0, side, 8'd1, 8'd2, crc};
    wire [7:0] id_byte = id[47-8*place[2:0]-:8];
    wire goes_inward = command[6] ? !command[5] : inward;

    assign d_out = a == COMMAND ? status : a == TRACK ? track : a == SECTOR ? sector : data;

    function [15:0] crc_after(input [15:0] earlier, input [7:0] value);
        integer i;
        begin
            crc_after = earlier ^ {value, 8'd0};
            for (i = 0; i < 8; i = i + 1) crc_after = crc_after << 1 ^ (crc_after[15] ? 16'h1021 : 16'd0);
        end
    endfunction

    always @(posedge clk) begin
        was_rd <= rd;
        was_wr <= wr;
        was_ack <= sd_ack;
        sd_buff_din <= buffer[sd_buff_addr];
        if (sd_ack && sd_buff_wr) buffer[sd_buff_addr] <= sd_buff_dout;
        if (sd_ack) sd_rd <= 1'b0;
        if (sd_ack) sd_wr <= 1'b0;
        if (img_mounted) blocks <= img_size[31:9];
        if (img_mounted) protect <= img_readonly;

        if (pause != 8'd0) pause <= pause - {7'd0, ce};
        else case (state)
            START: begin
                place <= 9'd0;
                crc <= 16'hB230;  // after A1 A1 A1 FE
                if (positions) state <= STEP;
                else if (blocks == 23'd0 || (writes && protect)) state <= FINISH;
                else state <= FIND;
            end
            STEP: begin
                state <= NEXT;
                if (command[6:4] == 3'd0) begin  // Restore
                    cylinder <= 8'd0;
                    track <= 8'd0;
                end else if (command[6:4] == 3'd1) begin  // Seek
                    cylinder <= cylinder + data - track;
                    track <= data;
                    inward <= data > track;
                end else begin
                    if (goes_inward || cylinder != 8'd0) cylinder <= cylinder + (goes_inward ? 8'd1 : 8'hFF);
                    if (command[4]) track <= track + (goes_inward ? 8'd1 : 8'hFF);
                    inward <= goes_inward;
                end
            end
            FIND: begin
                sd_lba <= first_block + {24'd0, sector} - 32'd1;
                if (has_track && reads_id) begin
                    state <= OFFER;
                end else if (!has_track || command[6] || track != cylinder || side_differs ||
                             sector == 8'd0 || sector > SECTORS) begin
                    not_found <= 1'b1;
                    state <= FINISH;
                end else begin
                    sd_rd <= !writes;
                    state <= writes ? OFFER : FETCH;
                end
            end
            FETCH: if (was_ack && !sd_ack) state <= OFFER;
            OFFER: begin
                if (!writes) data <= reads_id ? id_byte : buffer[place];
                if (place < 9'd4) crc <= crc_after(crc, id_byte);
                drq <= 1'b1;
                state <= AWAIT_HOST;
            end
            AWAIT_HOST:
                if (!drq) begin
                    if (writes) buffer[place] <= data;
                    place <= place + 9'd1;
                    pause <= 8'd64;
                    state <= OFFER;
                    if (place == (reads_id ? 9'd5 : 9'd511)) begin
                        sd_wr <= writes;
                        pause <= 8'd0;
                        state <= writes ? STORE : NEXT;
                    end
                end
            STORE: if (was_ack && !sd_ack) state <= NEXT;
            NEXT: begin
                state <= FINISH;
                if (positions) begin
                    not_found <= command[2] && (track != cylinder || !has_track);
                end else if (reads_id) begin
                    sector <= cylinder;
                end else if (command[4]) begin
                    sector <= sector + 8'd1;
                    state <= FIND;
                end
            end
            FINISH: begin
                intrq <= 1'b1;
                state <= IDLE;
            end
            default: state <= IDLE;
        endcase

        // The host's accesses come last, so that they win.
        if (was_rd && !rd && a == COMMAND && command != 8'hD8) intrq <= 1'b0;
        if (was_rd && !rd && a == DATA) drq <= 1'b0;
        if (wr && !was_wr) begin
            if (a == TRACK) track <= d_in;
            if (a == SECTOR) sector <= d_in;
            if (a == DATA) data <= d_in;
            if (a == DATA) drq <= 1'b0;
            if (a == COMMAND && (state == IDLE || d_in[7:4] == 4'hD)) begin
                command <= d_in;
                drq <= 1'b0;
                intrq <= d_in[7:4] == 4'hD && d_in[3];
                not_found <= 1'b0;
                pause <= 8'd255;
                state <= d_in[7:4] == 4'hD ? IDLE : START;
            end
        end
        if (reset) begin
            command <= 8'h03;  // Restore
            sector <= 8'd1;
            state <= START;
            pause <= 8'd0;
            drq <= 1'b0;
            intrq <= 1'b0;
            not_found <= 1'b0;
            sd_rd <= 1'b0;
            sd_wr <= 1'b0;
        end
    end
endmodule
`default_nettype wire
