/* A PC that boots SeaBIOS from a TC8569AF. Its boot sector, pc_boot.asm, reports on three ports. */
#include "host/image_files.h"
#include "machines.h"
#include "pc_chipset.h"

#include <stdlib.h>
#include <string.h>
#include <x86emu.h>

enum { REPORT_PORT = 0xF1, PROTECT_PORT = 0xF2, POWER_OFF_PORT = 0xF3 };
enum { BIOS_END = 1 << 20, LONGEST_BIOS = 256 << 10 };

static const double INSTRUCTION_PS = 100e3, CATCH_UP_PS = 2e6, PATIENCE_PS = 30e12;

typedef struct {
    pc_chipset_t chipset;
    fdc_disk_t *disk;
    double caught_up_ps;
    bool off;
} pc_t;

static void out(pc_t *pc, unsigned port, uint8_t value)
{
    if (port == REPORT_PORT)
        printf("int 13h: %02X\n", value);
    else if (port == PROTECT_PORT)
        fdc_board_insert(&pc->chipset.rig->board, 0, pc->disk, true);
    else if (port == POWER_OFF_PORT)
        pc->off = true;
    else
        pc_out(&pc->chipset, port, value);
}

static unsigned bus_cycle(x86emu_t *cpu, u32 address, u32 *value, unsigned type)
{
    pc_t *pc = cpu->_private;
    const unsigned kind = type & ~0xFFU;
    const unsigned size = (type & 0xFF) == X86EMU_MEMIO_32   ? 4
                          : (type & 0xFF) == X86EMU_MEMIO_16 ? 2
                                                             : 1;
    u32 read = 0;

    for (unsigned i = 0; i < size; i++) {
        const u32 at = address + i;
        if (kind == X86EMU_MEMIO_O)
            out(pc, at, (uint8_t)(*value >> 8 * i));
        else if (kind == X86EMU_MEMIO_I)
            read |= (u32)pc_in(&pc->chipset, at) << 8 * i;
        else if (kind != X86EMU_MEMIO_W)
            read |= (at < PC_MEMORY ? pc->chipset.memory[at] : 0xFFU) << 8 * i;
        else if (at < PC_MEMORY)
            pc->chipset.memory[at] = (uint8_t)(*value >> 8 * i);
    }
    if (kind != X86EMU_MEMIO_O && kind != X86EMU_MEMIO_W)
        *value = read;
    return 0;
}

static void push(x86emu_t *cpu, u32 word)
{
    cpu->x86.R_SP = (u16)(cpu->x86.R_SP - 2);
    bus_cycle(cpu, cpu->x86.R_SS_BASE + cpu->x86.R_SP, &word, X86EMU_MEMIO_W | X86EMU_MEMIO_16);
}

/* By hand: x86emu_intr_raise() is not safe between instructions. */
static bool interrupt(x86emu_t *cpu)
{
    pc_t *pc = cpu->_private;
    const bool real_mode = !(cpu->x86.R_CR0 & 1);
    const int vector =
        real_mode && (cpu->x86.R_FLG & F_IF) ? pc_take_interrupt(&pc->chipset) : PC_NO_INTERRUPT;

    if (vector == PC_NO_INTERRUPT)
        return false;
    const uint8_t *entry = pc->chipset.memory + (size_t)vector * 4;
    push(cpu, cpu->x86.R_FLG);
    push(cpu, cpu->x86.R_CS);
    push(cpu, cpu->x86.R_IP);
    cpu->x86.R_FLG &= ~(u32)(F_IF | F_TF);
    x86emu_set_seg_register(cpu, cpu->x86.R_CS_SEL, (u16)fdc_le16(entry + 2));
    cpu->x86.saved_eip = cpu->x86.R_EIP = fdc_le16(entry);
    return true;
}

static bool stopped(const pc_t *pc)
{
    return pc->off || pc->chipset.now_ps > PATIENCE_PS || rig_mismatched(pc->chipset.rig);
}

static void spend(pc_t *pc, double ps)
{
    pc->chipset.now_ps += ps;
    if (pc->chipset.now_ps - pc->caught_up_ps >= CATCH_UP_PS) {
        pc->caught_up_ps = pc->chipset.now_ps;
        pc_catch_up(&pc->chipset);
    }
}

static int before_instruction(x86emu_t *cpu)
{
    spend(cpu->_private, INSTRUCTION_PS);
    interrupt(cpu);
    return stopped(cpu->_private);
}

static void run(pc_t *pc)
{
    x86emu_t *cpu = x86emu_new(X86EMU_PERM_RWX, 0);

    cpu->_private = pc;
    x86emu_set_memio_handler(cpu, bus_cycle);
    x86emu_set_code_handler(cpu, before_instruction);
    x86emu_set_seg_register(cpu, cpu->x86.R_CS_SEL, 0xF000);
    cpu->x86.R_EIP = 0xFFF0;
    while (!stopped(pc)) {
        x86emu_run(cpu, 0); /* until HLT */
        while (!stopped(pc) && !interrupt(cpu))
            spend(pc, CATCH_UP_PS);
    }
    x86emu_done(cpu);
}

exit_status_t machine_pc(const options_t *options)
{
    const char *path = getenv("SEABIOS");
    fdc_bytes_t bios = machine_load(path ? path : "/usr/share/seabios/bios.bin", LONGEST_BIOS);
    pc_t pc = {.disk = image_load(options), .chipset.memory = allocate(PC_MEMORY)};
    rig_t *rig = pc.chipset.rig =
        rig_open(options, fdc_part_find("tc8569af"), options->operands[0]);

    memcpy(pc.chipset.memory + BIOS_END - bios.size, bios.at, bios.size);
    fdc_board_insert(&rig->board, 0, pc.disk, false);
    run(&pc);
    say("%s: %s; simulated %.1f s", options->operands[0],
        pc.off ? "the boot sector has run" : "the boot sector did not finish",
        rig_now_ps(rig) / 1e12);

    const bool good = rig_close(rig) && pc.off;
    image_save(pc.disk, options->output);
    fdc_disk_free(pc.disk);
    fdc_bytes_free(&bios);
    free(pc.chipset.memory);
    return good ? EXIT_WELL : EXIT_FAILED;
}
