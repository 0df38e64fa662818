/* One tick of the WD9216. */
#include "support/fdc_wd9216.h"

#include <stdlib.h>

enum { WINDOW = 8, SEPD_AT = 2, TREND_LIMIT = 12 };

/* By the clocks from the pulse to the window's end, which is where the next one begins. */
static int change_for(int left)
{
    static const int CHANGES[] = {2, 1, 1, 0, 0};
    return left < (int)(sizeof CHANGES / sizeof CHANGES[0]) ? CHANGES[left] : -1;
}

static void follow_trend(fdc_wd9216_t *self, bool first_pulse, int change)
{
    if (abs(self->trend) >= TREND_LIMIT) {
        const int stretch = self->base_stretch + (self->trend > 0 ? 1 : -1);
        self->base_stretch = abs(stretch) > 1 ? self->base_stretch : stretch;
        self->trend = 0;
    } else if (first_pulse) {
        /* A centred pulse halves the trend, so that only a real error of speed builds it up. */
        self->trend = change ? self->trend + change : self->trend / 2;
    }
}

static int clocks_left(const fdc_wd9216_t *self)
{
    return WINDOW + self->stretch - 1 - self->place;
}

void fdc_wd9216_tick(fdc_wd9216_t *self, unsigned cd)
{
    if (++self->divider % (1U << cd) != 0)
        return;

    const int left = clocks_left(self);
    const bool first_pulse = self->pulse_waiting && !self->seen;
    const int change = first_pulse ? change_for(left) : self->change;

    self->sepd = self->owed && self->place == SEPD_AT;
    self->seen |= first_pulse;
    self->pulse_waiting = false;
    self->change = change;
    self->place++;
    if (left == 0) {
        self->sepclk = !self->sepclk;
        self->owed = self->seen;
        self->stretch = self->base_stretch + change;
        self->place = self->change = 0;
        self->seen = false;
    }
    follow_trend(self, first_pulse, change);
}

/* The cycles before the first inner clock that comes `cycles` or more from now. */
static uint64_t until_clock(const fdc_wd9216_t *self, unsigned cd, uint64_t cycles)
{
    return ((self->divider + cycles) | ((1U << cd) - 1)) - self->divider;
}

uint64_t fdc_wd9216_window_left(const fdc_wd9216_t *self, unsigned cd)
{
    return until_clock(self, cd, (uint64_t)(uint32_t)clocks_left(self) << cd);
}

/* How many cycles may be skipped, if the next pulse comes after `until_pulse` of them. */
static uint64_t quiet(const fdc_wd9216_t *self, unsigned cd, uint64_t until_pulse)
{
    const uint64_t window = fdc_wd9216_window_left(self, cd);

    if (self->pulse_waiting || abs(self->trend) >= TREND_LIMIT)
        return until_clock(self, cd, 0);
    return until_clock(self, cd, until_pulse < window ? until_pulse : window);
}

/* Returns whether SEPD gave a pulse meanwhile. */
static bool skip(fdc_wd9216_t *self, unsigned cd, uint64_t cycles)
{
    const int clocks = (int)((self->divider % (1U << cd) + cycles) >> cd);
    const int until_sepd = SEPD_AT - self->place;

    self->divider = (uint8_t)(self->divider + cycles);
    self->place += clocks;
    self->sepd = clocks ? self->owed & (until_sepd == clocks - 1) : self->sepd;
    return self->owed & ((unsigned)until_sepd < (unsigned)clocks);
}

void fdc_wd9216_cycle(fdc_wd9216_t *self, unsigned cd, uint64_t now, fdc_flux_t *flux)
{
    self->pulse_waiting |= fdc_flux_skip_to(flux, now + 1);
    fdc_wd9216_tick(self, cd);
}

bool fdc_wd9216_run(fdc_wd9216_t *self, unsigned cd, uint64_t now, uint64_t end, fdc_flux_t *flux)
{
    bool pulsed = false;

    while (now < end) {
        const uint64_t until_pulse = flux->next != flux->end ? *flux->next - now : FDC_NEVER;
        const uint64_t cycles = quiet(self, cd, until_pulse);

        if (cycles >= end - now) {
            self->pulse_waiting |= fdc_flux_skip_to(flux, end);
            return skip(self, cd, end - now) || pulsed;
        }
        pulsed |= skip(self, cd, cycles);
        now += cycles;
        fdc_wd9216_cycle(self, cd, now++, flux); /* an inner clock, so SEPD is new */
        pulsed |= self->sepd;
    }
    return pulsed;
}
