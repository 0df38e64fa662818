/* The data separator's windows, and its plain loop; see doc/separator.md. Time is in beats, 16 to a
 * nominal window.
 *
 * Between pulses the phase is a straight line, so any number of beats costs the same. The RTL
 * corrects two beats after a pulse and ends no window meanwhile. Here the correction is made at
 * once, on the line that meets the RTL's phase after those two beats. */
#ifndef FDC_DPLL_H
#define FDC_DPLL_H

#include "base/fdc_inline.h"
#include "channel/fdc_sequence.h"
#include "channel/fdc_sync_detector.h"

enum {
    FDC_DPLL_WINDOW = 1 << 20,
    FDC_DPLL_NOMINAL = FDC_DPLL_WINDOW / 16,
    FDC_DPLL_SLOWEST = FDC_DPLL_NOMINAL * 5 / 8,
    FDC_DPLL_FASTEST = FDC_DPLL_NOMINAL * 11 / 8,
    FDC_DPLL_LATENCY = 2,
    FDC_DPLL_AGE_MIDDLE = 8,
    FDC_DPLL_AGE_LOCKED = 24,
    FDC_DPLL_SYNC_WINDOWS = 2,
    FDC_DPLL_FORCED = 224, /* in 1/256 windows, either side of a sync pulse */
    FDC_DPLL_WINDOWS_MANY = 6,
    FDC_DPLL_MAX_BEATS = 128, /* in one call */
    /* Bits of `cells` */
    FDC_DPLL_LAST_CELL = 1,
    FDC_DPLL_THIS_CELL = 2,
    FDC_DPLL_NEXT_CELL = 4
};

typedef struct fdc_dpll {
    int32_t phase;   /* at the next beat, from the start of the open window */
    int32_t rate;    /* phase per beat */
    int32_t windows; /* ended since the last pulse's own */
    uint32_t cells;  /* what the coming windows will deliver, from bit 0 up */
    uint32_t quiet;  /* beats since the last pulse, up to FDC_SYNC_LONG_AGO */
    uint8_t age;     /* pulses since the restart */
    bool forcing;    /* every pulse of the first gears was a sync pulse */
    bool orderly;    /* every interval since the restart was legal */
    int16_t error;   /* how late the last pulse came, in 1/256 windows */
    fdc_sync_detector_t sync;
    fdc_peak_shift_t shift;
    fdc_sequence_t sequence; /* of the compensated form */
} fdc_dpll_t;

static inline fdc_dpll_t fdc_dpll_cleared(fdc_peak_shift_t shift)
{
    const fdc_survivor_t none = {.rate = FDC_DPLL_NOMINAL, .interval = FDC_INTERVAL_ILLEGAL};

    return (fdc_dpll_t){
        .phase = FDC_DPLL_WINDOW / 2,
        .rate = FDC_DPLL_NOMINAL,
        .windows = FDC_DPLL_WINDOWS_MANY,
        .quiet = FDC_SYNC_LONG_AGO,
        .age = FDC_DPLL_AGE_LOCKED,
        .sync = fdc_sync_detector_cleared(),
        .shift = shift,
        .sequence = {.leader = none, .rival = none, .reach = FDC_SEQUENCE_MANY * FDC_DPLL_WINDOW},
    };
}

/* The windows by which its cells leave later than the plain loop's. */
static inline uint32_t fdc_dpll_delay(const fdc_dpll_t *self)
{
    return self->shift.compensated ? FDC_SEQUENCE_DELAY : 0;
}

/* The beats after a pulse in which no window ends. */
static inline uint32_t fdc_dpll_pause(const fdc_dpll_t *self)
{
    return self->shift.compensated ? 0 : FDC_DPLL_LATENCY;
}

static inline bool fdc_dpll_locked(const fdc_dpll_t *self)
{
    return self->orderly && self->age == FDC_DPLL_AGE_LOCKED &&
           self->windows != FDC_DPLL_WINDOWS_MANY;
}

