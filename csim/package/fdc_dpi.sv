// Public. libfdc for SystemVerilog. Each import is the C function of its name, so a testbench needs no
// C of its own: link with libfdc. A message is 1,024 bytes that end in 0.
package fdc_dpi;
    typedef longint unsigned u64;
    typedef byte fdc_message_t[1024];

    import "DPI-C" function chandle fdc_part_find(string name);
    import "DPI-C" function u64 fdc_part_pin(chandle part, string name);

    import "DPI-C" function chandle fdc_disk_blank(int unsigned rpm);
    import "DPI-C" function chandle fdc_disk_load(string path, chandle geometry, output fdc_message_t message);
    import "DPI-C" function bit fdc_disk_save(chandle disk, string path, output fdc_message_t message);
    import "DPI-C" function void fdc_disk_free(chandle disk);

    import "DPI-C" function chandle fdc_system_new(chandle part);
    import "DPI-C" function void fdc_system_free(chandle system);
    import "DPI-C" function void fdc_system_insert(chandle system, int drive, chandle disk, bit write_protected);
    import "DPI-C" function void fdc_system_select(chandle system, int drive, int unsigned side);
    import "DPI-C" function byte unsigned fdc_system_read(chandle system, int unsigned address);
    import "DPI-C" function void fdc_system_write(chandle system, int unsigned address, byte unsigned value);
    import "DPI-C" function void fdc_system_set_pins(chandle system, u64 which, u64 levels);
    import "DPI-C" function u64 fdc_system_pins(chandle system);
    import "DPI-C" function bit fdc_system_pulse(chandle system);
    import "DPI-C" function u64 fdc_system_run(chandle system, u64 ticks, u64 watch);

    function automatic string fdc_text(fdc_message_t message);
        string text = "";
        for (int i = 0; message[i] != 0; i++) text = {text, string'(message[i])};
        return text;
    endfunction
endpackage
