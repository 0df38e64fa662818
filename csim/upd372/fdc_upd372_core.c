/* The pins, the interval timer, the DPLL form's clocks, and the loop that runs them. */
#include "upd372/fdc_upd372_core.h"

#include "base/fdc_ticks.h"

enum { TIMER_PULSES = 512, WCK_TICKS = 2 * FDC_372_WCK_HALF_TICKS };

static bool has_dpll(const fdc_372_t *chip)
{
    return chip->present & FDC_372_RAW_READ_N;
}

/* A host stops and starts the chip to look for a mark, and the loop must stay locked meanwhile. */
static bool separating(const fdc_372_t *chip)
{
    return has_dpll(chip) && !chip->is.gate &&
           ((chip->is.latches & FDC_372_HLD) || (chip->is.orders & FDC_372_WR3_STT));
}

void fdc_372_init(fdc_372_t *chip, fdc_pins_t present)
{
    *chip = (fdc_372_t){.present = present, .inputs = present & FDC_372_RAW_READ_N, .awake = true};
}

void fdc_372_set_inputs(fdc_372_t *chip, fdc_pins_t which, fdc_pins_t levels)
{
    const fdc_pins_t changed = (chip->inputs ^ levels) & which & chip->present & FDC_INPUT_PINS;

    chip->inputs ^= changed;
    chip->awake |= changed != 0;
    chip->reader.pulse_waiting |= (changed & ~levels & FDC_372_RAW_READ_N) != 0;
    if (chip->inputs & FDC_372_RST) {
        chip->is = (fdc_372_logic_t){0};
        chip->splitter = (fdc_fm_splitter_t){0};
        chip->divider = 0;
    }
}

fdc_pins_t fdc_372_pins(const fdc_372_t *chip)
{
    const fdc_372_logic_t *is = &chip->is;
    /* Neither the index nor the timer may look like a byte to a host that counts interrupts. */
    const unsigned heard = is->orders & FDC_372_WR3_STT ? FDC_372_RR0_DRQ : 0xFF;

    return chip->inputs | is->latches |
           fdc_pin_if(is->requests & heard & ~chip->masked, FDC_372_REQ) |
           fdc_pin_if(fdc_372_on_wck(is), FDC_372_CKS) |
           fdc_pin_if(is->gate, FDC_372_WE | fdc_pin_if(is->pulse_left, FDC_372_WD));
}

static fdc_pins_t levels_inside(const fdc_372_t *chip)
{
    if (!has_dpll(chip))
        return chip->inputs;
    return chip->inputs | fdc_pin_if(chip->splitter.clock, FDC_372_RCK) |
           fdc_pin_if(chip->splitter.data, FDC_372_RD) |
           fdc_pin_if(chip->divider >= FDC_372_WCK_HALF_TICKS, FDC_372_WCK);
}

static void count_wck(fdc_372_logic_t *is, uint64_t pulses)
{
    if (is->timer + pulses >= TIMER_PULSES)
        is->requests |= FDC_372_RR0_TRQ;
    is->timer = (uint16_t)((is->timer + pulses) % TIMER_PULSES);
}

/* Runs through the next window's end at most. A first byte of one cell has the decoder report it.
 */
static uint64_t separate(fdc_372_t *chip, bool enable, bool hold, uint64_t ticks, fdc_flux_t *flux)
{
    if (!enable) {
        fdc_read_path_clear(&chip->reader, 1);
        fdc_flux_skip_to(flux, chip->now + ticks);
        return ticks;
    }
    const uint32_t passed =
        fdc_read_path_run(&chip->reader, (fdc_decoder_mode_t){0}, hold, chip->now,
                          ticks < UINT32_MAX ? (uint32_t)ticks : UINT32_MAX, flux);
    if (chip->reader.decoder.has_news) {
        fdc_fm_splitter_window(&chip->splitter, chip->reader.decoder.cells & 1);
        chip->reader.decoder = fdc_decoder_cleared(1);
        chip->awake |= chip->splitter.clock;
    }
    return passed;
}

static inline void logic_tick(fdc_372_t *chip, fdc_pins_t levels)
{
    fdc_372_logic_t *is = &chip->is;
    const fdc_pins_t changed = levels ^ is->sampled;

    is->sampled = levels;
    if (changed & levels & FDC_372_IDX)
        is->requests |= FDC_372_RR0_IRQ;
    count_wck(is, (changed & levels & FDC_372_WCK) != 0);
    fdc_372_serial_tick(is, levels, changed);
    chip->awake = false;
    chip->divider = (uint8_t)((chip->divider + 1) % WCK_TICKS);
}

