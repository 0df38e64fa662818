/* Moves and drops pulses as a worn drive would. */
#include "disk/fdc_impair.h"

/* SplitMix64. */
static uint64_t next_random(uint64_t *state)
{
    uint64_t bits = *state += UINT64_C(0x9E3779B97F4A7C15);

    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return bits ^ bits >> 31;
}

static double uniform(uint64_t *state)
{
    return (double)(next_random(state) >> 11) * 0x1p-53;
}

/* The library does without libm, hence these two approximations. */
static double gaussian(uint64_t *state)
{
    double sum = -6;

    for (int i = 0; i < 12; i++)
        sum += uniform(state);
    return sum;
}

static double sine_of_turns(double turns)
{
    const double halves = 2 * (turns - (double)(int64_t)turns);
    const double part = halves < 1 ? halves : halves - 1;
    const double arch = part * (1 - part);

    return (halves < 1 ? 16 : -16) * arch / (5 - 4 * arch);
}

/* Each transition gives a Lorentzian pulse, of the other sign than its neighbours'. The drive
 * reports the peak of their sum, where the slope is zero. */
static double peak_of(const uint32_t *at, size_t count, size_t i, double width)
{
    enum { NEIGHBOURS = 4, HALVINGS = 10 };
    const size_t first = i > NEIGHBOURS ? i - NEIGHBOURS : 0;
    double peak = at[i];
    double step = width / 4;

    for (int halving = 0; halving < HALVINGS; halving++) {
        double slope = 0;

        for (size_t other = first; other < count && other <= i + NEIGHBOURS; other++) {
            const double distance = 2 * (peak - at[other]) / width;
            const double spread = 1 + distance * distance;

            slope += ((other ^ i) & 1 ? distance : -distance) / (spread * spread);
        }
        peak += slope > 0 ? step : slope < 0 ? -step : 0;
        step /= 2;
    }
    return peak;
}

static bool in_dropout(const fdc_impairments_t *how, uint32_t duration, unsigned track, uint32_t at)
{
    uint64_t random = (uint64_t)how->seed << 32 | ~track;

    for (int32_t i = 0; i < how->dropouts; i++)
        if (at - (uint32_t)(uniform(&random) * duration) < (uint32_t)how->dropout)
            return true;
    return false;
}

void fdc_impair_reading(const fdc_impairments_t *how, const fdc_revolution_t *recorded,
                        unsigned track, unsigned turn, fdc_pulses_t *heard)
{
    const uint32_t *at = fdc_pulse_positions(&recorded->pulses);
    const size_t count = fdc_pulse_count(&recorded->pulses);
    const double flutter_ns = how->flutter ? how->flutter * 1e3 / (6.283185 * how->flutter_hz) : 0;
    uint64_t random = (uint64_t)how->seed << 32 | (track << 20 ^ turn);
    const double flutter_phase = uniform(&random);
    double earliest = 0;

    heard->store.size = 0;
    for (size_t i = 0; i < count; i++) {
        double position = how->pulse_width ? peak_of(at, count, i, how->pulse_width) : at[i];

        if (how->jitter)
            position += how->jitter * gaussian(&random);
        position += flutter_ns * sine_of_turns(flutter_phase + at[i] * 1e-9 * how->flutter_hz);
        if (position >= earliest && position < recorded->duration &&
            !in_dropout(how, recorded->duration, track, at[i])) {
            fdc_pulse_add(heard, (uint32_t)position);
            earliest = position + 1;
        }
    }
}

static void add_noise(fdc_pulses_t *pulses, uint32_t from, uint32_t to, uint64_t *random)
{
    enum { SHORTEST_NS = 500, SPREAD_NS = 8000 };

    for (uint64_t at = from; (at += SHORTEST_NS + next_random(random) % SPREAD_NS) < to;)
        fdc_pulse_add(pulses, (uint32_t)at);
}

void fdc_impair_writing(const fdc_impairments_t *how, fdc_splice_t *written)
{
    const uint32_t length = (uint32_t)how->splice;
    fdc_splice_t clean = *written;
    uint64_t random = (uint64_t)how->seed << 32 | clean.from;

    if (length == 0)
        return;
    written->from -= clean.from < length ? clean.from : length;
    written->to += clean.duration - clean.to < length ? clean.duration - clean.to : length;
    written->pulses = (fdc_pulses_t){{.failed = clean.pulses.store.failed}};
    add_noise(&written->pulses, written->from, clean.from, &random);
    fdc_bytes_append(&written->pulses.store, clean.pulses.store.at, clean.pulses.store.size);
    add_noise(&written->pulses, clean.to, written->to, &random);
    fdc_bytes_free(&clean.pulses.store);
}
