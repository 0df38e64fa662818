/* Working with sets of pins. */
#ifndef FDC_PINS_H
#define FDC_PINS_H

#include "fdc/chip.h"

#define FDC_INPUT_PINS ((fdc_pins_t)UINT32_MAX)
#define FDC_OUTPUT_PINS (~FDC_INPUT_PINS)

typedef struct {
    const char *name; /* as in the RTL wrapper */
    fdc_pins_t pin;
} fdc_pin_name_t;

/* The host's strobe, and the outputs that follow it through logic alone; all active high. */
typedef enum { FDC_NO_STROBE, FDC_READ_STROBE, FDC_WRITE_STROBE } fdc_strobe_t;
enum { FDC_BUS_D_OE = 1, FDC_BUS_RD7EN = 2, FDC_BUS_TGATE = 4 };

static inline fdc_pins_t fdc_pin_if(bool condition, fdc_pins_t pin)
{
    return condition ? pin : 0;
}

static inline fdc_pins_t fdc_pins_with(fdc_pins_t levels, fdc_pins_t pin, bool level)
{
    return level ? levels | pin : levels & ~pin;
}

/* The value on a port of several bits, and the levels that give it one. */
static inline unsigned fdc_pins_value(fdc_pins_t levels, fdc_pins_t port)
{
    return (unsigned)((levels & port) / (port & -port));
}

static inline fdc_pins_t fdc_pins_of_value(unsigned value, fdc_pins_t port)
{
    return value * (port & -port);
}

#endif
