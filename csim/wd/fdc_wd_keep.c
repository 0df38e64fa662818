/* Saves or loads the WD core. What its part's row of the catalogue gives is not kept. */
#include "channel/fdc_channel_keep.h"
#include "wd/fdc_wd_core.h"

static void keep_wd_package(fdc_archive_t *archive, fdc_wd_t *self)
{
    fdc_keep_rclk_windows(archive, &self->package.windows);
    KEEP(self->package.clock_waiting);
    KEEP(self->package.last_was_data);
    KEEP(self->package.owed);
    KEEP(self->package.three_phase);
    KEEP(self->package.was_stepping);
    KEEP(self->package.divider);
    KEEP(self->package.cycles);
    KEEP(self->package.phase);
    KEEP(self->package.odd_tick);
    KEEP(self->package.external_vco);
    KEEP(self->package.testing);
    KEEP(self->package.rclk);
    KEEP(self->package.pulse_waiting);
    KEEP(self->package.test_ticks);
    KEEP(self->package.one_shot);
    KEEP(self->package.test_pins);
    fdc_keep_phase_detector(archive, &self->package.detector);
}

static void keep_wd_command(fdc_archive_t *archive, fdc_wd_t *self)
{
    KEEP(self->command);
    KEEP(self->track);
    KEEP(self->sector);
    KEEP(self->data);
    KEEP(self->results);
    KEEP(self->type1_status);
    KEEP(self->from_reset);
    KEEP(self->port.due);
    KEEP(self->port.written);
    KEEP(self->port.conditions);
    KEEP(self->port.from_reset);
    KEEP(self->port.was_ready);
    KEEP_UP_TO(self->phase, FDC_WD_FINISH);
    KEEP(self->state);
    KEEP(self->count);
    KEEP(self->length);
    KEEP(self->id_matches);
    KEEP(self->extra.extended);
    KEEP_UP_TO(self->extra.shift, 4);
    KEEP(self->extra.step_ms);
    KEEP(self->extra.settle_ms);
    KEEP_UP_TO(self->extra.kind, FDC_WD_ASSIGN_MODE);
    KEEP(self->extra.sectors);
    fdc_keep_field_writer(archive, &self->extra.writer);
}

void fdc_keep_wd(fdc_archive_t *archive, fdc_wd_t *self)
{
    KEEP(self->features.idle_indexes);
    KEEP(self->pins);
    KEEP_TICK(self->now);
    KEEP(self->wake);
    KEEP_TICK(self->timer_zero);
    KEEP(self->spindle.indexes);
    KEEP(self->spindle.index_was_active);
    KEEP(self->spindle.cold);
    KEEP(self->spindle.spun_up);
    keep_wd_command(archive, self);
    keep_wd_package(archive, self);
    fdc_keep_read_path(archive, &self->channel.reader);
    fdc_keep_encoder(archive, &self->channel.encoder);
    KEEP(self->channel.crc);
    KEEP(self->channel.was_hunting);
    KEEP(self->channel.taken);
    KEEP(self->channel.taken_first);
}
