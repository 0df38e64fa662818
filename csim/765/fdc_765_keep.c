/* Saves or loads the 765 core. What its part's row of the catalogue gives is not kept. */
#include "765/fdc_765_core.h"
#include "channel/fdc_channel_keep.h"

static void keep_765_seeker(fdc_archive_t *archive, fdc_765_logic_t *self, unsigned slot_ticks)
{
    for (unsigned i = 0; i < FDC_765_UNITS; i++) {
        KEEP(self->seeker.units[i].present);
        KEEP(self->seeker.units[i].target);
        KEEP(self->seeker.units[i].steps_left);
        KEEP(self->seeker.units[i].rounds);
        KEEP(self->seeker.units[i].post);
        KEEP(self->seeker.units[i].seeking);
        KEEP(self->seeker.units[i].homing);
        KEEP(self->seeker.units[i].was_ready);
    }
    KEEP_UP_TO(self->seeker.time, slot_ticks - 1);
    KEEP_UP_TO(self->seeker.unit, FDC_765_UNITS - 1);
    KEEP(self->seeker.polled_all);
    KEEP(self->seeker.announced);
    KEEP(self->seeker.will_step);
    KEEP(self->seeker.step);
    KEEP(self->seeker.inward);
    KEEP_SINCE(2, self->seeker.holds_lines);
}

static void keep_765_transfer(fdc_archive_t *archive, fdc_765_logic_t *self)
{
    KEEP_UP_TO(self->step, FDC_765_SECTOR_GAP);
    KEEP(self->st0);
    KEEP(self->st1);
    KEEP(self->st2);
    KEEP_UP_TO(self->size, 8);
    KEEP(self->count);
    KEEP(self->tc);
    KEEP(self->tc_rose);
    KEEP(self->index);
    KEEP(self->asked);
    KEEP_SINCE(2, self->skipped);
    KEEP_SINCE(2, self->lower);
    KEEP_SINCE(2, self->higher);
    KEEP_SINCE(2, self->gap_ends);
    KEEP_SINCE(2, self->head_timers.state);
    KEEP_SINCE(2, self->head_timers.loaded);
    KEEP_SINCE(2, self->head_timers.due);
    fdc_archive_require(archive, self->head_timers.state <= FDC_765_HEAD_IN_USE);
    KEEP(self->search.indexes);
    for (size_t i = 0; i < sizeof self->search.id; i++)
        KEEP(self->search.id[i]);
    KEEP(self->search.cylinder_faults);
    KEEP(self->search.seen_id);
    fdc_keep_field_writer(archive, &self->writer);
    fdc_keep_read_path(archive, &self->reader);
    fdc_keep_encoder(archive, &self->encoder);
    KEEP(self->crc);
    fdc_archive_require(archive, !fdc_field_writer_in_id(&self->writer) ||
                                     self->writer.run != FDC_RUN_BODY || self->writer.count < 4);
}

void fdc_keep_765(fdc_archive_t *archive, fdc_765_t *self)
{
    KEEP(self->inputs);
    KEEP(self->outputs);
    KEEP_TICK(self->now);
    KEEP(self->wake);
    KEEP(self->cr0);
    KEEP(self->cr1);
    KEEP_UP_TO(self->xrate, FDC_765_RATE_1000);
    KEEP_UP_TO(self->step_rate, 15);
    KEEP(self->non_dma);
    KEEP_SINCE(2, self->unload_time);
    KEEP_SINCE(2, self->load_time);
    KEEP_SINCE(2, self->strict);
    for (unsigned i = 0; i < FDC_765_OPERANDS; i++)
        KEEP(self->operands[i]);
    KEEP(self->is.port.data);
    KEEP(self->is.port.delay);
    KEEP(self->is.port.request);
    KEEP(self->is.port.to_host);
    KEEP(self->is.port.by_dma);
    KEEP_SINCE(2, self->is.port.missed);
    KEEP_SINCE(2, self->is.port.late_at);
    KEEP_SINCE(2, self->is.busy_until);
    KEEP_UP_TO(self->is.phase, FDC_765_REPORT);
    KEEP(self->is.command);
    KEEP(self->is.place);
    KEEP(self->is.waited);
    KEEP(self->is.is_transfer);
    KEEP_UP_TO(self->is.unit, FDC_765_UNITS - 1);
    KEEP(self->is.head);
    KEEP(self->is.mfm);
    KEEP(self->is.long_gap);
    KEEP(self->is.early_gate);
    KEEP(self->is.idle_ticks);
    KEEP(self->is.standby);
    keep_765_seeker(archive, &self->is, fdc_765_feature(self, FDC_765_SLOT_TICKS));
    keep_765_transfer(archive, &self->is);
    fdc_archive_require(archive, fdc_765_place_is_sound(self));
}
