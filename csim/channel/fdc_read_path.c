#include "channel/fdc_read_path.h"

void fdc_read_path_clear(fdc_read_path_t *self, uint32_t lead_in_cells)
{
    *self = (fdc_read_path_t){
        .dpll = fdc_dpll_cleared(self->dpll.shift),
        .decoder = fdc_decoder_cleared(lead_in_cells),
    };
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

    self->decoder.out.ready = self->decoder.has_news = false;
    while (beat < beats && !self->decoder.has_news) {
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
        fdc_dpll_advance(&self->dpll, stride, windows);
        beat += stride;
        if (beat == after_pulse) {
            fdc_dpll_pulse(&self->dpll, mode.mfm, hold);
            self->pulse_waiting = false;
            fdc_flux_skip_to(flux, origin + (beat << fm));
        }
    }

    const uint32_t passed = self->decoder.has_news ? (uint32_t)(beat << fm) - head_start : ticks;
    self->pulse_waiting |= fdc_flux_skip_to(flux, now + passed);
    self->odd_tick ^= passed & 1;
    return passed;
}
