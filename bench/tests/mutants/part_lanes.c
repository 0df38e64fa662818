/* The mutants of a part in lockstep.v. So much of a part changes on each clock that it is fastest
 * to work out every gate. part_netlist.py writes netlist.h. */
#include "lanes.h"

enum { LINES = 51, READING = 49, MOST_REGISTERS = 1024 };

typedef struct {
    lanes_t mutants[64 * WORDS], lines[LINES], state[MOST_REGISTERS], next[MOST_REGISTERS];
    lanes_t d_out[8], bus_outputs[8], outputs[32];
    lanes_t killed, killed_at_next_edge;
    bool started;
    uint8_t last_clk;
    struct {
        uint8_t clk, load, d_out, bus_outputs, model_d_out;
        uint32_t outputs, model_outputs;
        uint64_t lines;
    } ports;
} circuits_t;

/* POWER_UP has '0' or '?' for each register. before_edge() and after_edge() are the logic. */
#include "netlist.h"

/* Returns lane 0's value. */
static uint32_t compare(lanes_t *killed, const lanes_t *bits, unsigned count)
{
    uint32_t value = 0;

    for (unsigned bit = 0; bit < count; bit++)
        value |= (uint32_t)compare_bit(killed, bits[bit]) << bit;
    return value;
}

/* Lockstep looks at the bus just before an edge, and the lines may change until then. */
static void settle(circuits_t *top)
{
    lanes_t *killed = &top->killed_at_next_edge;

    before_edge(top);
    *killed = NONE;
    top->ports.bus_outputs = (uint8_t)compare(killed, top->bus_outputs, 8);
    if (top->ports.lines >> READING & 1)
        top->ports.d_out = (uint8_t)compare(killed, top->d_out, 8);
}

static void eval(void *model)
{
    circuits_t *top = model;

    top->started |= top->ports.load;
    for (unsigned bit = 0; top->ports.load && bit < LINES; bit++)
        top->lines[bit] = all_if(top->ports.lines >> bit & 1);
    if ((top->ports.clk ^ top->last_clk) & VERILATED_CYCLE) {
        memcpy(top->state, top->next, (sizeof POWER_UP - 1) * sizeof *top->state);
        after_edge(top);
        top->killed |= top->killed_at_next_edge;
        top->ports.outputs = compare(&top->killed, top->outputs, OUTPUTS);
    }
    top->last_clk = top->ports.clk;
    if (top->started)
        settle(top);
}

static void list_killed(void *model)
{
    const circuits_t *top = model;

    list_lanes(top->killed);
}

void verilated_top_open(verilated_top_t *handle, uint32_t seed, waveform_t *waveform,
                        verilated_writer_t *write)
{
    static circuits_t circuits;
    circuits_t *top = memset(&circuits, 0, sizeof circuits);
    uint64_t random = seed;

    (void)waveform;
    (void)write;
    *handle = (verilated_top_t){.clk = &top->ports.clk,
                                .load = &top->ports.load,
                                .d_out = &top->ports.d_out,
                                .bus_outputs = &top->ports.bus_outputs,
                                .model_d_out = &top->ports.model_d_out,
                                .outputs = &top->ports.outputs,
                                .model_outputs = &top->ports.model_outputs,
                                .lines = &top->ports.lines,
                                .model = top,
                                .eval = eval,
                                .close = list_killed};
    for (unsigned lane = 0; lane < 64 * WORDS; lane++)
        top->mutants[lane] = only_lane(lane);
    for (size_t i = 0; POWER_UP[i]; i++)
        top->state[i] = all_if(POWER_UP[i] == '?' && random_below(&random, 2));
}