static void waking_tick(fdc_372_t *chip, fdc_flux_t *flux)
{
    const bool enable = separating(chip);
    const bool hold = chip->is.mode == FDC_372_READ;

    logic_tick(chip, levels_inside(chip));
    separate(chip, enable, hold, 1, flux);
    chip->now++;
}

static unsigned ticks_until_wck_rises(const fdc_372_t *chip)
{
    return (unsigned)(WCK_TICKS + FDC_372_WCK_HALF_TICKS - chip->divider) % WCK_TICKS;
}

static uint64_t quiet_ticks(const fdc_372_t *chip)
{
    const fdc_372_logic_t *is = &chip->is;

    if (chip->awake || is->pulse_left)
        return 0;
    if (has_dpll(chip) && is->mode == FDC_372_WRITE)
        return ticks_until_wck_rises(chip) % FDC_372_WCK_HALF_TICKS;
    if (has_dpll(chip) && !(is->requests & FDC_372_RR0_TRQ))
        return ticks_until_wck_rises(chip) + (uint64_t)WCK_TICKS * (TIMER_PULSES - 1U - is->timer);
    return FDC_NEVER;
}

static void coast(fdc_372_t *chip, uint64_t ticks, fdc_flux_t *flux)
{
    const bool clock = chip->splitter.clock;
    const uint64_t passed =
        separate(chip, separating(chip), chip->is.mode == FDC_372_READ, ticks, flux);
    const unsigned first_rise = ticks_until_wck_rises(chip);

    chip->now += passed;
    if (!has_dpll(chip))
        return;
    if (passed > first_rise)
        count_wck(&chip->is, (passed - first_rise - 1) / WCK_TICKS + 1);
    const unsigned last = (unsigned)((chip->divider + (passed - 1) % WCK_TICKS) % WCK_TICKS);
    chip->is.sampled = chip->inputs | fdc_pin_if(clock, FDC_372_RCK) |
                       fdc_pin_if(last >= FDC_372_WCK_HALF_TICKS, FDC_372_WCK);
    chip->divider = (uint8_t)((last + 1) % WCK_TICKS);
}

/* All that a tick can change and an output depends on. It is cheaper to watch than the pins. */
static uint32_t behind_outputs(const fdc_372_logic_t *is)
{
    return (uint32_t)(is->requests | is->mode << 8 | is->gate << 16 | (is->pulse_left > 0) << 17);
}

uint64_t fdc_372_run(fdc_372_t *chip, uint64_t ticks, fdc_flux_t *flux)
{
    const uint64_t start = chip->now;
    const uint64_t end = fdc_tick_after(start, ticks);
    const fdc_pins_t pins = fdc_372_pins(chip);
    const uint32_t before = behind_outputs(&chip->is);

    fdc_flux_skip_to(flux, chip->now);
    if ((chip->inputs & FDC_372_RST) && end > start)
        chip->now += separate(chip, false, false, end - start, flux);
    while (chip->now < end && (behind_outputs(&chip->is) == before || fdc_372_pins(chip) == pins)) {
        const uint64_t quiet = quiet_ticks(chip);

        if (quiet == 0)
            waking_tick(chip, flux);
        else
            coast(chip, quiet < end - chip->now ? quiet : end - chip->now, flux);
    }
    return chip->now - start;
}

uint64_t fdc_372_run_bare(fdc_372_t *chip, uint64_t ticks, bool *stirred)
{
    const uint32_t before = behind_outputs(&chip->is);

    if (chip->awake || chip->is.pulse_left)
        logic_tick(chip, chip->inputs);
    *stirred = behind_outputs(&chip->is) != before;

    const uint64_t passed = *stirred || chip->is.pulse_left ? 1 : ticks;

    chip->now += passed;
    return passed;
}

uint64_t fdc_372_next_event(const fdc_372_t *chip)
{
    const uint64_t quiet = separating(chip) ? 0 : quiet_ticks(chip);
    return quiet == FDC_NEVER || (chip->inputs & FDC_372_RST) ? FDC_NEVER : chip->now + quiet + 1;
}
