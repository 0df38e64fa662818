/* Parses --geometry. */
#include "util/geometry.h"

#include "util/text.h"

#include <ctype.h>
#include <stdlib.h>

static bool take_after(const char **at, const char *symbol, unsigned *field)
{
    const char *digits = *at;
    char *end = NULL;

    if (!text_take(&digits, symbol) || !isdigit((unsigned char)*digits))
        return false;
    const unsigned long value = strtoul(digits, &end, 10);
    *field = value < UINT16_MAX ? (unsigned)value : UINT16_MAX;
    *at = end;
    return true;
}

bool geometry_parse(const char *text, fdc_geometry_t *geometry)
{
    *geometry = (fdc_geometry_t){.first_sector = 1};
    if (!take_after(&text, "", &geometry->cylinders) || !take_after(&text, "x", &geometry->heads) ||
        !take_after(&text, "x", &geometry->sectors) ||
        !take_after(&text, "x", &geometry->sector_size))
        return false;
    while (text_take(&text, ",")) {
        if (text_take_word(&text, "fm"))
            geometry->fm = true;
        else if (text_take_word(&text, "apart"))
            geometry->sides_apart = true;
        else if (!text_take_word(&text, "mfm") &&
                 !take_after(&text, "first=", &geometry->first_sector) &&
                 !take_after(&text, "rate=", &geometry->kbps) &&
                 !take_after(&text, "rpm=", &geometry->rpm))
            return false;
    }
    return text_at_end(&text) && geometry->cylinders > 0;
}
