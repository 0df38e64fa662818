/* Loading and saving images through the library. */
#include "unit.h"

#include "disk/fdc_recover.h"

#include <string.h>

/* Two revolutions of 80,000 units (2 ms) in slot 1, behind a short table. */
static const uint8_t SMALL_SCP[] = {
    'S',  'C',  'P',  0,    0x80, 2, 1, 1, 0x01, 0, 0, 0, 0, 0, 0, 0, /* header */
    0,    0,    0,    0,    24,   0, 0, 0,                            /* table */
    'T',  'R',  'K',  1,                                              /* track */
    0x80, 0x38, 0x01, 0,    3,    0, 0, 0, 28,   0, 0, 0,             /* revolution 0 */
    0x80, 0x38, 0x01, 0,    1,    0, 0, 0, 34,   0, 0, 0,             /* revolution 1 */
    0x00, 0xA0, 0x00, 0x00, 0,    4,                                  /* 160, 65536 + 4 */
    0x40, 0x00,                                                       /* 16384, across the index */
};

static fdc_disk_t *load_scp(const uint8_t *bytes, size_t size, fdc_message_t *message)
{
    return fdc_disk_load_memory(bytes, size, NULL, message);
}

static fdc_bytes_t save(fdc_disk_t *disk, const char *name, fdc_message_t *message)
{
    fdc_bytes_t file = {0};

    file.at = fdc_disk_save_memory(disk, name, &file.size, message);
    assert_non_null(file.at);
    return file;
}

static void assert_small_scp(fdc_disk_t *disk)
{
    assert_non_null(disk);
    assert_int_equal(fdc_disk_track(disk, 1)->count, 2);

    const fdc_revolution_t *turns = fdc_disk_track(disk, 1)->revolutions;
    assert_int_equal(turns[0].duration, 2000000);
    assert_int_equal(fdc_pulse_count(&turns[0].pulses), 2);
    assert_int_equal(fdc_pulse_positions(&turns[0].pulses)[0], 160 * 25);
    assert_int_equal(fdc_pulse_positions(&turns[0].pulses)[1], 65700 * 25);
    assert_int_equal(fdc_pulse_count(&turns[1].pulses), 1);
    assert_int_equal(fdc_pulse_positions(&turns[1].pulses)[0], (65700 + 16384 - 80000) * 25);
}

TEST(scp_words_are_one_stream_with_overflows_and_survive_a_save)
{
    fdc_message_t message = {""};
    fdc_disk_t *disk = load_scp(SMALL_SCP, sizeof SMALL_SCP, &message);

    assert_small_scp(disk);
    fdc_bytes_t saved = save(disk, ".scp", &message);
    assert_memory_equal(saved.at + saved.size - 36, SMALL_SCP + 24, 36);
    fdc_disk_free(disk);
    disk = load_scp(saved.at, saved.size, &message);
    assert_small_scp(disk);
    assert_string_equal(message.text, "");
    fdc_disk_free(disk);

    saved.at[saved.size - 1] ^= 1;
    fdc_disk_free(load_scp(saved.at, saved.size, &message));
    assert_non_null(strstr(message.text, "checksum"));
    fdc_bytes_free(&saved);
}

TEST(an_scp_cut_anywhere_is_refused_as_truncated)
{
    for (size_t size = 3; size < sizeof SMALL_SCP; size++) {
        fdc_message_t message;

        assert_null(load_scp(SMALL_SCP, size, &message));
        assert_non_null(strstr(message.text, "memory: offset "));
        assert_non_null(strstr(message.text, "truncated"));
    }
}

TEST(any_one_wrong_byte_in_an_scp_loads_or_is_refused_with_a_cause)
{
    for (size_t change = 0; change < sizeof SMALL_SCP * 256; change++) {
        uint8_t bytes[sizeof SMALL_SCP];
        fdc_message_t message = {""};

        memcpy(bytes, SMALL_SCP, sizeof bytes);
        bytes[change / 256] = (uint8_t)change;
        fdc_disk_t *disk = load_scp(bytes, sizeof bytes, &message);
        assert_true(disk || strstr(message.text, "memory: offset "));
        fdc_disk_free(disk);
    }
}

