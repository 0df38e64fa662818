// Reads the first sector of +image=FILE through a WD1772 with one virtual drive.
// The two blocks at the end stand for your SD card's controller and your CPU.
module first_sector;
    reg clk = 0, mr_n = 0, cs_n = 1, r_w = 1;
    reg [1:0] a = 0;
    reg [7:0] d_in = 0, sd_buff_dout = 0;
    reg img_mounted = 0, sd_ack = 0, sd_buff_wr = 0;
    reg [8:0] sd_buff_addr = 0;
    reg [31:0] img_size = 0;
    wire [31:0] geometry, sd_lba;
    wire [7:0] d_out;
    wire drq, intrq, mo, sd_rd;

    always #1 clk = !clk;

    fdc_geometry decoder (.machine(2'd0), .img_size(img_size), .geometry(geometry));

    fdc_wd1772_dropin #(.DRIVES(1), .EDSK(1'b0), .HFE(1'b0)) floppy (
        .clk(clk), .ce(1'b1), .turbo(1'b0), .mr_n(mr_n),
        .cs_n(cs_n), .r_w(r_w), .a(a), .d_in(d_in), .d_out(d_out), .drq(drq), .intrq(intrq),
        .select(1'b1), .side(1'b0), .dden_n(1'b0), .mo(mo), .motor(mo),
        .img_mounted(img_mounted), .img_size(img_size), .img_readonly(1'b1), .geometry(geometry),
        .sd_lba(sd_lba), .sd_rd(sd_rd), .sd_ack(sd_ack),
        .sd_buff_addr(sd_buff_addr), .sd_buff_dout(sd_buff_dout), .sd_buff_wr(sd_buff_wr)
    );

    reg [8*1024:1] path;
    integer file = 0, failed;

    initial begin : card
        if ($value$plusargs("image=%s", path)) file = $fopen(path, "rb");
        if (file == 0) $fatal(1, "+image= must name a raw PC image");
        failed = $fseek(file, 0, 2);
        @(negedge clk) {img_mounted, img_size} = {1'b1, $ftell(file)};
        @(negedge clk) img_mounted = 0;
        forever begin
            wait (sd_rd) failed = $fseek(file, 512 * sd_lba, 0);
            repeat (512) begin
                @(negedge clk) {sd_ack, sd_buff_wr} = 2'b11;
                sd_buff_dout = $fgetc(file);
                @(negedge clk) {sd_buff_wr, sd_buff_addr} = {1'b0, sd_buff_addr + 9'd1};
            end
            sd_ack = 0;
        end
    end

    reg [7:0] value;

    task access(input read, input [1:0] address, input [7:0] data);
        begin
            @(negedge clk) {cs_n, r_w, a, d_in} = {1'b0, read, address, data};
            @(negedge clk) {cs_n, value} = {1'b1, d_out};
        end
    endtask

    initial begin : cpu
        repeat (4) @(negedge clk);
        mr_n = 1;
        access(0, 2, 8'h01);  // sector 1
        access(0, 0, 8'h88);  // Read Sector, with no spin-up
        while (!intrq) begin
            wait (drq || intrq);
            if (drq) begin
                access(1, 3, 0);
                $write("%h", value);
            end
        end
        access(1, 0, 0);
        $display("\nstatus %h", value);
        $finish;
    end
endmodule
