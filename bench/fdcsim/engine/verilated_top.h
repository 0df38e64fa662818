/* C's handle on a Verilated part inside its harness. */
#ifndef VERILATED_TOP_H
#define VERILATED_TOP_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct verilated_top verilated_top_t;

/* bench/harness gives every part these ports. A rising `load` takes `lines`, which from the top
 * down are ce, reading, writing, address[8], d_in[8] and the low half of fdc_pins_t. */
typedef struct {
    uint8_t *clk, *load, *d_out, *d_oe, *model_d_out;
    uint32_t *outputs, *model_outputs;
    uint64_t *lines;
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
