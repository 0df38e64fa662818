/* Between the SystemC modules and the bench's C, which runs in a thread of theirs. Times are in ps
 * from the start of the simulation. */
#ifndef KERNEL_H
#define KERNEL_H

#include "fdc/chip.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The harness has these on `bus_in` and, from DATA_OUT on, `bus_out`. All are active high. On a
 * bus with one strobe and a direction line, SELECTED is that line at its level for a read. */
enum {
    LINE_ADDRESS = 0xFF,
    LINE_DATA_IN = 0xFF << 8,
    LINE_SELECTED = 1 << 16,
    LINE_ENABLED = 1 << 17,
    LINE_READING = 1 << 18,
    LINE_WRITING = 1 << 19,
    LINE_DATA_OUT = 0xFF << 20, /* 0 unless driven */
    LINE_DRIVEN = 1 << 28,
    LINE_RD7EN = 1 << 29,
    LINE_RD7 = 1 << 30
};

/* Pins and bus lines: their levels, or a set of them. */
typedef struct {
    fdc_pins_t pins;
    uint32_t bus;
} lines_t;

/* What the model sees at the next clock edge. */
typedef struct {
    uint32_t inputs, address, data;
    bool reading, writing;
} model_inputs_t;

/* The modules offer these... */
extern const char DUT_MODULE[];
extern const unsigned DUT_MHZ; /* its ASYNC_KHZ */
void kernel_drive(lines_t inputs);
/* Until that time or, if `watch`, until an output pin changes. */
void kernel_wait(double until_ps, bool watch);
double kernel_now(void);

/* ...and call these. The first returns the part, and the clock's period. */
const fdc_part_t *bench_prepare(int argc, char **argv, double *clock_ps);
int bench_run(void);
bool socket_is_tick(double edge_ps);
void socket_outputs_changed(lines_t outputs);
/* At each rising edge, with everything as the edge finds it. */
model_inputs_t shadow_clock(lines_t lines, bool tick, uint32_t model_outputs, uint8_t model_data);

#ifdef __cplusplus
}
#endif
#endif
