/* The mutants of the virtual drive in drive.v. It is large and mostly at rest, so only a gate whose
 * input has changed in a living lane is worked out again. drive_netlist.py writes netlist.h. */
#include "lanes.h"

#include <stdlib.h>

enum { MOST_BITS = 64, RANGE = 64 * 64 };

typedef uint16_t net_t; /* 0 and 1 are the constants */

typedef struct {
    unsigned width;
    net_t nets[MOST_BITS];
} bus_t;

/* Any gate of two inputs, or a multiplexer, is y = (a ^ b) & s ^ c. With y = 0 it stands for the
 * read port of memory `a`. */
typedef struct {
    net_t y, a, b, s, c;
} gate_t;

typedef struct {
    net_t q, d;
    bool zeroed; /* at power-up, and not random */
} flip_flop_t;

typedef struct {
    unsigned read_gate;
    bus_t read_at, read_data, write_at, write_data, write_enable;
} memory_t;

enum { LINES, IMAGE, CARD, INPUT_PORTS };
enum { OUTPUTS, REQUEST, OUTPUT_PORTS };

/* It has the tables in capitals, and their lengths. A net's readers are READER[FIRST_READER[net]]
 * and on. They are numbered in three runs, each from a multiple of RANGE: the gates, each behind
 * those that it reads; the flip-flops and then the write ports; and the output ports. */
#include "netlist.h"

static lanes_t values[NETS], killed, *contents[MEMORIES];
/* A bit for each reader with a changed input, and one for each word of those that has any. */
static uint64_t due[READERS / 64], due_words[READERS / RANGE];
static uint64_t inputs[INPUT_PORTS], loaded[INPUT_PORTS], outputs[OUTPUT_PORTS];
static uint8_t clk, load;
static uint32_t pins, model_pins;

static struct {
    lanes_t value[FLIP_FLOPS];
    net_t q[FLIP_FLOPS];
    unsigned count;
} sampled;

static inline bool any_living(lanes_t lanes)
{
    uint64_t any = 0;

    lanes &= ~killed;
#pragma GCC unroll 4
    for (unsigned word = 0; word < WORDS; word++)
        any |= lanes[word];
    return any;
}

static inline void make_due(unsigned reader)
{
    due[reader / 64] |= UINT64_C(1) << reader % 64;
    due_words[reader / RANGE] |= UINT64_C(1) << reader / 64 % 64;
}

static inline void drive(net_t net, lanes_t value)
{
    if (!any_living(value ^ values[net]))
        return;
    values[net] = value;
    for (unsigned at = FIRST_READER[net]; at < FIRST_READER[net + 1]; at++)
        make_due(READER[at]);
}

/* In order. The work may make later readers due. */
__attribute__((always_inline)) static inline void serve(unsigned first, unsigned end,
                                                        void (*work)(unsigned reader))
{
    for (unsigned range = first / RANGE; range < end / RANGE; range++) {
        while (due_words[range]) {
            const unsigned word = 64 * range + (unsigned)__builtin_ctzll(due_words[range]);

            while (due[word]) {
                const unsigned reader = 64 * word + (unsigned)__builtin_ctzll(due[word]);

                due[word] &= due[word] - 1;
                work(reader);
            }
            due_words[range] &= due_words[range] - 1;
        }
    }
}

/* Takes from `lanes` those that have the first one's address, and returns them. */
static lanes_t take_address(lanes_t *lanes, const bus_t *bus, size_t *address)
{
    lanes_t same = *lanes & ~killed;
    unsigned word = 0;

    while (!same[word])
        word++;

    const int lane = __builtin_ctzll(same[word]);

    *address = 0;
    for (unsigned bit = 0; bit < bus->width; bit++) {
        const bool level = values[bus->nets[bit]][word] >> lane & 1;

        *address |= (size_t)level << bit;
        same &= values[bus->nets[bit]] ^ all_if(!level);
    }
    *lanes &= ~same;
    return same;
}

static void read_memory(unsigned number)
{
    const bus_t *data = &MEMORY[number].read_data;
    lanes_t word[MOST_BITS];
    size_t address = 0;

    memset(word, 0, data->width * sizeof *word);
    for (lanes_t left = ~NONE; any_living(left);) {
        const lanes_t lanes = take_address(&left, &MEMORY[number].read_at, &address);

        for (unsigned bit = 0; bit < data->width; bit++)
            word[bit] |= contents[number][address * data->width + bit] & lanes;
    }
    for (unsigned bit = 0; bit < data->width; bit++)
        drive(data->nets[bit], word[bit]);
}

