/* Public. Registers, commands, status bits and pins of the uPD765A, of the TC8569AF and of its
 * 765 core alone. */
#ifndef FDC_765_PUBLIC_H
#define FDC_765_PUBLIC_H

#include "fdc/chip.h"

/* The uPD765A and the core alone have one address line, and take STATUS and DATA as they are. While
 * FDC_765_DACK_N is low every access goes to the data register. A read that the chip does not
 * answer gives FF. */
enum { FDC_765_CR0 = 2, FDC_765_CR1 = 4, FDC_765_STATUS = 4, FDC_765_DATA = 5, FDC_765_CR2 = 7 };

enum {
    FDC_765_READ_DIAGNOSTIC = 0x02,
    FDC_765_SPECIFY = 0x03,
    FDC_765_SENSE_DEVICE = 0x04,
    FDC_765_WRITE_DATA = 0x05,
    FDC_765_READ_DATA = 0x06,
    FDC_765_RECALIBRATE = 0x07,
    FDC_765_SENSE_INTERRUPT = 0x08,
    FDC_765_WRITE_DELETED = 0x09,
    FDC_765_READ_ID = 0x0A,
    FDC_765_READ_DELETED = 0x0C,
    FDC_765_FORMAT = 0x0D,
    FDC_765_SEEK = 0x0F,
    FDC_765_CONFIG = 0x12,     /* Toshiba's alone */
    FDC_765_SCAN_EQUAL = 0x11, /* these three: NEC's alone */
    FDC_765_SCAN_LOW_OR_EQUAL = 0x19,
    FDC_765_SCAN_HIGH_OR_EQUAL = 0x1D,
    /* Added to a command */
    FDC_765_WITH_SKIP = 0x20,
    FDC_765_WITH_MFM = 0x40,
    FDC_765_WITH_MULTI_TRACK = 0x80
};

enum {
    FDC_765_MSR_BUSY = 0x10,
    FDC_765_MSR_NON_DMA = 0x20,
    FDC_765_MSR_TO_HOST = 0x40,
    FDC_765_MSR_REQUEST = 0x80,

    FDC_765_ST0_NOT_READY = 0x08,
    FDC_765_ST0_EQUIPMENT_CHECK = 0x10,
    FDC_765_ST0_SEEK_END = 0x20,
    FDC_765_ST0_ABNORMAL = 0x40,
    FDC_765_ST0_INVALID = 0x80,
    FDC_765_ST0_READY_CHANGED = 0xC0,

    FDC_765_ST1_MISSING_MARK = 0x01,
    FDC_765_ST1_NOT_WRITABLE = 0x02,
    FDC_765_ST1_NO_DATA = 0x04,
    FDC_765_ST1_OVERRUN = 0x10,
    FDC_765_ST1_DATA_ERROR = 0x20,
    FDC_765_ST1_END_OF_CYLINDER = 0x80,

    FDC_765_ST2_MISSING_DATA_MARK = 0x01,
    FDC_765_ST2_BAD_CYLINDER = 0x02,
    FDC_765_ST2_SCAN_NOT_SATISFIED = 0x04,
    FDC_765_ST2_SCAN_HIT = 0x08,
    FDC_765_ST2_WRONG_CYLINDER = 0x10,
    FDC_765_ST2_DATA_FIELD_ERROR = 0x20,
    FDC_765_ST2_CONTROL_MARK = 0x40,

    FDC_765_ST3_TWO_SIDED = 0x08, /* not on the TC8569AF */
    FDC_765_ST3_TRACK0 = 0x10,
    FDC_765_ST3_READY = 0x20,
    FDC_765_ST3_PROTECTED = 0x40,
    FDC_765_ST3_FAULT = 0x80
};

/* Inputs. A name that ends in _N is active low. A pin that a part lacks reads as 0. */
#define FDC_765_RESET ((fdc_pins_t)1 << 0)
#define FDC_765_DACK_N ((fdc_pins_t)1 << 1) /* also dack2_n */
#define FDC_765_TC ((fdc_pins_t)1 << 2)     /* also dmatc */
#define FDC_765_RDT_N ((fdc_pins_t)1 << 3)
#define FDC_765_IDX_N ((fdc_pins_t)1 << 4)
#define FDC_765_RDY_N ((fdc_pins_t)1 << 5)
#define FDC_765_WP_N ((fdc_pins_t)1 << 6)
#define FDC_765_TK0_N ((fdc_pins_t)1 << 7)
#define FDC_765_DSKCHG_N ((fdc_pins_t)1 << 8)
#define FDC_765_TWO_SIDE_N ((fdc_pins_t)1 << 9)
#define FDC_765_IDSEL ((fdc_pins_t)1 << 10)
#define FDC_765_CDS ((fdc_pins_t)1 << 11)
#define FDC_765_LA ((fdc_pins_t)1 << 12)
#define FDC_765_SHEN_N ((fdc_pins_t)1 << 13)
#define FDC_765_SHA ((fdc_pins_t)1 << 14)
#define FDC_765_SHB ((fdc_pins_t)1 << 15)
#define FDC_765_FVFO ((fdc_pins_t)1 << 16)
#define FDC_765_SRSEL_N ((fdc_pins_t)1 << 17)
#define FDC_765_MODE ((fdc_pins_t)1 << 18)
#define FDC_765_PRECOMP ((fdc_pins_t)7 << 19)
#define FDC_765_FAULT_N ((fdc_pins_t)1 << 22)
/* Outputs */
#define FDC_765_DRQ ((fdc_pins_t)1 << 32) /* also drq2 */
#define FDC_765_INTRQ ((fdc_pins_t)1 << 33)
#define FDC_765_STP ((fdc_pins_t)1 << 34)
#define FDC_765_DR ((fdc_pins_t)1 << 35)
#define FDC_765_WE ((fdc_pins_t)1 << 36)
#define FDC_765_WDT1 ((fdc_pins_t)1 << 37)
#define FDC_765_HS ((fdc_pins_t)1 << 38)
#define FDC_765_HL ((fdc_pins_t)1 << 39)
#define FDC_765_DS0 ((fdc_pins_t)1 << 40)
#define FDC_765_DS1 ((fdc_pins_t)1 << 41)
#define FDC_765_MEN0 ((fdc_pins_t)1 << 42)
#define FDC_765_MEN1 ((fdc_pins_t)1 << 43)
#define FDC_765_MDSL0 ((fdc_pins_t)1 << 44)
#define FDC_765_MDSL1 ((fdc_pins_t)1 << 45)
#define FDC_765_LWDEN ((fdc_pins_t)1 << 46)
#define FDC_765_MFM ((fdc_pins_t)1 << 47)
#define FDC_765_RW_SK ((fdc_pins_t)1 << 48)
#define FDC_765_STNBY ((fdc_pins_t)1 << 49)
#define FDC_765_ENID ((fdc_pins_t)1 << 50)
#define FDC_765_C4 ((fdc_pins_t)1 << 51)
#define FDC_765_C6 ((fdc_pins_t)1 << 52)
#define FDC_765_REQUEST_OE ((fdc_pins_t)1 << 53)
#define FDC_765_XRATE ((fdc_pins_t)3 << 54)
#define FDC_765_FR ((fdc_pins_t)1 << 62)
#define FDC_765_LCT ((fdc_pins_t)1 << 63)

#endif
