/* Extends, ranks and keeps the survivors, and paces their cells. */
#include "channel/fdc_dpll.h"

#include <stdlib.h>

enum { WINDOW = 256, STEP = FDC_DPLL_WINDOW / WINDOW };
enum { LESSONS = 255 };  /* pulses: a sync field, an ID and most of the gap behind it */
enum { UNLAWFUL = 256 }; /* an illegal interval costs as much as an error of a whole window */
/* Where in its window a pulse from the middle of the one before is decided. */
enum { DECIDED_AT = (WINDOW / 2 + FDC_SEQUENCE_BEATS * WINDOW / 16) % WINDOW };

/* A survivor with one more pulse. */
typedef struct {
    const fdc_survivor_t *parent;
    fdc_interval_t interval;
    int32_t windows;
    int32_t error;    /* how late the pulse came */
    int32_t residual; /* what the loop steers by */
    int32_t late;
    int32_t cost; /* of the pulses before this one */
    int32_t rank; /* and the least that this one can add */
} candidate_t;

static inline int32_t floor_by(int32_t value, uint32_t power_of_two)
{
    enum { BIAS = 1 << 24 }; /* C rounds towards zero */
    return (int32_t)((uint32_t)(value + BIAS) / power_of_two) - (int32_t)(BIAS / power_of_two);
}

/* The square of an error of n/32 windows, up to one window. */
#define CAPPED(n) ((n) < -32 ? -32 : (n) > 31 ? 31 : (n))
#define COST(n) (CAPPED(n) * (CAPPED(n) + 1) / 4)
#define FOUR(n) COST(n), COST((n) + 1), COST((n) + 2), COST((n) + 3)
#define SIXTEEN(n) FOUR(n), FOUR((n) + 4), FOUR((n) + 8), FOUR((n) + 12)
static const uint8_t COSTS[] = {SIXTEEN(-64), SIXTEEN(-48), SIXTEEN(-32), SIXTEEN(-16),
                                SIXTEEN(0),   SIXTEEN(16),  SIXTEEN(32),  SIXTEEN(48)};

static inline int32_t cost_of(int32_t error)
{
    return COSTS[(uint32_t)(error + 2 * WINDOW) / 8 % sizeof COSTS];
}

/* A pulse's shift depends on the interval after it, which is yet to come. */
static inline int32_t beyond_any_shift(const int16_t shifts[], int32_t late, bool mfm)
{
    return late - fdc_within(late, shifts[FDC_INTERVAL_SHORT], shifts[FDC_INTERVAL_MIDDLE + mfm]);
}

/* Just after a restart, a pulse within 7/8 of a window of the expected one is taken for it. */
static bool is_forced(const fdc_dpll_t *dpll)
{
    const int32_t reach = dpll->sequence.leader.late + dpll->sequence.in_hand.reach;

    return dpll->forcing && dpll->age < FDC_DPLL_AGE_LOCKED &&
           reach >= FDC_DPLL_SYNC_WINDOWS * WINDOW - FDC_DPLL_FORCED &&
           reach < FDC_DPLL_SYNC_WINDOWS * WINDOW + FDC_DPLL_FORCED;
}

/* Puts the pulse in the window whose middle comes before it or, if `early`, after it. */
static FDC_ALWAYS_INLINE candidate_t extend(const fdc_dpll_t *dpll,
                                            const fdc_expected_shifts_t *shifts, bool settled,
                                            bool of_rival, bool early)
{
    const fdc_sequence_t *sequence = &dpll->sequence;
    const fdc_survivor_t *parent = of_rival ? &sequence->rival : &sequence->leader;
    const bool mfm = sequence->in_hand.mfm;
    const int32_t reach = parent->late + sequence->in_hand.reach;
    const int32_t windows = floor_by(reach, WINDOW) + early;
    candidate_t self = {.parent = parent,
                        .interval = fdc_interval_of(windows, mfm),
                        .windows = windows,
                        .error = reach - windows * WINDOW};
    const bool lawful = !settled && is_forced(dpll) ? windows == FDC_DPLL_SYNC_WINDOWS
                                                    : self.interval != FDC_INTERVAL_ILLEGAL;

    /* The phase gain is 3/8, and in a sync field, which has no shift to wait for, 1/2 at once. */
    self.residual =
        settled ? parent->late - shifts->between[parent->interval][self.interval] : self.error;
    self.late = self.error - floor_by(self.residual, 4) - floor_by(self.residual, settled ? 8 : 4);
    self.cost = of_rival * sequence->handicap + cost_of(self.residual) + !lawful * UNLAWFUL;
    self.rank =
        self.cost + cost_of(beyond_any_shift(shifts->between[self.interval], self.late, mfm));
    return self;
}

