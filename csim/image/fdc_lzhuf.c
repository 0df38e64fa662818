/* Unpacks Teledisk's compression. */
#include "image/fdc_lzhuf.h"

enum { LITERALS = 256, SYMBOLS = 314, PLACES = 2 * SYMBOLS - 1, ROOT = PLACES - 1 };
enum { HEAVIEST = 32768, SHORTEST_COPY = 3, LOW_DISTANCE_BITS = 6 };

typedef struct {
    unsigned weight;
    unsigned content; /* the place of the lower child, or PLACES plus a symbol */
} node_t;

typedef struct {
    node_t nodes[PLACES];              /* by rising weight */
    unsigned holder[PLACES + SYMBOLS]; /* the place of a node's parent, or of a symbol's leaf */
} tree_t;

typedef struct {
    const uint8_t *at;
    uint64_t count, taken;
} bits_t;

/* Zeros follow the end. */
static unsigned take_bit(bits_t *bits)
{
    const uint64_t bit = bits->taken++;
    return bit < bits->count ? (unsigned)bits->at[bit / 8] >> (7 - bit % 8) & 1U : 0;
}

static void adopt(tree_t *tree, unsigned place)
{
    const unsigned content = tree->nodes[place].content;

    tree->holder[content] = place;
    if (content < PLACES)
        tree->holder[content + 1] = place;
}

/* From the leaves, which fill the first places. */
static void build(tree_t *tree)
{
    node_t *nodes = tree->nodes;

    for (unsigned end = SYMBOLS; end < PLACES; end++) {
        const unsigned child = 2 * (end - SYMBOLS);
        const node_t parent = {nodes[child].weight + nodes[child + 1].weight, child};
        unsigned place = end;

        for (; nodes[place - 1].weight > parent.weight; place--)
            nodes[place] = nodes[place - 1];
        nodes[place] = parent;
    }
    for (unsigned place = 0; place < PLACES; place++)
        adopt(tree, place);
}

static void halve(tree_t *tree)
{
    unsigned leaves = 0;

    for (unsigned place = 0; place < PLACES; place++) {
        const node_t node = tree->nodes[place];
        if (node.content >= PLACES)
            tree->nodes[leaves++] = (node_t){(node.weight + 1) / 2, node.content};
    }
    build(tree);
}

static void count_symbol(tree_t *tree, unsigned symbol)
{
    node_t *nodes = tree->nodes;

    if (nodes[ROOT].weight == HEAVIEST)
        halve(tree);
    for (unsigned place = tree->holder[PLACES + symbol]; place != ROOT;) {
        const node_t raised = {nodes[place].weight + 1, nodes[place].content};
        unsigned last = place;

        while (last + 1 < ROOT && nodes[last + 1].weight < raised.weight)
            last++;
        nodes[place] = nodes[last];
        nodes[last] = raised;
        adopt(tree, place);
        adopt(tree, last);
        place = tree->holder[last];
    }
    nodes[ROOT].weight++;
}

static unsigned take_symbol(tree_t *tree, bits_t *bits)
{
    unsigned content = tree->nodes[ROOT].content;

    while (content < PLACES)
        content = tree->nodes[content + take_bit(bits)].content;
    count_symbol(tree, content - PLACES);
    return content - PLACES;
}

static size_t take_distance(bits_t *bits)
{
    /* Of 1 to 8 bits. They leave no code unused. */
    static const unsigned CODES_OF_LENGTH[] = {0, 0, 1, 3, 8, 12, 24, 16};
    unsigned value = 0;
    unsigned rank = take_bit(bits);

    for (size_t i = 0; i < 7 && rank >= CODES_OF_LENGTH[i]; i++) {
        value += CODES_OF_LENGTH[i];
        rank = 2 * (rank - CODES_OF_LENGTH[i]) + take_bit(bits);
    }
    value += rank;
    for (unsigned i = 0; i < LOW_DISTANCE_BITS; i++)
        value = 2 * value + take_bit(bits);
    return (size_t)value + 1;
}

static void copy(fdc_bytes_t *out, size_t distance, size_t count, size_t most)
{
    for (; count > 0 && out->size < most; count--)
        fdc_bytes_repeat(out, distance <= out->size ? out->at[out->size - distance] : ' ', 1);
}

void fdc_lzhuf_unpack(const uint8_t *stream, size_t size, size_t most, fdc_bytes_t *out)
{
    bits_t bits = {stream, (uint64_t)size * 8, 0};
    tree_t tree = {.holder = {0}};

    for (unsigned symbol = 0; symbol < SYMBOLS; symbol++)
        tree.nodes[symbol] = (node_t){1, PLACES + symbol};
    build(&tree);
    while (out->size < most && !out->failed) {
        const unsigned symbol = take_symbol(&tree, &bits);
        const size_t distance = symbol < LITERALS ? 0 : take_distance(&bits);

        if (bits.taken > bits.count)
            return;
        if (distance)
            copy(out, distance, symbol - LITERALS + SHORTEST_COPY, most);
        else
            fdc_bytes_repeat(out, (uint8_t)symbol, 1);
    }
}
