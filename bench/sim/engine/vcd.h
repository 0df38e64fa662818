/* Values in a VCD file whose identifiers are single characters. */
#ifndef VCD_H
#define VCD_H

#include "fdc/chip.h"

enum { VCD_LINE = sizeof "b" + 32 + sizeof " !" };

static inline int vcd_width(fdc_pins_t port)
{
    int width = 0;
    for (; port; port &= port - 1)
        width++;
    return width;
}

/* Returns `line`. */
static inline const char *vcd_value(char line[VCD_LINE], unsigned value, int width, char id)
{
    char *at = line;

    if (width > 1)
        *at++ = 'b';
    for (int bit = width - 1; bit >= 0; bit--)
        *at++ = value >> bit & 1 ? '1' : '0';
    if (width > 1)
        *at++ = ' ';
    *at++ = id;
    *at++ = '\n';
    *at = '\0';
    return line;
}

#endif