/* Where a pulse goes that cannot be counted from the last: by the windows' own phase. */
static int32_t natural_place(int32_t phase)
{
    return FDC_SEQUENCE_DELAY + (phase >= DECIDED_AT + WINDOW / 2);
}

static FDC_ALWAYS_INLINE fdc_survivor_t survive(const fdc_dpll_t *dpll, const candidate_t *self,
                                                bool settled, int32_t phase)
{
    enum { SLACK = FDC_SEQUENCE_CELLS - 1 - FDC_SEQUENCE_DELAY };
    const int32_t gain = settled ? 5 : 16; /* in 256ths */
    const int32_t counted = self->parent->place + self->windows;
    const bool counts = !dpll->sequence.in_hand.restarts && self->windows < FDC_SEQUENCE_MANY &&
                        abs(counted - FDC_SEQUENCE_DELAY) <= SLACK;
    const int32_t place = counts ? counted : natural_place(phase);

    return (fdc_survivor_t){
        .rate = fdc_within(self->parent->rate - gain * self->residual, FDC_DPLL_SLOWEST,
                           FDC_DPLL_FASTEST),
        .late = (int16_t)fdc_within(self->late, -WINDOW, WINDOW - 1),
        .cells = (uint16_t)(self->parent->cells | 1U << place),
        .place = (uint8_t)place,
        .interval = (uint8_t)self->interval,
    };
}

/* Ranks the four candidates, and of equals the first. Each is known by a key that has its rank
 * above its number, so that no branch depends on the noise. */
static FDC_ALWAYS_INLINE void choose(const fdc_dpll_t *dpll, bool settled, candidate_t all[4],
                                     const candidate_t **best, const candidate_t **second)
{
    const fdc_expected_shifts_t shifts = fdc_peak_shift_expected(&dpll->shift);
    const int32_t absent = dpll->sequence.weighs_rival ? 0 : 1 << 16;

    all[0] = extend(dpll, &shifts, settled, false, false);
    all[1] = extend(dpll, &shifts, settled, false, true);
    all[2] = extend(dpll, &shifts, settled, true, false);
    all[3] = extend(dpll, &shifts, settled, true, true);

    int32_t least = INT32_MAX;
    int32_t next = INT32_MAX;

    for (int32_t i = 0; i < 4; i++) {
        const int32_t key = 4 * all[i].rank + i + (i < 2 ? 0 : absent);

        next = fdc_within(key, least, next);
        least = key < least ? key : least;
    }
    *best = &all[least & 3];
    *second = &all[next & 3];
}

static void restart(fdc_dpll_t *dpll, bool mfm)
{
    fdc_sequence_t *self = &dpll->sequence;

    self->leader.rate = FDC_DPLL_NOMINAL;
    self->leader.late = 0;
    self->leader.interval = (uint8_t)fdc_interval_of(FDC_DPLL_SYNC_WINDOWS, mfm);
    self->contested = false;
    self->lessons = LESSONS;
    dpll->age = 0;
    dpll->forcing = true;
    dpll->orderly = true;
}

static FDC_ALWAYS_INLINE void decide(fdc_dpll_t *dpll, bool settled, bool mfm, bool hold)
{
    fdc_sequence_t *self = &dpll->sequence;
    const int32_t phase = floor_by(dpll->phase - self->leader.rate, STEP);
    candidate_t all[4];
    const candidate_t *best = NULL;
    const candidate_t *second = NULL;

    choose(dpll, settled, all, &best, &second);
    /* Wrong windows would teach a wrong shift. They follow a restart inside data, or a splice. */
    if (settled && dpll->orderly && dpll->forcing && (hold || self->lessons))
        fdc_peak_shift_learn(&dpll->shift, best->parent->interval, best->interval, best->residual);
    self->lessons = (uint8_t)(self->lessons - (self->lessons > 0));
    dpll->forcing = settled ? dpll->forcing : is_forced(dpll);
    dpll->orderly &= best->interval != FDC_INTERVAL_ILLEGAL;
    dpll->error = (int16_t)best->error;

    const fdc_survivor_t leader = survive(dpll, best, settled, phase);

    self->rival = survive(dpll, second, settled, phase);
    self->leader = leader;
    self->handicap = (int16_t)fdc_within(second->cost - best->cost, -512, 511);
    self->contested = settled && (self->contested || best->parent == second->parent);
    dpll->age = (uint8_t)(dpll->age + !settled);
    if (self->in_hand.restarts)
        restart(dpll, mfm);
    dpll->phase += self->pace * STEP;
    self->pace =
        (int16_t)floor_by((leader.place - FDC_SEQUENCE_DELAY) * WINDOW + DECIDED_AT - phase, 8);
}

