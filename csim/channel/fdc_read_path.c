/* The loop that runs separator and decoder together, and its quick forms. */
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

static inline bool sync_is_near(uint64_t stream, fdc_decoder_mode_t mode)
{
    bool near = false;

    for (unsigned back = 0; back < HELD_CELLS + fdc_decoder_omen_cells(mode); back++)
        near |= fdc_decoder_omen(stream >> back, mode.mfm);
    return near;
}

static FDC_ALWAYS_INLINE bool can_cruise(const fdc_read_path_t *self, fdc_decoder_mode_t mode)
{
    return !(mode.index_hunt | mode.bits | mode.deaf | self->pulse_waiting) &&
           (mode.hunt || self->decoder.count < FDC_BYTE_CELLS - 1) &&
           fdc_dpll_can_glide(&self->dpll) && !(mode.gate && self->dpll.windows) &&
           !(mode.hunt && sync_is_near(cell_stream(self), mode));
}

/* Runs whole intervals for as long as they are ordinary and bring no news, with the state in
 * registers. `now` is the first tick of a beat, and `end` of a later one. Returns the beats that
 * passed. */
static FDC_ALWAYS_INLINE uint64_t cruise(fdc_read_path_t *self, fdc_decoder_mode_t mode, bool hold,
                                         uint64_t now, uint64_t end, fdc_flux_t *flux)
{
    const uint32_t fm = !mode.mfm;
    const bool counts = !mode.hunt || !fdc_decoder_ignores_bytes(&self->decoder, mode);
    const uint32_t most_cells = counts ? FDC_BYTE_CELLS - 1 : INT32_MAX;
    const uint64_t *pulse = flux->next;
    const uint64_t *const last = flux->end;
    fdc_sync_detector_t sync = self->dpll.sync;
    fdc_read_gate_t gate = self->decoder.gate;
    /* These four go back to the last pulse, whose beat ended just before the tick `since`. */
    fdc_dpll_glide_t glide = fdc_dpll_begin_glide(&self->dpll);
    uint64_t stream = cell_stream(self) >> self->dpll.windows;
    uint32_t room = most_cells - self->decoder.count + (uint32_t)self->dpll.windows;
    uint64_t since = now - ((uint64_t)self->dpll.quiet << fm);

    for (; !FDC_RARELY(pulse == last) && !FDC_RARELY(*pulse >= end); pulse++) {
        const uint64_t beats = ((*pulse - since) >> fm) + 1;
        const uint32_t reach = fdc_dpll_reach(&glide, beats);
        const uint32_t cells = reach / FDC_DPLL_WINDOW;

        if (FDC_RARELY(cells > room) || FDC_RARELY(!fdc_dpll_is_ordinary(beats, reach, mode.mfm)))
            break;

        const uint64_t longer = (stream << cells) + 1;
        const int score = fdc_sync_detector_score(&sync, (uint8_t)beats, hold);

        if (FDC_RARELY((mode.hunt && fdc_decoder_omen(longer, mode.mfm)) ||
                       (mode.gate && gate.cells + cells >= fdc_read_gate_limit(&gate, mode.mfm)) ||
                       fdc_sync_detector_completes(&sync, score)))
            break;
        if (mode.gate)
            fdc_read_gate_pass(&gate, (uint32_t)((longer ^ longer >> 1) >> HELD_CELLS), cells);
        fdc_sync_detector_take(&sync, (uint8_t)beats, score);
        fdc_dpll_glide(&glide, reach);
        stream = longer;
        room -= cells;
        since += beats << fm;
    }
    if (pulse == flux->next)
        return 0;
    flux->next = pulse;
    fdc_flux_skip_to(flux, since);
    fdc_dpll_end_glide(&self->dpll, &glide);
    self->dpll.sync = sync;
    self->dpll.cells = FDC_DPLL_THIS_CELL | (stream >> 1 & FDC_DPLL_LAST_CELL);
    if (mode.gate)
        self->decoder.gate = gate;
    self->decoder.cells = (uint32_t)(stream >> HELD_CELLS);
    self->decoder.count = (most_cells - room) % FDC_BYTE_CELLS;
    return (since - now) >> fm;
}

/* A stride of the compensated form ends at a decision, and has no more full cells than the decoder
 * can take at once. */
static inline uint32_t longest_stride(const fdc_dpll_t *dpll, bool compensated)
{
    enum { AT_ONCE = 3 };

    if (compensated && dpll->sequence.beats_left)
        return dpll->sequence.beats_left;
    if (compensated && dpll->cells >> AT_ONCE)
        return fdc_dpll_beats_for(dpll, AT_ONCE);
    return FDC_DPLL_MAX_BEATS;
}

static uint32_t take_after_skipping(fdc_read_path_t *self, uint32_t windows,
                                    fdc_decoder_mode_t mode)
{
    const uint32_t skipped = windows < self->skipped ? windows : self->skipped;

    self->skipped = (uint8_t)(self->skipped - skipped);
    return skipped +
           fdc_decoder_take(&self->decoder, self->dpll.cells >> skipped, windows - skipped, mode);
}

