/* The DM1883 DMA controller. A tick is half a cycle of its CLK. */
#ifndef FDC_DM1883_H
#define FDC_DM1883_H

#include "fdc/chip.h"

/* Pins, as bit numbers. A, D_IN and D_OUT have 4, 8 and 8 bits from there up. */
enum {
    FDC_DM_MR_N,
    FDC_DM_TDB,
    FDC_DM_BOW,
    FDC_DM_AUTLD,
    FDC_DM_CS_N,
    FDC_DM_RE_N,
    FDC_DM_WE_N,
    FDC_DM_REPLY_N,
    FDC_DM_BACKI_N,
    FDC_DM_STOPR_N,
    FDC_DM_IACKI_N,
    FDC_DM_DRQ,
    FDC_DM_DINTR,
    FDC_DM_A = 16,
    FDC_DM_D_IN = 20,
    FDC_DM_D_OUT = 32,
    FDC_DM_D_OE = 40,
    FDC_DM_RE_OUT_N,
    FDC_DM_WE_OUT_N,
    FDC_DM_REPLY_OUT_N,
    FDC_DM_BUSR_N,
    FDC_DM_BACKO_N,
    FDC_DM_LAL_N,
    FDC_DM_AE8,
    FDC_DM_MSYNC_N,
    FDC_DM_MEMR_N,
    FDC_DM_MEMW_N,
    FDC_DM_INTR_N,
    FDC_DM_IACKO_N,
    FDC_DM_DCS_N,
    FDC_DM_R_W,
    FDC_DM_EOB
};

/* Registers, from address 8 on. */
enum {
    FDC_DM_CONTROL,
    FDC_DM_STATUS,
    FDC_DM_COUNT_LOW,
    FDC_DM_COUNT_HIGH,
    FDC_DM_ADDRESS_LOW,
    FDC_DM_ADDRESS_HIGH,
    FDC_DM_ADDRESS_TOP,
    FDC_DM_ID_CODE
};

/* Bits of the control register. Each interrupt has the same bit in the status register. */
enum {
    FDC_DM_RUN = 0x01,
    FDC_DM_DEVICE = 0x02,
    FDC_DM_TIME_OUT = 0x04,
    FDC_DM_COUNT_ZERO = 0x08,
    FDC_DM_TO_MEMORY = 0x10,
    FDC_DM_HOLD_BUS = 0x20,
    FDC_DM_CARRY = 0x40
};

typedef struct {
    uint32_t address;
    uint16_t count;
    uint8_t control, flags, id;
    uint8_t state, sync_ticks;
    bool owns_bus, may_auto_load, interrupt;
    bool clk_falls; /* at the next tick */
} fdc_dm1883_t;

static inline bool fdc_bit(fdc_pins_t pins, unsigned bit)
{
    return pins >> bit & 1;
}

void fdc_dm1883_reset(fdc_dm1883_t *self);
/* Values are logical, whatever TDB says. */
uint8_t fdc_dm1883_read(const fdc_dm1883_t *self, unsigned address, bool bytes);
void fdc_dm1883_write(fdc_dm1883_t *self, unsigned address, uint8_t value);
void fdc_dm1883_tick(fdc_dm1883_t *self, fdc_pins_t inputs);
fdc_pins_t fdc_dm1883_outputs(const fdc_dm1883_t *self, fdc_pins_t inputs);

#endif
