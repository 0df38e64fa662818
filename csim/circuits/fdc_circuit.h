/* A circuit is a support chip, alone or around a controller as its datasheet draws it. It runs a
 * tick at a time. */
#ifndef FDC_CIRCUIT_H
#define FDC_CIRCUIT_H

#include "base/fdc_archive.h"
#include "base/fdc_pins.h"
#include "channel/fdc_dpll.h"

typedef struct {
    size_t size; /* of its state, which starts as all zero */
    fdc_pins_t idle_inputs;
    /* `pulse` is a flux pulse at this tick. */
    void (*tick)(void *state, fdc_pins_t inputs, bool pulse);
    fdc_pins_t (*outputs)(const void *state, fdc_pins_t inputs);
    void (*keep)(fdc_archive_t *archive, void *state);
    /* Each of these may be NULL. */
    const char *controller; /* the WD part with which its state begins */
    void (*init)(void *state);
    void (*inputs_changed)(void *state, fdc_pins_t before, fdc_pins_t inputs);
    uint8_t (*read)(void *state, unsigned address);
    uint8_t (*peek)(const void *state, unsigned address);
    void (*write)(void *state, unsigned address, uint8_t value);
    fdc_dpll_t *(*dpll)(void *state);
} fdc_circuit_type_t;

/* A circuit at its pins. */
typedef struct {
    uint64_t now;
    fdc_pins_t present, read_pin, inputs;
    bool pulse_waiting;
    max_align_t state; /* the start of it */
} fdc_circuit_t;

void fdc_circuit_init(fdc_circuit_t *self, const fdc_circuit_type_t *type, fdc_pins_t present,
                      fdc_pins_t read_pin);
void fdc_circuit_set_inputs(fdc_circuit_t *self, const fdc_circuit_type_t *type, fdc_pins_t which,
                            fdc_pins_t levels);
fdc_pins_t fdc_circuit_pins(const fdc_circuit_t *self, const fdc_circuit_type_t *type);
uint64_t fdc_circuit_run(fdc_circuit_t *self, const fdc_circuit_type_t *type, uint64_t ticks,
                         fdc_flux_t *flux);

extern const fdc_circuit_type_t FDC_WD9216, FDC_WD2143, FDC_WD1691, FDC_DM1883, FDC_SEPARATOR;
extern const fdc_circuit_type_t FDC_FD1793_WD9216, FDC_FD1793_WD1691, FDC_FD1791_DM1883;
/* Each ends with a NULL name. */
extern const fdc_pin_name_t FDC_WD9216_PINS[], FDC_WD2143_PINS[], FDC_WD1691_PINS[];
extern const fdc_pin_name_t FDC_DM1883_PINS[], FDC_SEPARATOR_PINS[];

#endif
