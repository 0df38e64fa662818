/* A controller writes only a few different intervals. Each gets a symbol when it first appears, and
 * a binary arithmetic coder learns which symbol follows which. No position is rounded. */
#include "disk/fdc_flux_keep.h"

enum { SYMBOL_BITS = 6, SYMBOLS = 1 << SYMBOL_BITS, NEW_INTERVAL = 0, CONTEXTS = 251 };
enum { CHANCE_BITS = 12, CERTAIN = 1 << CHANCE_BITS, EVEN = CERTAIN / 2, PATIENCE = 16 };

/* How far the chance of a 1 is above even. It never reaches certainty, so every pulse uses up some
 * of the input, and a damaged state cannot go on for ever. */
typedef int16_t bias_t;

typedef struct {
    fdc_archive_t *archive;
    uint32_t low, high;
    uint32_t code; /* the next four bytes, when loading */
    uint32_t intervals[SYMBOLS];
    unsigned known;           /* the highest symbol that has an interval */
    unsigned last, before;    /* the two latest symbols */
    bias_t interval_bits[32]; /* for an interval that is spelt out */
    bias_t symbol_bits[CONTEXTS][SYMBOLS];
} coder_t;

static void shift_byte(coder_t *coder)
{
    coder->code = coder->code << 8 | fdc_archive_byte(coder->archive, (uint8_t)(coder->low >> 24));
    coder->low <<= 8;
    coder->high = coder->high << 8 | 0xFF;
}

/* The loader reads four bytes ahead: it shifts them at the start, and the saver at the end. */
static void shift_word(coder_t *coder)
{
    for (size_t i = 0; i < sizeof coder->code; i++)
        shift_byte(coder);
}

static bool keep_bit(coder_t *coder, bias_t *bias, bool bit)
{
    const uint64_t range = coder->high - coder->low;
    const uint32_t split = coder->low + (uint32_t)(range * (unsigned)(EVEN + *bias) >> CHANCE_BITS);

    if (coder->archive->loading)
        bit = coder->code <= split;
    if (bit)
        coder->high = split;
    else
        coder->low = split + 1;
    *bias = (bias_t)(*bias + ((bit ? EVEN : -EVEN) - *bias) / PATIENCE);
    while (coder->low >> 24 == coder->high >> 24)
        shift_byte(coder);
    return bit;
}

static unsigned keep_symbol(coder_t *coder, unsigned symbol)
{
    bias_t *tree = coder->symbol_bits[(coder->before * SYMBOLS + coder->last) % CONTEXTS];
    unsigned node = 1;

    for (int bit = SYMBOL_BITS - 1; bit >= 0; bit--)
        node = 2 * node + keep_bit(coder, &tree[node], symbol >> bit & 1);
    coder->before = coder->last;
    coder->last = node - SYMBOLS;
    return coder->last;
}

static uint32_t keep_interval(coder_t *coder, uint32_t interval)
{
    unsigned symbol = NEW_INTERVAL;
    uint32_t spelt = 0;

    for (unsigned i = 1; i <= coder->known && symbol == NEW_INTERVAL; i++)
        if (coder->intervals[i] == interval)
            symbol = i;
    symbol = keep_symbol(coder, symbol);
    if (symbol != NEW_INTERVAL)
        return coder->intervals[symbol];
    for (int bit = 31; bit >= 0; bit--)
        spelt = spelt << 1 | keep_bit(coder, &coder->interval_bits[bit], interval >> bit & 1);
    /* Starting afresh when full lets a sector be small in the midst of a noisy capture. */
    coder->known = coder->known % (SYMBOLS - 1) + 1;
    coder->intervals[coder->known] = spelt;
    return spelt;
}

void fdc_keep_pulses(fdc_archive_t *archive, fdc_pulses_t *pulses, uint32_t duration)
{
    const uint64_t count = fdc_archive_number(archive, fdc_pulse_count(pulses), UINT32_MAX);
    const bool coded = archive->version >= 2 && count > 0;
    coder_t coder = {.archive = archive, .high = UINT32_MAX};
    uint32_t at = 0;

    if (coded && archive->loading)
        shift_word(&coder);
    for (size_t i = 0; i < count && !archive->damaged; i++) {
        uint32_t interval = archive->loading ? 0 : fdc_pulse_positions(pulses)[i] - at;

        interval = coded ? keep_interval(&coder, interval)
                         : (uint32_t)fdc_archive_number(archive, interval, UINT32_MAX);
        fdc_archive_require(archive, interval < duration - at);
        at += interval;
        if (archive->loading && !archive->damaged)
            fdc_pulse_add(pulses, at);
    }
    if (coded && !archive->loading)
        shift_word(&coder);
    fdc_archive_require(archive, !pulses->store.failed);
}

void fdc_keep_track(fdc_archive_t *archive, fdc_track_t *track)
{
    const unsigned count =
        (unsigned)fdc_archive_number(archive, track->count, FDC_MOST_REVOLUTIONS);

    if (archive->loading && count)
        fdc_archive_require(archive, fdc_track_create(track, count, 0));
    for (unsigned turn = 0; turn < track->count; turn++) {
        KEEP_WITHIN(track->revolutions[turn].duration, FDC_SHORTEST_TURN, FDC_LONGEST_TURN);
        fdc_keep_pulses(archive, &track->revolutions[turn].pulses,
                        track->revolutions[turn].duration);
    }
}
