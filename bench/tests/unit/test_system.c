/* What an emulator uses: the host's clock, saved states, and tracks from its own code. */
#include "unit.h"

#include "fdc/system.h"
#include "fdc/track.h"
#include "fdc/wd.h"

#include <string.h>

enum { SECTOR = 256, READ_SECTOR = 0x88, WRITE_SECTOR = 0xA8, CELLS = 100000 };

/* The emulator's own disk: one sector on each track, filled with one byte. */
typedef struct {
    uint8_t fill[2];
    unsigned changes;
    enum { AS_SECTORS, AS_CELLS, AS_FLUX } form;
} own_disk_t;

static void supply(void *context, unsigned cylinder, unsigned head, fdc_track_t *track)
{
    static uint8_t cells[CELLS / 8];
    static uint32_t copy[CELLS];
    const own_disk_t *own = context;
    const uint32_t *pulses = NULL;
    uint8_t data[SECTOR];

    memset(data, own->fill[head], sizeof data);
    assert_true(fdc_track_put_sectors(
        track, 250,
        &(fdc_track_sector_t){(uint8_t)cylinder, (uint8_t)head, 1, 1, .data = data, .size = SECTOR},
        1));
    if (own->form == AS_CELLS) {
        assert_int_equal(fdc_track_get_cells(track, 250, cells, sizeof cells), CELLS);
        assert_memory_equal(cells + 2, "\x24\x95\x24\x95", 4); /* 4E is 9254, two cells on */
        assert_true(fdc_track_put_cells(track, cells, CELLS));
    } else if (own->form == AS_FLUX) {
        const size_t count = fdc_track_get_flux(track, &pulses);
        assert_true(fdc_track_put_flux(track, memcpy(copy, pulses, count * sizeof *copy), count));
        assert_false(fdc_track_put_flux(track, (uint32_t[]){5, 4}, 2));
    }
}

static void take_sector(void *fill, const fdc_track_sector_t *sector)
{
    if (sector->data && !sector->bad_data_crc)
        *(uint8_t *)fill = sector->data[SECTOR - 1];
}

static void changed(void *context, unsigned cylinder, unsigned head, const fdc_track_t *track)
{
    own_disk_t *own = context;

    own->changes++;
    assert_int_equal(cylinder, 0);
    assert_true(fdc_track_get_sectors(track, take_sector, &own->fill[head]));
}

static fdc_system_t *machine(fdc_disk_t *disk)
{
    fdc_system_t *fdc = fdc_system_new(fdc_part_find("wd1772"));

    fdc_system_insert(fdc, 0, disk, false);
    return fdc;
}

/* Serves up to `bytes` requests of a command. Returns the last byte. */
static uint8_t serve(fdc_system_t *fdc, int written, unsigned bytes)
{
    uint8_t last = 0;

    while (bytes && !(fdc_system_pins(fdc) & FDC_WD_INTRQ)) {
        fdc_system_run(fdc, UINT64_MAX, FDC_WD_DRQ | FDC_WD_INTRQ);
        if (!(fdc_system_pins(fdc) & FDC_WD_DRQ))
            continue;
        bytes--;
        if (written < 0)
            last = fdc_system_read(fdc, FDC_WD_DATA);
        else
            fdc_system_write(fdc, FDC_WD_DATA, (uint8_t)written);
    }
    return last;
}

static uint8_t transfer(fdc_system_t *fdc, int written)
{
    fdc_system_write(fdc, FDC_WD_COMMAND, written < 0 ? READ_SECTOR : WRITE_SECTOR);
    const uint8_t last = serve(fdc, written, SECTOR + 1);
    fdc_system_run(fdc, 1000, 0);
    assert_int_equal(fdc_system_peek(fdc, FDC_WD_STATUS), FDC_WD_S_MOTOR_ON);
    return last;
}

typedef struct {
    uint8_t *at;
    size_t size;
} state_t;

static state_t save(fdc_system_t *fdc)
{
    const size_t size = fdc_system_save(fdc, NULL, 0);
    const state_t saved = {test_malloc(size), size};

    assert_int_equal(fdc_system_save(fdc, saved.at, size), size);
    return saved;
}

TEST(callbacks_supply_tracks_in_each_form_and_hear_of_writes)
{
    for (unsigned form = AS_SECTORS; form <= AS_FLUX; form++) {
        own_disk_t own = {{0x11, 0x22}, 0, form};
        fdc_disk_t *disk =
            fdc_disk_with_callbacks(300, &(fdc_disk_callbacks_t){&own, supply, changed});
        fdc_system_t *fdc = machine(disk);

        assert_int_equal(transfer(fdc, -1), 0x11);
        fdc_system_select(fdc, 0, 1);
        assert_int_equal(transfer(fdc, -1), 0x22);
        assert_false(fdc_disk_is_written(disk));
        transfer(fdc, 0x33);
        assert_true(fdc_disk_is_written(disk));
        assert_int_equal(own.changes, 1);
        assert_memory_equal(own.fill, "\x11\x33", 2);
        fdc_system_free(fdc);
        fdc_disk_free(disk);
    }
}

