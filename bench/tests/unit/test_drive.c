/* At a million ticks a second, so that a tick is a microsecond and a turn 200,000. */
#include "unit.h"

#include "disk/fdc_drive.h"

enum { US = 1000, TURN = 200000, FIRST_INDEX = TURN / 2 };

static const fdc_drive_in_t SPINNING = {.selected = true, .motor = true, .head_load = true};

/* Revolution r has pulses at 1000 + r, 2000 + r and 3000 + r us. */
static fdc_disk_t *mount(fdc_drive_t *drive, unsigned revolutions, unsigned rpm)
{
    fdc_disk_t *disk = fdc_disk_blank(300);
    fdc_track_t *track = &disk->written[0];

    assert_true(fdc_track_create(track, revolutions, TURN * US));
    for (unsigned r = 0; r < revolutions; r++)
        for (unsigned at = 1000; at <= 3000; at += 1000)
            fdc_pulse_add(&track->revolutions[r].pulses, (at + r) * US + US / 2);
    fdc_drive_init(drive, (fdc_drive_type_t){.cylinders = 80, .heads = 2, .rpm = rpm}, 0, 1000000);
    fdc_drive_insert(drive, 0, disk, false);
    fdc_drive_update(drive, 0, SPINNING);
    return disk;
}

static void assert_turn(fdc_drive_t *drive, uint64_t index, const uint64_t *offsets, size_t count)
{
    uint64_t ticks[16];
    uint64_t until = UINT64_MAX;

    assert_true(fdc_drive_update(drive, index, SPINNING).index);
    assert_int_equal(fdc_drive_flux(drive, index, ticks, COUNT(ticks), &until), count);
    for (size_t i = 0; i < count; i++)
        assert_int_equal(ticks[i] - index, offsets[i]);
}

static void write_one_pulse(fdc_drive_t *drive, uint64_t from, uint64_t pulse, uint64_t to)
{
    fdc_drive_in_t in = SPINNING;

    in.write_gate = true;
    fdc_drive_update(drive, from, in);
    in.write_data = true;
    fdc_drive_update(drive, pulse, in);
    fdc_drive_update(drive, to, SPINNING);
}

TEST(the_index_pulse_lasts_4_ms_of_every_200)
{
    fdc_drive_t drive = {0};
    fdc_disk_t *disk = mount(&drive, 1, 300);

    assert_int_equal(fdc_drive_update(&drive, 0, SPINNING).valid_until, FIRST_INDEX);
    assert_int_equal(fdc_drive_update(&drive, FIRST_INDEX, SPINNING).valid_until,
                     FIRST_INDEX + 4000);
    const fdc_drive_out_t after = fdc_drive_update(&drive, FIRST_INDEX + 4000, SPINNING);
    assert_false(after.index);
    assert_int_equal(after.valid_until, FIRST_INDEX + TURN);
    fdc_disk_free(disk);
}

TEST(revolutions_play_in_turn)
{
    fdc_drive_t drive = {0};
    fdc_disk_t *disk = mount(&drive, 3, 300);

    assert_turn(&drive, FIRST_INDEX, (uint64_t[]){1001, 2001, 3001}, 3);
    assert_turn(&drive, FIRST_INDEX + TURN, (uint64_t[]){1002, 2002, 3002}, 3);
    assert_turn(&drive, FIRST_INDEX + 2 * TURN, (uint64_t[]){1000, 2000, 3000}, 3);
    fdc_disk_free(disk);
}

TEST(a_faster_drive_plays_the_same_disk_faster)
{
    fdc_drive_t drive = {0};
    fdc_disk_t *disk = mount(&drive, 1, 600);

    assert_turn(&drive, FIRST_INDEX / 2, (uint64_t[]){500, 1000, 1500}, 3);
    fdc_disk_free(disk);
}

