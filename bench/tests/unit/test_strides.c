/* Long strides give the pins and the state that single ticks do, and no pin changes before the next
 * event. The chip that strides is also saved and loaded afresh all the time. */
#include "unit.h"

#include "fdc/765.h"
#include "fdc/upd372.h"
#include "parts/fdc_parts.h"

#include <string.h>

static fdc_chip_t *chips[2];

static unsigned roll(unsigned count)
{
    static uint32_t random = 1;
    random = random * 1664525 + 1013904223;
    return (random >> 8) % count;
}

/* MFM: a sync field, an ID for track 0 sector 1, and noise, over and over. */
static size_t make_flux(uint64_t *ticks, size_t capacity, unsigned cell_ticks)
{
    static const uint16_t FIELD[] = {0xAAAA, 0xAAAA, 0xAAAA, 0xAAAA, 0x4489, 0x4489, 0x4489,
                                     0x5554, 0xAAAA, 0xAAAA, 0xAAA9, 0x2AA4, 0x5244, 0x9455};
    size_t count = 0;

    for (uint64_t cell = 0; count < capacity; cell++) {
        const uint64_t byte = cell / 16 % 64;
        if (byte < COUNT(FIELD) ? FIELD[byte] >> (15 - cell % 16) & 1 : roll(3) == 0)
            ticks[count++] = cell * cell_ticks + roll(3);
    }
    return count;
}

static void write_both(unsigned address, unsigned value)
{
    for (int i = 0; i < 2; i++)
        fdc_chip_write(chips[i], address, (uint8_t)value);
}

static void set_both(fdc_pins_t which, fdc_pins_t levels)
{
    for (int i = 0; i < 2; i++)
        fdc_chip_set_pins(chips[i], which, levels);
}

static void disturb_wd(void)
{
    static const uint8_t COMMANDS[] = {0x4A, 0xA8, 0xA8, 0xC8, 0xD0, 0xD0, 0xE8, 0xF8};
    const unsigned kind = roll(60);

    if (kind == 0) {
        write_both(FDC_WD_SECTOR, 1);
        write_both(FDC_WD_COMMAND, COMMANDS[roll(COUNT(COMMANDS))]);
    } else if (kind == 1) {
        set_both(FDC_WD_IP_N | FDC_WD_DDEN_N,
                 (roll(2) ? FDC_WD_IP_N : 0) | (roll(8) ? 0 : FDC_WD_DDEN_N));
    } else {
        write_both(FDC_WD_DATA, roll(256));
    }
}

static void disturb_765(void)
{
    /* Each starts with its length. */
    static const uint8_t COMMANDS[][10] = {
        {3, 0x03, 0xF0, 0x01},
        {3, 0x03, 0xF0, 0x00},
        {3, 0x0F, 0x01, 0x02},
        {2, 0x07, 0x01},
        {1, 0x08},
        {1, 0x08},
        {2, 0x4A, 0x00},
        {6, 0x4D, 0x00, 0x00, 0x02, 0x10, 0xE5},
        {9, 0x45, 0x00, 0x00, 0x00, 0x01, 0x02, 0x01, 0x1B, 0xFF}};
    static const uint8_t *command;
    static unsigned left;
    const unsigned status = fdc_chip_peek(chips[0], FDC_765_STATUS) & 0xF0;
    const unsigned kind = roll(400);

    if (kind == 0) {
        write_both(FDC_765_CR0, roll(8) ? 0x1C : 0x18);
        write_both(FDC_765_CR1, roll(2) ? 0x0C : 0x08);
    } else if (kind < 3) {
        set_both(FDC_765_IDX_N | FDC_765_RDY_N | FDC_765_TK0_N | FDC_765_CDS,
                 (roll(2) ? FDC_765_IDX_N : 0) | (roll(4) ? FDC_765_CDS : 0));
    } else if (status == 0x80 && kind < 20) {
        command = COMMANDS[roll(COUNT(COMMANDS))];
        left = *command++ - 1U;
        write_both(FDC_765_DATA, *command++);
    } else if (status == 0x90 || status == 0xB0) {
        write_both(FDC_765_DATA, left ? *command++ : 0U);
        left -= left > 0;
    } else {
        assert_int_equal(fdc_chip_read(chips[0], FDC_765_DATA),
                         fdc_chip_read(chips[1], FDC_765_DATA));
    }
}

static void disturb_372(void)
{
    static const uint8_t ORDERS[] = {0x00, 0x00, 0xA0, 0x70, 0x78, 0x21};
    const unsigned kind = roll(100);

    if (kind == 0)
        write_both(3, ORDERS[roll(COUNT(ORDERS))]);
    else if (kind == 1)
        set_both(FDC_372_IDX, roll(2) ? FDC_372_IDX : 0);
    else if (kind == 2)
        write_both(0, roll(2) * FDC_372_WR0_HLD);
    else if (kind < 50)
        write_both(6, roll(8));
}

static void disturb_pins(void)
{
    const fdc_pins_t pin = (fdc_pins_t)1 << roll(28);
    set_both(pin | 1, roll(2) * pin | (roll(16) != 0)); /* the first is often reset */
}

static void compare_states(const fdc_part_t *part)
{
    static uint8_t states[2][40000];
    const size_t size = fdc_chip_save(chips[0], states[0], sizeof states[0]);
    fdc_message_t message;

    assert_int_equal(fdc_chip_save(chips[1], states[1], sizeof states[1]), size);
    assert_memory_equal(states[0], states[1], size);
    fdc_chip_init(chips[0], part);
    assert_true(fdc_chip_load(chips[0], states[0], size, &message));
    assert_int_equal(fdc_chip_next_event(chips[0]), fdc_chip_next_event(chips[1]));
}

