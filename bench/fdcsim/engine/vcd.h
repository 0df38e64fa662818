/* Writing values to a VCD file, whose identifiers are single characters. */
#ifndef VCD_H
#define VCD_H

#include "fdc/chip.h"

#include <stdio.h>

static inline int vcd_width(fdc_pins_t port)
{
    int width = 0;
    for (; port; port &= port - 1)
        width++;
    return width;
}

static inline void vcd_value(FILE *file, unsigned value, int width, char id)
{
    if (width > 1)
        fputc('b', file);
    for (int bit = width - 1; bit >= 0; bit--)
        fputc('0' + (int)(value >> bit & 1), file);
    fprintf(file, "%s%c\n", width > 1 ? " " : "", id);
}

#endif
