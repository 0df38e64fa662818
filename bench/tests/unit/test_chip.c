/* The public chip interface, with no drive. */
#include "unit.h"

#include "fdc/system.h"
#include "fdc/wd.h"

#include <string.h>

static fdc_chip_t *new_chip(void)
{
    const fdc_part_t *part = fdc_part_find("wd1772");
    fdc_chip_t *chip = test_malloc(fdc_chip_size(part));

    fdc_chip_init(chip, part);
    fdc_chip_set_pins(chip, FDC_WD_DDEN_N, 0);
    return chip;
}

static void pass(fdc_chip_t *chip, uint64_t ticks)
{
    while (ticks)
        ticks -= fdc_chip_run(chip, ticks, NULL);
}

static void index_pulse(fdc_chip_t *chip)
{
    fdc_chip_set_pins(chip, FDC_WD_IP_N, 0);
    pass(chip, 160);
    fdc_chip_set_pins(chip, FDC_WD_IP_N, FDC_WD_IP_N);
    pass(chip, 160);
}

TEST(parts_are_found_by_name_and_by_place)
{
    assert_string_equal(fdc_part_name(fdc_part_find("wd1770")), "wd1770");
    assert_null(fdc_part_find("wd177"));
    for (size_t i = 0; fdc_part_at(i); i++) {
        assert_ptr_equal(fdc_part_find(fdc_part_name(fdc_part_at(i))), fdc_part_at(i));
        if (!fdc_part_pin(fdc_part_at(i), "hold")) /* that circuit holds its memory too */
            assert_in_range(fdc_chip_size(fdc_part_at(i)), 1, 1023);
    }
}

TEST(the_datasheets_inverted_parts_and_no_others_show_sector_1_as_fe)
{
    static const char INVERTED[] = "fd1771 fd1791 fd1792 fd1795 wd2791 wd2795 mb8866 mb8876";

    for (size_t i = 0; fdc_part_at(i); i++) {
        const char *name = fdc_part_name(fdc_part_at(i));
        fdc_system_t *system = fdc_system_new(fdc_part_at(i));
        char chip[7] = {0};

        if (fdc_part_pin(fdc_part_at(i), "step") == 0) { /* a support chip, or another core */
            assert_true(!system == !(fdc_part_pin(fdc_part_at(i), "we")));
            fdc_system_free(system);
            continue;
        }
        memcpy(chip, name, 6);
        const bool buffered = strstr(name, "dm1883");
        assert_int_equal(fdc_system_read(system, FDC_WD_SECTOR),
                         strstr(INVERTED, chip) && !buffered ? 0xFE : 0x01);
        fdc_system_free(system);
    }
}

TEST(a_peek_leaves_intrq_and_a_read_clears_it)
{
    const uint8_t status = FDC_WD_S_MOTOR_ON | FDC_WD_S_SPUN_UP; /* D11 */
    fdc_chip_t *chip = new_chip();

    fdc_chip_write(chip, FDC_WD_COMMAND, 0x18);
    pass(chip, 1000);
    assert_int_equal(fdc_chip_peek(chip, FDC_WD_STATUS), status);
    assert_true(fdc_chip_pins(chip) & FDC_WD_INTRQ);
    assert_int_equal(fdc_chip_read(chip, FDC_WD_STATUS), status);
    assert_false(fdc_chip_pins(chip) & FDC_WD_INTRQ);
    test_free(chip);
}

TEST(the_motor_stops_at_the_chosen_index_pulse)
{
    fdc_chip_t *chip = new_chip();

    fdc_wd_set_motor_off_indexes(chip, 9);
    fdc_chip_write(chip, FDC_WD_COMMAND, 0xD0);
    pass(chip, 256);
    for (int i = 0; i < 9; i++) {
        assert_true(fdc_chip_pins(chip) & FDC_WD_MO);
        index_pulse(chip);
    }
    assert_false(fdc_chip_pins(chip) & FDC_WD_MO);
    test_free(chip);
}

TEST(an_idle_chip_has_no_next_event_and_passes_a_year_in_one_call)
{
    const uint64_t year = UINT64_C(8000000) * 86400 * 365;
    fdc_chip_t *chip = new_chip();

    assert_int_equal(fdc_chip_run(chip, year, NULL), year);
    assert_int_equal(fdc_chip_now(chip), year);
    assert_int_equal(fdc_chip_next_event(chip), FDC_NEVER);
    test_free(chip);
}

