/* Both forms of the separator, pulse by pulse. */
#include "unit.h"

#include "base/fdc_pins.h"
#include "channel/fdc_dpll.h"

typedef struct {
    fdc_dpll_t dpll;
    uint64_t cells; /* the newest in bit 0 */
    unsigned since_window, shortest, longest;
} probe_t;

static probe_t new_probe(bool compensated)
{
    return (probe_t){.dpll = fdc_dpll_cleared(fdc_peak_shift_unlearnt(compensated)),
                     .since_window = 8,
                     .shortest = 1000};
}

static void pulse_after(probe_t *probe, unsigned beats, bool hold)
{
    while (beats--) {
        const uint32_t windows = fdc_dpll_windows_in(&probe->dpll, 1);

        assert_in_range(windows, 0, 1);
        probe->since_window++;
        if (windows) {
            probe->cells = probe->cells << 1 | (probe->dpll.cells & 1);
            if (probe->since_window < probe->shortest)
                probe->shortest = probe->since_window;
            if (probe->since_window > probe->longest)
                probe->longest = probe->since_window;
            probe->since_window = 0;
        }
        fdc_dpll_advance(&probe->dpll, 1, windows);
        if (probe->dpll.shift.compensated)
            fdc_sequence_advance(&probe->dpll, 1, windows, true, hold);
    }
    if (probe->dpll.shift.compensated)
        fdc_sequence_pulse(&probe->dpll, true, hold);
    else
        fdc_dpll_pulse(&probe->dpll, true, hold);
}

/* Twelve zero bytes, then two A1 syncs, with `window` beats to a window. */
static void send_sync_field(probe_t *probe, unsigned window)
{
    static const unsigned A1_A1[] = {3, 4, 3, 4, 3, 2, 4, 3, 4, 3, 2};

    for (int i = 0; i < 96; i++)
        pulse_after(probe, 2 * window, false);
    probe->shortest = 1000;
    probe->longest = 0;
    for (size_t i = 0; i < COUNT(A1_A1); i++)
        pulse_after(probe, A1_A1[i] * window, false);
}

TEST(a_sync_field_captures_a_disk_from_20_percent_slow_to_33_fast)
{
    for (unsigned window = 12; window <= 20; window++) {
        probe_t probe = new_probe(false);

        send_sync_field(&probe, window);
        assert_int_equal((uint32_t)probe.cells, 0x44894489);
        assert_in_range(probe.shortest, window - 1, window);
        assert_in_range(probe.longest, window, window + 1);
    }
}

TEST(hold_keeps_a_run_of_zeros_from_restarting_the_loop)
{
    for (int hold = 0; hold < 2; hold++) {
        probe_t probe = new_probe(false);

        for (int i = 0; i < 20; i++)
            pulse_after(&probe, 32, hold);
        assert_int_equal(probe.dpll.age == FDC_DPLL_AGE_LOCKED, hold);
    }
}

TEST(gap_bytes_never_restart_the_loop)
{
    static const unsigned GAP_4E[] = {3, 3, 3, 2, 2, 3};
    probe_t probe = new_probe(false);

    for (size_t i = 0; i < 600; i++) {
        pulse_after(&probe, 16 * GAP_4E[i % COUNT(GAP_4E)], false);
        assert_int_equal(probe.dpll.age, FDC_DPLL_AGE_LOCKED);
    }
}

/* Intervals of 2, 2, 2, 3, 3, 2 and then 2s, with the second pulse that many beats late. Returns
 * their cells. */
static unsigned cells_with_one_pulse_late(bool compensated, unsigned late)
{
    static const unsigned WINDOWS[] = {2, 2, 2, 3, 3, 2, 2, 2, 2, 2, 2};
    probe_t probe = new_probe(compensated);

    for (int i = 0; i < 96; i++)
        pulse_after(&probe, 32, false);
    for (size_t i = 0; i < COUNT(WINDOWS); i++)
        pulse_after(&probe, 16 * WINDOWS[i] + (i == 1 ? late : 0) - (i == 2 ? late : 0), true);
    return (uint16_t)(probe.cells >> (compensated ? 0 : FDC_SEQUENCE_DELAY));
}

TEST(later_pulses_put_right_one_that_fell_in_the_wrong_window)
{
    const unsigned sent = 0x5525;

    assert_int_equal(cells_with_one_pulse_late(false, 0), sent);
    assert_int_not_equal(cells_with_one_pulse_late(false, 10), sent);
    for (unsigned late = 0; late <= 11; late++)
        assert_int_equal(cells_with_one_pulse_late(true, late), sent);
}

static void play_noise(bool compensated)
{
    probe_t probe = new_probe(compensated);
    uint32_t random = 1;

    for (unsigned i = 0; i < 2000000; i++) {
        /* Stretches of near-even pulses trigger restarts, and with them the fast gears. */
        random = random * 1664525 + 1013904223;
        const unsigned stretch = i / 40 * 7;
        pulse_after(&probe, stretch % 3 ? 20 + stretch % 29 + (random >> 29) : 1 + (random >> 26),
                    false);
        assert_in_range(probe.dpll.rate, 65536 * 5 / 8, 65536 * 11 / 8);
    }
    assert_in_range(probe.shortest, 4, 16);
}

TEST(noise_keeps_the_rate_within_three_eighths_and_windows_apart)
{
    play_noise(false);
    play_noise(true);
}

/* Returns the outputs at the end of the last window. */
static fdc_pins_t pulse_alone(fdc_chip_t *chip, unsigned ticks)
{
    const uint64_t at = fdc_chip_now(chip) + ticks - 1;
    fdc_flux_t flux = {&at, &at + 1};

    while (fdc_chip_now(chip) <= at)
        fdc_chip_run(chip, 1, &flux);
    return fdc_chip_pins(chip);
}

TEST(the_separator_alone_shows_lock_and_how_late_a_pulse_came)
{
    const fdc_part_t *part = fdc_part_find("separator");
    const fdc_pins_t locked = fdc_part_pin(part, "locked");
    const fdc_pins_t error = fdc_part_pin(part, "error");
    fdc_chip_t *chip = test_malloc(fdc_chip_size(part));

    fdc_chip_init(chip, part);
    fdc_chip_set_pins(chip, fdc_part_pin(part, "enable") | fdc_part_pin(part, "mfm"), UINT64_MAX);
    for (int i = 0; i < 48; i++)
        if (pulse_alone(chip, 32) & locked)
            assert_in_range(i, 36, 48); /* 12 to recognise sync, and 24 to gear down */
    assert_true(pulse_alone(chip, 32 + 4) & locked);
    assert_in_range(fdc_pins_value(pulse_alone(chip, 32), error), 62, 66); /* a quarter window */
    assert_false(pulse_alone(chip, 200) & locked);
    test_free(chip);
}

RUN_TESTS(cmocka_unit_test(the_separator_alone_shows_lock_and_how_late_a_pulse_came),
          cmocka_unit_test(a_sync_field_captures_a_disk_from_20_percent_slow_to_33_fast),
          cmocka_unit_test(hold_keeps_a_run_of_zeros_from_restarting_the_loop),
          cmocka_unit_test(later_pulses_put_right_one_that_fell_in_the_wrong_window),
          cmocka_unit_test(gap_bytes_never_restart_the_loop),
          cmocka_unit_test(noise_keeps_the_rate_within_three_eighths_and_windows_apart))
