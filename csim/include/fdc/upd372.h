/* Public. Registers, bits and pins of the NEC uPD372. */
#ifndef FDC_UPD372_H
#define FDC_UPD372_H

#include "fdc/chip.h"

/* The datasheet numbers the registers, WR0 to WR6 and RR0 to RR2, by their addresses. */
enum {
    FDC_372_WR0_WFR = 0x02,
    FDC_372_WR0_LCT = 0x04,
    FDC_372_WR0_HLD = 0x08,
    FDC_372_WR0_RST = 0x80,

    FDC_372_WR1_UAS = 0x04, /* loads unit A from bits 1 and 0 */
    FDC_372_WR1_CBS = 0x80, /* loads the clock bits from bits 5 to 3 */

    FDC_372_WR3_CCW = 0x01,
    FDC_372_WR3_CCG = 0x02,
    FDC_372_WR3_WER = 0x04,
    FDC_372_WR3_IXS = 0x08,
    FDC_372_WR3_WES = 0x10,
    FDC_372_WR3_STT = 0x20,
    FDC_372_WR3_WCS = 0x40,
    FDC_372_WR3_RCS = 0x80,

    FDC_372_WR4_UBS = 0x04, /* loads unit B from bits 1 and 0 */
    FDC_372_WR4_SOS = 0x20,
    FDC_372_WR4_SID = 0x40,
    FDC_372_WR4_STS = 0x80, /* loads those two */

    /* A 1 in the same bit of WR6 clears each of these three. */
    FDC_372_RR0_DRQ = 0x01,
    FDC_372_RR0_IRQ = 0x02,
    FDC_372_RR0_TRQ = 0x04,
    FDC_372_RR0_ERR = 0x08,
    FDC_372_RR0_RYB = 0x40,

    FDC_372_RR1_WFT = 0x04,
    FDC_372_RR1_RYA = 0x08,
    FDC_372_RR1_COR = 0x10,
    FDC_372_RR1_DER = 0x20,
    FDC_372_RR1_T00 = 0x40,
    FDC_372_RR1_WRT = 0x80
};

/* Inputs, all active high but the one that says otherwise. A pin that a part lacks reads as 0. */
#define FDC_372_RST ((fdc_pins_t)1 << 0)
#define FDC_372_IDX ((fdc_pins_t)1 << 1)
#define FDC_372_WFT ((fdc_pins_t)1 << 2)
#define FDC_372_T00 ((fdc_pins_t)1 << 3)
#define FDC_372_RYA ((fdc_pins_t)1 << 4)
#define FDC_372_RYB ((fdc_pins_t)1 << 5)
#define FDC_372_RAW_READ_N ((fdc_pins_t)1 << 6) /* with the DPLL, in place of the next three */
#define FDC_372_RCK ((fdc_pins_t)1 << 7)
#define FDC_372_RD ((fdc_pins_t)1 << 8)
#define FDC_372_WCK ((fdc_pins_t)1 << 9)
/* Outputs */
#define FDC_372_REQ ((fdc_pins_t)1 << 32)
#define FDC_372_CKS ((fdc_pins_t)1 << 33)
#define FDC_372_AWL ((fdc_pins_t)1 << 34)
#define FDC_372_WD ((fdc_pins_t)1 << 35)
#define FDC_372_WE ((fdc_pins_t)1 << 36)
#define FDC_372_HLD ((fdc_pins_t)1 << 37)
#define FDC_372_LCT ((fdc_pins_t)1 << 38)
#define FDC_372_WFR ((fdc_pins_t)1 << 39)
#define FDC_372_SID ((fdc_pins_t)1 << 40)
#define FDC_372_SOS ((fdc_pins_t)1 << 41)
#define FDC_372_UA0 ((fdc_pins_t)1 << 42)
#define FDC_372_UA1 ((fdc_pins_t)1 << 43)
#define FDC_372_UB0 ((fdc_pins_t)1 << 44)
#define FDC_372_UB1 ((fdc_pins_t)1 << 45)

FDC_BEGIN_API

/* The RTL's REQUESTS: which of RR0's DRQ, IRQ and TRQ reach REQ. All do at first. Other parts
 * ignore it. */
void fdc_372_set_requests(fdc_chip_t *chip, unsigned requests);

FDC_END_API

#endif