TEST(a_state_from_before_a_write_brings_the_disk_back_and_one_from_within_completes_it)
{
    own_disk_t own = {{0x11, 0x22}, 0, AS_SECTORS};
    fdc_disk_t *disk = fdc_disk_with_callbacks(300, &(fdc_disk_callbacks_t){&own, supply, changed});
    fdc_system_t *fdc = machine(disk);
    fdc_message_t message;
    const state_t before = save(fdc);

    fdc_system_write(fdc, FDC_WD_COMMAND, WRITE_SECTOR);
    serve(fdc, 0x44, 100);
    const state_t within = save(fdc);
    serve(fdc, 0x44, SECTOR);
    assert_int_equal(transfer(fdc, -1), 0x44);

    assert_true(fdc_system_load(fdc, before.at, before.size, &message));
    assert_int_equal(own.fill[0], 0x11);
    assert_int_equal(transfer(fdc, -1), 0x11);
    assert_true(fdc_system_load(fdc, within.at, within.size, &message));
    serve(fdc, 0x55, SECTOR);
    assert_int_equal(transfer(fdc, -1), 0x55);
    test_free(before.at);
    test_free(within.at);
    fdc_system_free(fdc);
    fdc_disk_free(disk);
}

static void assert_refused(fdc_system_t *fdc, state_t saved, const char *cause)
{
    const state_t before = save(fdc);
    fdc_message_t message;

    assert_false(fdc_system_load(fdc, saved.at, saved.size, &message));
    assert_non_null(strstr(message.text, cause));

    const state_t after = save(fdc);
    assert_int_equal(after.size, before.size);
    assert_memory_equal(after.at, before.at, before.size);
    test_free(before.at);
    test_free(after.at);
}

TEST(a_state_that_does_not_fit_is_refused_and_changes_nothing)
{
    static const uint8_t ZEROS[184320];
    fdc_message_t message;
    fdc_disk_t *blank = fdc_disk_blank(300);
    fdc_disk_t *image = fdc_disk_load_memory(ZEROS, sizeof ZEROS, NULL, &message);
    fdc_system_t *fdc = machine(blank);
    fdc_system_t *other = fdc_system_new(fdc_part_find("fd1793"));
    const state_t saved = save(fdc);

    assert_refused(other, saved, "it is of a wd1772 system, not of a fd1793 system");
    assert_refused(fdc, (state_t){saved.at, saved.size - 1}, "cut short or damaged");
    assert_refused(fdc, (state_t){saved.at + 1, saved.size - 1}, "does not start with");
    fdc_system_insert(fdc, 0, NULL, false);
    assert_refused(fdc, saved, "drive 0 held a disk");
    fdc_system_insert(fdc, 0, image, false);
    assert_true(fdc_system_load(fdc, saved.at, saved.size, &message));
    assert_non_null(strstr(message.text, "another image"));
    saved.at[sizeof "FDCSTATE"] = 99;
    assert_refused(fdc, saved, "version 99");
    test_free(saved.at);
    fdc_system_free(fdc);
    fdc_system_free(other);
    fdc_disk_free(blank);
    fdc_disk_free(image);
}

/* The leading edges of the index are 200 ms apart, so the 3,000th shows any drift. */
TEST(time_in_the_hosts_cycles_does_not_drift)
{
    static const uint32_t CLOCKS[] = {3546895, 985248, 33333333};

    for (size_t i = 0; i < COUNT(CLOCKS); i++) {
        fdc_disk_t *disk = fdc_disk_blank(300);
        fdc_system_t *fdc = fdc_system_new(fdc_part_find("fd1793"));
        uint64_t cycles = 0;

        assert_true(fdc_system_set_host_clock(fdc, CLOCKS[i]));
        fdc_system_insert(fdc, 0, disk, false);
        for (unsigned edges = 0, step = 0; edges < 2 * 3000 - 1; step++) {
            const fdc_pins_t before = fdc_system_pins(fdc);

            cycles += fdc_system_run_cycles(fdc, 1 + step * 7919 % 50000, FDC_WD_IP_N);
            edges += ((fdc_system_pins(fdc) ^ before) & FDC_WD_IP_N) != 0;
        }
        assert_int_equal(cycles, (UINT64_C(5999) * CLOCKS[i] + 9) / 10); /* 599.9 s */
        fdc_system_free(fdc);
        fdc_disk_free(disk);
    }
}

TEST(a_drive_and_a_clock_can_be_chosen)
{
    fdc_system_t *fdc = machine(NULL);

    assert_false(fdc_system_set_drive(fdc, 0, 40, 3, 300));
    assert_false(fdc_system_set_clock(fdc, 1));
    assert_true(fdc_system_set_drive(fdc, 0, 40, 1, 300));
    assert_true(fdc_system_set_clock(fdc, 16000000));
    assert_int_equal(fdc_system_tick_hz(fdc), 16000000);
    fdc_system_write(fdc, FDC_WD_DATA, 50);
    fdc_system_write(fdc, FDC_WD_COMMAND, 0x18);
    serve(fdc, -1, 1);
    assert_int_equal(fdc_system_cylinder(fdc, 0), 39);
    fdc_system_free(fdc);
}

RUN_TESTS(cmocka_unit_test(callbacks_supply_tracks_in_each_form_and_hear_of_writes),
          cmocka_unit_test(
              a_state_from_before_a_write_brings_the_disk_back_and_one_from_within_completes_it),
          cmocka_unit_test(a_state_that_does_not_fit_is_refused_and_changes_nothing),
          cmocka_unit_test(time_in_the_hosts_cycles_does_not_drift),
          cmocka_unit_test(a_drive_and_a_clock_can_be_chosen))
