/* Puts commands and results into words. */
#include "system/fdc_trace.h"

#include "parts/fdc_parts.h"

#include <stdio.h>
#include <string.h>

void fdc_line_add(fdc_line_t *line, const char *text)
{
    const size_t used = strlen(line->text);

    snprintf(line->text + used, sizeof line->text - used, "%s", text);
}

void fdc_line_add_number(fdc_line_t *line, const char *name, unsigned number)
{
    const size_t used = strlen(line->text);

    snprintf(line->text + used, sizeof line->text - used, ", %s %u", name, number);
}

void fdc_line_add_bytes(fdc_line_t *line, const uint8_t *bytes, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        const size_t used = strlen(line->text);

        snprintf(line->text + used, sizeof line->text - used, " %s%02X%s", i == 0 ? "(" : "",
                 bytes[i], i + 1 == count ? ")" : "");
    }
}

void fdc_line_add_bits(fdc_line_t *line, unsigned bits, const char *const names[8])
{
    for (unsigned bit = 0; bit < 8; bit++) {
        if ((bits >> bit & 1) && names[bit]) {
            fdc_line_add(line, ", ");
            fdc_line_add(line, names[bit]);
        }
    }
}

void fdc_trace_write(fdc_trace_t *self, const fdc_chip_t *chip, unsigned address, uint8_t value)
{
    if (fdc_chip_is_wd(chip))
        fdc_trace_wd_write(self, chip, address, value);
    else
        fdc_trace_765_write(self, chip, address, value);
}

void fdc_trace_read(fdc_trace_t *self, const fdc_chip_t *chip, unsigned address)
{
    if (!fdc_chip_is_wd(chip))
        fdc_trace_765_read(self, chip, address);
}

void fdc_trace_follow(fdc_trace_t *self, const fdc_chip_t *chip)
{
    if (fdc_chip_is_wd(chip))
        fdc_trace_wd_follow(self, chip);
}
