/* Saves or loads the uPD372. What its part's row of the catalogue gives is not kept. */
#include "channel/fdc_channel_keep.h"
#include "upd372/fdc_upd372_core.h"

void fdc_keep_372(fdc_archive_t *archive, fdc_372_t *self)
{
    KEEP(self->inputs);
    KEEP_TICK(self->now);
    KEEP(self->awake);
    KEEP_SINCE(2, self->masked);
    KEEP(self->is.latches);
    KEEP(self->is.sampled);
    KEEP(self->is.orders);
    KEEP(self->is.wants_wck);
    KEEP(self->is.wants_gate);
    KEEP(self->is.write_data);
    KEEP(self->is.write_clocks);
    KEEP(self->is.read_data);
    KEEP(self->is.requests);
    KEEP_UP_TO(self->is.timer, 511);
    KEEP_UP_TO(self->is.mode, FDC_372_WRITE);
    KEEP_UP_TO(self->is.slots, 16);
    KEEP(self->is.bits);
    KEEP(self->is.clocks);
    KEEP(self->is.crc_bytes);
    KEEP(self->is.errors);
    KEEP(self->is.pulse_left);
    KEEP(self->is.crc);
    KEEP(self->is.gate);
    KEEP_UP_TO(self->divider, 2 * FDC_372_WCK_HALF_TICKS - 1);
    fdc_keep_read_path(archive, &self->reader);
    fdc_keep_fm_splitter(archive, &self->splitter);
}
