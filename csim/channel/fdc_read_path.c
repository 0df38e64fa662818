#include "channel/fdc_read_path.h"

void fdc_read_path_clear(fdc_read_path_t *self, uint32_t lead_in_cells)
{
    *self = (fdc_read_path_t){
        .dpll = fdc_dpll_cleared(self->dpll.shift),
        .decoder = fdc_decoder_cleared(lead_in_cells),
    };
}

/* The separator holds this many cells that the decoder has yet to take. */
enum { HELD_CELLS = 2 };

/* The decoder's cells and then those, so that a pulse fills bit 0. */
static uint64_t cell_stream(const fdc_read_path_t *self)
{
    const uint32_t held = fdc_decoder_cells_after(0, self->dpll.cells, HELD_CELLS);
    return (uint64_t)self->decoder.cells << HELD_CELLS | held;
}

static bool sync_is_near(uint64_t stream, fdc_decoder_mode_t mode)
{
    bool near = false;

    for (unsigned back = 0; back < HELD_CELLS + fdc_decoder_omen_cells(mode); back++)
        near |= fdc_decoder_omen(stream >> back, mode.mfm);
    return near;
}

/* Runs whole intervals for as long as they are ordinary and bring no news, with the state in
 * registers. `now` is the first tick of a beat, and `end` of a later one. Returns the beats that
 * passed. */
static FDC_ALWAYS_INLINE uint64_t cruise(fdc_read_path_t *self, fdc_decoder_mode_t mode, bool hold,
                                         uint64_t now, uint64_t end, fdc_flux_t *flux)
{
    const uint32_t fm = !mode.mfm;
    const uint32_t most_cells = mode.hunt && fdc_decoder_ignores_bytes(&self->decoder, mode)
                                    ? INT32_MAX
                                    : FDC_BYTE_CELLS - 1;
    const uint64_t *pulse = flux->next;
    const uint64_t *const last = flux->end;
    fdc_dpll_glide_t glide = fdc_dpll_begin_glide(&self->dpll);
    fdc_sync_detector_t sync = self->dpll.sync;
    fdc_read_gate_t gate = self->decoder.gate;
    uint64_t stream = cell_stream(self);
    uint32_t count = self->decoder.count;
    /* The last pulse's beat ended before this tick, and these windows have ended since. */
    uint64_t since = now - ((uint64_t)self->dpll.quiet << fm);
    uint32_t ended = (uint32_t)self->dpll.windows;

    if (mode.hunt && sync_is_near(stream, mode))
        return 0;
    for (; pulse != last && *pulse < end; pulse++) {
        const uint64_t beats = ((*pulse - since) >> fm) + 1;
        fdc_dpll_glide_t next_glide = glide;
        fdc_sync_detector_t next_sync = sync;

        if (!fdc_dpll_glide(&next_glide, beats, mode.mfm))
            break;

        const uint32_t cells = next_glide.windows - ended;
        const uint64_t next_stream = stream << cells | 1;

        if (count + cells > most_cells || (mode.hunt && fdc_decoder_omen(next_stream, mode.mfm)) ||
            (mode.gate && gate.cells + cells >= fdc_read_gate_limit(&gate, mode.mfm)) ||
            fdc_sync_detector_pulse(&next_sync, (uint8_t)beats, hold))
            break;
        if (mode.gate)
            fdc_read_gate_pass(&gate, (uint32_t)((next_stream ^ next_stream >> 1) >> HELD_CELLS),
                               cells);
        glide = next_glide;
        sync = next_sync;
        stream = next_stream;
        count += cells;
        since += beats << fm;
        ended = 0;
    }
    if (pulse == flux->next)
        return 0;
    flux->next = pulse;
    fdc_flux_skip_to(flux, since);
    fdc_dpll_end_glide(&self->dpll, &glide, mode.mfm);
    self->dpll.sync = sync;
    self->dpll.cells = FDC_DPLL_THIS_CELL | (stream >> 1 & FDC_DPLL_LAST_CELL);
    if (mode.gate)
        self->decoder.gate = gate;
    self->decoder.cells = (uint32_t)(stream >> HELD_CELLS);
    self->decoder.count = count % FDC_BYTE_CELLS;
    return (since - now) >> fm;
}

/* The two commonest modes have loops of their own, in which the compiler knows the mode. */
static uint64_t cruise_if_possible(fdc_read_path_t *self, fdc_decoder_mode_t mode, bool hold,
                                   uint64_t now, uint64_t end, fdc_flux_t *flux)
{
    if (mode.index_hunt | mode.bits | mode.deaf | self->pulse_waiting ||
        !fdc_dpll_can_glide(&self->dpll))
        return 0;
    if (!mode.mfm || mode.gate || hold == mode.hunt)
        return cruise(self, mode, hold, now, end, flux);
    if (hold)
        return cruise(self, (fdc_decoder_mode_t){.mfm = true}, true, now, end, flux);

    const fdc_decoder_mode_t hunt = {
        .mfm = true, .hunt = true, .marks_only = mode.marks_only, .wd_rules = mode.wd_rules};
    return cruise(self, hunt, false, now, end, flux);
}

uint32_t fdc_read_path_stride(fdc_read_path_t *self, fdc_decoder_mode_t mode, bool hold,
                              uint64_t now, uint32_t ticks, fdc_flux_t *flux)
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
            beat += cruise_if_possible(self, mode, hold, origin + (beat << fm),
                                       origin + ((beats - 1) << fm), flux);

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
