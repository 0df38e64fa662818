/* A Z80 that runs z80_driver.asm against an FD1793, or cpc_driver.asm against a uPD765A, with each
 * access at its own T-state. */
#ifndef Z80_MACHINE_H
#define Z80_MACHINE_H

#include "host/rig.h"

#include <z80ex/z80ex.h>

enum { Z80_SECTOR_BYTES = 512, Z80_SECTORS = 9, Z80_TRACK_BYTES = Z80_SECTORS * Z80_SECTOR_BYTES };
typedef enum { Z80_FORMAT = 0, Z80_WRITE = 3, Z80_READ = 6, Z80_SCATTERED = 0x1000 } z80_entry_t;

typedef struct {
    rig_t *rig;
    Z80EX_CONTEXT *cpu;
    bool is_cpc;
    double now_ps, t_state_ps; /* the first at the start of this instruction */
    fdc_bytes_t file, read_back;
    size_t file_offset;
    uint8_t memory[1 << 16];
} z80_machine_t;

/* `file` is the first operand, which holds whole tracks. */
z80_machine_t *z80_open(const options_t *options, const fdc_part_t *part);
/* Runs one job, and prints the error bits that it halts with. */
void z80_call(z80_machine_t *machine, const char *name, z80_entry_t entry, unsigned mhz);
/* Does all three at 4 MHz, and says whether it read what it wrote. */
bool z80_round_trip(z80_machine_t *machine);
/* As rig_close(). */
bool z80_close(z80_machine_t *machine);

#endif
