/* The data separator's loop; see doc/separator.md. Time is in beats, 16 to a nominal window.
 *
 * Between pulses the phase is a straight line, so any number of beats costs the same. The RTL
 * corrects two beats after a pulse and ends no window meanwhile. Here the correction is made at
 * once, on the line that meets the RTL's phase after those two beats. */
#ifndef FDC_DPLL_H
#define FDC_DPLL_H

#include "channel/fdc_sync_detector.h"

enum {
    FDC_DPLL_WINDOW = 1 << 20,
    FDC_DPLL_NOMINAL = FDC_DPLL_WINDOW / 16,
    FDC_DPLL_LATENCY = 2,
    FDC_DPLL_AGE_LOCKED = 24,
    FDC_DPLL_WINDOWS_MANY = 4,
    FDC_DPLL_MAX_BEATS = 128, /* in one call */
    /* Bits of `cells` */
    FDC_DPLL_LAST_CELL = 1,
    FDC_DPLL_THIS_CELL = 2,
    FDC_DPLL_NEXT_CELL = 4
};

typedef struct {
    int32_t phase;   /* at the next beat, from the start of the open window */
    int32_t rate;    /* phase per beat */
    int32_t windows; /* ended since the last pulse's own */
    uint32_t cells;  /* what the coming windows will deliver, from bit 0 up */
    uint32_t quiet;  /* beats since the last pulse, up to FDC_SYNC_LONG_AGO */
    uint8_t age;     /* pulses since the restart */
    bool forcing;
    fdc_sync_detector_t sync;
} fdc_dpll_t;

static inline fdc_dpll_t fdc_dpll_cleared(void)
{
    return (fdc_dpll_t){
        .phase = FDC_DPLL_WINDOW / 2,
        .rate = FDC_DPLL_NOMINAL,
        .windows = FDC_DPLL_WINDOWS_MANY,
        .quiet = FDC_SYNC_LONG_AGO,
        .age = FDC_DPLL_AGE_LOCKED,
        .sync = fdc_sync_detector_cleared(),
    };
}

/* How many windows end in the next `beats`, of which there is at least one. */
static inline uint32_t fdc_dpll_windows_in(const fdc_dpll_t *self, uint32_t beats)
{
    const int32_t phase = self->phase + (int32_t)(beats - 1) * self->rate;
    const bool correcting = self->quiet + beats <= FDC_DPLL_LATENCY;
    return correcting || phase < 0 ? 0 : (uint32_t)phase / FDC_DPLL_WINDOW;
}

/* How many beats it takes for `windows` windows to end. */
static inline uint32_t fdc_dpll_beats_for(const fdc_dpll_t *self, uint32_t windows)
{
    const int32_t distance = (int32_t)windows * FDC_DPLL_WINDOW - self->phase;
    const uint32_t before = distance > 0 ? (uint32_t)((distance - 1) / self->rate) + 1 : 0;
    return 1 + (self->quiet + before < FDC_DPLL_LATENCY ? FDC_DPLL_LATENCY - self->quiet : before);
}

static inline void fdc_dpll_advance(fdc_dpll_t *self, uint32_t beats, uint32_t windows)
{
    const int32_t since_pulse = self->windows + (int32_t)windows;
    const uint32_t quiet = self->quiet + beats;

    self->phase += (int32_t)beats * self->rate - (int32_t)windows * FDC_DPLL_WINDOW;
    self->cells >>= windows;
    self->windows = since_pulse < FDC_DPLL_WINDOWS_MANY ? since_pulse : FDC_DPLL_WINDOWS_MANY;
    self->quiet = quiet < FDC_SYNC_LONG_AGO ? quiet : FDC_SYNC_LONG_AGO;
}

/* Credits a pulse to a window. Returns how early it came, in 1/256 windows. */
static inline int32_t fdc_dpll_place(fdc_dpll_t *self, int32_t sample)
{
    /* Just after a restart, a pulse within 7/8 of a window of the expected one is taken for it. */
    enum { SYNC_WINDOWS = 2, REACH = 224 };
    const int32_t lead = 127 - sample;

    if (self->forcing && self->age < FDC_DPLL_AGE_LOCKED && self->windows != SYNC_WINDOWS) {
        const int32_t forced_lead = lead + (SYNC_WINDOWS - self->windows) * 256;
        self->forcing = forced_lead < REACH && forced_lead >= -REACH;
        if (self->forcing) {
            self->windows -= SYNC_WINDOWS;
            self->cells |= self->windows < 0 ? FDC_DPLL_NEXT_CELL : FDC_DPLL_LAST_CELL;
            return forced_lead;
        }
    }
    self->windows = 0;
    self->cells |= FDC_DPLL_THIS_CELL;
    return lead;
}

static inline void fdc_dpll_steer(fdc_dpll_t *self, int32_t lead)
{
    enum { SLOWEST = FDC_DPLL_NOMINAL * 5 / 8, FASTEST = FDC_DPLL_NOMINAL * 11 / 8 };
    /* Phase gains 1/2, 1/4, 1/8 and rate gains 1/16, 1/64, 1/256, as multiples of the last. */
    const int32_t gear = self->age >= FDC_DPLL_AGE_LOCKED ? 1 : self->age >= 8 ? 2 : 4;
    const int32_t wanted = self->rate + lead * gear * gear;
    const int32_t rate = wanted < SLOWEST ? SLOWEST : wanted > FASTEST ? FASTEST : wanted;

    self->phase += lead * gear * (FDC_DPLL_WINDOW / 256 / 8);
    self->phase += FDC_DPLL_LATENCY * (self->rate - rate);
    self->rate = rate;
    if (self->age < FDC_DPLL_AGE_LOCKED)
        self->age++;
}

/* A flux pulse came during the beat that has just been advanced over. */
static inline void fdc_dpll_pulse(fdc_dpll_t *self, bool hold)
{
    if (self->quiet <= FDC_DPLL_LATENCY)
        return;

    const bool restart = fdc_sync_detector_pulse(&self->sync, (uint8_t)self->quiet, hold);
    const int32_t phase = self->phase - self->rate;

    self->quiet = 0;
    if (phase >= 0 && self->windows > 0)
        fdc_dpll_steer(self, fdc_dpll_place(self, phase / (FDC_DPLL_WINDOW / 256)));
    if (restart) {
        self->phase = FDC_DPLL_WINDOW / 2 + FDC_DPLL_NOMINAL;
        self->rate = FDC_DPLL_NOMINAL;
        self->windows = 0;
        self->cells = (self->cells & FDC_DPLL_LAST_CELL) | FDC_DPLL_THIS_CELL;
        self->age = 0;
        self->forcing = true;
    }
}

#endif
