/* The data separator's loop; see doc/separator.md. Time is in beats, 16 to a nominal window.
 *
 * Between pulses the phase is a straight line, so any number of beats costs the same. The RTL
 * corrects two beats after a pulse and ends no window meanwhile. Here the correction is made at
 * once, on the line that meets the RTL's phase after those two beats. */
#ifndef FDC_DPLL_H
#define FDC_DPLL_H

#include "base/fdc_inline.h"
#include "channel/fdc_peak_shift.h"
#include "channel/fdc_sync_detector.h"

enum {
    FDC_DPLL_WINDOW = 1 << 20,
    FDC_DPLL_NOMINAL = FDC_DPLL_WINDOW / 16,
    FDC_DPLL_LATENCY = 2,
    FDC_DPLL_AGE_LOCKED = 24,
    FDC_DPLL_WINDOWS_MANY = 6,
    FDC_DPLL_MAX_BEATS = 128, /* in one call */
    /* Bits of `cells` */
    FDC_DPLL_LAST_CELL = 1,
    FDC_DPLL_THIS_CELL = 2,
    FDC_DPLL_NEXT_CELL = 4
};

typedef struct {
    int32_t phase;    /* at the next beat, from the start of the open window */
    int32_t rate;     /* phase per beat */
    int32_t windows;  /* ended since the last pulse's own */
    uint32_t cells;   /* what the coming windows will deliver, from bit 0 up */
    uint32_t quiet;   /* beats since the last pulse, up to FDC_SYNC_LONG_AGO */
    uint8_t age;      /* pulses since the restart */
    bool forcing;     /* every pulse of the first gears was a sync pulse */
    bool orderly;     /* every interval since the restart was legal */
    uint8_t previous; /* fdc_interval_t, before the last pulse */
    int16_t error;    /* how late that pulse came, in 1/256 windows... */
    int16_t lead;     /* ...and how early, once the loop had been steered */
    fdc_sync_detector_t sync;
    fdc_peak_shift_t shift;
} fdc_dpll_t;