/* How many windows end in the next `beats`, of which there is at least one. */
static inline uint32_t fdc_dpll_windows_in(const fdc_dpll_t *self, uint32_t beats)
{
    const int32_t phase = self->phase + (int32_t)(beats - 1) * self->rate;
    const bool correcting = self->quiet + beats <= fdc_dpll_pause(self);
    return correcting || phase < 0 ? 0 : (uint32_t)phase / FDC_DPLL_WINDOW;
}

/* Whether the last of those `windows` ends at the last of the `beats`. */
static inline bool fdc_dpll_ends_window_at(const fdc_dpll_t *self, uint32_t beats, uint32_t windows)
{
    return windows > (beats > 1 ? fdc_dpll_windows_in(self, beats - 1) : 0);
}

/* How many beats it takes for `windows` windows to end. */
static inline uint32_t fdc_dpll_beats_for(const fdc_dpll_t *self, uint32_t windows)
{
    const int32_t distance = (int32_t)windows * FDC_DPLL_WINDOW - self->phase;
    const uint32_t before = distance > 0 ? (uint32_t)((distance - 1) / self->rate) + 1 : 0;
    const uint32_t pause = fdc_dpll_pause(self);

    return 1 + (self->quiet + before < pause ? pause - self->quiet : before);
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

/* Just after a restart, a pulse within 7/8 of a window of the expected one is taken for it. Returns
 * 1 or -1 if that is in a neighbouring window. */
static inline int32_t fdc_dpll_force(fdc_dpll_t *self, int32_t lead)
{
    const int32_t move = FDC_DPLL_SYNC_WINDOWS - self->windows;
    const int32_t moved = lead + move * 256;

    self->forcing = self->forcing && moved < FDC_DPLL_FORCED && moved >= -FDC_DPLL_FORCED;
    return self->forcing ? move : 0;
}

/* Phase gain 1/2 and rate gain 1/16 in the first gear, and then 5/32 and 1/64. */
static FDC_ALWAYS_INLINE void fdc_dpll_correct(int32_t *phase, int32_t *rate, int32_t lead,
                                               bool first_gear)
{
    int32_t change = lead * (first_gear ? 16 : 4);

    if (FDC_RARELY((uint32_t)(*rate + change - FDC_DPLL_SLOWEST) >
                   FDC_DPLL_FASTEST - FDC_DPLL_SLOWEST))
        change = (*rate + change < FDC_DPLL_SLOWEST ? FDC_DPLL_SLOWEST : FDC_DPLL_FASTEST) - *rate;
    *phase +=
        lead * (first_gear ? 16 : 5) * (FDC_DPLL_WINDOW / 256 / 32) - FDC_DPLL_LATENCY * change;
    *rate += change;
}

/* A pulse up to a quarter of a window outside the legal intervals is taken for the nearest of
 * them. Returns 1 or -1 if so. */
static inline int32_t fdc_dpll_make_legal(int32_t windows, int32_t sample, bool mfm)
{
    enum { QUARTER = 64 };

    if (mfm && windows == 1 && sample >= 3 * QUARTER)
        return 1;
    return windows == (mfm ? 5 : 3) && sample < QUARTER ? -1 : 0;
}

/* Credits a pulse to a window, and corrects the loop. */
static FDC_ALWAYS_INLINE void fdc_dpll_accept(fdc_dpll_t *self, int32_t sample, bool mfm)
{
    const bool settled = self->age == FDC_DPLL_AGE_LOCKED;
    const int32_t move = settled ? fdc_dpll_make_legal(self->windows, sample, mfm)
                                 : fdc_dpll_force(self, 127 - sample);
    const int32_t lead = 127 - sample + move * 256;

    self->orderly &= fdc_interval_of(self->windows + move, mfm) != FDC_INTERVAL_ILLEGAL;
    self->windows = -move;
    self->cells |= (uint32_t)FDC_DPLL_LAST_CELL << (move < 0 ? 0 : 1 + move);
    fdc_dpll_correct(&self->phase, &self->rate, lead, self->age < FDC_DPLL_AGE_MIDDLE);
    self->error = (int16_t)(-1 - lead);
    self->age = (uint8_t)(self->age + !settled);
}

/* A settled, plain loop as it takes one legal interval after another. Nearly every pulse of a disk
 * comes this way, so this holds only what the next pulse needs, and fits in registers. */
typedef struct {
    int32_t phase, rate, error;
} fdc_dpll_glide_t;

static inline bool fdc_dpll_can_glide(const fdc_dpll_t *self)
{
    return self->age == FDC_DPLL_AGE_LOCKED && self->windows >= 0 &&
           self->cells << self->windows < FDC_DPLL_NEXT_CELL &&
           (self->phase >= 0 || self->windows == 0);
}

/* It starts from the last pulse, as if the `quiet` beats and `windows` since had yet to pass. */
static inline fdc_dpll_glide_t fdc_dpll_begin_glide(const fdc_dpll_t *self)
{
    return (fdc_dpll_glide_t){
        .phase = self->phase + self->windows * FDC_DPLL_WINDOW - (int32_t)self->quiet * self->rate,
        .rate = self->rate,
    };
}

/* The reach of a pulse that comes `beats` after the last. */
static inline uint32_t fdc_dpll_reach(const fdc_dpll_glide_t *self, uint64_t beats)
{
    return (uint32_t)self->phase + ((uint32_t)beats - 1) * (uint32_t)self->rate;
}

static inline bool fdc_dpll_is_ordinary(uint64_t beats, uint32_t reach, bool mfm)
{
    return beats > FDC_DPLL_LATENCY && beats < FDC_SYNC_LONG_AGO &&
           reach / FDC_DPLL_WINDOW - 1 - mfm <= 1U + mfm;
}

static inline int32_t fdc_dpll_lead_at(uint32_t reach)
{
    return 127 - (int32_t)(reach / (FDC_DPLL_WINDOW / 256) % 256);
}

/* Takes an ordinary pulse. */
static FDC_ALWAYS_INLINE void fdc_dpll_glide(fdc_dpll_glide_t *self, uint32_t reach)
{
    const int32_t lead = fdc_dpll_lead_at(reach);

    self->phase = (int32_t)(reach % FDC_DPLL_WINDOW) + self->rate;
    fdc_dpll_correct(&self->phase, &self->rate, lead, false);
    self->error = -1 - lead;
}

/* After one pulse or more. The caller has kept `cells` and `sync`. */
static inline void fdc_dpll_end_glide(fdc_dpll_t *self, const fdc_dpll_glide_t *glide)
{
    self->phase = glide->phase;
    self->rate = glide->rate;
    self->windows = 0;
    self->quiet = 0;
    self->error = (int16_t)glide->error;
}

/* A flux pulse came during the beat that has just been advanced over. */
static FDC_ALWAYS_INLINE void fdc_dpll_pulse(fdc_dpll_t *self, bool mfm, bool hold)
{
    if (self->quiet <= FDC_DPLL_LATENCY)
        return;

    const bool restart = fdc_sync_detector_pulse(&self->sync, (uint8_t)self->quiet, hold);
    const int32_t phase = self->phase - self->rate;

    if (phase >= 0 && self->windows > 0)
        fdc_dpll_accept(self, phase / (FDC_DPLL_WINDOW / 256), mfm);
    self->quiet = 0;
    if (restart) {
        self->phase = FDC_DPLL_WINDOW / 2 + FDC_DPLL_NOMINAL;
        self->rate = FDC_DPLL_NOMINAL;
        self->windows = 0;
        self->cells = (self->cells & FDC_DPLL_LAST_CELL) | FDC_DPLL_THIS_CELL;
        self->age = 0;
        self->forcing = self->orderly = true;
    }
}

#endif
