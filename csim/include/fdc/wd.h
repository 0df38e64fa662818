/* Public. Registers, status bits and pins of the Western Digital parts. */
#ifndef FDC_WD_H
#define FDC_WD_H

#include "fdc/chip.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { FDC_WD_COMMAND = 0, FDC_WD_STATUS = 0, FDC_WD_TRACK, FDC_WD_SECTOR, FDC_WD_DATA };

enum {
    FDC_WD_S_BUSY = 0x01,
    FDC_WD_S_DRQ = 0x02,
    FDC_WD_S_LOST_DATA = 0x04,
    FDC_WD_S_CRC_ERROR = 0x08,
    FDC_WD_S_NOT_FOUND = 0x10,
    FDC_WD_S_DELETED = 0x20,
    FDC_WD_S_PROTECTED = 0x40,
    FDC_WD_S_MOTOR_ON = 0x80,
    /* After a Type I command */
    FDC_WD_S_INDEX = 0x02,
    FDC_WD_S_TRACK0 = 0x04,
    FDC_WD_S_SEEK_ERROR = 0x10,
    FDC_WD_S_SPUN_UP = 0x20
};

/* Inputs. A name that ends in _N is active low. */
#define FDC_WD_MR_N ((fdc_pins_t)1 << 0)
#define FDC_WD_DDEN_N ((fdc_pins_t)1 << 1)
#define FDC_WD_RD_N ((fdc_pins_t)1 << 2)
#define FDC_WD_IP_N ((fdc_pins_t)1 << 3)
#define FDC_WD_TR00_N ((fdc_pins_t)1 << 4)
#define FDC_WD_WPRT_N ((fdc_pins_t)1 << 5)
/* Outputs */
#define FDC_WD_DRQ ((fdc_pins_t)1 << 32)
#define FDC_WD_INTRQ ((fdc_pins_t)1 << 33)
#define FDC_WD_STEP ((fdc_pins_t)1 << 34)
#define FDC_WD_DIRC ((fdc_pins_t)1 << 35)
#define FDC_WD_WG ((fdc_pins_t)1 << 36)
#define FDC_WD_WD ((fdc_pins_t)1 << 37)
#define FDC_WD_MO ((fdc_pins_t)1 << 38)

/* The RTL's MOTOR_OFF_INDEXES: idle index pulses until MO falls, 1 to 15. It starts as 10. */
void fdc_wd_set_motor_off_indexes(fdc_chip_t *chip, unsigned indexes);

#ifdef __cplusplus
}
#endif
#endif
