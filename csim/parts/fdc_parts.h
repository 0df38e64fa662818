/* The catalogue: one row for each part. */
#ifndef FDC_PARTS_H
#define FDC_PARTS_H

#include "765/fdc_765_features.h"
#include "circuits/fdc_circuit.h"
#include "wd/fdc_wd_core.h"

enum { FDC_MOST_PINS = 48 };

typedef enum {
    FDC_BUS_NONE,
    FDC_BUS_CS_RW,
    FDC_BUS_CS_RE_WE,
    FDC_BUS_RE_WE,
    FDC_BUS_PC_AT,
    FDC_BUS_765,
    FDC_BUS_372
} fdc_bus_t;

typedef enum { FDC_CORE_WD, FDC_CORE_765, FDC_CORE_372, FDC_CORES } fdc_core_t;

/* What the parts of one datasheet share. */
typedef struct {
    const char *timing; /* its file in vectors/timing, or NULL */
    uint32_t table_hz;  /* the tick rate that the file's times are for */
    unsigned ticks_per_clk;
    fdc_bus_t bus;
    unsigned address_bits;
    const fdc_pin_name_t *pins; /* every name that its parts use; ends with a NULL name */
    fdc_core_t core;
    fdc_pins_t bus_pins; /* inputs that must not change during a strobe */
    fdc_765_family_t family_765;
} fdc_sheet_t;

struct fdc_part {
    const char *name;
    const char *module; /* in rtl/ */
    const char *summary;
    const fdc_sheet_t *sheet;
    const char *pins;           /* apart from the bus, each with a space behind; NULL for all */
    fdc_wd_features_t features; /* of a WD controller; `bare` of any */
    const fdc_circuit_type_t *circuit; /* NULL for a controller alone */
};

/* Fills `pins`, ending with a NULL name, and returns them all as a set. */
fdc_pins_t fdc_part_pins(const fdc_part_t *part, fdc_pin_name_t pins[FDC_MOST_PINS]);
fdc_pins_t fdc_part_pin_set(const fdc_part_t *part);
/* The input that takes flux, or 0. */
fdc_pins_t fdc_part_read_pin(const fdc_part_t *part);
fdc_pins_t fdc_part_reset_pin(const fdc_part_t *part);
/* At its usual clock: for 250 kbit/s MFM or, on a part with no MFM, 8-inch FM. The TC8569AF comes
 * out of reset at 500 kbit/s. */
uint32_t fdc_part_tick_hz(const fdc_part_t *part);
size_t fdc_part_index(const fdc_part_t *part);

static inline bool fdc_part_is_controller(const fdc_part_t *part)
{
    return part->sheet->bus != FDC_BUS_NONE;
}

static inline bool fdc_part_is_controller_circuit(const fdc_part_t *part)
{
    return fdc_part_is_controller(part) && part->circuit;
}

static inline bool fdc_part_strides(const fdc_part_t *part)
{
    return fdc_part_is_controller(part) && !part->circuit && part->sheet->core != FDC_CORE_372;
}

static inline bool fdc_part_has_dpll(const fdc_part_t *part)
{
    return part->circuit ? part->circuit->dpll != NULL : !part->features.bare;
}

/* For a part with the WD core, or a circuit round one. */
static inline bool fdc_part_is_wd(const fdc_part_t *part)
{
    return fdc_part_is_controller(part) && part->sheet->core == FDC_CORE_WD;
}

static inline bool fdc_part_has(const fdc_part_t *part, fdc_wd_feature_t feature)
{
    return fdc_part_is_wd(part) && fdc_wd_feature_of(&part->features, feature);
}

static inline bool fdc_part_has_765(const fdc_part_t *part, fdc_765_feature_t feature)
{
    return part->sheet->core == FDC_CORE_765 &&
           FDC_765_FEATURE_TABLE[feature][part->sheet->family_765];
}

static inline bool fdc_part_has_strict_switch(const fdc_part_t *part)
{
    return fdc_part_is_wd(part) || part->sheet->core == FDC_CORE_765;
}

static inline bool fdc_part_has_mfm(const fdc_part_t *part)
{
    return fdc_part_pin(part, "dden_n") || fdc_part_has(part, FDC_WD_EXTENDED) ||
           part->sheet->core == FDC_CORE_765;
}

/* fdc_chip.c. The state of the chip's controller, or of its circuit. */
const void *fdc_chip_core(const fdc_chip_t *chip);
bool fdc_chip_is_wd(const fdc_chip_t *chip);
/* As fdc_chip_run(), for a WD or 765 controller alone, but it stops no later than the first tick
 * that changes what fdc_chip_peek() gives. The last tick must not pass FDC_NEVER. */
uint64_t fdc_chip_stride(fdc_chip_t *chip, uint64_t ticks, fdc_flux_t *flux);
/* As fdc_chip_run() with no flux, for those parts while they write. It need not stop for write data
 * or the early and late flags: it lists the pulses, and stops before it runs out of room. */
uint64_t fdc_chip_run_writing(fdc_chip_t *chip, uint64_t ticks, fdc_written_t *written);
/* FDC_BUS_D_OE and its like, while the host holds that strobe. */
unsigned fdc_chip_bus_outputs(const fdc_chip_t *chip, fdc_strobe_t strobe, unsigned address);
void fdc_keep_chip(fdc_archive_t *archive, fdc_chip_t *chip);

/* fdc_activity.c, for the parts that stride */
/* A command waits for the host to move a byte, and a pin says so. */
bool fdc_chip_asks(const fdc_chip_t *chip);
/* A command or a seek is under way, and a pin will rise when it needs the host. */
bool fdc_chip_works(const fdc_chip_t *chip);
/* False if that read would surely change nothing. */
bool fdc_chip_heeds_read(const fdc_chip_t *chip, unsigned address);

/* fdc_command_names.c. The datasheet's name for a command's first byte. */
const char *fdc_command_name(const fdc_part_t *part, uint8_t command);

/* fdc_other_sheets.c */
extern const fdc_sheet_t FDC_WD9216_SHEET, FDC_WD2143_SHEET, FDC_WD1691_SHEET, FDC_DM1883_SHEET;
extern const fdc_sheet_t FDC_TC8569AF_SHEET, FDC_765_SHEET, FDC_UPD765A_SHEET, FDC_UPD372_SHEET,
    FDC_SEPARATOR_SHEET;

#endif
