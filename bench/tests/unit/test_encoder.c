/* The encoder's pulses and write gate. */
#include "unit.h"

#include "channel/fdc_encoder.h"

enum { NONE = 100 };

/* Writes 00, `data`, 00 and gives the ticks by which each of the middle byte's pulses is shifted.
 */
static void write_byte(uint8_t data, uint8_t clocks, bool mfm, int shifts[16])
{
    const fdc_encoder_byte_t bytes[] = {
        {0x00, 0xFF, true}, {data, clocks, true}, {0x00, 0xFF, true}};
    const int cell_ticks = mfm ? 16 : 32;
    const fdc_encoder_style_t style = {.mfm = mfm, .nominal = 2, .shift = 1, .width = 4};
    fdc_encoder_t encoder = {0};
    size_t taken = 0;
    int grid = 0;

    for (int cell = 0; cell < 16; cell++)
        shifts[cell] = NONE;
    for (int tick = 0; tick < 3 * 16 * cell_ticks; tick++) {
        const fdc_encoder_t before = encoder;

        if (fdc_encoder_hungry(&encoder) && taken < COUNT(bytes))
            fdc_encoder_take(&encoder, bytes[taken++]);
        fdc_encoder_tick(&encoder, &style);
        if (encoder.gate && !before.gate)
            grid = tick + 17 * cell_ticks; /* the gate leads by one cell */

        const int offset = tick - grid + cell_ticks / 2;
        if (encoder.pulse_left && !before.pulse_left && offset >= 0 && offset < 16 * cell_ticks)
            shifts[offset / cell_ticks] = offset % cell_ticks - cell_ticks / 2;
    }
}

static unsigned cells_of(uint8_t data, uint8_t clocks, bool mfm)
{
    int shifts[16];
    unsigned cells = 0;

    write_byte(data, clocks, mfm, shifts);
    for (int cell = 0; cell < 16; cell++)
        cells = cells << 1 | (shifts[cell] != NONE);
    return cells;
}

TEST(mfm_bytes_have_their_known_cells)
{
    assert_int_equal(cells_of(0x4E, 0xFF, true), 0x9254);
    assert_int_equal(cells_of(0xA1, 0xFF, true), 0x44A9);
    assert_int_equal(cells_of(0xA1, 0xFB, true), 0x4489);
    assert_int_equal(cells_of(0xC2, 0xF7, true), 0x5224);
}

TEST(fm_marks_have_their_known_cells)
{
    assert_int_equal(cells_of(0xFE, 0xC7, false), 0xF57E);
    assert_int_equal(cells_of(0xFB, 0xC7, false), 0xF56F);
    assert_int_equal(cells_of(0xF8, 0xC7, false), 0xF56A);
    assert_int_equal(cells_of(0xFC, 0xD7, false), 0xF77A);
}

TEST(precompensation_follows_the_datasheets_table)
{
    /* By two earlier bits, the bit being written and the next: X110 and 0001 are early, X011 and
     * 1000 late. A 0 after a 1 has no pulse. */
    static const int TABLE[16] = {0, -1, 0, 1, NONE, NONE, -1, 0, 1, 0, 0, 1, NONE, NONE, -1, 0};

    for (unsigned pattern = 0; pattern < 16; pattern++) {
        const unsigned cell = 2 * 6 + (pattern >> 1 & 1);
        int shifts[16];

        write_byte((uint8_t)pattern, 0xFF, true, shifts);
        assert_int_equal(shifts[cell], TABLE[pattern]);
        write_byte((uint8_t)pattern, 0xFF, false, shifts);
        assert_int_equal(shifts[cell], 0);
    }
}

static unsigned draw(unsigned limit)
{
    static uint32_t seed = 1;

    seed = seed * 1664525 + 1013904223;
    return (seed >> 8) % limit;
}

static void check_run(fdc_encoder_t *ticked, const fdc_encoder_style_t *style, uint32_t ticks)
{
    enum { NOW = 7 };
    uint64_t pulses[FDC_ENCODER_MOST_PULSES];
    fdc_written_t written = {pulses, pulses + COUNT(pulses)};
    fdc_encoder_t run = *ticked;
    const uint64_t *pulse = pulses;

    fdc_encoder_run(&run, style, NOW, ticks, &written);
    for (uint32_t tick = 1; tick <= ticks; tick++) {
        const bool idle = !ticked->pulse_left;

        fdc_encoder_tick(ticked, style);
        assert_int_equal(ticked->gate, run.gate);
        if (idle && ticked->pulse_left) {
            assert_true(pulse < written.next);
            assert_int_equal(*pulse++, NOW + tick);
        }
    }
    assert_ptr_equal(pulse, written.next);
    assert_int_equal(run.cell, ticked->cell);
    assert_int_equal(run.tick, ticked->tick);
    assert_int_equal(run.pulse_left, ticked->pulse_left);
    assert_int_equal(run.early, ticked->early);
    assert_int_equal(run.late, ticked->late);
}

TEST(a_run_equals_its_ticks)
{
    fdc_encoder_t encoder = {0};

    for (int round = 0; round < 50000; round++) {
        const fdc_encoder_style_t style = {.mfm = draw(2),
                                           .nominal = (uint8_t)(4 + draw(10)),
                                           .shift = (uint8_t)draw(4),
                                           .width = (uint8_t)(3 + draw(30)),
                                           .common_end = draw(2),
                                           .gate = (uint8_t)draw(3),
                                           .flags = draw(2)};

        if (fdc_encoder_hungry(&encoder))
            fdc_encoder_take(&encoder, (fdc_encoder_byte_t){(uint8_t)draw(256), (uint8_t)draw(256),
                                                            draw(4) > 0});

        const uint32_t reach = fdc_encoder_reach(&encoder, &style);
        const bool gate = encoder.gate;

        if (reach > 0) {
            check_run(&encoder, &style, draw(2) ? reach : 1 + draw(reach));
        } else {
            const bool too_long = style.mfm && encoder.tick >= 16;

            fdc_encoder_tick(&encoder, &style);
            assert_true(too_long || encoder.gate != gate);
        }
    }
}

RUN_TESTS(cmocka_unit_test(a_run_equals_its_ticks),
          cmocka_unit_test(mfm_bytes_have_their_known_cells),
          cmocka_unit_test(fm_marks_have_their_known_cells),
          cmocka_unit_test(precompensation_follows_the_datasheets_table))
