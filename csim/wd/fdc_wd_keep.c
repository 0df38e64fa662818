/* Saves or loads the WD core. What its part's row of the catalogue gives is not kept. */
#include "channel/fdc_channel_keep.h"
#include "wd/fdc_wd_bit_clock.h"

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

void fdc_keep_wd_hardware(fdc_archive_t *archive, fdc_wd_t *self)
{
    keep_wd_package(archive, self);
    fdc_keep_read_path(archive, &self->channel.reader);
    fdc_keep_encoder(archive, &self->channel.encoder);
    KEEP(self->channel.crc);
    KEEP(self->channel.was_hunting);
    KEEP(self->channel.taken);
    KEEP(self->channel.taken_first);
}

void fdc_keep_wd_extensions(fdc_archive_t *archive, fdc_wd_t *self)
{
    KEEP(self->extra.extended);
    KEEP_UP_TO(self->extra.shift, 4);
    KEEP(self->extra.step_ms);
    KEEP(self->extra.settle_ms);
    KEEP_UP_TO(self->extra.kind, FDC_WD_ASSIGN_MODE);
    KEEP(self->extra.sectors);
    fdc_keep_field_writer(archive, &self->extra.writer);
}

static void keep_wd_host_side(fdc_archive_t *archive, fdc_wd_t *self)
{
    KEEP(self->command);
    KEEP(self->track);
    KEEP(self->sector);
    KEEP(self->data);
    KEEP(self->results);
    KEEP(self->type1_status);
    KEEP(self->from_reset);
    KEEP(self->clearing);
    KEEP(self->port.written_to);
    KEEP(self->port.seen);
    KEEP(self->port.latch);
    KEEP(self->port.written);
    KEEP(self->port.offer);
    KEEP(self->port.force);
    KEEP(self->port.from_reset);
    KEEP(self->interrupt.conditions);
    KEEP(self->interrupt.armed);
    KEEP(self->interrupt.was_ready);
    KEEP(self->request.bits_left);
    KEEP(self->request.late);
}

static void keep_wd_sequencer(fdc_archive_t *archive, fdc_wd_t *self)
{
    KEEP_UP_TO(self->phase, FDC_WD_FORCE_ARM);
    KEEP(self->state);
    KEEP(self->count);
    KEEP(self->length);
    KEEP(self->sought);
    KEEP(self->id_matches);
    KEEP_UP_TO(self->rate, 3);
    KEEP(self->stepped);
    KEEP(self->shift_register.code);
    KEEP_UP_TO(self->shift_register.put, FDC_WD_PUT_CRC);
    KEEP(self->shift_register.full);
    KEEP(self->shift_register.starting);
}

static void keep_wd_clocks(fdc_archive_t *archive, fdc_wd_t *self)
{
    KEEP_TICK(self->now);
    KEEP(self->wake);
    KEEP(self->wants_beats);
    KEEP(self->restless);
    KEEP_UP_TO(self->clock.ticks, FDC_WD_CLOCK_WRAPS - 1);
    KEEP(self->clock.bits_left);
    KEEP(self->clock.beat);
    KEEP(self->timer.ticks_left);
    KEEP(self->timer.started);
    KEEP(self->spindle.indexes);
    KEEP(self->spindle.index_was_active);
    KEEP(self->spindle.caught);
    KEEP(self->spindle.seen);
    KEEP(self->spindle.expired);
    KEEP(self->spindle.load_head);
}

void fdc_keep_wd(fdc_archive_t *archive, fdc_wd_t *self)
{
    if (archive->loading)
        self->streaming = false;
    if (archive->version == 1) {
        fdc_load_wd_version1(archive, self);
        return;
    }
    KEEP(self->strict);
    KEEP(self->features.idle_indexes);
    KEEP(self->pins);
    KEEP(self->package.ready);
    keep_wd_clocks(archive, self);
    keep_wd_host_side(archive, self);
    keep_wd_sequencer(archive, self);
    fdc_keep_wd_extensions(archive, self);
    fdc_keep_wd_hardware(archive, self);
}