static void write_memory(unsigned number)
{
    const bus_t *data = &MEMORY[number].write_data;
    const bus_t *enable = &MEMORY[number].write_enable;
    lanes_t left = NONE;
    size_t address = 0;

    for (unsigned bit = 0; bit < data->width; bit++)
        left |= values[enable->nets[bit]];
    while (any_living(left)) {
        const lanes_t lanes = take_address(&left, &MEMORY[number].write_at, &address);
        lanes_t *word = &contents[number][address * data->width];

        for (unsigned bit = 0; bit < data->width; bit++)
            word[bit] ^= (word[bit] ^ values[data->nets[bit]]) & lanes & values[enable->nets[bit]];
        make_due(MEMORY[number].read_gate);
    }
}

static inline void work_out(unsigned reader)
{
    const gate_t *gate = &GATE[reader];

    if (gate->y == 0)
        read_memory(gate->a);
    else
        drive(gate->y, ((values[gate->a] ^ values[gate->b]) & values[gate->s]) ^ values[gate->c]);
}

static inline void sample(unsigned reader)
{
    const unsigned number = reader - FIRST_FLIP_FLOP;

    if (number >= FLIP_FLOPS) {
        write_memory(number - FLIP_FLOPS);
        return;
    }
    sampled.q[sampled.count] = FLIP_FLOP[number].q;
    sampled.value[sampled.count++] = values[FLIP_FLOP[number].d];
}

static void compare(unsigned reader)
{
    const unsigned port = reader - FIRST_OUTPUT;

    outputs[port] = 0;
    for (unsigned bit = 0; bit < OUTPUT[port].width; bit++)
        outputs[port] |= compare_bit(&killed, values[OUTPUT[port].nets[bit]]) << bit;
}

static void load_inputs(void)
{
    for (unsigned port = 0; port < INPUT_PORTS; port++) {
        for (uint64_t changes = inputs[port] ^ loaded[port]; changes; changes &= changes - 1) {
            const int bit = __builtin_ctzll(changes);

            drive(INPUT[port].nets[bit], all_if(inputs[port] >> bit & 1));
        }
        loaded[port] = inputs[port];
    }
}

/* Lockstep calls this once for each level of `clk`, and looks at the outputs after the rise. */
static void eval(void *model)
{
    (void)model;
    if (load)
        load_inputs();
    if (!clk)
        return;
    serve(0, FIRST_FLIP_FLOP, work_out);
    sampled.count = 0;
    serve(FIRST_FLIP_FLOP, FIRST_OUTPUT, sample);
    for (unsigned i = 0; i < sampled.count; i++)
        drive(sampled.q[i], sampled.value[i]);
    serve(0, FIRST_FLIP_FLOP, work_out);
    serve(FIRST_OUTPUT, READERS, compare);
    pins = (uint32_t)outputs[OUTPUTS];
}

static void list_killed(void *model)
{
    (void)model;
    list_lanes(killed);
}

static void power_up(uint64_t random)
{
    values[1] = ~NONE;
    for (unsigned lane = 1; lane <= MUTANTS; lane++)
        values[MUTANT_NET[lane - 1]] = only_lane(lane);
    for (unsigned i = 0; i < FLIP_FLOPS; i++)
        values[FLIP_FLOP[i].q] = all_if(!FLIP_FLOP[i].zeroed && random_below(&random, 2));
    for (unsigned i = 0; i < MEMORIES; i++) {
        const size_t size = sizeof(lanes_t) * MEMORY[i].read_data.width << MEMORY[i].read_at.width;

        contents[i] = memset(aligned_alloc(sizeof(lanes_t), size), 0, size);
    }
    for (size_t i = 0; i < sizeof READER / sizeof *READER; i++)
        make_due(READER[i]);
}

/* A program may open only one. */
void verilated_top_open(verilated_top_t *top, uint32_t seed, waveform_t *waveform,
                        verilated_writer_t *write)
{
    (void)waveform;
    (void)write;
    power_up(seed);
    *top = (verilated_top_t){.clk = &clk,
                             .load = &load,
                             .outputs = &pins,
                             .model_outputs = &model_pins,
                             .lines = &inputs[LINES],
                             .image = &inputs[IMAGE],
                             .card = &inputs[CARD],
                             .request = &outputs[REQUEST],
                             .eval = eval,
                             .close = list_killed};
}
