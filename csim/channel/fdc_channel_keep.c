/* The channel's fields in a saved state, for each version. */
#include "channel/fdc_channel_keep.h"

static void keep_totals(fdc_archive_t *archive, fdc_sync_detector_t *self)
{
    for (unsigned shift = 0; shift < 8 * FDC_SYNC_TOTALS; shift += 8) {
        const uint8_t had = (uint8_t)(self->totals >> shift);
        uint8_t total = had;

        KEEP(total);
        if (total != had) /* saving writes nothing */
            self->totals ^= (uint32_t)(total ^ had) << shift;
    }
}

static void keep_survivor(fdc_archive_t *archive, fdc_survivor_t *self)
{
    KEEP_WITHIN(self->rate, FDC_DPLL_SLOWEST, FDC_DPLL_FASTEST);
    KEEP_WITHIN(self->late, -256, 255);
    KEEP_UP_TO(self->cells, (1U << FDC_SEQUENCE_CELLS) - 1);
    KEEP_UP_TO(self->place, FDC_SEQUENCE_CELLS - 1);
    KEEP_UP_TO(self->interval, FDC_INTERVAL_ILLEGAL);
}

static void keep_pulse(fdc_archive_t *archive, fdc_sequence_pulse_t *self)
{
    KEEP_UP_TO(self->reach, (FDC_SEQUENCE_MANY + 1ULL) * 256);
    KEEP(self->mfm);
    KEEP(self->restarts);
}

static void keep_sequence(fdc_archive_t *archive, fdc_sequence_t *self)
{
    keep_survivor(archive, &self->leader);
    keep_survivor(archive, &self->rival);
    KEEP_WITHIN(self->handicap, -512, 511);
    KEEP(self->contested);
    KEEP(self->weighs_rival);
    KEEP_UP_TO(self->reach, (FDC_SEQUENCE_MANY + 1ULL) * FDC_DPLL_WINDOW);
    keep_pulse(archive, &self->in_hand);
    keep_pulse(archive, &self->next);
    KEEP_UP_TO(self->beats_left, FDC_SEQUENCE_BEATS);
    KEEP(self->has_next);
    KEEP(self->lessons);
    KEEP_WITHIN(self->pace, -128, 127);
}

static void keep_dpll(fdc_archive_t *archive, fdc_dpll_t *self)
{
    enum { WIDEST = 2 * FDC_DPLL_WINDOW };
    const bool version_1 = archive->version == 1;
    /* Of version 1's compensation */
    uint8_t previous = 0;
    int16_t lead = 0;

    KEEP_WITHIN(self->phase, -WIDEST, WIDEST);
    KEEP_UP_TO(self->rate, FDC_DPLL_NOMINAL * 11 / 8);
    KEEP_WITHIN(self->windows, -1, FDC_DPLL_WINDOWS_MANY);
    KEEP_UP_TO(self->cells, version_1 ? 7 : (1U << FDC_SEQUENCE_CELLS) - 1);
    KEEP_UP_TO(self->quiet, FDC_SYNC_LONG_AGO);
    KEEP_UP_TO(self->age, FDC_DPLL_AGE_LOCKED);
    KEEP(self->forcing);
    KEEP(self->orderly);
    if (version_1)
        KEEP_UP_TO(previous, FDC_INTERVAL_ILLEGAL);
    KEEP_WITHIN(self->error, -1024, 1024);
    if (version_1)
        KEEP_WITHIN(lead, -1024, 1024);
    KEEP(self->sync.interval);
    keep_totals(archive, &self->sync);
    KEEP(self->sync.score);
    KEEP(self->sync.armed);
    KEEP(self->shift.compensated);
    KEEP_UP_TO(self->shift.learnt[FDC_SHORT_MIDDLE], FDC_PEAK_SHIFT_MOST);
    KEEP_UP_TO(self->shift.learnt[FDC_MIDDLE_LONG], FDC_PEAK_SHIFT_MOST);
    if (version_1)
        self->shift.learnt[FDC_SHORT_LONG] = self->shift.learnt[FDC_SHORT_MIDDLE];
    else
        KEEP_UP_TO(self->shift.learnt[FDC_SHORT_LONG], FDC_PEAK_SHIFT_MOST);
}

static void keep_decoder(fdc_archive_t *archive, fdc_decoder_t *self)
{
    KEEP(self->cells);
    KEEP_UP_TO(self->count, FDC_BYTE_CELLS - 1);
    KEEP(self->a1_run);
    KEEP(self->after_sync);
    KEEP(self->gate.cells);
    KEEP(self->gate.open);
    KEEP(self->out.ready);
    KEEP(self->out.mark);
    KEEP(self->out.crc_first);
    KEEP(self->out.data);
    KEEP(self->has_news);
    if (archive->version > 1) {
        KEEP(self->skip);
        KEEP(self->gate.lately);
        KEEP(self->out.four_a1);
    }
}

void fdc_keep_read_path(fdc_archive_t *archive, fdc_read_path_t *self)
{
    keep_dpll(archive, &self->dpll);
    keep_decoder(archive, &self->decoder);
    KEEP(self->odd_tick);
    KEEP(self->pulse_waiting);
    if (!self->dpll.shift.compensated)
        return;
    if (archive->version > 1) {
        keep_sequence(archive, &self->dpll.sequence);
        KEEP_UP_TO(self->skipped, FDC_SEQUENCE_DELAY);
        fdc_archive_require(archive, self->dpll.rate == self->dpll.sequence.leader.rate);
    } else { /* its cells left as soon as the plain loop's, so the decoder must wait for them */
        fdc_sequence_take_over(&self->dpll);
        self->skipped = FDC_SEQUENCE_DELAY;
    }
}

void fdc_keep_encoder(fdc_archive_t *archive, fdc_encoder_t *self)
{
    KEEP(self->data);
    KEEP(self->clocks);
    KEEP(self->writes);
    KEEP_UP_TO(self->cell, 15);
    KEEP_UP_TO(self->tick, 31);
    KEEP(self->pulse_left);
    KEEP(self->gate);
    KEEP(self->early);
    KEEP(self->late);
}

void fdc_keep_field_writer(fdc_archive_t *archive, fdc_field_writer_t *self)
{
    KEEP_UP_TO(self->field, FDC_LATER_ID);
    KEEP_UP_TO(self->run, FDC_RUN_LAST_GAP);
    KEEP(self->count);
}

void fdc_keep_phase_detector(fdc_archive_t *archive, fdc_phase_detector_t *self)
{
    KEEP(self->cycles);
    KEEP(self->lateness);
    KEEP(self->down_left);
    KEEP(self->vco);
    KEEP(self->pulse);
    KEEP(self->rclk);
    KEEP(self->up);
    KEEP(self->down);
}

void fdc_keep_rclk_windows(fdc_archive_t *archive, fdc_rclk_windows_t *self)
{
    KEEP(self->rclk);
    KEEP(self->full);
}

void fdc_keep_fm_splitter(fdc_archive_t *archive, fdc_fm_splitter_t *self)
{
    KEEP(self->clock);
    KEEP(self->data);
    KEEP(self->data_is_next);
    KEEP(self->missing_clocks);
}
