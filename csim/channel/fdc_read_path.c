#include "channel/fdc_read_path.h"

void fdc_read_path_clear(fdc_read_path_t *self, uint32_t lead_in_cells)
{
    *self = (fdc_read_path_t){
        .dpll = fdc_dpll_cleared(self->dpll.shift),
        .decoder = fdc_decoder_cleared(lead_in_cells),
    };
}

/* Runs whole MFM intervals for as long as they bring no news and the loop is settled and plain,
 * with the state in registers. Takes and returns the tick that it has reached. */
static FDC_ALWAYS_INLINE uint64_t cruise(fdc_read_path_t *self, bool hunt, unsigned lag,
                                         uint32_t most_cells, uint64_t now, uint64_t end,
                                         fdc_flux_t *flux)
{
    enum { LONGEST = 80, MOST_WINDOWS = 4 };
    fdc_dpll_t dpll = self->dpll;
    uint32_t cells = self->decoder.cells;
    uint32_t count = self->decoder.count;
    const uint64_t *pulse = flux->next;

    dpll.shift.compensated = false; /* as it is: this tells the compiler */
    for (; pulse != flux->end && *pulse < end && dpll.age == FDC_DPLL_AGE_LOCKED; pulse++) {
        const uint64_t beats = *pulse + 1 - now;
        if (beats - (FDC_DPLL_LATENCY + 1) > LONGEST)
            break;

        const uint32_t windows = fdc_dpll_windows_in(&dpll, (uint32_t)beats);
        const uint32_t after = fdc_decoder_cells_after(cells, dpll.cells, windows);
        if (windows > MOST_WINDOWS || count + windows > most_cells ||
            (hunt && fdc_decoder_near_a1(after >> lag)))
            break;
        cells = after;
        count += windows;
        fdc_dpll_advance(&dpll, (uint32_t)beats, windows);
        fdc_dpll_pulse(&dpll, true, !hunt);
        now += beats;
    }
    flux->next = pulse;
    fdc_flux_skip_to(flux, now);
    self->dpll = dpll;
    self->decoder.cells = cells;
    self->decoder.count = count % FDC_BYTE_CELLS;
    return now;
}

static uint64_t cruise_if_possible(fdc_read_path_t *self, fdc_decoder_mode_t mode, bool hold,
                                   uint64_t now, uint64_t end, fdc_flux_t *flux)
{
    if (!mode.mfm || mode.gate || mode.index_hunt || hold == mode.hunt || self->pulse_waiting ||
        self->dpll.shift.compensated || mode.bits)
        return now;
    if (hold)
        return cruise(self, false, 0, FDC_BYTE_CELLS - 1, now, end, flux);
    return cruise(self, true, fdc_decoder_lag(mode),
                  fdc_decoder_ignores_bytes(&self->decoder, mode) ? INT32_MAX : FDC_BYTE_CELLS - 1,
                  now, end, flux);
}

uint32_t fdc_read_path_run(fdc_read_path_t *self, fdc_decoder_mode_t mode, bool hold, uint64_t now,
                           uint32_t ticks, fdc_flux_t *flux)
{
    /* Beat b takes the pulses of the ticks from origin + (b << fm), and falls on the last one. */
    const uint32_t fm = !mode.mfm;
    const uint32_t head_start = fm & self->odd_tick;
    const uint64_t origin = now - head_start;
    const uint64_t beats = ((uint64_t)ticks + head_start) >> fm;
    uint64_t beat = 0;
    bool window_ended = false; /* at the last beat */

    self->decoder.out.ready = self->decoder.has_news = false;
    while (beat < beats && !self->decoder.has_news) {
        if (beats - beat > 1)
            beat += cruise_if_possible(self, mode, hold, now + beat, now + beats - 1, flux) -
                    (now + beat);

        uint64_t after_pulse = FDC_NEVER;
        if (self->pulse_waiting)
            after_pulse = beat + 1;
        else if (flux->next != flux->end)
            after_pulse = ((*flux->next - origin) >> fm) + 1;

        const uint64_t room = (after_pulse < beats ? after_pulse : beats) - beat;
        uint32_t stride = room < FDC_DPLL_MAX_BEATS ? (uint32_t)room : FDC_DPLL_MAX_BEATS;
        uint32_t windows = fdc_dpll_windows_in(&self->dpll, stride);

        windows = fdc_decoder_take(&self->decoder, self->dpll.cells, windows, mode);
        if (self->decoder.has_news)
            stride = fdc_dpll_beats_for(&self->dpll, windows);
        beat += stride;
        window_ended = self->decoder.has_news ||
                       (beat == beats && fdc_dpll_ends_window_at(&self->dpll, stride, windows));
        fdc_dpll_advance(&self->dpll, stride, windows);
        if (beat == after_pulse) {
            fdc_dpll_pulse(&self->dpll, mode.mfm, hold);
            self->pulse_waiting = false;
            fdc_flux_skip_to(flux, origin + (beat << fm));
        }
    }

    const uint32_t passed = self->decoder.has_news ? (uint32_t)(beat << fm) - head_start : ticks;
    self->pulse_waiting |= fdc_flux_skip_to(flux, now + passed);
    self->odd_tick ^= passed & 1;
    self->bit_ended =
        window_ended && !(fm && self->odd_tick) && fdc_decoder_between_bits(&self->decoder);
    return passed;
}