/* The cells of one byte as Write Track puts them on the write pin. */
static unsigned formatted_cells(uint8_t code, bool mfm)
{
    const uint64_t cell_ticks = mfm ? 16 : 32;
    fdc_chip_t *chip = new_chip();
    uint64_t gate = 0;
    unsigned cells = 0;

    fdc_chip_set_pins(chip, FDC_WD_DDEN_N, mfm ? 0 : FDC_WD_DDEN_N);
    fdc_chip_write(chip, FDC_WD_COMMAND, 0xFA);
    while (!(fdc_chip_pins(chip) & FDC_WD_DRQ) && fdc_chip_now(chip) < 4000)
        pass(chip, 1);
    fdc_chip_write(chip, FDC_WD_DATA, code);
    pass(chip, 2000);
    fdc_chip_set_pins(chip, FDC_WD_IP_N, 0);
    for (int change = 0; change < 40; change++) {
        const fdc_pins_t before = fdc_chip_pins(chip);

        fdc_chip_run(chip, 1000, NULL);
        const fdc_pins_t rose = fdc_chip_pins(chip) & ~before;
        if (rose & FDC_WD_WG)
            gate = fdc_chip_now(chip);
        if (rose & FDC_WD_WD)
            cells |= 0x10000U >> (fdc_chip_now(chip) - gate + cell_ticks - 1) / cell_ticks % 32;
        if (gate && fdc_chip_now(chip) > gate + 17 * cell_ticks)
            break;
    }
    test_free(chip);
    return cells;
}

TEST(write_track_puts_the_known_mark_cells_on_the_write_pin)
{
    static const struct {
        uint8_t code;
        unsigned fm, mfm;
    } MARKS[] = {{0xF5, 0xEEAB, 0x4489}, {0xF6, 0xFAAE, 0x5224}, {0xF8, 0xF56A, 0x554A},
                 {0xF9, 0xF56B, 0x5549}, {0xFA, 0xF56E, 0x5544}, {0xFB, 0xF56F, 0x5545},
                 {0xFC, 0xF77A, 0x5552}, {0xFD, 0xFFFB, 0x5551}, {0xFE, 0xF57E, 0x5554}};

    for (size_t i = 0; i < COUNT(MARKS); i++) {
        assert_int_equal(formatted_cells(MARKS[i].code, false), MARKS[i].fm);
        assert_int_equal(formatted_cells(MARKS[i].code, true), MARKS[i].mfm);
    }
}

static void expect_own_state_to_load(fdc_chip_t *chip)
{
    const size_t size = fdc_chip_save(chip, NULL, 0);
    void *state = test_malloc(size);

    fdc_chip_save(chip, state, size);
    assert_true(fdc_chip_load(chip, state, size, NULL));
    test_free(state);
}

/* Each part's reset is one of its inputs. */
TEST(a_compensated_chip_loads_its_state_after_a_pulse_on_any_input)
{
    for (size_t i = 0; fdc_part_at(i); i++) {
        fdc_chip_t *chip = test_malloc(fdc_chip_size(fdc_part_at(i)));

        fdc_chip_init(chip, fdc_part_at(i));
        fdc_chip_set_separator(chip, FDC_SEPARATOR_COMPENSATED);
        for (unsigned edge = 0; edge < 64; edge++) {
            fdc_chip_set_pins(chip, (fdc_pins_t)1 << edge / 2, ~fdc_chip_pins(chip));
            pass(chip, 2);
            expect_own_state_to_load(chip);
        }
        test_free(chip);
    }
}

RUN_TESTS(cmocka_unit_test(parts_are_found_by_name_and_by_place),
          cmocka_unit_test(the_datasheets_inverted_parts_and_no_others_show_sector_1_as_fe),
          cmocka_unit_test(a_peek_leaves_intrq_and_a_read_clears_it),
          cmocka_unit_test(the_motor_stops_at_the_chosen_index_pulse),
          cmocka_unit_test(an_idle_chip_has_no_next_event_and_passes_a_year_in_one_call),
          cmocka_unit_test(a_compensated_chip_loads_its_state_after_a_pulse_on_any_input),
          cmocka_unit_test(write_track_puts_the_known_mark_cells_on_the_write_pin))
