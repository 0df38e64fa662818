#include "unit.h"

#include "channel/fdc_dpll.h"

typedef struct {
    fdc_dpll_t dpll;
    uint64_t cells; /* the newest in bit 0 */
    unsigned since_window, shortest, longest;
} probe_t;

static probe_t new_probe(void)
{
    return (probe_t){
        .dpll = fdc_dpll_cleared((fdc_peak_shift_t){0}), .since_window = 8, .shortest = 1000};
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
    }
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
        probe_t probe = new_probe();

        send_sync_field(&probe, window);
        assert_int_equal((uint32_t)probe.cells, 0x44894489);
        assert_in_range(probe.shortest, window - 1, window);
        assert_in_range(probe.longest, window, window + 1);
    }
}

TEST(hold_keeps_a_run_of_zeros_from_restarting_the_loop)
{
    for (int hold = 0; hold < 2; hold++) {
        probe_t probe = new_probe();

        for (int i = 0; i < 20; i++)
            pulse_after(&probe, 32, hold);
        assert_int_equal(probe.dpll.age == FDC_DPLL_AGE_LOCKED, hold);
    }
}

TEST(gap_bytes_never_restart_the_loop)
{
    static const unsigned GAP_4E[] = {3, 3, 3, 2, 2, 3};
    probe_t probe = new_probe();

    for (size_t i = 0; i < 600; i++) {
        pulse_after(&probe, 16 * GAP_4E[i % COUNT(GAP_4E)], false);
        assert_int_equal(probe.dpll.age, FDC_DPLL_AGE_LOCKED);
    }
}

TEST(noise_keeps_the_rate_within_three_eighths_and_windows_apart)
{
    probe_t probe = new_probe();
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

RUN_TESTS(cmocka_unit_test(a_sync_field_captures_a_disk_from_20_percent_slow_to_33_fast),
          cmocka_unit_test(hold_keeps_a_run_of_zeros_from_restarting_the_loop),
          cmocka_unit_test(gap_bytes_never_restart_the_loop),
          cmocka_unit_test(noise_keeps_the_rate_within_three_eighths_and_windows_apart))
