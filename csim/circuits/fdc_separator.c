/* The data separator alone, at its pins. */
#include "channel/fdc_channel_keep.h"
#include "circuits/fdc_circuit.h"

#define PIN(bit) ((fdc_pins_t)1 << (bit))
#define ERROR_PORT ((fdc_pins_t)0x1FF << ERROR)

enum { RST, ENABLE, MFM, HOLD, FLUX_N, WINDOW = 32, FULL, LOCKED, ERROR };

const fdc_pin_name_t FDC_SEPARATOR_PINS[] = {{"rst", PIN(RST)},       {"enable", PIN(ENABLE)},
                                             {"mfm", PIN(MFM)},       {"hold", PIN(HOLD)},
                                             {"flux_n", PIN(FLUX_N)}, {"window", PIN(WINDOW)},
                                             {"full", PIN(FULL)},     {"locked", PIN(LOCKED)},
                                             {"error", ERROR_PORT},   {NULL, 0}};

typedef struct {
    fdc_read_path_t path;
    fdc_pins_t outputs;
    bool was_reset;
} separator_t;

static void init(void *state)
{
    ((separator_t *)state)->was_reset = true;
}

static void inputs_changed(void *state, fdc_pins_t before, fdc_pins_t inputs)
{
    separator_t *self = state;

    (void)before;
    if (inputs & PIN(RST)) {
        self->outputs = 0;
        self->was_reset = true;
    }
}

static void tick(void *state, fdc_pins_t inputs, bool pulse)
{
    separator_t *self = state;
    const uint64_t now = 1;
    fdc_flux_t flux = {&now, &now + pulse};
    /* Before any pulse of this tick. */
    const fdc_pins_t verdict = fdc_pin_if(fdc_dpll_locked(&self->path.dpll), PIN(LOCKED)) |
                               ((fdc_pins_t)(uint32_t)self->path.dpll.error << ERROR & ERROR_PORT);

    self->outputs &= ~PIN(WINDOW);
    if (self->was_reset || !(inputs & PIN(ENABLE))) {
        fdc_read_path_clear(&self->path, 1);
        self->outputs = 0;
        self->was_reset = inputs & PIN(RST);
        return;
    }
    fdc_read_path_run(&self->path, (fdc_decoder_mode_t){.mfm = (inputs & PIN(MFM))},
                      (inputs & PIN(HOLD)), now, 1, &flux);
    if (self->path.decoder.has_news) { /* of a byte that is one cell long */
        self->outputs = PIN(WINDOW) | fdc_pin_if(self->path.decoder.cells & 1, PIN(FULL)) | verdict;
        self->path.decoder = fdc_decoder_cleared(1);
    }
}

static fdc_pins_t outputs(const void *state, fdc_pins_t inputs)
{
    (void)inputs;
    return ((const separator_t *)state)->outputs;
}

static void keep(fdc_archive_t *archive, void *state)
{
    separator_t *self = state;

    fdc_keep_read_path(archive, &self->path);
    KEEP(self->outputs);
    KEEP(self->was_reset);
}

static fdc_dpll_t *dpll(void *state)
{
    return &((separator_t *)state)->path.dpll;
}

const fdc_circuit_type_t FDC_SEPARATOR = {.size = sizeof(separator_t),
                                          .idle_inputs = PIN(FLUX_N),
                                          .tick = tick,
                                          .outputs = outputs,
                                          .keep = keep,
                                          .init = init,
                                          .inputs_changed = inputs_changed,
                                          .dpll = dpll};