TEST(old_single_sided_scp_files_number_slots_by_cylinder)
{
    uint8_t bytes[sizeof SMALL_SCP];
    fdc_message_t message;

    memcpy(bytes, SMALL_SCP, sizeof bytes);
    bytes[10] = 1;  /* side 0 only */
    bytes[16] = 24; /* and slot 0 as well as slot 1 */
    fdc_disk_t *disk = load_scp(bytes, sizeof bytes, &message);
    assert_int_equal(fdc_disk_track(disk, 2)->count, 2);
    assert_int_equal(fdc_disk_track(disk, 1)->count, 0);
    fdc_disk_free(disk);
}

static void assert_raw(const fdc_bytes_t *file, fdc_sector_id_t last, bool mfm, unsigned kbps,
                       unsigned rpm)
{
    fdc_message_t message = {""};
    fdc_disk_t *disk = fdc_disk_load_memory(file->at, file->size, NULL, &message);

    assert_non_null(disk);
    fdc_bytes_t flux = save(disk, ".scp", &message);
    fdc_disk_free(disk);
    disk = fdc_disk_load_memory(flux.at, flux.size, NULL, &message);
    fdc_bytes_free(&flux);

    fdc_sectors_t *sectors = fdc_recover_sectors(disk);
    const fdc_sector_track_t *track = &sectors->tracks[fdc_place(last.c, last.h)];
    assert_int_equal(disk->rpm, rpm);
    assert_int_equal(track->recording.mfm, mfm);
    assert_int_equal(track->recording.kbps, kbps);
    assert_memory_equal(&track->sectors[track->count - 1].id, &last, sizeof last);
    fdc_bytes_t saved = save(disk, ".img", &message);
    assert_string_equal(message.text, "");
    assert_int_equal(saved.size, file->size);
    assert_memory_equal(saved.at, file->at, file->size);
    fdc_bytes_free(&saved);
    fdc_sectors_free(sectors);
    fdc_disk_free(disk);
}

static fdc_bytes_t noise(size_t size)
{
    fdc_bytes_t file = {0};
    uint32_t random = 1;

    assert_non_null(fdc_bytes_extend(&file, size));
    for (size_t i = 0; i < size; i++)
        file.at[i] = (uint8_t)((random = random * 1664525 + 1013904223) >> 24);
    return file;
}

TEST(raw_images_get_their_geometry_from_their_size)
{
    static const struct {
        size_t size;
        fdc_sector_id_t last;
        bool mfm;
        unsigned kbps, rpm;
    } IMAGES[] = {
        {102400, {39, 0, 9, 1}, false, 125, 300},  {256256, {76, 0, 26, 0}, false, 250, 360},
        {161280, {34, 0, 18, 1}, true, 250, 300},  {368640, {39, 1, 9, 2}, true, 250, 300},
        {819200, {79, 1, 10, 2}, true, 250, 300},  {1261568, {76, 1, 8, 3}, true, 500, 360},
        {1720320, {79, 1, 21, 2}, true, 500, 300},
    };

    for (size_t i = 0; i < COUNT(IMAGES); i++) {
        fdc_bytes_t file = noise(IMAGES[i].size);
        assert_raw(&file, IMAGES[i].last, IMAGES[i].mfm, IMAGES[i].kbps, IMAGES[i].rpm);
        fdc_bytes_free(&file);
    }
}

TEST(a_boot_sector_outranks_the_size)
{
    for (uint8_t sectors = 9; sectors <= 11; sectors += 2) {
        const unsigned total = 80U * sectors;
        const uint8_t fields[] = {
            0,    2, 2, 1,       0, 2, 112, 0, (uint8_t)total, (uint8_t)(total >> 8),
            0xF8, 5, 0, sectors, 0, 1, 0};
        fdc_bytes_t file = noise((size_t)total * 512);

        memcpy(file.at + 11, fields, sizeof fields);
        assert_raw(&file, (fdc_sector_id_t){79, 0, sectors, 2}, true, 250, 300);
        fdc_bytes_free(&file);
    }
}

RUN_TESTS(cmocka_unit_test(scp_words_are_one_stream_with_overflows_and_survive_a_save),
          cmocka_unit_test(an_scp_cut_anywhere_is_refused_as_truncated),
          cmocka_unit_test(any_one_wrong_byte_in_an_scp_loads_or_is_refused_with_a_cause),
          cmocka_unit_test(old_single_sided_scp_files_number_slots_by_cylinder),
          cmocka_unit_test(raw_images_get_their_geometry_from_their_size),
          cmocka_unit_test(a_boot_sector_outranks_the_size))
