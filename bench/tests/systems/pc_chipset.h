/* As much of a PC/AT's timer, interrupt controller, DMA controller and CMOS as a BIOS needs to
 * reach the TC8569AF at 3F0. */
#ifndef PC_CHIPSET_H
#define PC_CHIPSET_H

#include "host/rig.h"

enum { PC_MEMORY = 32 << 20, PC_NO_INTERRUPT = -1 };

typedef struct {
    rig_t *rig;
    uint8_t *memory;
    double now_ps;
    double
        chip_on_ps; /* the chip's time starts at its first access, which spares lockstep the POST */
    bool chip_on;

    double next_timer_ps;
    uint16_t timer_latch;
    bool timer_high_byte;
    uint8_t cmos_address;

    struct {
        uint8_t requested, in_service, mask;
        unsigned setup_words; /* still to come */
        bool floppy_line;
    } pic;

    struct {
        uint16_t address, count;
        uint8_t page, mode;
        bool enabled, high_byte;
    } dma;
} pc_chipset_t;

uint8_t pc_in(pc_chipset_t *pc, unsigned port);
void pc_out(pc_chipset_t *pc, unsigned port, uint8_t value);
/* Brings everything up to `now_ps`. */
void pc_catch_up(pc_chipset_t *pc);
/* The vector of an interrupt, which is then in service, or PC_NO_INTERRUPT. */
int pc_take_interrupt(pc_chipset_t *pc);

#endif
