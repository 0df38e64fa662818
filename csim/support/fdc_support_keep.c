/* The support chips' fields in a saved state. */
#include "support/fdc_support_keep.h"

#include "channel/fdc_channel_keep.h"

void fdc_keep_vco(fdc_archive_t *archive, fdc_vco_t *self)
{
    KEEP_UP_TO(self->phase, FDC_VCO_CYCLE - 1);
    KEEP_WITHIN(self->offset, -FDC_VCO_CYCLE / 16, FDC_VCO_CYCLE / 16);
}

void fdc_keep_wd9216(fdc_archive_t *archive, fdc_wd9216_t *self)
{
    KEEP(self->divider);
    KEEP_WITHIN(self->stretch, -2, 3);
    KEEP_UP_TO(self->place, 10);
    KEEP_WITHIN(self->base_stretch, -1, 1);
    KEEP_WITHIN(self->change, -1, 2);
    KEEP_WITHIN(self->trend, -16, 16);
    KEEP(self->pulse_waiting);
    KEEP(self->seen);
    KEEP(self->owed);
    KEEP(self->sepclk);
    KEEP(self->sepd);
    fdc_archive_require(archive, self->place < 8 + self->stretch);
}

void fdc_keep_wd1691(fdc_archive_t *archive, fdc_wd1691_t *self)
{
    fdc_keep_phase_detector(archive, &self->detector);
    KEEP(self->chosen);
    KEEP(self->wdin);
    KEEP(self->stb);
    KEEP(self->wdout);
}

void fdc_keep_wd2143(fdc_archive_t *archive, fdc_wd2143_t *self)
{
    KEEP_UP_TO(self->ticks, UINT64_C(4) * FDC_WD2143_WIDTH);
    KEEP(self->strobe);
}

void fdc_keep_dm1883(fdc_archive_t *archive, fdc_dm1883_t *self)
{
    KEEP(self->address);
    KEEP(self->count);
    KEEP(self->control);
    KEEP(self->flags);
    KEEP(self->id);
    KEEP(self->state);
    KEEP(self->sync_ticks);
    KEEP(self->owns_bus);
    KEEP(self->may_auto_load);
    KEEP(self->interrupt);
    KEEP_SINCE(2, self->clk_falls);
}
