/* Public. Systems wired as in well-known computers; doc/machines.md has each one's addresses. */
#ifndef FDC_MACHINE_H
#define FDC_MACHINE_H

#include "fdc/system.h"

FDC_BEGIN_API

typedef enum {
    FDC_BETA_DISK = 1,
    FDC_ATARI_ST,
    FDC_BBC_B_PLUS,
    FDC_BBC_MASTER,
    FDC_MSX_PHILIPS,
    FDC_TRS80_MODEL_1,
    FDC_TRS80_MODEL_3,
    FDC_AMSTRAD_CPC,
    FDC_SPECTRUM_PLUS_3,
    FDC_PC_AT
} fdc_machine_t;

/* With the machine's part, clock, straps and latches. NULL for no such machine, or if memory runs
 * out. */
fdc_system_t *fdc_machine_new(fdc_machine_t machine);

/* An access by the CPU, at its own address. False if the disk interface does not answer there. */
bool fdc_machine_read(fdc_system_t *system, uint32_t address, uint8_t *value);
bool fdc_machine_write(fdc_system_t *system, uint32_t address, uint8_t value);

FDC_END_API
#endif
