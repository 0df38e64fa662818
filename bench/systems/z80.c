/* A Z80 that runs z80_driver.asm against an FD1793, with each access at its own T-state. */
#include "cli/image_files.h"
#include "systems.h"

#include <stdlib.h>
#include <string.h>
#include <z80ex/z80ex.h>

/* As the driver has them. The controller is at ports 0 to 3. */
enum { FILE_PORT = 0x10, TRACK_BYTES = 9 * 512, MOST_CYLINDERS = 80 };
typedef enum { FORMAT = 0, WRITE = 3, READ = 6 } entry_t;

typedef struct {
    rig_t *rig;
    Z80EX_CONTEXT *cpu;
    double now_ps, t_state_ps; /* the first at the start of this instruction */
    fdc_bytes_t file, read_back;
    size_t file_offset;
    uint8_t memory[1 << 16];
} machine_t;

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int fetch, void *machine)
{
    (void)cpu;
    (void)fetch;
    return ((machine_t *)machine)->memory[address];
}

static void write_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *machine)
{
    (void)cpu;
    ((machine_t *)machine)->memory[address] = value;
}

static rig_t *at_this_t_state(machine_t *machine)
{
    system_pass_until(machine->rig,
                      machine->now_ps + z80ex_op_tstate(machine->cpu) * machine->t_state_ps);
    return machine->rig;
}

static Z80EX_BYTE read_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *context)
{
    machine_t *machine = context;

    (void)cpu;
    if ((port & 0xFF) == FILE_PORT)
        return machine->file.at[machine->file_offset++ % machine->file.size];
    return rig_read(at_this_t_state(machine), port & 3);
}

static void write_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, Z80EX_BYTE value, void *context)
{
    machine_t *machine = context;

    (void)cpu;
    if ((port & 0xFF) == FILE_PORT)
        fdc_bytes_repeat(&machine->read_back, value, 1);
    else
        rig_write(at_this_t_state(machine), port & 3, value);
}

/* Runs one job over every cylinder, and prints the error bits that it halts with. */
static void call(machine_t *machine, const char *name, entry_t entry, unsigned mhz)
{
    const double end_ps = machine->now_ps + 100e12;

    machine->t_state_ps = 1e6 / mhz;
    z80ex_reset(machine->cpu);
    z80ex_set_reg(machine->cpu, regPC, (Z80EX_WORD)entry);
    z80ex_set_reg(machine->cpu, regBC, (Z80EX_WORD)(machine->file.size / TRACK_BYTES));
    while (!z80ex_doing_halt(machine->cpu) && machine->now_ps < end_ps &&
           !rig_mismatched(machine->rig))
        machine->now_ps += z80ex_step(machine->cpu) * machine->t_state_ps;
    if (z80ex_doing_halt(machine->cpu))
        printf("%s at %u MHz: %02X\n", name, mhz, z80ex_get_reg(machine->cpu, regAF) >> 8);
    else
        printf("%s at %u MHz: did not finish\n", name, mhz);
}

static void load_driver(machine_t *machine, const char *program)
{
    char path[4096];

    snprintf(path, sizeof path, "%s.z80_driver.bin", program);
    fdc_bytes_t driver = system_load(path, sizeof machine->memory);
    memcpy(machine->memory, driver.at, driver.size);
    fdc_bytes_free(&driver);
}

exit_status_t system_z80(const options_t *options)
{
    machine_t *machine = allocate(sizeof *machine);
    fdc_disk_t *disk = fdc_disk_blank(FDC_USUAL_DRIVE.rpm);

    machine->file = system_load(options->operands[0], (size_t)MOST_CYLINDERS * TRACK_BYTES);
    if (!disk || machine->file.size == 0 || machine->file.size % TRACK_BYTES)
        die("%s: expected whole tracks of %d bytes", options->operands[0], TRACK_BYTES);
    load_driver(machine, options->program);
    machine->rig = rig_open(options, fdc_part_find("fd1793"), options->operands[0]);
    machine->cpu = z80ex_create(read_memory, machine, write_memory, machine, read_port, machine,
                                write_port, machine, NULL, NULL);
    fdc_board_insert(&machine->rig->board, 0, disk, false);

    call(machine, "format", FORMAT, 4);
    call(machine, "write", WRITE, 4);
    call(machine, "read", READ, 4);
    const bool same = machine->read_back.size == machine->file.size &&
                      memcmp(machine->read_back.at, machine->file.at, machine->file.size) == 0;
    printf("it read %s\n", same ? "what it wrote" : "something else");
    image_save(disk, options->output);

    call(machine, "read", READ, 1);
    call(machine, "write", WRITE, 1);
    call(machine, "format", FORMAT, 1);
    say("%s: simulated %.1f s", options->operands[0], rig_now_ps(machine->rig) / 1e12);

    const bool good = rig_close(machine->rig) && same;
    z80ex_destroy(machine->cpu);
    fdc_disk_free(disk);
    fdc_bytes_free(&machine->file);
    fdc_bytes_free(&machine->read_back);
    free(machine);
    return good ? EXIT_WELL : EXIT_FAILED;
}
