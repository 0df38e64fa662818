/* What keeps an emulator's data: saving at the interrupt, restoring, rewinding and small states. */
#include "small_host.h"

#include "fdc/state.h"

#include <stdlib.h>
#include <string.h>

enum { IMAGE = 737280, BYTES = 512, TRACK = 9 * BYTES };

static uint8_t image[IMAGE];
static host_t host;
static bool is_wd;

static fdc_disk_t *filled_disk(uint8_t filler)
{
    memset(image, filler, IMAGE);
    return fdc_disk_load_memory(image, IMAGE, NULL, NULL);
}

static void start(const char *part, fdc_disk_t *disk)
{
    is_wd = part[0] != 'u';
    host = (host_t){fdc_system_new(fdc_part_find(part)), .sector = 2, .data = is_wd ? 3 : 1};
    if (!is_wd)
        fdc_system_set_clock(host.fdc, 4000000);
    else if (part[0] == 'f')
        fdc_system_set_clock(host.fdc, 1000000);
    fdc_system_insert(host.fdc, 0, disk, false);
    if (is_wd) {
        wait_us(&host, 100000);
        command_wd(&host, 0x08, 1);
    } else {
        start_765(&host);
    }
}

/* These two return at the very tick of the last interrupt. */
static void write_wd(uint8_t command, uint8_t value)
{
    out(&host, FDC_WD_SECTOR, 1);
    wait_us(&host, 64);
    out(&host, FDC_WD_COMMAND, command);
    wait_us(&host, 64);
    while (!(fdc_system_pins(host.fdc) & FDC_WD_INTRQ)) {
        if (fdc_system_pins(host.fdc) & FDC_WD_DRQ)
            out(&host, FDC_WD_DATA, value);
        fdc_system_run(host.fdc, 1000, FDC_WD_DRQ | FDC_WD_INTRQ);
    }
}

static void write_765(const uint8_t *command, uint8_t value)
{
    for (uint8_t status; (status = in(&host, 0) & 0xF0) != 0xD0;) {
        if (status == 0x80 || status == 0x90)
            out(&host, 1, *command++);
        else if (status == 0xB0)
            out(&host, 1, value);
        fdc_system_run(host.fdc, 16, FDC_765_INTRQ);
    }
}

static void write_sector(uint8_t value)
{
    if (is_wd)
        write_wd(0xA0, value);
    else
        write_765((const uint8_t[]){0x45, 0, 0, 0, 1, 2, 1, 0x1B, 0xFF}, value);
}

static void expect_image(fdc_disk_t *disk, uint8_t first_sector, uint8_t rest)
{
    size_t size = 0;
    uint8_t *saved = fdc_disk_save_memory(disk, ".img", &size, NULL);

    memset(image, rest, IMAGE);
    memset(image, first_sector, BYTES);
    assert_int_equal(size, IMAGE);
    assert_memory_equal(saved, image, IMAGE);
    free(saved);
}

static void *saved_state(size_t *size)
{
    *size = fdc_system_save(host.fdc, NULL, 0);
    void *bytes = malloc(*size);
    assert_int_equal(fdc_system_save(host.fdc, bytes, *size), *size);
    return bytes;
}

static void finish(fdc_disk_t *disk)
{
    fdc_system_free(host.fdc);
    fdc_disk_free(disk);
}

static const char *const PARTS[] = {"wd1772", "fd1793", "upd765a"};

TEST(an_image_is_complete_at_the_interrupt)
{
    for (size_t i = 0; i < COUNT(PARTS); i++) {
        fdc_disk_t *disk = filled_disk(1);

        start(PARTS[i], disk);
        assert_false(fdc_disk_is_unsaved(disk));
        write_sector(2);
        assert_true(fdc_disk_is_unsaved(disk));
        expect_image(disk, 2, 1);
        fdc_disk_mark_saved(disk);
        wait_us(&host, 1000);
        fdc_system_insert(host.fdc, 0, NULL, false);
        assert_false(fdc_disk_is_unsaved(disk));
        finish(disk);
    }
}

TEST(the_sectors_of_a_format_are_complete_at_the_interrupt)
{
    for (size_t i = 0; i < COUNT(PARTS); i++) {
        fdc_disk_t *disk = filled_disk(1);

        start(PARTS[i], disk);
        if (is_wd)
            write_wd(0xF0, 0x4E);
        else
            write_765((const uint8_t[]){0x4D, 0, 2, 9, 0x50, 0xE5}, 2);
        assert_true(fdc_disk_is_unsaved(disk));

        size_t sizes[2];
        void *early = fdc_disk_save_memory(disk, ".img", &sizes[0], NULL);
        wait_us(&host, 1000);
        fdc_system_insert(host.fdc, 0, NULL, false);
        void *late = fdc_disk_save_memory(disk, ".img", &sizes[1], NULL);
        assert_non_null(early);
        assert_int_equal(sizes[0], sizes[1]);
        assert_memory_equal(early, late, sizes[0]);
        free(early);
        free(late);
        finish(disk);
    }
}

