/* C's handle on a Verilated part inside its harness. */
#ifndef VERILATED_TOP_H
#define VERILATED_TOP_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct verilated_top verilated_top_t;

/* bench/harness gives every part these ports. `inputs` and `outputs` are the two halves of
 * fdc_pins_t. */
typedef struct {
    uint8_t *clk, *ce, *reading, *writing, *address, *d_in, *d_out, *d_oe, *model_d_out;
    uint32_t *inputs, *outputs, *model_outputs;
} verilated_ports_t;

/* Registers power up at random unless `seed` is 0. `vcd_path` may be NULL. */
verilated_top_t *verilated_top_new(const char *module, uint32_t seed, const char *vcd_path,
                                   verilated_ports_t *ports);
void verilated_top_eval(verilated_top_t *top);
void verilated_top_dump(verilated_top_t *top, uint64_t ps);
void verilated_top_free(verilated_top_t *top);

#ifdef __cplusplus
}
#endif
#endif
