/* A uPD765A and a 3-inch drive, wired as in an Amstrad CPC (N31, N34). */
#include "host/image_files.h"
#include "machines.h"
#include "z80_machine.h"

exit_status_t machine_cpc(const options_t *options)
{
    const fdc_drive_type_t drive = {.cylinders = 42, .heads = 1, .rpm = 300, .spin_up_ms = 300};
    z80_machine_t *machine = z80_open(options, fdc_part_find("upd765a"));
    fdc_board_t *board = &machine->rig->board;
    fdc_disk_t *disk = fdc_disk_blank(drive.rpm);

    if (!disk)
        die("systems: out of memory");
    fdc_board_set_motors(board, 0);
    for (unsigned unit = 0; unit < FDC_DRIVES; unit++) /* US1 is open */
        fdc_board_wire_unit(board, FDC_UNIT_A, unit, (int)unit % 2);
    fdc_board_attach(board, 0, drive, 5);
    fdc_board_insert(board, 0, disk, false);

    const bool same = z80_round_trip(machine);
    const bool good = z80_close(machine) && same;

    image_save(disk, options->output);
    fdc_disk_free(disk);
    return good ? EXIT_WELL : EXIT_FAILED;
}
