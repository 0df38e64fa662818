/* C's handle on a Verilated part inside its harness. */
#ifndef VERILATED_TOP_H
#define VERILATED_TOP_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct verilated_top verilated_top_t;

/* A harness gives every part these ports. A rising `load` takes `lines`. `outputs` is the high half
 * of fdc_pins_t. */
typedef struct {
    uint8_t *clk, *load, *d_out, *d_oe, *model_d_out;
    uint32_t *outputs, *model_outputs;
    uint64_t *lines;
    uint64_t *image, *card, *request; /* only of bench/dropin/harness.v */
} verilated_ports_t;

static inline uint64_t verilated_lines(bool ce, bool reading, bool writing, uint8_t address,
                                       uint8_t d_in, uint32_t inputs)
{
    return (uint64_t)(ce << 18 | reading << 17 | writing << 16 | address << 8 | d_in) << 32 |
           inputs;
}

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