static inline fdc_dpll_t fdc_dpll_cleared(fdc_peak_shift_t shift)
{
    return (fdc_dpll_t){
        .phase = FDC_DPLL_WINDOW / 2,
        .rate = FDC_DPLL_NOMINAL,
        .windows = FDC_DPLL_WINDOWS_MANY,
        .quiet = FDC_SYNC_LONG_AGO,
        .age = FDC_DPLL_AGE_LOCKED,
        .previous = FDC_INTERVAL_ILLEGAL,
        .sync = fdc_sync_detector_cleared(),
        .shift = shift,
    };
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
    const bool correcting = self->quiet + beats <= FDC_DPLL_LATENCY;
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

/* Just after a restart, a pulse within 7/8 of a window of the expected one is taken for it. Returns
 * 1 or -1 if that is in a neighbouring window. */
static inline int32_t fdc_dpll_force(fdc_dpll_t *self, int32_t lead)
{
    enum { SYNC_WINDOWS = 2, REACH = 224 };
    const int32_t move = SYNC_WINDOWS - self->windows;

    self->forcing = self->forcing && lead + move * 256 < REACH && lead + move * 256 >= -REACH;
    return self->forcing ? move : 0;
}

/* Phase gains 1/2, 1/4, 1/8 and rate gains 1/16, 1/64, 1/256, as multiples of the last. */
enum { FDC_DPLL_FIRST_GEAR = 4, FDC_DPLL_SECOND_GEAR = 2, FDC_DPLL_LAST_GEAR = 1 };

static FDC_ALWAYS_INLINE void fdc_dpll_correct(int32_t *phase, int32_t *rate, int32_t lead,
                                               int32_t gear)
{
    enum { SLOWEST = FDC_DPLL_NOMINAL * 5 / 8, FASTEST = FDC_DPLL_NOMINAL * 11 / 8 };
    int32_t change = lead * gear * gear;

    if (FDC_RARELY((uint32_t)(*rate + change - SLOWEST) > FASTEST - SLOWEST))
        change = (*rate + change < SLOWEST ? SLOWEST : FASTEST) - *rate;
    *phase += lead * gear * (FDC_DPLL_WINDOW / 256 / 8) - FDC_DPLL_LATENCY * change;
    *rate += change;
}

static FDC_ALWAYS_INLINE void fdc_dpll_steer(fdc_dpll_t *self, int32_t lead)
{
    const int32_t gear = self->age >= FDC_DPLL_AGE_LOCKED ? FDC_DPLL_LAST_GEAR
                         : self->age >= 8                 ? FDC_DPLL_SECOND_GEAR
                                                          : FDC_DPLL_FIRST_GEAR;

    fdc_dpll_correct(&self->phase, &self->rate, lead, gear);
    if (self->age < FDC_DPLL_AGE_LOCKED)
        self->age++;
}

/* Credits a pulse to a window, and corrects the loop. */
static FDC_ALWAYS_INLINE void fdc_dpll_accept(fdc_dpll_t *self, int32_t sample, bool mfm)
{
    enum { CROWDED = 8 }; /* the RTL needs this many beats to prepare for a pulse */
    const int32_t beyond = self->windows - 1 - mfm;
    const bool settled = self->age == FDC_DPLL_AGE_LOCKED;
    const bool known =
        self->shift.compensated && self->previous != FDC_INTERVAL_ILLEGAL && self->quiet >= CROWDED;
    const bool active = known && settled && fdc_peak_shift_matters(&self->shift);
    const int32_t move = !settled ? fdc_dpll_force(self, 127 - sample)
                         : active ? fdc_peak_shift_move(&self->shift, self->previous, self->lead,
                                                        beyond, sample, mfm)
                                  : 0;
    const bool legal = (uint32_t)(beyond + move) <= 1U + mfm;
    const fdc_interval_t interval = legal ? (fdc_interval_t)(beyond + move) : FDC_INTERVAL_ILLEGAL;
    const int32_t lead = 127 - sample + move * 256;
    /* A restart inside data may lock to the wrong windows, and would teach a wrong shift. */
    const bool learn = settled && self->orderly && self->forcing;
    const int32_t residual = known && legal ? fdc_peak_shift_residual(&self->shift, self->previous,
                                                                      interval, self->lead, learn)
                                            : 0;

    self->windows = -move;
    self->cells |= (uint32_t)FDC_DPLL_LAST_CELL << (move < 0 ? 0 : 1 + move);
    self->orderly &= legal;
    self->previous = (uint8_t)interval;
    self->error = (int16_t)(-1 - lead);
    self->lead = (int16_t)(active && legal ? lead - fdc_floor_eighth(residual) : lead);
    fdc_dpll_steer(self, active && legal ? residual : lead);
}

/* A settled, plain loop as it takes one legal interval after another. Nearly every pulse of a disk
 * comes this way, so this holds only what the next pulse needs, and fits in registers. */
typedef struct {
    int32_t phase, rate;
    uint32_t reach; /* the phase of the last pulse, from the window of the one before */
} fdc_dpll_glide_t;

static inline bool fdc_dpll_can_glide(const fdc_dpll_t *self)
{
    return self->age == FDC_DPLL_AGE_LOCKED && !self->shift.compensated && self->windows >= 0 &&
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
    self->reach = reach;
    self->phase = (int32_t)(reach % FDC_DPLL_WINDOW) + self->rate;
    fdc_dpll_correct(&self->phase, &self->rate, fdc_dpll_lead_at(reach), FDC_DPLL_LAST_GEAR);
}

/* After one pulse or more. The caller has kept `cells` and `sync`. */
static inline void fdc_dpll_end_glide(fdc_dpll_t *self, const fdc_dpll_glide_t *glide, bool mfm)
{
    self->phase = glide->phase;
    self->rate = glide->rate;
    self->windows = 0;
    self->quiet = 0;
    self->previous = (uint8_t)(glide->reach / FDC_DPLL_WINDOW - 1 - mfm);
    self->lead = (int16_t)fdc_dpll_lead_at(glide->reach);
    self->error = (int16_t)(-1 - self->lead);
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
