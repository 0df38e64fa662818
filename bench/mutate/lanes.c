/* Stands in for a Verilated part, and simulates all its mutants at once: each bit of a word is
 * another circuit. Lane 0 has no mutant and goes through lockstep as usual, so a lane that differs
 * from it in anything that lockstep compares is killed. scripts/lanes.py writes gates.h. */
#include "cli/report.h"
#include "engine/verilated_top.h"

#include <stdlib.h>
#include <string.h>

typedef uint64_t lanes_t __attribute__((vector_size(WORDS * 8)));

enum { LINES = 51, READING = 49, MOST_REGISTERS = 1024 };

struct verilated_top {
    lanes_t mutants[64 * WORDS], lines[LINES], state[MOST_REGISTERS], next[MOST_REGISTERS];
    lanes_t d_out[8], d_oe[1], outputs[32];
    lanes_t killed;
    bool started;
    struct {
        uint8_t clk, load, d_out, d_oe, model_d_out;
        uint32_t outputs, model_outputs;
        uint64_t lines;
    } ports;
};

static const lanes_t NONE = {0};

/* POWER_UP has '0' or '?' for each register. before_edge() and after_edge() are the logic. */
#include "gates.h"

static verilated_top_t the_top;

verilated_top_t *verilated_top_new(const char *module, uint32_t seed, const char *vcd_path,
                                   verilated_ports_t *ports)
{
    verilated_top_t *top = memset(&the_top, 0, sizeof the_top);
    uint64_t random = seed;

    (void)module;
    (void)vcd_path;
    *ports = (verilated_ports_t){&top->ports.clk,           &top->ports.load,
                                 &top->ports.d_out,         &top->ports.d_oe,
                                 &top->ports.model_d_out,   &top->ports.outputs,
                                 &top->ports.model_outputs, .lines = &top->ports.lines};
    for (unsigned lane = 0; lane < 64 * WORDS; lane++)
        top->mutants[lane][lane / 64] = UINT64_C(1) << lane % 64;
    for (size_t i = 0; POWER_UP[i]; i++)
        top->state[i] = POWER_UP[i] == '?' && random_below(&random, 2) ? ~NONE : NONE;
    return top;
}

/* Returns lane 0's value. */
static uint32_t compare(verilated_top_t *top, const lanes_t *bits, unsigned count)
{
    uint32_t value = 0;

    for (unsigned bit = 0; bit < count; bit++) {
        const uint64_t level = bits[bit][0] & 1;

        top->killed |= bits[bit] ^ (0 - level);
        value |= (uint32_t)level << bit;
    }
    return value;
}

void verilated_top_eval(verilated_top_t *top)
{
    top->started |= top->ports.load;
    for (unsigned bit = 0; top->ports.load && bit < LINES; bit++)
        top->lines[bit] = top->ports.lines >> bit & 1 ? ~NONE : NONE;
    if (top->started && top->ports.clk) {
        memcpy(top->state, top->next, (sizeof POWER_UP - 1) * sizeof *top->state);
        after_edge(top);
        top->ports.outputs = compare(top, top->outputs, OUTPUTS);
    } else if (top->started) {
        before_edge(top);
        top->ports.d_oe = (uint8_t)compare(top, top->d_oe, 1);
        if (top->ports.lines >> READING & 1)
            top->ports.d_out = (uint8_t)compare(top, top->d_out, 8);
    }
}

void verilated_top_dump(verilated_top_t *top, uint64_t ps)
{
    (void)top;
    (void)ps;
}

void verilated_top_free(verilated_top_t *top)
{
    for (unsigned lane = 0; lane < 64 * WORDS; lane++)
        if (top->killed[lane / 64] >> lane % 64 & 1)
            printf("killed: %u\n", lane);
}