/* Gives the decoder the cells of up to that many windows, and returns how many it took. */
static FDC_ALWAYS_INLINE uint32_t take_cells(fdc_read_path_t *self, bool compensated,
                                             uint32_t windows, fdc_decoder_mode_t mode)
{
    if (compensated && FDC_RARELY(self->skipped))
        return take_after_skipping(self, windows, mode);
    return fdc_decoder_take(&self->decoder, self->dpll.cells, windows, mode);
}

static FDC_ALWAYS_INLINE void take_pulse(fdc_read_path_t *self, bool compensated, bool mfm,
                                         bool hold)
{
    if (compensated)
        fdc_sequence_pulse(&self->dpll, mfm, hold);
    else
        fdc_dpll_pulse(&self->dpll, mfm, hold);
    self->pulse_waiting = false;
}

static FDC_ALWAYS_INLINE uint32_t run(fdc_read_path_t *self, bool compensated,
                                      fdc_decoder_mode_t mode, bool hold, uint64_t now,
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
        if (!compensated && beats - beat > 1 && can_cruise(self, mode))
            beat +=
                cruise(self, mode, hold, origin + (beat << fm), origin + ((beats - 1) << fm), flux);

        uint64_t after_pulse = FDC_NEVER;
        if (self->pulse_waiting)
            after_pulse = beat + 1;
        else if (flux->next != flux->end)
            after_pulse = ((*flux->next - origin) >> fm) + 1;

        const uint64_t room = (after_pulse < beats ? after_pulse : beats) - beat;
        const uint32_t longest = longest_stride(&self->dpll, compensated);
        uint32_t stride = room < longest ? (uint32_t)room : longest;
        uint32_t windows = fdc_dpll_windows_in(&self->dpll, stride);

        windows = take_cells(self, compensated, windows, mode);
        if (self->decoder.has_news)
            stride = fdc_dpll_beats_for(&self->dpll, windows);
        beat += stride;
        window_ended = self->decoder.has_news ||
                       (beat == beats && fdc_dpll_ends_window_at(&self->dpll, stride, windows));
        fdc_dpll_advance(&self->dpll, stride, windows);
        if (compensated)
            fdc_sequence_advance(&self->dpll, stride, windows, mode.mfm, hold);
        if (FDC_RARELY(beat == after_pulse)) {
            take_pulse(self, compensated, mode.mfm, hold);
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

uint32_t fdc_read_path_run_any(fdc_read_path_t *self, fdc_decoder_mode_t mode, bool hold,
                               uint64_t now, uint32_t ticks, fdc_flux_t *flux)
{
    return run(self, false, mode, hold, now, ticks, flux);
}

uint32_t fdc_read_path_run_compensated(fdc_read_path_t *self, fdc_decoder_mode_t mode, bool hold,
                                       uint64_t now, uint32_t ticks, fdc_flux_t *flux)
{
    const bool usual = mode.mfm && !(mode.index_hunt | mode.gate | mode.deaf | mode.bits);
    const fdc_decoder_mode_t field = {.mfm = true, .wd_rules = mode.wd_rules};
    const fdc_decoder_mode_t hunt = {
        .mfm = true, .hunt = true, .marks_only = mode.marks_only, .wd_rules = mode.wd_rules};

    if (usual && mode.hunt)
        return run(self, true, hunt, hold, now, ticks, flux);
    if (usual && !mode.marks_only)
        return run(self, true, field, hold, now, ticks, flux);
    return run(self, true, mode, hold, now, ticks, flux);
}

FDC_NEVER_INLINE uint32_t fdc_read_path_run_field(fdc_read_path_t *self, bool wd_rules,
                                                  uint64_t now, uint32_t ticks, fdc_flux_t *flux)
{
    const fdc_decoder_mode_t mode = {.mfm = true, .wd_rules = wd_rules};
    return run(self, false, mode, true, now, ticks, flux);
}

FDC_NEVER_INLINE uint32_t fdc_read_path_run_hunt(fdc_read_path_t *self, fdc_decoder_mode_t mode,
                                                 uint64_t now, uint32_t ticks, fdc_flux_t *flux)
{
    const fdc_decoder_mode_t hunt = {
        .mfm = true, .hunt = true, .marks_only = mode.marks_only, .wd_rules = mode.wd_rules};
    return run(self, false, hunt, false, now, ticks, flux);
}

FDC_NEVER_INLINE uint32_t fdc_read_path_run_fm_field(fdc_read_path_t *self, bool wd_rules,
                                                     bool hold, uint64_t now, uint32_t ticks,
                                                     fdc_flux_t *flux)
{
    return run(self, false, (fdc_decoder_mode_t){.wd_rules = wd_rules}, hold, now, ticks, flux);
}
