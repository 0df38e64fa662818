/* The drives on the cable: their images, their heads, and which of them answers. */
#include "virtual_drive/fdc_virtual_drive.h"

enum { LAST_CYLINDER = 85, SETTLE_BEATS = 255, LARGEST_IMAGE = (1 << 24) - 1 };

static unsigned selects_of(const fdc_vd_t *self, const fdc_vd_cable_t *cable)
{
    return cable->select & ((1U << self->config.drives) - 1);
}

/* 0 for none. */
static unsigned first_of(unsigned units)
{
    unsigned unit = 0;

    while (units && !(units >> unit & 1))
        unit++;
    return unit;
}

static bool is_present(const fdc_vd_mechanics_t *drive)
{
    return drive->size && !drive->swap_left && !drive->mounted;
}

static bool is_protected(const fdc_vd_t *self, const fdc_vd_cable_t *cable, unsigned unit)
{
    const fdc_vd_mechanics_t *drive = &self->drives[unit];

    return drive->swap_left || !drive->size || drive->readonly || (cable->protect >> unit & 1);
}

void fdc_vd_units_outputs(const fdc_vd_t *self, const fdc_vd_cable_t *cable, fdc_vd_out_t *out)
{
    const unsigned unit = first_of(selects_of(self, cable));
    const fdc_vd_mechanics_t *drive = &self->drives[unit];

    for (unsigned each = 0; each < self->config.drives; each++)
        out->unreadable |= (unsigned)self->drives[each].unreadable << each;
    if (!selects_of(self, cable))
        return;
    out->ready = is_present(drive);
    out->write_protected = is_protected(self, cable, unit);
    out->changed = !drive->unchanged;
    out->track0 = drive->cylinder == 0;
}

static unsigned untried_units(const fdc_vd_t *self, const fdc_vd_host_t *host)
{
    unsigned units = 0;

    for (unsigned unit = 0; unit < self->config.drives; unit++)
        if (self->drives[unit].size && !self->drives[unit].tried &&
            !fdc_vd_is_mounting(self, host, unit))
            units |= 1U << unit;
    return units;
}

fdc_vd_view_t fdc_vd_units_view(const fdc_vd_t *self, const fdc_vd_cable_t *cable,
                                const fdc_vd_host_t *host)
{
    const bool selected = selects_of(self, cable);
    const unsigned unit = first_of(selects_of(self, cable));
    const fdc_vd_mechanics_t *drive = &self->drives[unit];
    const unsigned untried = untried_units(self, host);
    const bool spinning = selected && is_present(drive) && (cable->motor >> unit & 1) &&
                          !fdc_vd_is_mounting(self, host, unit);
    const bool wanted = spinning && cable->head_load;

    return (fdc_vd_view_t){
        .place = wanted ? (fdc_vd_place_t){unit, drive->cylinder, cable->side}
                        : (fdc_vd_place_t){.unit = first_of(untried)},
        .gate = self->in_use && selected && cable->write_gate,
        .spinning = spinning,
        .writable = spinning && !is_protected(self, cable, unit),
        .wanted = wanted,
        .here = selected && unit == self->track.unit && drive->cylinder == self->track.cylinder &&
                cable->side == self->track.side,
        .settled = self->settle == 0,
        .quick = drive->format == FDC_VD_RAW || drive->format == FDC_VD_JV1,
        .untried = untried != 0,
        .reachable = cable->rate == FDC_VD_ANY_RATE || cable->rate == self->track_rate,
        .hints = cable->hints,
    };
}

static void step_head(fdc_vd_mechanics_t *drive, bool inward)
{
    drive->unchanged |= is_present(drive);
    if (inward && drive->cylinder < LAST_CYLINDER)
        drive->cylinder++;
    if (!inward && drive->cylinder > 0)
        drive->cylinder--;
}

static void mount(fdc_vd_t *self, fdc_vd_mechanics_t *drive, const fdc_vd_host_t *host)
{
    const bool swaps = drive->size && !drive->mounted;

    *drive = (fdc_vd_mechanics_t){
        .size = host->size < LARGEST_IMAGE ? host->size : LARGEST_IMAGE,
        .geometry = host->geometry,
        .swap_left = swaps ? self->config.swap_ticks : drive->swap_left,
        .format = host->format,
        .cylinder = drive->cylinder,
        .readonly = host->readonly,
    };
}

void fdc_vd_units_clock(fdc_vd_t *self, bool ce, bool swap_ce, bool beat,
                        const fdc_vd_cable_t *cable, const fdc_vd_host_t *host)
{
    if (ce && self->step && !cable->step && selects_of(self, cable)) {
        step_head(&self->drives[first_of(selects_of(self, cable))], cable->inward);
        self->settle = SETTLE_BEATS;
    } else if (beat && self->settle) {
        self->settle--;
    }
    if (ce)
        self->step = cable->step;
    self->in_use |= host->mounted != 0;

    for (unsigned unit = 0; unit < self->config.drives; unit++) {
        fdc_vd_mechanics_t *drive = &self->drives[unit];
        const bool mounts = host->mounted >> unit & 1;

        if (swap_ce && drive->swap_left)
            drive->swap_left--;
        if (mounts)
            mount(self, drive, host);
        drive->mounted = mounts;
    }
}
