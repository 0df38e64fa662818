/* C's handle on RTL inside one of the harnesses. Each top is a shared object of its own, loaded
 * when a run needs it, so that no program links Verilator and an edit rebuilds only what is used.
 */
#ifndef VERILATED_TOP_H
#define VERILATED_TOP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct waveform waveform_t;

/* In bus_outputs, above FDC_BUS_D_OE and its like; only of async.v. */
enum { VERILATED_RD7 = 8 };

/* In clk. Each change of the second is a whole cycle; only of lockstep.v. */
enum { VERILATED_LEVEL = 1, VERILATED_CYCLE = 2 };

typedef struct {
    /* The harness's ports. A rising `load` takes `lines`. `outputs` is the high half of
     * fdc_pins_t. */
    uint8_t *clk, *load, *d_out, *bus_outputs, *model_d_out;
    uint32_t *outputs, *model_outputs;
    uint64_t *lines;
    uint64_t *image, *card, *request; /* only of dropin.v, drive.v and blocks.v */

    void *model; /* for these three */
    void (*eval)(void *model);
    void (*dump)(void *model, uint64_t ps);
    void (*close)(void *model);
} verilated_top_t;

/* Of lockstep.v and dropin.v. */
static inline uint64_t verilated_lines(bool ce, bool reading, bool writing, uint8_t address,
                                       uint8_t d_in, uint32_t inputs)
{
    return (uint64_t)(ce << 18 | reading << 17 | writing << 16 | address << 8 | d_in) << 32 |
           inputs;
}

/* Of dropin.v and drive.v. The first makes sure that the second finds a change. */
static inline void verilated_top_start_card(const verilated_top_t *top)
{
    *top->clk = 0;
    *top->load = 0;
    *top->lines = UINT64_MAX;
    top->eval(top->model);
}

static inline void verilated_top_set_card(const verilated_top_t *top, uint64_t lines,
                                          uint64_t image, uint64_t card)
{
    *top->load = lines != *top->lines || image != *top->image || card != *top->card;
    *top->lines = lines;
    *top->image = image;
    *top->card = card;
}

/* Of async.v: the lines of its bus, all active high. */
enum {
    LINE_ADDRESS = 0xFF,
    LINE_DATA_IN = 0xFF << 8,
    LINE_SELECTED = 1 << 16,
    LINE_ENABLED = 1 << 17,
    LINE_READING = 1 << 18,
    LINE_WRITING = 1 << 19
};

static inline uint64_t verilated_async_lines(bool ce, uint32_t bus, uint32_t inputs)
{
    return (uint64_t)ce << 52 | (uint64_t)bus << 32 | inputs;
}

/* Loads NAME.so, or dies. Registers power up at random unless `seed` is 0. `waveform` may be NULL.
 */
verilated_top_t verilated_top_load(const char *name, uint32_t seed, waveform_t *waveform);

/* All that such an object exports. It gives its VCD text to `write`. */
typedef void verilated_writer_t(waveform_t *waveform, const char *text, size_t size);
typedef void verilated_opener_t(verilated_top_t *top, uint32_t seed, waveform_t *waveform,
                                verilated_writer_t *write);
__attribute__((visibility("default"))) verilated_opener_t verilated_top_open;

#ifdef __cplusplus
}
#endif
#endif