TEST(restore_knows_a_reopened_disk_and_refuses_another)
{
    fdc_disk_t *disk = filled_disk(1);
    fdc_disk_t *other = filled_disk(7);
    fdc_message_t why;
    size_t size = 0;

    start("wd1772", disk);
    write_sector(2);
    void *bytes = saved_state(&size);
    assert_in_range(size, 0, 15000);
    fdc_system_insert(host.fdc, 0, other, false);
    assert_false(fdc_system_restore(host.fdc, bytes, size, NULL));
    assert_false(fdc_disk_is_written(other));
    for (int i = 0; i < 3; i++) {
        size_t length = 0;
        void *file =
            fdc_disk_save_memory(disk, (const char *[]){".img", ".imd", ".hfe"}[i], &length, NULL);
        fdc_disk_t *reopened = fdc_disk_load_memory(file, length, NULL, NULL);

        fdc_system_insert(host.fdc, 0, reopened, false);
        assert_true(fdc_system_restore(host.fdc, bytes, size, &why));
        assert_string_equal(why.text, "");
        expect_image(reopened, 2, 1);
        fdc_system_insert(host.fdc, 0, NULL, false);
        fdc_disk_free(reopened);
        free(file);
    }
    free(bytes);
    fdc_disk_free(other);
    finish(disk);
}

TEST(loading_gives_back_every_pulse)
{
    fdc_disk_t *disk = filled_disk(1);
    size_t size = 0;

    start("wd1772", disk);
    write_sector(0xDB);
    fdc_disk_mark_saved(disk);
    void *bytes = saved_state(&size);
    assert_true(fdc_system_load(host.fdc, bytes, size, NULL));
    assert_false(fdc_disk_is_unsaved(disk));
    free(bytes);
    finish(disk);
}

TEST(rewind_goes_to_any_snapshot)
{
    fdc_disk_t *disk = filled_disk(0);
    fdc_disk_t *twin = filled_disk(0);
    fdc_snapshot_t *snapshots[3];

    start("wd1772", disk);
    for (int i = 0; i < 3; i++) {
        snapshots[i] = fdc_system_snapshot(host.fdc);
        write_sector(i + 1);
    }
    for (int i = 1; i < 5; i++) {
        fdc_disk_mark_saved(disk);
        assert_true(fdc_system_rewind(host.fdc, snapshots[i % 3], NULL));
        assert_true(fdc_disk_is_unsaved(disk));
        expect_image(disk, i % 3, 0);
    }
    fdc_system_insert(host.fdc, 0, twin, false);
    assert_false(fdc_system_rewind(host.fdc, snapshots[1], NULL));
    finish(disk);
    fdc_disk_free(twin);
    for (int i = 0; i < 3; i++)
        fdc_snapshot_free(snapshots[i]);
}

TEST(a_disk_describes_itself)
{
    fdc_disk_t *disk = filled_disk(1);
    fdc_geometry_t shape;

    assert_non_null(fdc_disk_format(disk));
    assert_true(fdc_disk_geometry(disk, &shape));
    assert_int_equal(shape.cylinders, 80);
    assert_int_equal(shape.heads, 2);
    assert_int_equal(shape.sectors * shape.sector_size, TRACK);
    fdc_disk_set_protected(disk, true);
    assert_true(fdc_disk_is_protected(disk));
    start("wd1772", disk);
    write_sector(2);
    assert_false(fdc_disk_is_written(disk));
    finish(disk);
}

TEST(a_dropped_track_is_supplied_again_under_the_head)
{
    labelled_t label = {'A', false};
    fdc_disk_t *disk = labelled_disk(&label);

    start("wd1772", disk);
    command_wd(&host, 0x88, 1);
    label.label = 'B';
    fdc_disk_drop_track(disk, host.fdc, 0, 0);
    command_wd(&host, 0x88, 2);
    expect_sector(&host, 'B', 0, 2);
    finish(disk);
}

static void note_mark(void *context, const fdc_track_sector_t *sector)
{
    ((uint8_t *)context)[sector->r] =
        0xFB - 3 * sector->deleted + (sector->deleted ? sector->odd_mark : -sector->odd_mark);
}

static void supply_marks(void *context, unsigned cylinder, unsigned head, fdc_track_t *track)
{
    fdc_track_sector_t sectors[4];

    for (unsigned r = 0; r < 4; r++)
        sectors[r] = (fdc_track_sector_t){
            cylinder,         head,          r,           .fm = true,
            .deleted = r < 2, .data = image, .size = 128, .odd_mark = r == 1 || r == 2};
    assert_true(fdc_track_put_sectors(track, 250, sectors, 4));
    assert_true(fdc_track_get_sectors(track, note_mark, context));
}

TEST(callbacks_carry_all_four_fm_marks)
{
    uint8_t marks[4] = {0};
    fdc_disk_t *disk =
        fdc_disk_with_callbacks(300, &(fdc_disk_callbacks_t){marks, supply_marks, NULL});

    start("wd1772", disk);
    assert_memory_equal(marks, "\xF8\xF9\xFA\xFB", 4);
    finish(disk);
}

RUN_TESTS(cmocka_unit_test(callbacks_carry_all_four_fm_marks),
          cmocka_unit_test(an_image_is_complete_at_the_interrupt),
          cmocka_unit_test(the_sectors_of_a_format_are_complete_at_the_interrupt),
          cmocka_unit_test(restore_knows_a_reopened_disk_and_refuses_another),
          cmocka_unit_test(loading_gives_back_every_pulse),
          cmocka_unit_test(rewind_goes_to_any_snapshot), cmocka_unit_test(a_disk_describes_itself),
          cmocka_unit_test(a_dropped_track_is_supplied_again_under_the_head))
