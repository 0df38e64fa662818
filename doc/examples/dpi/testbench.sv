// Reads sector 6 of +image=FILE through a WD1772 in RTL. The model and its drive run beside it, give it
// the drive's lines, and judge its outputs after every tick. Put your own RTL in its place.
module testbench;
    import fdc_dpi::*;

    logic clk = 0, mr_n = 0, cs_n = 1, r_w = 1, rd_n = 1, ip_n = 1, tr00_n = 1, wprt_n = 1;
    logic [1:0] a = 0;
    logic [7:0] d_in = 0, d_out;
    logic drq, intrq, step, dirc, wg, wd, mo, unused_d_oe;
    chandle part, model, disk;

    fdc_wd1772 dut (.ce(1'b1), .dden_n(1'b0), .d_oe(unused_d_oe), .*);

    function automatic logic pin(string name);
        return (fdc_system_pins(model) & fdc_part_pin(part, name)) != 0;
    endfunction

    // A read comes just before its tick, and a write just after it.
    task automatic tick();
        {rd_n, ip_n, tr00_n, wprt_n} = {!fdc_system_pulse(model), pin("ip_n"), pin("tr00_n"), pin("wprt_n")};
        #1;
        if (!cs_n && r_w) begin
            if (d_out != fdc_system_read(model, 32'(a))) $fatal(1, "the byte read differs");
            $write("%02x", d_out);
        end
        clk = 1;
        void'(fdc_system_run(model, 1, 0));
        if (!cs_n && !r_w) fdc_system_write(model, 32'(a), d_in);
        #1 clk = 0;
        if ({drq, intrq, step, dirc, wg, wd, mo} !=
            {pin("drq"), pin("intrq"), pin("step"), pin("dirc"), pin("wg"), pin("wd"), pin("mo")})
            $fatal(1, "a pin differs");
    endtask

    task automatic access(logic reading, logic [1:0] address, logic [7:0] value);
        {cs_n, r_w, a, d_in} = {1'b0, reading, address, value};
        tick();
        cs_n = 1;
        tick();
    endtask

    initial begin
        string image = "";
        fdc_message_t why;

        void'($value$plusargs("image=%s", image));
        disk = fdc_disk_load(image, null, why);
        if (disk == null) $fatal(1, "%s", fdc_text(why));
        part = fdc_part_find("wd1772");
        model = fdc_system_new(part);
        fdc_system_insert(model, 0, disk, 0);

        #1 clk = 1;
        #1 {clk, mr_n} = 2'b01;
        access(0, 2, 6);
        access(0, 0, 8'h88);
        while (!intrq) begin
            if (drq) access(1, 3, 0);
            else tick();
        end
        $display;
        $finish;
    end
endmodule
