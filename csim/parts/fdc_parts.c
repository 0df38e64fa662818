#include "parts/fdc_parts.h"

#include <string.h>

static const fdc_pin_name_t WD177X_PINS[] = {
    {"mr_n", FDC_WD_MR_N},     {"dden_n", FDC_WD_DDEN_N},
    {"rd_n", FDC_WD_RD_N},     {"ip_n", FDC_WD_IP_N},
    {"tr00_n", FDC_WD_TR00_N}, {"wprt_n", FDC_WD_WPRT_N},
    {"drq", FDC_WD_DRQ},       {"intrq", FDC_WD_INTRQ},
    {"mo", FDC_WD_MO},         {"step", FDC_WD_STEP},
    {"dirc", FDC_WD_DIRC},     {"wg", FDC_WD_WG},
    {"wd", FDC_WD_WD},         {NULL, 0},
};

static const fdc_part_t PARTS[] = {
    {
        .name = "wd1770",
        .summary = "FM and MFM controller with separator and motor control",
        .family = "wd177x",
        .tick_hz = 8000000,
        .pins = WD177X_PINS,
        .features = {.step_ms = {6, 12, 20, 30}, .settle_ms = 30, .motor_off_indexes = 10},
    },
    {
        .name = "wd1772",
        .summary = "the WD1770 with faster stepping and settling",
        .family = "wd177x",
        .tick_hz = 8000000,
        .pins = WD177X_PINS,
        .features = {.step_ms = {6, 12, 2, 3}, .settle_ms = 15, .motor_off_indexes = 10},
    },
};

const fdc_part_t *fdc_part_at(size_t index)
{
    return index < sizeof PARTS / sizeof PARTS[0] ? &PARTS[index] : NULL;
}

const fdc_part_t *fdc_part_find(const char *name)
{
    const fdc_part_t *part = NULL;
    for (size_t i = 0; (part = fdc_part_at(i)) && strcmp(part->name, name) != 0; i++)
        continue;
    return part;
}

const char *fdc_part_name(const fdc_part_t *part)
{
    return part->name;
}
