/* A support chip, or a board of several chips. It runs a tick at a time. */
#ifndef FDC_CIRCUIT_H
#define FDC_CIRCUIT_H

#include "channel/fdc_dpll.h"
#include "fdc/chip.h"
#include "state/fdc_archive.h"

typedef struct {
    size_t size; /* of its state, which starts as all zero */
    fdc_pins_t idle_inputs;
    /* `pulse` is a flux pulse at this tick. */
    void (*tick)(void *state, fdc_pins_t inputs, bool pulse);
    fdc_pins_t (*outputs)(const void *state, fdc_pins_t inputs);
    void (*keep)(fdc_archive_t *archive, void *state);
    /* Each of these may be NULL. */
    void (*init)(void *state);
    void (*inputs_changed)(void *state, fdc_pins_t before, fdc_pins_t inputs);
    uint8_t (*read)(void *state, unsigned address);
    uint8_t (*peek)(const void *state, unsigned address);
    void (*write)(void *state, unsigned address, uint8_t value);
    fdc_dpll_t *(*dpll)(void *state);
} fdc_circuit_t;

/* A circuit at its pins. */
typedef struct {
    uint64_t now;
    fdc_pins_t present, read_pin, inputs;
    bool pulse_waiting;
    max_align_t state; /* the start of it */
} fdc_socket_t;

void fdc_socket_init(fdc_socket_t *self, const fdc_part_t *part);
void fdc_socket_set_inputs(fdc_socket_t *self, const fdc_circuit_t *circuit, fdc_pins_t which,
                           fdc_pins_t levels);
fdc_pins_t fdc_socket_pins(const fdc_socket_t *self, const fdc_circuit_t *circuit);
uint64_t fdc_socket_run(fdc_socket_t *self, const fdc_circuit_t *circuit, uint64_t ticks,
                        fdc_flux_t *flux);

/* The state of the chip's controller, or of its circuit. */
const void *fdc_chip_core(const fdc_chip_t *chip);

#endif
