#include "state/fdc_keep.h"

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

static void keep_765_seeker(fdc_archive_t *archive, fdc_765_logic_t *self)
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
    KEEP_UP_TO(self->seeker.time, FDC_765_SLOT_TICKS - 1);
    KEEP_UP_TO(self->seeker.unit, FDC_765_UNITS - 1);
    KEEP(self->seeker.polled_all);
    KEEP(self->seeker.announced);
    KEEP(self->seeker.will_step);
    KEEP(self->seeker.step);
    KEEP(self->seeker.inward);
}

static void keep_765_transfer(fdc_archive_t *archive, fdc_765_logic_t *self)
{
    KEEP_UP_TO(self->step, FDC_765_DONE);
    KEEP(self->st0);
    KEEP(self->st1);
    KEEP(self->st2);
    KEEP_UP_TO(self->size, 7);
    KEEP(self->count);
    KEEP(self->tc);
    KEEP(self->tc_rose);
    KEEP(self->index);
    KEEP(self->asked);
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
    for (unsigned i = 0; i < FDC_765_OPERANDS; i++)
        KEEP(self->operands[i]);
    KEEP(self->is.port.data);
    KEEP(self->is.port.delay);
    KEEP(self->is.port.request);
    KEEP(self->is.port.to_host);
    KEEP(self->is.port.by_dma);
    KEEP_UP_TO(self->is.phase, FDC_765_RESULT);
    KEEP(self->is.command);
    KEEP(self->is.place);
    KEEP(self->is.select_ticks);
    KEEP(self->is.is_transfer);
    KEEP_UP_TO(self->is.unit, FDC_765_UNITS - 1);
    KEEP(self->is.head);
    KEEP(self->is.mfm);
    KEEP(self->is.long_gap);
    KEEP(self->is.early_gate);
    KEEP(self->is.idle_ticks);
    KEEP(self->is.standby);
    keep_765_seeker(archive, &self->is);
    keep_765_transfer(archive, &self->is);
    fdc_archive_require(archive, fdc_765_place_is_sound(self));
}

void fdc_keep_372(fdc_archive_t *archive, fdc_372_t *self)
{
    KEEP(self->inputs);
    KEEP_TICK(self->now);
    KEEP(self->awake);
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