TEST(a_write_replaces_only_the_flux_under_the_gate_in_every_revolution)
{
    fdc_drive_t drive = {0};
    fdc_disk_t *disk = mount(&drive, 2, 300);

    write_one_pulse(&drive, FIRST_INDEX + 1002, FIRST_INDEX + 2500, FIRST_INDEX + 3000);
    assert_turn(&drive, FIRST_INDEX + TURN, (uint64_t[]){1000, 2500, 3000}, 3);
    assert_turn(&drive, FIRST_INDEX + 2 * TURN, (uint64_t[]){1001, 2500, 3001}, 3);
    fdc_disk_free(disk);
}

TEST(a_write_runs_on_across_the_index)
{
    fdc_drive_t drive = {0};
    fdc_disk_t *disk = mount(&drive, 1, 300);

    write_one_pulse(&drive, FIRST_INDEX - 500, FIRST_INDEX - 100, FIRST_INDEX + 1500);
    assert_turn(&drive, FIRST_INDEX + TURN, (uint64_t[]){2000, 3000, TURN - 100}, 3);
    fdc_disk_free(disk);
}

TEST(an_eject_keeps_what_was_written_so_far)
{
    fdc_drive_t drive = {0};
    fdc_disk_t *disk = mount(&drive, 1, 300);
    fdc_drive_in_t in = SPINNING;

    in.write_gate = true;
    fdc_drive_update(&drive, FIRST_INDEX, in);
    fdc_drive_insert(&drive, FIRST_INDEX + 2500, NULL, false);
    assert_int_equal(fdc_pulse_count(&disk->written[0].revolutions[0].pulses), 1);
    fdc_disk_free(disk);
}

TEST(an_unloaded_head_neither_reads_nor_writes_and_the_drive_reports_a_fault)
{
    fdc_drive_t drive = {0};
    fdc_disk_t *disk = mount(&drive, 1, 300);
    fdc_drive_in_t in = {.selected = true, .motor = true};
    uint64_t ticks[4];
    uint64_t until = UINT64_MAX;

    assert_true(fdc_drive_update(&drive, FIRST_INDEX, in).ready);
    assert_int_equal(fdc_drive_flux(&drive, FIRST_INDEX, ticks, COUNT(ticks), &until), 0);
    in.write_gate = true;
    assert_true(fdc_drive_update(&drive, FIRST_INDEX + 500, in).write_fault);
    assert_false(fdc_drive_update(&drive, FIRST_INDEX + 3500, SPINNING).write_fault);
    assert_turn(&drive, FIRST_INDEX + TURN, (const uint64_t[]){1000, 2000, 3000}, 3);
    fdc_drive_insert(&drive, FIRST_INDEX + 2 * TURN, NULL, false);
    assert_false(fdc_drive_update(&drive, FIRST_INDEX + 2 * TURN, SPINNING).ready);
    fdc_disk_free(disk);
}

TEST(the_index_hole_lies_midway_between_two_sector_holes)
{
    static const uint64_t STARTS[] = {0, 25000, 75000, 125000, 175000, TURN};
    fdc_drive_t drive = {0};
    fdc_disk_t *disk = mount(&drive, 1, 300);
    uint64_t now = FIRST_INDEX;
    size_t holes = 0;

    drive.type.holes = 4;
    while (now <= FIRST_INDEX + TURN) {
        const fdc_drive_out_t out = fdc_drive_update(&drive, now, SPINNING);
        if (out.index)
            assert_int_equal(now - FIRST_INDEX, STARTS[holes++]);
        now = out.valid_until;
    }
    assert_int_equal(holes, COUNT(STARTS));
    fdc_disk_free(disk);
}

RUN_TESTS(cmocka_unit_test(the_index_hole_lies_midway_between_two_sector_holes),
          cmocka_unit_test(the_index_pulse_lasts_4_ms_of_every_200),
          cmocka_unit_test(revolutions_play_in_turn),
          cmocka_unit_test(a_faster_drive_plays_the_same_disk_faster),
          cmocka_unit_test(a_write_replaces_only_the_flux_under_the_gate_in_every_revolution),
          cmocka_unit_test(a_write_runs_on_across_the_index),
          cmocka_unit_test(an_eject_keeps_what_was_written_so_far),
          cmocka_unit_test(an_unloaded_head_neither_reads_nor_writes_and_the_drive_reports_a_fault))
