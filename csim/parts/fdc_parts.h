/* The catalogue: one row for each part. */
#ifndef FDC_PARTS_H
#define FDC_PARTS_H

#include "wd/fdc_wd_core.h"

typedef struct {
    const char *name; /* as in the RTL wrapper */
    fdc_pins_t pin;
} fdc_pin_name_t;

struct fdc_part {
    const char *name;
    const char *summary;
    const char *family;         /* names its file in vectors/timing */
    uint32_t tick_hz;           /* at the usual clock */
    const fdc_pin_name_t *pins; /* apart from the bus; ends with a NULL name */
    fdc_wd_features_t features;
};

#define FDC_INPUT_PINS ((fdc_pins_t)UINT32_MAX)
#define FDC_OUTPUT_PINS (~FDC_INPUT_PINS)

#endif
