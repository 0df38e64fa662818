/* Memory that runs out at any moment, files damaged in any place, and arguments out of range. */
#include "unit.h"

#include "base/fdc_archive.h"
#include "disk/fdc_disk.h"
#include "fdc/system.h"
#include "fdc/track.h"

#include <stdlib.h>
#include <string.h>

enum { RPM = 6000, NEVER = -1 };

static long allocations_left = NEVER;

static bool runs_out(void)
{
    if (allocations_left == NEVER)
        return false;
    return allocations_left-- == 0;
}

/* The linker's --wrap chooses these names. NOLINTBEGIN(bugprone-reserved-identifier) */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);

void *__wrap_malloc(size_t size)
{
    return runs_out() ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return runs_out() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *block, size_t size)
{
    return runs_out() ? NULL : __real_realloc(block, size);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static void supply(void *context, unsigned cylinder, unsigned head, fdc_track_t *track)
{
    static const uint8_t DATA[256] = {1, 2, 3};
    const fdc_track_sector_t sectors[] = {
        {0, 0, 1, 0, .data = DATA, .size = 128},
        {0, 0, 2, 1, .deleted = true, .bad_data_crc = true, .data = DATA, .size = 256},
        {0, 0, 3, 0, .bad_id_crc = true},
        {0, 0, 4, 0, .fm = true}};

    (void)context;
    if (cylinder == 0)
        fdc_track_put_sectors(track, 500, sectors, head ? 1 : COUNT(sectors));
}

static fdc_disk_t *small_disk(void)
{
    return fdc_disk_with_callbacks(RPM, &(fdc_disk_callbacks_t){.supply = supply});
}

static fdc_bytes_t dmk(void)
{
    static const uint8_t HEADER[20] = {0, 1, 0x00, 0x0D, 0x10, [16] = 0xA0, 0x80, 0x00, 0x01};
    static const uint8_t MFM[] = {0xC2, 0xC2, 0xC2, 0xFC, 0xA1, 0xA1, 0xA1, 0xFE, 0,
                                  0,    1,    0,    0xEA, 0x2D, 0xA1, 0xA1, 0xA1, 0xFB};
    static const uint8_t FM[] = {0,    0,           0xFC, 0xFC, 0, 0,    0xFE,
                                 0xFE, [20] = 0xD2, 0xD2, 0,    0, 0xFB, 0xFB};
    fdc_bytes_t file = {0};

    fdc_bytes_extend(&file, 16 + 0x0D00);
    memcpy(file.at, HEADER, sizeof HEADER);
    memcpy(file.at + 16 + 0xA0 - 7, MFM, sizeof MFM);
    memcpy(file.at + 16 + 0x100 - 6, FM, sizeof FM);
    return file;
}

static fdc_bytes_t kryoflux(void)
{
    static const char INFO[] = "\x0D\x04\x10\x00sck=24027428.5, ";
    static const uint8_t INDEX[16] = {0x0D, 0x02, 0x0C};
    static const uint8_t REST[] = {0x0B, 0x0C, 0x10, 0x00, 0x01, 0x20, 0x08, 0x09, 0,    0x0A, 0, 0,
                                   0x60, 0x60, 0x0D, 0x02, 0x0C, 0x00, 13,   0,    0,    0,    0, 0,
                                   0,    0,    0,    0,    0,    0,    0x0D, 0x0D, 0x0D, 0x0D};
    fdc_bytes_t file = {0};

    fdc_bytes_append(&file, INFO, sizeof INFO - 1);
    fdc_bytes_append(&file, INDEX, sizeof INDEX);
    fdc_bytes_append(&file, REST, sizeof REST);
    return file;
}

static const char *const SAVED[] = {".scp", ".hfe", ".imd", ".d88", ".dsk", ".img"};
enum { RAW = COUNT(SAVED) - 1, SAMPLES = RAW + 2 };

static fdc_bytes_t sample(size_t number)
{
    fdc_bytes_t file = {0};
    fdc_message_t message;

    if (number >= RAW)
        return number == RAW ? dmk() : kryoflux();
    fdc_disk_t *disk = small_disk();
    file.at = fdc_disk_save_memory(disk, SAVED[number], &file.size, &message);
    fdc_disk_free(disk);
    return file;
}

static fdc_bytes_t convert(const fdc_bytes_t *file, const char *name, fdc_message_t *message)
{
    fdc_disk_t *disk = fdc_disk_load_memory(file->at, file->size, NULL, message);
    fdc_bytes_t saved = {0};

    if (disk)
        saved.at = fdc_disk_save_memory(disk, name, &saved.size, message);
    fdc_disk_free(disk);
    return saved;
}

TEST(a_conversion_that_runs_out_of_memory_says_so_or_is_right)
{
    for (size_t number = 0; number < SAMPLES; number++) {
        const char *name = SAVED[(RAW + 2 - number) % COUNT(SAVED)];
        fdc_bytes_t file = sample(number);
        fdc_message_t message;
        fdc_bytes_t right = convert(&file, name, &message);
        bool ran_out = true;

        assert_non_null(right.at);
        for (long allowed = 0; ran_out; allowed++) {
            allocations_left = allowed;
            fdc_bytes_t saved = convert(&file, name, &message);
            ran_out = allocations_left == NEVER;
            allocations_left = NEVER;
            if (saved.at) {
                assert_int_equal(saved.size, right.size);
                assert_memory_equal(saved.at, right.at, right.size);
            } else if (!strstr(message.text, "memory")) {
                fail_msg("sample %zu to %s, allocation %ld: %s", number, name, allowed,
                         message.text);
            }
            fdc_bytes_free(&saved);
        }
        fdc_bytes_free(&right);
        fdc_bytes_free(&file);
    }
}

/* Returns whether it was refused. */
static bool load_damaged(const uint8_t *image, size_t size)
{
    fdc_message_t message;
    fdc_disk_t *disk = fdc_disk_load_memory(image, size, NULL, &message);

    if (!disk)
        assert_non_null(strstr(message.text, "the image in memory: "));
    if (disk && !disk->sectors) /* flux is decoded only now, trusting the loader */
        assert_true(fdc_track_is_whole(fdc_disk_track(disk, 0)));
    fdc_disk_free(disk);
    return !disk;
}

TEST(an_image_that_is_damaged_or_cut_anywhere_loads_or_is_refused_by_name)
{
    static const uint8_t VALUES[] = {0x00, 0x03, 0x0D, 0xE0, 0xFF};

    for (size_t number = 0; number < SAMPLES; number++) {
        fdc_bytes_t file = sample(number);
        unsigned refusals = 0;

        assert_false(load_damaged(file.at, file.size));
        for (size_t at = 0; at < file.size && at < 900; at++) {
            const uint8_t was = file.at[at];

            refusals += load_damaged(file.at, at);
            for (size_t i = 0; i < COUNT(VALUES); i++) {
                file.at[at] = VALUES[i];
                refusals += load_damaged(file.at, file.size);
            }
            file.at[at] = was;
        }
        assert_true(refusals > 10);
        fdc_bytes_free(&file);
    }
}

static void mend_checksum(uint8_t *saved, size_t size)
{
    const uint32_t checksum = fdc_checksum(saved, size - 4);

    for (unsigned i = 0; i < 4; i++)
        saved[size - 4 + i] = (uint8_t)(checksum >> 8 * i);
}

TEST(a_state_that_fails_to_load_changes_nothing)
{
    static uint8_t good[4096], damaged[4096], after[4096];
    fdc_system_t *system = fdc_system_new(fdc_part_find("tc8569af"));
    fdc_disk_t *disk = small_disk();
    fdc_message_t message;
    size_t refusals = 0;

    fdc_system_insert(system, 0, disk, false);
    const size_t size = fdc_system_save(system, good, sizeof good);
    assert_in_range(size, 100, sizeof good);
    for (size_t at = 0; at < size; at++) {
        memcpy(damaged, good, size);
        memset(damaged + at, 0xFF, size - at < at % 40 ? 1 : at % 40);
        mend_checksum(damaged, size);
        allocations_left = at % 40 ? NEVER : (long)at / 40 % 3;
        const bool loaded = fdc_system_load(system, damaged, size, &message);
        allocations_left = NEVER;
        refusals += !loaded;
        if (loaded)
            assert_true(fdc_system_load(system, good, size, &message));
        assert_int_equal(fdc_system_save(system, after, sizeof after), size);
        assert_memory_equal(after, good, size);
    }
    assert_true(refusals > size / 2);
    fdc_system_free(system);
    fdc_disk_free(disk);
}

TEST(a_geometry_beyond_its_limits_is_refused)
{
    static const fdc_geometry_t WRONG[] = {
        {0, 1, 1, 128, .first_sector = 1},   {257, 1, 1, 128, .first_sector = 1},
        {1, 3, 1, 128, .first_sector = 1},   {1, 1, 256, 128, .first_sector = 0},
        {1, 1, 2, 128, .first_sector = 255}, {1, 1, 1, 64, .first_sector = 1},
        {1, 1, 1, 300, .first_sector = 1},   {1, 1, 1, 128, .kbps = 49},
        {1, 1, 1, 128, .kbps = 2001},        {1, 1, 1, 128, .rpm = 29},
        {1, 1, 1, 128, .rpm = 6001},         {1, 1, 5, 16384, .first_sector = 1},
        {1, 1, 3, 16384, .kbps = 50}};
    fdc_message_t message;

    for (size_t i = 0; i < COUNT(WRONG); i++)
        assert_null(fdc_disk_load_memory("x", 1, &WRONG[i], &message));
    fdc_disk_t *disk = fdc_disk_load_memory(
        "x", 1, &(fdc_geometry_t){1, 1, 1, 128, .kbps = 300, .rpm = 360}, &message);
    assert_int_equal(fdc_disk_rpm(disk), 360);
    assert_null(fdc_disk_save_memory(disk, ".imgx", &(size_t){0}, &message));
    fdc_disk_free(disk);
    assert_null(fdc_disk_load_memory("x", (size_t)3 << 29, NULL, &message));
    assert_non_null(strstr(message.text, "1024 MiB"));
}

TEST(arguments_beyond_their_limits_are_refused)
{
    static const unsigned DRIVES[][4] = {{4, 80, 2, 300},  {~0U, 80, 2, 300}, {0, 0, 2, 300},
                                         {0, 257, 2, 300}, {0, 80, 0, 300},   {0, 80, 3, 300},
                                         {0, 80, 2, 29},   {0, 80, 2, 6001}};
    fdc_system_t *system = fdc_system_new(fdc_part_find("wd1772"));
    fdc_track_t track = {.rpm = RPM};
    const uint32_t *pulses = NULL;

    for (size_t i = 0; i < COUNT(DRIVES); i++)
        assert_false(fdc_system_set_drive(system, (int)DRIVES[i][0], DRIVES[i][1], DRIVES[i][2],
                                          DRIVES[i][3]));
    assert_false(fdc_system_set_host_clock(system, 0));
    assert_int_equal(fdc_system_cylinder(system, -1) + fdc_system_cylinder(system, FDC_DRIVES), 0);
    assert_false(fdc_system_pulse(system));
    assert_in_range(fdc_system_run_cycles(system, UINT64_MAX, 0), 1, UINT64_MAX / 2);
    fdc_system_free(system);
    for (long allowed = 0; allowed < 2; allowed++) {
        allocations_left = allowed;
        assert_null(fdc_system_new(fdc_part_find("wd1772")));
    }

    assert_false(fdc_track_put_sectors(&track, 49, NULL, 0));
    assert_false(fdc_track_put_sectors(&track, 250, NULL, 256));
    assert_false(fdc_track_put_cells(&track, NULL, SIZE_MAX));
    assert_int_equal(fdc_track_get_cells(&track, 250, NULL, 0), 0);
    assert_int_equal(fdc_track_get_flux(&track, &pulses), 0);
}

RUN_TESTS(cmocka_unit_test(a_conversion_that_runs_out_of_memory_says_so_or_is_right),
          cmocka_unit_test(an_image_that_is_damaged_or_cut_anywhere_loads_or_is_refused_by_name),
          cmocka_unit_test(a_state_that_fails_to_load_changes_nothing),
          cmocka_unit_test(a_geometry_beyond_its_limits_is_refused),
          cmocka_unit_test(arguments_beyond_their_limits_are_refused))