static void take_in_hand(fdc_sequence_t *self)
{
    self->in_hand = self->next;
    self->has_next = false;
    self->beats_left = FDC_SEQUENCE_BEATS;
    self->weighs_rival = self->contested;
}

static void deliver(fdc_survivor_t *self, uint32_t windows)
{
    self->cells = (uint16_t)(self->cells >> windows);
    self->place = (uint8_t)(self->place > windows ? self->place - windows : 0);
}

void fdc_sequence_advance(fdc_dpll_t *dpll, uint32_t beats, uint32_t windows, bool mfm, bool hold)
{
    enum { FAR = FDC_SEQUENCE_MANY * FDC_DPLL_WINDOW };
    fdc_sequence_t *self = &dpll->sequence;
    const int32_t reach = self->reach + (int32_t)beats * self->leader.rate;

    self->reach = reach < FAR ? reach : FAR + (reach & (FDC_DPLL_WINDOW - 1));
    self->contested &= ((self->leader.cells ^ self->rival.cells) & ((1U << windows) - 1)) == 0;
    deliver(&self->leader, windows);
    deliver(&self->rival, windows);
    if (self->beats_left) {
        self->beats_left = (uint8_t)(self->beats_left - beats);
        if (!self->beats_left && dpll->age == FDC_DPLL_AGE_LOCKED)
            decide(dpll, true, mfm, hold);
        else if (!self->beats_left)
            decide(dpll, false, mfm, hold);
        if (!self->beats_left && self->has_next)
            take_in_hand(self);
    }
    dpll->rate = self->leader.rate;
    dpll->cells = self->leader.cells;
}

void fdc_sequence_pulse(fdc_dpll_t *dpll, bool mfm, bool hold)
{
    enum { OVERLAP = 2 }; /* beats: the sync detector's latency */
    fdc_sequence_t *self = &dpll->sequence;

    if (self->has_next || self->beats_left > OVERLAP)
        return;
    self->next.reach = (uint16_t)((uint32_t)self->reach / STEP);
    self->next.mfm = mfm;
    self->next.restarts = fdc_sync_detector_pulse(&dpll->sync, (uint8_t)dpll->quiet, hold);
    self->has_next = true;
    self->reach = 0;
    dpll->quiet = 0;
    dpll->windows = 0;
    if (!self->beats_left)
        take_in_hand(self);
}

void fdc_sequence_take_over(fdc_dpll_t *dpll)
{
    fdc_sequence_t *self = &dpll->sequence;
    const int32_t since_middle =
        dpll->phase - dpll->rate + dpll->windows * FDC_DPLL_WINDOW - FDC_DPLL_WINDOW / 2;

    *self = fdc_dpll_cleared(dpll->shift).sequence;
    dpll->rate = fdc_within(dpll->rate, FDC_DPLL_SLOWEST, FDC_DPLL_FASTEST);
    dpll->cells <<= FDC_SEQUENCE_DELAY;
    self->leader.rate = dpll->rate;
    self->leader.cells = (uint16_t)dpll->cells;
    self->leader.place = (uint8_t)(FDC_SEQUENCE_DELAY + 1 - dpll->windows);
    self->leader.late = (int16_t)fdc_within(since_middle / STEP, -WINDOW, 0);
    self->reach = fdc_within(since_middle, 0, FDC_SEQUENCE_MANY * FDC_DPLL_WINDOW);
    dpll->windows = fdc_within(dpll->windows, 0, FDC_DPLL_WINDOWS_MANY);
}
