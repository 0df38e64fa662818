/* The model of the tops in rtl/dropin, with their motor, HLT and READY wired as is usual. */
#ifndef FDC_DROPIN_H
#define FDC_DROPIN_H

#include "parts/fdc_parts.h"
#include "virtual_drive/fdc_virtual_drive.h"

/* The pins that a top adds to its controller's. */
#define FDC_DROPIN_TURBO ((fdc_pins_t)1 << 28)
#define FDC_DROPIN_CLEAR_FLAGS ((fdc_pins_t)1 << 29)
#define FDC_DROPIN_PROTECT ((fdc_pins_t)3 << 30)
#define FDC_DROPIN_WAITING ((fdc_pins_t)1 << 56)
#define FDC_DROPIN_REFUSED ((fdc_pins_t)1 << 57)
#define FDC_DROPIN_DROPPED ((fdc_pins_t)1 << 58)
#define FDC_DROPIN_READY ((fdc_pins_t)1 << 59)
#define FDC_DROPIN_PROTECTED ((fdc_pins_t)1 << 60)
#define FDC_DROPIN_CHANGED ((fdc_pins_t)1 << 61)
/* These take the places of some that no top shows. */
#define FDC_DROPIN_SELECT ((fdc_pins_t)3 << 44)
#define FDC_DROPIN_INDEX ((fdc_pins_t)1 << 49)
#define FDC_DROPIN_TRACK_RATE ((fdc_pins_t)3 << 52)
#define FDC_DROPIN_UNREADABLE ((fdc_pins_t)3 << 62)

typedef struct {
    bool ce, reading, writing; /* each strobe lasts one clock */
    unsigned address, select;
    bool side;
    uint8_t data;
    fdc_pins_t pins;
    fdc_vd_host_t host;
} fdc_dropin_in_t;

typedef struct {
    const fdc_part_t *part;
    fdc_chip_t *chip; /* the owner's */
    fdc_pins_t present;
    unsigned calm;
    bool armed, hurries;
    bool faulted; /* in this command of a 765 */
    fdc_vd_hints_t hints;
    fdc_vd_t drive;
} fdc_dropin_t;

/* Needs all-zero memory. */
void fdc_dropin_init(fdc_dropin_t *self, const fdc_part_t *part, fdc_chip_t *chip,
                     fdc_vd_config_t config);
/* Returns the byte of a read. */
uint8_t fdc_dropin_clock(fdc_dropin_t *self, const fdc_dropin_in_t *in);
fdc_pins_t fdc_dropin_outputs(const fdc_dropin_t *self, const fdc_dropin_in_t *in);

#endif
