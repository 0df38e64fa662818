/* Runs the Z80's driver against a drop-in top. */
#include "dropin.h"
#include "systems/z80_machine.h"
#include "util/random.h"

#include <string.h>

/* Prints how long the machine took, by its own clock. */
static bool read_scattered(z80_machine_t *machine, uint64_t random)
{
    enum { SECTORS = 12 };
    fdc_bytes_t data = machine->file;
    size_t order[SECTORS];
    bool same = true;

    machine->file = (fdc_bytes_t){0};
    for (size_t i = 0; i < SECTORS; i++) {
        order[i] = (size_t)random_below(&random, data.size / Z80_SECTOR_BYTES);
        fdc_bytes_append_le(&machine->file,
                            order[i] / Z80_SECTORS | (order[i] % Z80_SECTORS + 1) << 8, 2);
    }
    fdc_bytes_repeat(&machine->file, 0xFF, 1);
    z80_call(machine, "scattered read", Z80_SCATTERED, 4);
    for (size_t i = 0; same && i < SECTORS; i++)
        same = machine->read_back.size == (size_t)SECTORS * Z80_SECTOR_BYTES &&
               memcmp(machine->read_back.at + i * Z80_SECTOR_BYTES,
                      data.at + order[i] * Z80_SECTOR_BYTES, Z80_SECTOR_BYTES) == 0;
    printf("it read %s in %.0f ms\n", same ? "those sectors" : "something else",
           machine->now_ps / 1e9);
    fdc_bytes_free(&data);
    return same;
}

exit_status_t dropin_z80(const options_t *options)
{
    z80_machine_t *machine = z80_open(options, options->part);
    const bool same = strcmp(options->command, "scatter") == 0
                          ? read_scattered(machine, options->seed)
                          : z80_round_trip(machine);

    return z80_close(machine) && same ? EXIT_WELL : EXIT_FAILED;
}
