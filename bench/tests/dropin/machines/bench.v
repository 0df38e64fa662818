// Runs the accesses of +program= on the module MACHINE, with +image= in its second drive. A line is
// "w ADDRESS VALUE 0", "r ADDRESS 0 0", which prints, "p ADDRESS VALUE MASK", which polls, or "t 0 CLOCKS 0".
module bench;
    localparam integer LONGEST_POLL = 1000000;

    reg clk = 0, reset = 1, rd = 0, wr = 0, sd_buff_wr = 0;
    reg [15:0] addr = 0, sd_buff_dout = 0;
    reg [7:0] d_in = 0;
    reg [1:0] img_mounted = 0, sd_ack = 0;
    reg [8:0] sd_buff_addr = 0;
    reg [31:0] img_size = 0;
    wire [7:0] d_out;
    wire [31:0] sd_lba;
    wire [15:0] sd_buff_din;
    wire [1:0] sd_rd, sd_wr;

    always #1 clk = !clk;

    `MACHINE machine (
        .clk(clk), .reset(reset), .addr(addr), .rd(rd), .wr(wr), .d_in(d_in), .d_out(d_out),
        .img_mounted(img_mounted), .sd_ack(sd_ack), .img_size(img_size), .sd_buff_addr(sd_buff_addr),
        .sd_buff_dout(sd_buff_dout), .sd_buff_wr(sd_buff_wr), .sd_lba(sd_lba), .sd_rd(sd_rd), .sd_wr(sd_wr),
        .sd_buff_din(sd_buff_din)
    );

    task pass(input integer clocks);
        repeat (clocks) @(negedge clk);
    endtask

    reg [8*1024:1] path;
    reg stores;
    integer image, failed, word, bytes;

    initial begin : card
        failed = $value$plusargs("image=%s", path);
        bytes = $test$plusargs("wide") ? 2 : 1;
        image = $fopen(path, "r+b");
        failed = $fseek(image, 0, 2);
        img_size = $ftell(image);
        pass(2);
        img_mounted = 2'b10;
        pass(1);
        img_mounted = 0;
        forever begin
            pass(100);
            if (sd_rd[1] || sd_wr[1]) begin
                stores = sd_wr[1];
                failed = $fseek(image, 512 * sd_lba, 0);
                sd_ack = 2'b10;
                for (word = 0; word < 512 / bytes; word = word + 1) begin
                    sd_buff_addr = word;
                    if (!stores) sd_buff_dout[7:0] = $fgetc(image);
                    if (!stores && bytes == 2) sd_buff_dout[15:8] = $fgetc(image);
                    pass(5);
                    if (stores) $fwrite(image, "%c", sd_buff_din[7:0]);
                    if (stores && bytes == 2) $fwrite(image, "%c", sd_buff_din[15:8]);
                    sd_buff_wr = !stores;
                    pass(1);
                    sd_buff_wr = 0;
                    pass(1);
                end
                sd_ack = 0;
                $fflush(image);
            end
        end
    end

    reg [8*1024:1] program_path;
    reg [7:0] verb, found;
    integer lines, address, value, mask, polls;

    task access(input writes);
        begin
            {addr, d_in} = {address[15:0], value[7:0]};
            {rd, wr} = {!writes, writes};
            pass(4);
            found = d_out;
            {rd, wr} = 0;
            pass(12);
        end
    endtask

    initial begin : cpu
        if ($value$plusargs("program=%s", program_path)) lines = $fopen(program_path, "r");
        pass(10);
        reset = 0;
        while ($fscanf(lines, "%s %h %h %h", verb, address, value, mask) == 4) begin
            if (verb == "t") pass(value);
            else access(verb == "w");
            if (verb == "r") $write("%h ", found);
            for (polls = 0; verb == "p" && (found & mask) != value; polls = polls + 1) begin
                if (polls == LONGEST_POLL) $fatal(1, "%h stays %h", address, found);
                access(0);
            end
        end
        $display;
        $finish;
    end
endmodule
