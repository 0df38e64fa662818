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
        if (!fdc_part_pin(fdc_part_at(i), "hold")) /* that board holds its memory too */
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

        if (fdc_part_pin(fdc_part_at(i), "step") == 0) {
            assert_null(system); /* a support chip */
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
    fdc_chip_t *chip = new_chip();

    fdc_chip_write(chip, FDC_WD_COMMAND, 0x18);
    pass(chip, 1000);
    assert_int_equal(fdc_chip_peek(chip, FDC_WD_STATUS), FDC_WD_S_MOTOR_ON);
    assert_true(fdc_chip_pins(chip) & FDC_WD_INTRQ);
    assert_int_equal(fdc_chip_read(chip, FDC_WD_STATUS), FDC_WD_S_MOTOR_ON);
    assert_false(fdc_chip_pins(chip) & FDC_WD_INTRQ);
    test_free(chip);
}

TEST(the_motor_stops_at_the_chosen_index_pulse)
{
    fdc_chip_t *chip = new_chip();

    fdc_wd_set_motor_off_indexes(chip, 9);
    fdc_chip_write(chip, FDC_WD_COMMAND, 0xD0);
    pass(chip, 128);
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

static unsigned roll(unsigned count)
{
    static uint32_t random = 1;
    random = random * 1664525 + 1013904223;
    return (random >> 8) % count;
}

/* MFM: a sync field, an ID for track 0 sector 1, and noise, over and over. */
static size_t make_flux(uint64_t *ticks, size_t capacity)
{
    static const uint16_t FIELD[] = {0xAAAA, 0xAAAA, 0xAAAA, 0xAAAA, 0x4489, 0x4489, 0x4489,
                                     0x5554, 0xAAAA, 0xAAAA, 0xAAA9, 0x2AA4, 0x5244, 0x9455};
    size_t count = 0;

    for (uint64_t cell = 0; count < capacity; cell++) {
        const uint64_t byte = cell / 16 % 64;
        if (byte < COUNT(FIELD) ? FIELD[byte] >> (15 - cell % 16) & 1 : roll(3) == 0)
            ticks[count++] = cell * 16 + roll(3);
    }
    return count;
}

static void disturb_alike(fdc_chip_t *chips[2])
{
    static const uint8_t COMMANDS[] = {0x4A, 0xA8, 0xA8, 0xC8, 0xD0, 0xD0, 0xE8, 0xF8};
    const unsigned kind = roll(60);
    const uint8_t command = COMMANDS[roll(COUNT(COMMANDS))];
    const uint8_t data = (uint8_t)roll(256);
    const fdc_pins_t levels = (roll(2) ? FDC_WD_IP_N : 0) | (roll(8) ? 0 : FDC_WD_DDEN_N);

    for (int i = 0; i < 2; i++) {
        if (kind == 0) {
            fdc_chip_write(chips[i], FDC_WD_SECTOR, 1);
            fdc_chip_write(chips[i], FDC_WD_COMMAND, command);
        } else if (kind == 1) {
            fdc_chip_set_pins(chips[i], FDC_WD_IP_N | FDC_WD_DDEN_N, levels);
        } else {
            fdc_chip_write(chips[i], FDC_WD_DATA, data);
        }
    }
}

TEST(long_strides_equal_single_ticks_and_no_pin_changes_before_the_next_event)
{
    static uint64_t ticks[200000];
    const size_t count = make_flux(ticks, COUNT(ticks));
    fdc_flux_t flux[2] = {{ticks, ticks + count}, {ticks, ticks + count}};
    fdc_chip_t *chips[2] = {new_chip(), new_chip()};
    fdc_pins_t changed = 0;

    while (flux[0].next != flux[0].end) {
        const fdc_pins_t before = fdc_chip_pins(chips[0]);
        const uint64_t event = fdc_chip_next_event(chips[0]);

        for (uint64_t left = fdc_chip_run(chips[0], 1 + roll(500), &flux[0]); left > 0; left--) {
            assert_int_equal(fdc_chip_pins(chips[1]), before);
            assert_int_equal(fdc_chip_run(chips[1], 1, &flux[1]), 1);
        }
        assert_int_equal(fdc_chip_pins(chips[0]), fdc_chip_pins(chips[1]));
        for (unsigned address = 0; address < 4; address++)
            assert_int_equal(fdc_chip_peek(chips[0], address), fdc_chip_peek(chips[1], address));
        assert_true(fdc_chip_pins(chips[0]) == before || fdc_chip_now(chips[0]) >= event);
        changed |= fdc_chip_pins(chips[0]) ^ before;
        disturb_alike(chips);
    }
    assert_int_equal(changed, FDC_WD_DRQ | FDC_WD_INTRQ | FDC_WD_STEP | FDC_WD_DIRC | FDC_WD_WG |
                                  FDC_WD_WD | FDC_WD_MO);
    test_free(chips[0]);
    test_free(chips[1]);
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
    pass(chip, 600);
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
            cells |= 0x10000U >> (fdc_chip_now(chip) - gate) / cell_ticks % 32;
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

RUN_TESTS(
    cmocka_unit_test(parts_are_found_by_name_and_by_place),
    cmocka_unit_test(the_datasheets_inverted_parts_and_no_others_show_sector_1_as_fe),
    cmocka_unit_test(a_peek_leaves_intrq_and_a_read_clears_it),
    cmocka_unit_test(the_motor_stops_at_the_chosen_index_pulse),
    cmocka_unit_test(an_idle_chip_has_no_next_event_and_passes_a_year_in_one_call),
    cmocka_unit_test(long_strides_equal_single_ticks_and_no_pin_changes_before_the_next_event),
    cmocka_unit_test(write_track_puts_the_known_mark_cells_on_the_write_pin))
