/* What each machine puts between its CPU and the controller. */
#ifndef FDC_MACHINE_INTERNAL_H
#define FDC_MACHINE_INTERNAL_H

#include "system/fdc_system.h"

/* The addresses that have `value` in the bits of `mask`. */
typedef struct {
    uint32_t mask, value;
} fdc_addresses_t;

typedef struct {
    fdc_addresses_t at;
    uint8_t (*read)(fdc_system_t *system);              /* or NULL */
    void (*write)(fdc_system_t *system, uint8_t value); /* or NULL */
} fdc_latch_t;

enum { FDC_MOST_LATCHES = 3 };

typedef struct {
    const char *part;
    fdc_addresses_t chip;
    unsigned address_shift; /* to the line that reaches the chip's A0 */
    void (*power_up)(fdc_system_t *system);
    fdc_latch_t latches[FDC_MOST_LATCHES];
} fdc_interface_t;

extern const fdc_interface_t FDC_BETA_DISK_INTERFACE, FDC_ST_INTERFACE, FDC_B_PLUS_INTERFACE,
    FDC_MASTER_INTERFACE, FDC_MSX_INTERFACE, FDC_MODEL_1_INTERFACE, FDC_MODEL_3_INTERFACE;
extern const fdc_interface_t FDC_CPC_INTERFACE, FDC_PLUS_3_INTERFACE, FDC_PC_AT_INTERFACE;

#endif
