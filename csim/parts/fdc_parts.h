/* The catalogue: one row for each part. */
#ifndef FDC_PARTS_H
#define FDC_PARTS_H

#include "wd/fdc_wd_core.h"

/* The DMA board's own outputs. */
#define FDC_BOARD_INTR_N ((fdc_pins_t)1 << 62)
#define FDC_BOARD_HOLD ((fdc_pins_t)1 << 63)

enum { FDC_MOST_PINS = 40 };

typedef struct {
    const char *name; /* as in the RTL wrapper */
    fdc_pins_t pin;
} fdc_pin_name_t;

typedef enum { FDC_BUS_NONE, FDC_BUS_CS_RW, FDC_BUS_CS_RE_WE, FDC_BUS_RE_WE } fdc_bus_t;

/* A support chip, or a board of several chips. It runs a tick at a time. */
typedef struct {
    size_t size; /* of its state, which starts as all zero */
    fdc_pins_t idle_inputs;
    /* `pulse` is a flux pulse at this tick. */
    void (*tick)(void *state, fdc_pins_t inputs, bool pulse);
    fdc_pins_t (*outputs)(const void *state, fdc_pins_t inputs);
    /* Each of these may be NULL. */
    void (*init)(void *state);
    void (*inputs_changed)(void *state, fdc_pins_t before, fdc_pins_t inputs);
    uint8_t (*read)(void *state, unsigned address);
    uint8_t (*peek)(const void *state, unsigned address);
    void (*write)(void *state, unsigned address, uint8_t value);
} fdc_circuit_t;

/* What the parts of one datasheet share. */
typedef struct {
    const char *timing; /* its file in vectors/timing, or NULL */
    uint32_t table_hz;  /* the tick rate that the file's times are for */
    unsigned ticks_per_clk;
    fdc_bus_t bus;
    unsigned address_bits;
    const fdc_pin_name_t *pins; /* every name that its parts use; ends with a NULL name */
} fdc_sheet_t;

struct fdc_part {
    const char *name;
    const char *module; /* in rtl/ */
    const char *summary;
    const fdc_sheet_t *sheet;
    const char *pins;             /* apart from the bus, each with a space behind; NULL for all */
    fdc_wd_features_t features;   /* of the controller, if there is one */
    const fdc_circuit_t *circuit; /* NULL for a controller alone */
};

/* Fills `pins`, ending with a NULL name, and returns them all as a set. */
fdc_pins_t fdc_part_pins(const fdc_part_t *part, fdc_pin_name_t pins[FDC_MOST_PINS]);
fdc_pins_t fdc_part_pin_set(const fdc_part_t *part);
/* The input that takes flux, or 0. */
fdc_pins_t fdc_part_read_pin(const fdc_part_t *part);
/* At its usual clock: for 250 kbit/s MFM or, on a part with no MFM, 8-inch FM. */
uint32_t fdc_part_tick_hz(const fdc_part_t *part);
size_t fdc_part_index(const fdc_part_t *part);

static inline bool fdc_part_is_controller(const fdc_part_t *part)
{
    return part->sheet->bus != FDC_BUS_NONE;
}

static inline bool fdc_part_has_mfm(const fdc_part_t *part)
{
    return fdc_part_pin(part, "dden_n") || part->features.family == FDC_MB89311;
}

extern const fdc_circuit_t FDC_WD9216, FDC_WD2143, FDC_WD1691, FDC_DM1883;
extern const fdc_sheet_t FDC_WD9216_SHEET, FDC_WD2143_SHEET, FDC_WD1691_SHEET, FDC_DM1883_SHEET;
extern const fdc_circuit_t FDC_FD1793_WD9216, FDC_FD1793_WD1691, FDC_FD1791_DM1883;

#endif
