/* Public. Registers, status bits and pins of the Western Digital and Fujitsu controllers. */
#ifndef FDC_WD_H
#define FDC_WD_H

#include "fdc/chip.h"

FDC_BEGIN_API

enum { FDC_WD_COMMAND = 0, FDC_WD_STATUS = 0, FDC_WD_TRACK, FDC_WD_SECTOR, FDC_WD_DATA };

enum {
    FDC_WD_S_BUSY = 0x01,
    FDC_WD_S_DRQ = 0x02,
    FDC_WD_S_LOST_DATA = 0x04,
    FDC_WD_S_CRC_ERROR = 0x08,
    FDC_WD_S_NOT_FOUND = 0x10,
    FDC_WD_S_DELETED = 0x20,
    FDC_WD_S_PROTECTED = 0x40,
    FDC_WD_S_WRITE_FAULT = 0x20,
    FDC_WD_S_NOT_READY = 0x80,
    FDC_WD_S_MOTOR_ON = 0x80, /* on the WD1770 and WD1772 */
    /* After a Type I command */
    FDC_WD_S_INDEX = 0x02,
    FDC_WD_S_TRACK0 = 0x04,
    FDC_WD_S_SEEK_ERROR = 0x10,
    FDC_WD_S_HEAD_LOADED = 0x20,
    FDC_WD_S_SPUN_UP = 0x20 /* on the WD1770 and WD1772 */
};

/* Inputs. A name that ends in _N is active low. A pin that a part lacks reads as 0. */
#define FDC_WD_MR_N ((fdc_pins_t)1 << 0)
#define FDC_WD_DDEN_N ((fdc_pins_t)1 << 1)
#define FDC_WD_RD_N ((fdc_pins_t)1 << 2) /* also raw_read_n */
#define FDC_WD_IP_N ((fdc_pins_t)1 << 3)
#define FDC_WD_TR00_N ((fdc_pins_t)1 << 4)
#define FDC_WD_WPRT_N ((fdc_pins_t)1 << 5)
#define FDC_WD_READY ((fdc_pins_t)1 << 6) /* also enp_rdy */
#define FDC_WD_HLT ((fdc_pins_t)1 << 7)
#define FDC_WD_WF_N ((fdc_pins_t)1 << 8)
#define FDC_WD_TEST_N ((fdc_pins_t)1 << 9)
#define FDC_WD_RCLK ((fdc_pins_t)1 << 10)
#define FDC_WD_ENP ((fdc_pins_t)1 << 11)
#define FDC_WD_ENMF_N ((fdc_pins_t)1 << 12)
#define FDC_WD_EIGHT_INCH ((fdc_pins_t)1 << 13)
#define FDC_WD_CLK_2MHZ ((fdc_pins_t)1 << 14)
#define FDC_WD_VCO ((fdc_pins_t)1 << 15)
#define FDC_WD_WPW ((fdc_pins_t)7 << 16)
#define FDC_WD_RPW ((fdc_pins_t)15 << 19)
#define FDC_WD_DINT_N ((fdc_pins_t)1 << 23)
#define FDC_WD_THREE_PM_N ((fdc_pins_t)1 << 24)
#define FDC_WD_XTDS_N ((fdc_pins_t)1 << 25)
#define FDC_WD_FDDATA ((fdc_pins_t)1 << 26)
#define FDC_WD_FDCLOCK ((fdc_pins_t)1 << 27)
/* Outputs */
#define FDC_WD_DRQ ((fdc_pins_t)1 << 32)
#define FDC_WD_INTRQ ((fdc_pins_t)1 << 33)
#define FDC_WD_STEP ((fdc_pins_t)1 << 34)
#define FDC_WD_DIRC ((fdc_pins_t)1 << 35) /* also dirc_rg */
#define FDC_WD_WG ((fdc_pins_t)1 << 36)
#define FDC_WD_WD ((fdc_pins_t)1 << 37)
#define FDC_WD_MO ((fdc_pins_t)1 << 38)
#define FDC_WD_HLD ((fdc_pins_t)1 << 39)
#define FDC_WD_SSO ((fdc_pins_t)1 << 40)
#define FDC_WD_TG43 ((fdc_pins_t)1 << 41)
#define FDC_WD_EARLY ((fdc_pins_t)1 << 42)
#define FDC_WD_LATE ((fdc_pins_t)1 << 43)
#define FDC_WD_RG ((fdc_pins_t)1 << 44)
#define FDC_WD_VFOE_N ((fdc_pins_t)1 << 45)
#define FDC_WD_PH3 ((fdc_pins_t)1 << 46)
#define FDC_WD_PUMP ((fdc_pins_t)1 << 47)
#define FDC_WD_PUMP_OE ((fdc_pins_t)1 << 48)

/* The RTL's MOTOR_OFF_INDEXES: idle index pulses until MO falls, 1 to 15. It starts as 10.
 * Parts with no motor pin ignore it. */
void fdc_wd_set_motor_off_indexes(fdc_chip_t *chip, unsigned indexes);

FDC_END_API
#endif
