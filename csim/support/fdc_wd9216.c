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

void fdc_wd9216_tick(fdc_wd9216_t *self, unsigned cd)
{
    if (++self->divider % (1U << cd) != 0)
        return;

    const int left = WINDOW + self->stretch - 1 - self->place;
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
