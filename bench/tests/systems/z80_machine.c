/* Steps the Z80, and passes its port accesses to the controller. */
#include "z80_machine.h"

#include "machines.h"

#include <stdlib.h>
#include <string.h>

/* As the drivers have it. The controller is at ports 0 to 3, or a CPC's at FB7E and FB7F. */
enum { FILE_PORT = 0x10, CPC_MOTOR_PORT = 0xFA7E, MOST_CYLINDERS = 80 };

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int fetch, void *machine)
{
    (void)cpu;
    (void)fetch;
    return ((z80_machine_t *)machine)->memory[address];
}

static void write_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *machine)
{
    (void)cpu;
    ((z80_machine_t *)machine)->memory[address] = value;
}

static rig_t *at_this_t_state(z80_machine_t *machine)
{
    machine_pass_until(machine->rig,
                       machine->now_ps + z80ex_op_tstate(machine->cpu) * machine->t_state_ps);
    return machine->rig;
}

static Z80EX_BYTE read_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *context)
{
    z80_machine_t *machine = context;

    (void)cpu;
    if ((port & 0xFF) == FILE_PORT)
        return machine->file.at[machine->file_offset++ % machine->file.size];
    return rig_read(at_this_t_state(machine), port & 3);
}

static void write_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, Z80EX_BYTE value, void *context)
{
    z80_machine_t *machine = context;

    (void)cpu;
    if ((port & 0xFF) == FILE_PORT)
        fdc_bytes_repeat(&machine->read_back, value, 1);
    else if (machine->is_cpc && port == CPC_MOTOR_PORT)
        fdc_board_set_motors(&at_this_t_state(machine)->board,
                             value & 1 ? (1 << FDC_DRIVES) - 1 : 0);
    else
        rig_write(at_this_t_state(machine), port & 3, value);
}

/* A CPC's video stretches each instruction to whole microseconds. */
static int step(const z80_machine_t *machine)
{
    const int t_states = z80ex_step(machine->cpu);
    return machine->is_cpc ? (t_states + 3) / 4 * 4 : t_states;
}

void z80_call(z80_machine_t *machine, const char *name, z80_entry_t entry, unsigned mhz)
{
    const double end_ps = machine->now_ps + 100e12;

    machine->t_state_ps = 1e6 / mhz;
    z80ex_reset(machine->cpu);
    z80ex_set_reg(machine->cpu, regPC, (Z80EX_WORD)entry);
    z80ex_set_reg(machine->cpu, regBC, (Z80EX_WORD)(machine->file.size / Z80_TRACK_BYTES));
    while (!z80ex_doing_halt(machine->cpu) && machine->now_ps < end_ps &&
           !rig_mismatched(machine->rig))
        machine->now_ps += step(machine) * machine->t_state_ps;
    if (z80ex_doing_halt(machine->cpu))
        printf("%s at %u MHz: %02X\n", name, mhz, z80ex_get_reg(machine->cpu, regAF) >> 8);
    else
        printf("%s at %u MHz: did not finish\n", name, mhz);
}

static void load_driver(z80_machine_t *machine, const char *program)
{
    char path[4096];

    snprintf(path, sizeof path, "%s.%s_driver.bin", program, machine->is_cpc ? "cpc" : "z80");
    fdc_bytes_t driver = machine_load(path, sizeof machine->memory);
    memcpy(machine->memory, driver.at, driver.size);
    fdc_bytes_free(&driver);
}

z80_machine_t *z80_open(const options_t *options, const fdc_part_t *part)
{
    z80_machine_t *machine = allocate(sizeof *machine);

    machine->file = machine_load(options->operands[0], (size_t)MOST_CYLINDERS * Z80_TRACK_BYTES);
    if (machine->file.size == 0 || machine->file.size % Z80_TRACK_BYTES)
        die("%s: expected whole tracks of %d bytes", options->operands[0], Z80_TRACK_BYTES);
    machine->is_cpc = fdc_part_pin(part, "dack_n") != 0;
    load_driver(machine, options->program);
    machine->rig = rig_open(options, part, options->operands[0]);
    machine->cpu = z80ex_create(read_memory, machine, write_memory, machine, read_port, machine,
                                write_port, machine, NULL, NULL);
    return machine;
}

bool z80_round_trip(z80_machine_t *machine)
{
    z80_call(machine, "format", Z80_FORMAT, 4);
    z80_call(machine, "write", Z80_WRITE, 4);
    z80_call(machine, "read", Z80_READ, 4);

    const bool same = machine->read_back.size == machine->file.size &&
                      memcmp(machine->read_back.at, machine->file.at, machine->file.size) == 0;
    printf("it read %s\n", same ? "what it wrote" : "something else");
    return same;
}

bool z80_close(z80_machine_t *machine)
{
    say("%s: simulated %.1f s", machine->rig->subject, rig_now_ps(machine->rig) / 1e12);

    const bool matched = rig_close(machine->rig);
    z80ex_destroy(machine->cpu);
    fdc_bytes_free(&machine->file);
    fdc_bytes_free(&machine->read_back);
    free(machine);
    return matched;
}
