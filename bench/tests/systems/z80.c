/* The Z80 keeps up with a real drive at 4 MHz, and cannot at 1. */
#include "host/image_files.h"
#include "machines.h"
#include "z80_machine.h"

exit_status_t machine_z80(const options_t *options)
{
    z80_machine_t *machine = z80_open(options, fdc_part_find("fd1793"));
    fdc_disk_t *disk = fdc_disk_blank(FDC_USUAL_DRIVE.rpm);

    if (!disk)
        die("systems: out of memory");
    fdc_board_insert(&machine->rig->board, 0, disk, false);
    const bool same = z80_round_trip(machine);
    image_save(disk, options->output);

    z80_call(machine, "read", Z80_READ, 1);
    z80_call(machine, "write", Z80_WRITE, 1);
    z80_call(machine, "format", Z80_FORMAT, 1);

    const bool good = z80_close(machine) && same;
    fdc_disk_free(disk);
    return good ? EXIT_WELL : EXIT_FAILED;
}