/* Returns the pins that the chip itself changed. */
static fdc_pins_t compare(const char *name, unsigned cell_ticks, void (*disturb)(void),
                          size_t pulses)
{
    static uint64_t ticks[400000];
    const fdc_part_t *part = fdc_part_find(name);
    const size_t count = make_flux(ticks, pulses, cell_ticks);
    fdc_flux_t flux[2] = {{ticks, ticks + count}, {ticks, ticks + count}};
    fdc_pins_t changed = 0;

    for (int i = 0; i < 2; i++)
        fdc_chip_init(chips[i] = test_malloc(fdc_chip_size(part)), part);
    while (flux[0].next != flux[0].end) {
        const fdc_pins_t before = fdc_chip_pins(chips[0]);
        const uint64_t event = fdc_chip_next_event(chips[0]);

        for (uint64_t left = fdc_chip_run(chips[0], 1 + roll(500), &flux[0]); left > 0; left--) {
            assert_int_equal(fdc_chip_pins(chips[1]), before);
            assert_int_equal(fdc_chip_run(chips[1], 1, &flux[1]), 1);
        }
        assert_int_equal(fdc_chip_pins(chips[0]), fdc_chip_pins(chips[1]));
        for (unsigned address = 0; address < 8; address++)
            assert_int_equal(fdc_chip_peek(chips[0], address), fdc_chip_peek(chips[1], address));
        assert_true(fdc_chip_pins(chips[0]) == before || fdc_chip_now(chips[0]) >= event);
        changed |= fdc_chip_pins(chips[0]) ^ before;
        if (roll(fdc_chip_size(part) > 1024 ? 64 : 4) == 0)
            compare_states(part);
        disturb();
    }
    test_free(chips[0]);
    test_free(chips[1]);
    return changed;
}

TEST(strides_equal_ticks_on_the_wd_core)
{
    assert_int_equal(compare("wd1772", 16, disturb_wd, 400000),
                     FDC_WD_DRQ | FDC_WD_INTRQ | FDC_WD_STEP | FDC_WD_DIRC | FDC_WD_WG | FDC_WD_WD |
                         FDC_WD_MO);
}

TEST(strides_equal_ticks_on_the_765_core)
{
    const fdc_pins_t busy = FDC_765_DRQ | FDC_765_INTRQ | FDC_765_STP | FDC_765_WDT1 | FDC_765_DS1;
    assert_int_equal(compare("tc8569af", 16, disturb_765, 400000) & busy, busy);
}

static uint64_t face_of_765(const fdc_chip_t *chip)
{
    return (fdc_chip_pins(chip) & FDC_OUTPUT_PINS) | fdc_chip_peek(chip, FDC_765_STATUS) |
           (unsigned)fdc_chip_peek(chip, FDC_765_DATA) << 8;
}

static void compare_765_registers(const char *name, bool strict)
{
    static uint64_t ticks[60000];
    const fdc_part_t *part = fdc_part_find(name);
    const size_t count = make_flux(ticks, COUNT(ticks), 16);
    fdc_flux_t flux[2] = {{ticks, ticks + count}, {ticks, ticks + count}};

    for (int i = 0; i < 2; i++) {
        fdc_chip_init(chips[i] = test_malloc(fdc_chip_size(part)), part);
        fdc_chip_set_strict(chips[i], strict);
    }
    while (flux[0].next != flux[0].end) {
        const uint64_t before = face_of_765(chips[0]);
        const uint64_t event = fdc_chip_next_event(chips[0]);

        for (uint64_t left = fdc_chip_stride(chips[0], 1 + roll(500), &flux[0]); left > 0; left--) {
            assert_int_equal(face_of_765(chips[1]), before);
            fdc_chip_run(chips[1], 1, &flux[1]);
        }
        assert_int_equal(face_of_765(chips[0]), face_of_765(chips[1]));
        assert_true(face_of_765(chips[0]) == before || fdc_chip_now(chips[0]) >= event);
        if (roll(4) == 0)
            disturb_765();
    }
    compare_states(part);
    test_free(chips[0]);
    test_free(chips[1]);
}

TEST(no_register_of_a_765_changes_inside_a_stride)
{
    compare_765_registers("upd765a", false);
    compare_765_registers("upd765a", true);
    compare_765_registers("tc8569af", false);
    compare_765_registers("tc8569af", true);
}

TEST(strides_equal_ticks_on_the_372_core)
{
    assert_int_equal(compare("upd372", 32, disturb_372, 400000),
                     FDC_372_REQ | FDC_372_CKS | FDC_372_WE | FDC_372_WD);
}

TEST(strides_equal_ticks_on_every_part)
{
    static void (*const DISTURB[])(void) = {disturb_wd, disturb_765, disturb_372};
    const fdc_part_t *part = NULL;

    for (size_t i = 0; (part = fdc_part_at(i)); i++) {
        const unsigned cell_ticks = fdc_part_has_mfm(part) ? 16 : 32;

        compare(part->name, cell_ticks, disturb_pins, 5000);
        if (fdc_part_is_controller(part))
            compare(part->name, cell_ticks, DISTURB[part->sheet->core], 30000);
        assert_true(fdc_chip_size(part) < 1024 || strcmp(part->name, "fd1791_dm1883") == 0);
    }
}

RUN_TESTS(cmocka_unit_test(strides_equal_ticks_on_every_part),
          cmocka_unit_test(strides_equal_ticks_on_the_wd_core),
          cmocka_unit_test(strides_equal_ticks_on_the_765_core),
          cmocka_unit_test(no_register_of_a_765_changes_inside_a_stride),
          cmocka_unit_test(strides_equal_ticks_on_the_372_core))
