/* Between the SystemC modules and the bench's C, which runs in a thread of theirs. Times are in ps
 * from the start of the simulation. */
#ifndef KERNEL_H
#define KERNEL_H

#include "engine/verilated_top.h"
#include "fdc/chip.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The part's lines, above those that verilated_top.h names for the host. */
enum {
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
void kernel_drive(lines_t inputs);
/* Until that time or, if `watch`, until an output pin changes. */
void kernel_wait(double until_ps, bool watch);
double kernel_now(void);

/* ...and call these. The first returns the part, its RTL and the clock's period. */
const fdc_part_t *bench_prepare(int argc, char **argv, verilated_top_t *top, double *clock_ps);
/* The part's lines, from its harness's ports. */
uint32_t async_bus_lines(const verilated_top_t *top);
int bench_run(void);
bool async_is_tick(double edge_ps);
void async_outputs_changed(lines_t outputs);
/* At each rising edge, with everything as the edge finds it. */
model_inputs_t shadow_clock(lines_t lines, bool tick, uint32_t model_outputs, uint8_t model_data);

#ifdef __cplusplus
}
#endif
#endif
