/* What goes wrong on the cable or at the host, aimed at a state of the drive's loader. */
#include "drive.h"

void mishap_arm(bench_t *self)
{
    self->mishap.armed = true;
    self->mishap.counting = false;
    self->mishap.state = (fdc_vd_state_t)pick(self, FDC_VD_FLUSH + 1);

    const bool lasts = self->mishap.state == FDC_VD_READY || self->mishap.state == FDC_VD_RECORD;

    self->mishap.ticks = lasts ? pick_bits(self, 17) : pick(self, 1 + pick_bits(self, 11));
}

static void strike(bench_t *self)
{
    fdc_vd_cable_t *cable = &self->cable;

    switch (pick(self, 12)) {
    case 0:
        cable->select = pick(self, 1U << FDC_VD_DRIVES);
        break;
    case 1:
        cable->motor = pick(self, 1U << FDC_VD_DRIVES);
        break;
    case 2:
        cable->protect = pick(self, 1U << FDC_VD_DRIVES);
        break;
    case 3:
        cable->head_load = false;
        break;
    case 4:
    case 5:
        cable->side = !cable->side;
        break;
    case 6:
        cable->write_gate = !cable->write_gate;
        break;
    case 7:
        cable->inward = one_in(self, 2);
        cable->step = true;
        lockstep_tick(self);
        cable->step = false;
        break;
    case 8:
        cable->rate = pick(self, 4);
        break;
    case 9:
        lockstep_mount(self, pick(self, FDC_VD_DRIVES), NULL, false);
        break;
    default:
        lockstep_mount(self, self->model.track.unit, self->mounted, false);
    }
}

void pass_ticks(bench_t *self, unsigned ticks)
{
    while (ticks--) {
        self->mishap.counting |= self->model.loader.state == self->mishap.state;
        if (self->mishap.armed && self->mishap.counting && self->mishap.ticks-- == 0) {
            self->mishap.armed = false;
            strike(self);
        }
        lockstep_tick(self);
    }
}
