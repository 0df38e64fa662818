/* The drives' and the board's settings, through the public system. */
#include "unit.h"

#include "fdc/765.h"
#include "fdc/system.h"
#include "fdc/upd372.h"

#include <stdlib.h>

static const uint64_t MS = 8000;

static void pass(fdc_system_t *system, uint64_t ticks)
{
    fdc_system_run(system, ticks, 0);
}

static uint8_t drive_status(fdc_system_t *system, uint8_t unit)
{
    fdc_system_write(system, FDC_765_DATA, FDC_765_SENSE_DEVICE);
    pass(system, MS);
    fdc_system_write(system, FDC_765_DATA, unit);
    pass(system, MS);

    const uint8_t status = fdc_system_read(system, FDC_765_DATA);
    pass(system, MS);
    return status;
}

static fdc_system_t *new_system(const char *part, fdc_disk_t *disk)
{
    fdc_system_t *system = fdc_system_new(fdc_part_find(part));

    fdc_system_insert(system, 0, disk, false);
    pass(system, 1);
    return system;
}

TEST(an_eight_inch_drives_two_sided_line_follows_the_disk)
{
    /* 40 cylinders of nine sectors, on one side and on two */
    for (size_t sides = 1; sides <= 2; sides++) {
        void *image = calloc(sides, 184320);
        fdc_message_t why;
        fdc_disk_t *disk = fdc_disk_load_memory(image, sides * 184320, NULL, &why);
        fdc_system_t *system = new_system("upd765a", disk);

        assert_true(drive_status(system, 0) & FDC_765_ST3_TWO_SIDED);
        assert_true(fdc_system_set_mechanics(system, 0, 0, FDC_DRIVE_SENSES_SIDES));
        assert_int_equal((drive_status(system, 0) & FDC_765_ST3_TWO_SIDED) != 0, sides == 2);
        fdc_system_free(system);
        fdc_disk_free(disk);
        free(image);
    }
}

TEST(a_state_keeps_the_latch_the_wiring_and_a_spin_up_under_way)
{
    fdc_disk_t *disk = fdc_disk_blank(300);
    fdc_system_t *first = new_system("upd765a", disk);
    fdc_system_t *second = new_system("upd765a", disk);
    uint8_t saved[8192];
    fdc_message_t why;

    fdc_system_set_motors(first, 0);
    assert_false(fdc_system_set_mechanics(first, 0, 10001, 0));
    assert_true(fdc_system_set_mechanics(first, 0, 400, 0));
    assert_false(fdc_system_wire_unit(first, FDC_UNIT_A, 2, 4));
    assert_true(fdc_system_wire_unit(first, FDC_UNIT_A, 2, 0));
    fdc_system_set_motors(first, 1);
    pass(first, 100 * MS);
    assert_true(fdc_system_load(second, saved, fdc_system_save(first, saved, sizeof saved), &why));

    /* It turns from 200 ms on, so its index holes come at 300 and 500. */
    pass(second, 395 * MS);
    assert_false(drive_status(second, 2) & FDC_765_ST3_READY);
    pass(second, 5 * MS);
    assert_true(drive_status(second, 2) & FDC_765_ST3_READY);
    fdc_system_free(first);
    fdc_system_free(second);
    fdc_disk_free(disk);
}

TEST(the_upd372s_timer_can_be_kept_from_its_request_pin)
{
    fdc_system_t *system = new_system("upd372", NULL);

    pass(system, 5 * MS);
    assert_true(fdc_system_pins(system) & FDC_372_REQ);
    fdc_372_set_requests(fdc_system_chip(system), FDC_372_RR0_DRQ | FDC_372_RR0_IRQ);
    assert_false(fdc_system_pins(system) & FDC_372_REQ);
    assert_true(fdc_system_read(system, 0) & FDC_372_RR0_TRQ);
    fdc_system_free(system);
}

RUN_TESTS(cmocka_unit_test(an_eight_inch_drives_two_sided_line_follows_the_disk),
          cmocka_unit_test(a_state_keeps_the_latch_the_wiring_and_a_spin_up_under_way),
          cmocka_unit_test(the_upd372s_timer_can_be_kept_from_its_request_pin))
