/* The separator feeding the decoder, run from pulse to pulse until a byte is ready. */
#ifndef FDC_READ_PATH_H
#define FDC_READ_PATH_H

#include "channel/fdc_decoder.h"
#include "channel/fdc_dpll.h"
#include "fdc/chip.h"

/* Read Track starts the separator at the index. A laid track starts two cells after that, the
 * separator holds each cell back, and the decoder lags: this keeps its byte boundary. */
static inline uint32_t fdc_lead_in_cells(const fdc_dpll_t *dpll)
{
    return 3 + fdc_dpll_delay(dpll) + FDC_WD_LAG_CELLS;
}

typedef struct {
    fdc_dpll_t dpll;
    fdc_decoder_t decoder;
    bool odd_tick;      /* in FM only odd ticks are beats */
    bool pulse_waiting; /* for the next beat */
    uint8_t skipped;    /* cells that the decoder is not to take; see fdc_keep_read_path() */
    bool bit_ended;     /* at the last tick of the last run */
} fdc_read_path_t;

/* Keeps what has been learnt of peak shift, so the first call needs all-zero memory. */
void fdc_read_path_clear(fdc_read_path_t *self, uint32_t lead_in_cells);

/* The bodies of fdc_read_path_run(), from one source. In the last three the compiler knows the
 * mode: a field of MFM, a hunt in MFM with no gate, and a field of FM. */
uint32_t fdc_read_path_run_compensated(fdc_read_path_t *self, fdc_decoder_mode_t mode, bool hold,
                                       uint64_t now, uint32_t ticks, fdc_flux_t *flux);
uint32_t fdc_read_path_run_any(fdc_read_path_t *self, fdc_decoder_mode_t mode, bool hold,
                               uint64_t now, uint32_t ticks, fdc_flux_t *flux);
uint32_t fdc_read_path_run_field(fdc_read_path_t *self, bool wd_rules, uint64_t now, uint32_t ticks,
                                 fdc_flux_t *flux);
uint32_t fdc_read_path_run_hunt(fdc_read_path_t *self, fdc_decoder_mode_t mode, uint64_t now,
                                uint32_t ticks, fdc_flux_t *flux);
uint32_t fdc_read_path_run_fm_field(fdc_read_path_t *self, bool wd_rules, bool hold, uint64_t now,
                                    uint32_t ticks, fdc_flux_t *flux);

/* Runs one tick if it has no pulse and ends no window, as is usual when a controller takes a byte.
 */
static inline bool fdc_read_path_idles(fdc_read_path_t *self, bool mfm, uint64_t now,
                                       const fdc_flux_t *flux)
{
    if (self->pulse_waiting || (flux->next != flux->end && *flux->next <= now) ||
        fdc_dpll_windows_in(&self->dpll, 1))
        return false;
    fdc_dpll_advance(&self->dpll, mfm || self->odd_tick, 0);
    self->odd_tick = !self->odd_tick;
    self->bit_ended = false;
    self->decoder.out.ready = false;
    self->decoder.has_news = false;
    return true;
}

/* Runs from tick `now` for `ticks`, or through the tick that sets decoder.has_news. Returns how
 * many passed. */
static FDC_ALWAYS_INLINE uint32_t fdc_read_path_run(fdc_read_path_t *self, fdc_decoder_mode_t mode,
                                                    bool hold, uint64_t now, uint32_t ticks,
                                                    fdc_flux_t *flux)
{
    const bool plain = !(mode.index_hunt | mode.gate | mode.deaf | mode.bits);
    const bool field = plain && !mode.hunt && !mode.marks_only;

    if (FDC_RARELY(self->dpll.shift.compensated))
        return fdc_read_path_run_compensated(self, mode, hold, now, ticks, flux);
    if (ticks == 1 && fdc_read_path_idles(self, mode.mfm, now, flux))
        return 1;
    if (field && mode.mfm && hold)
        return fdc_read_path_run_field(self, mode.wd_rules, now, ticks, flux);
    if (field && !mode.mfm)
        return fdc_read_path_run_fm_field(self, mode.wd_rules, hold, now, ticks, flux);
    if (plain && mode.mfm && mode.hunt && !hold)
        return fdc_read_path_run_hunt(self, mode, now, ticks, flux);
    return fdc_read_path_run_any(self, mode, hold, now, ticks, flux);
}

/* How many ticks will surely pass before one that finds a byte ready. */
static inline uint32_t fdc_read_path_quiet(const fdc_read_path_t *self, bool hunt)
{
    enum { SHORTEST_WINDOW = 4 };
    return hunt || self->decoder.out.ready
               ? 0
               : (FDC_BYTE_CELLS - 1 - self->decoder.count) * SHORTEST_WINDOW;
}

/* Drops the pulses before `tick`, and says whether there were any. */
static inline bool fdc_flux_skip_to(fdc_flux_t *flux, uint64_t tick)
{
    const uint64_t *first = flux->next;
    while (flux->next != flux->end && *flux->next < tick)
        flux->next++;
    return flux->next != first;
}

#endif
