/* The PC's support chips, port by port. */
#include "pc_chipset.h"

#include "host/tc_host.h"
#include "machines.h"

enum { TIMER_IRQ = 0x01, FLOPPY_IRQ = 0x40, FIRST_VECTOR = 8 };
enum {
    DMA_ADDRESS = 0x04,
    DMA_COUNT = 0x05,
    DMA_MASK = 0x0A,
    DMA_MODE = 0x0B,
    DMA_LOW_BYTE_NEXT = 0x0C,
    PIC_COMMAND = 0x20,
    PIC_MASK = 0x21,
    TIMER_COUNT = 0x40,
    TIMER_COMMAND = 0x43,
    CMOS_ADDRESS = 0x70,
    CMOS_DATA = 0x71,
    DMA_PAGE = 0x81,
    FLOPPY = 0x3F0
};

static const double TIMER_CLOCK_PS = 1e12 / 1193182;

/* One cycle of channel 2, for one request. */
static void serve_dma(pc_chipset_t *pc)
{
    enum { DIRECTION = 0x0C, TO_MEMORY = 0x04, FROM_MEMORY = 0x08 };
    uint8_t *cell = &pc->memory[pc->dma.page << 16 | pc->dma.address++];
    host_transfer_t transfer = {(pc->dma.mode & DIRECTION) == FROM_MEMORY, pc->dma.count-- == 0,
                                *cell};

    tc_dma_cycle(pc->rig, &transfer);
    if ((pc->dma.mode & DIRECTION) == TO_MEMORY)
        *cell = transfer.byte;
    pc->dma.enabled = !transfer.terminal_count;
}

static void watch_floppy_line(pc_chipset_t *pc)
{
    const bool line = rig_pins(pc->rig) & FDC_765_INTRQ;

    if (line && !pc->pic.floppy_line)
        pc->pic.requested |= FLOPPY_IRQ;
    pc->pic.floppy_line = line;
}

void pc_catch_up(pc_chipset_t *pc)
{
    if (pc->now_ps >= pc->next_timer_ps) {
        pc->next_timer_ps += 65536 * TIMER_CLOCK_PS;
        pc->pic.requested |= TIMER_IRQ;
    }
    if (!pc->chip_on)
        return;
    machine_pass_until(pc->rig, pc->now_ps - pc->chip_on_ps);
    if (pc->dma.enabled && (rig_pins(pc->rig) & FDC_765_DRQ))
        serve_dma(pc);
    watch_floppy_line(pc);
}

int pc_take_interrupt(pc_chipset_t *pc)
{
    for (int irq = 0; irq < 8 && !(pc->pic.in_service >> irq & 1); irq++) {
        if ((pc->pic.requested & ~pc->pic.mask) >> irq & 1) {
            pc->pic.requested ^= (uint8_t)(1 << irq);
            pc->pic.in_service |= (uint8_t)(1 << irq);
            return FIRST_VECTOR + irq;
        }
    }
    return PC_NO_INTERRUPT;
}

static uint8_t access_floppy(pc_chipset_t *pc, unsigned port, host_transfer_t transfer)
{
    if (!pc->chip_on)
        pc->chip_on_ps = pc->now_ps;
    pc->chip_on = true;
    pc_catch_up(pc);
    host_move_byte(pc->rig, port - FLOPPY, &transfer);
    watch_floppy_line(pc);
    return transfer.byte;
}

uint8_t pc_in(pc_chipset_t *pc, unsigned port)
{
    enum { CMOS_DRIVES = 0x10, A_IS_1440K = 0x40, CMOS_RAM_ABOVE_16M = 0x35 };

    if (port / 8 == FLOPPY / 8)
        return access_floppy(pc, port, (host_transfer_t){0});
    switch (port) {
    case PIC_COMMAND:
        return pc->pic.in_service;
    case PIC_MASK:
        return pc->pic.mask;
    case TIMER_COUNT:
        pc->timer_high_byte = !pc->timer_high_byte;
        return (uint8_t)(pc->timer_high_byte ? pc->timer_latch : pc->timer_latch >> 8);
    case CMOS_DATA:
        return pc->cmos_address == CMOS_DRIVES ? A_IS_1440K
                                               : pc->cmos_address == CMOS_RAM_ABOVE_16M;
    default:
        return 0xFF;
    }
}

static void command_pic(pc_chipset_t *pc, uint8_t value)
{
    enum { SET_UP = 0x10, END_OF_INTERRUPT = 0x20 };

    if (value & SET_UP)
        pc->pic.setup_words = 3;
    else if (value == END_OF_INTERRUPT)
        pc->pic.in_service &= (uint8_t)(pc->pic.in_service - 1);
}

static void load_dma_register(pc_chipset_t *pc, uint16_t *word, uint8_t value)
{
    *word = (uint16_t)(pc->dma.high_byte ? (*word & 0xFF) | value << 8 : (*word & 0xFF00) | value);
    pc->dma.high_byte = !pc->dma.high_byte;
}

void pc_out(pc_chipset_t *pc, unsigned port, uint8_t value)
{
    enum { CHANNEL = 3, FLOPPY_CHANNEL = 2, MASKED = 4 };

    if (port / 8 == FLOPPY / 8) {
        access_floppy(pc, port, (host_transfer_t){.sending = true, .byte = value});
    } else if (port == PIC_COMMAND) {
        command_pic(pc, value);
    } else if (port == PIC_MASK && pc->pic.setup_words) {
        pc->pic.setup_words--;
    } else if (port == PIC_MASK) {
        pc->pic.mask = value;
    } else if (port == TIMER_COMMAND) {
        pc->timer_latch = (uint16_t) - (uint64_t)(pc->now_ps / TIMER_CLOCK_PS);
        pc->timer_high_byte = false;
    } else if (port == CMOS_ADDRESS) {
        pc->cmos_address = value & 0x7F;
    } else if (port == DMA_ADDRESS || port == DMA_COUNT) {
        load_dma_register(pc, port == DMA_ADDRESS ? &pc->dma.address : &pc->dma.count, value);
    } else if (port == DMA_LOW_BYTE_NEXT) {
        pc->dma.high_byte = false;
    } else if (port == DMA_PAGE) {
        pc->dma.page = value;
    } else if (port == DMA_MODE && (value & CHANNEL) == FLOPPY_CHANNEL) {
        pc->dma.mode = value;
    } else if (port == DMA_MASK && (value & CHANNEL) == FLOPPY_CHANNEL) {
        pc->dma.enabled = !(value & MASKED);
    }
}
