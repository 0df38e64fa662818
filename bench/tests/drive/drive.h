/* Careless traffic for the virtual drive alone. It stands in for a controller and a host, so it can
 * do what no chip would, and lockstep sees every pin of the cable. */
#ifndef DRIVE_H
#define DRIVE_H

#include "engine/card.h"
#include "engine/verilated_top.h"
#include "host/options.h"
#include "util/random.h"

enum { BYTE_TICKS = 256, CELL_TICKS = 16, MOST_IDS = 80, LONGEST_PATH = 255 };

typedef struct {
    uint8_t id[4], mark;
} header_t;

/* A file, and the track in it that is worth a visit. */
typedef struct {
    char path[LONGEST_PATH + 1];
    unsigned format, geometry, cylinder, side, count;
    header_t headers[MOST_IDS];
} image_t;

typedef struct {
    fdc_vd_t model;
    verilated_top_t top;
    engine_setup_t setup;
    card_t card;
    fdc_vd_cable_t cable;
    const image_t *mounted; /* last */
    uint64_t clocks, random;
    bool has_gaps; /* in `ce` */

    /* The next mishap comes so many ticks after the loader has entered that state. */
    struct {
        bool armed, counting;
        fdc_vd_state_t state;
        unsigned ticks;
    } mishap;

    struct {
        bool mfm, previous_bit;
        unsigned jitter; /* in ticks */
        uint16_t crc;
    } writer;
} bench_t;

static inline unsigned pick(bench_t *self, unsigned count)
{
    return (unsigned)random_below(&self->random, count);
}

static inline bool one_in(bench_t *self, unsigned count)
{
    return pick(self, count) == 0;
}

/* Below 2 ** bits, with each length as likely as another. */
static inline unsigned pick_bits(bench_t *self, unsigned bits)
{
    return pick(self, 2U << pick(self, bits));
}

/* lockstep.c. A mismatch ends the program. */
void lockstep_open(bench_t *self, const options_t *options);
void lockstep_close(bench_t *self);
void lockstep_tick(bench_t *self);
/* NULL ejects. */
void lockstep_mount(bench_t *self, unsigned unit, const image_t *image, bool readonly);

/* mishaps.c */
void mishap_arm(bench_t *self);
/* Any mishap comes meanwhile. */
void pass_ticks(bench_t *self, unsigned ticks);

/* writer.c. Each starts where the head is, and now and then has a flaw. */
void write_sector(bench_t *self);
void write_track(bench_t *self, const image_t *image);
void write_noise(bench_t *self);
/* In MFM bytes, as far as the data rate tells. */
unsigned bytes_to_index(const bench_t *self);

#endif
