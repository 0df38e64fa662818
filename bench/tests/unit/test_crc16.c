/* The CRC against known values. */
#include "unit.h"

#include "channel/fdc_crc16.h"

static uint16_t add_all(uint16_t crc, const char *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        crc = fdc_crc16_add(crc, (uint8_t)bytes[i]);
    return crc;
}

TEST(the_catalogue_check_string_gives_29b1)
{
    assert_int_equal(add_all(FDC_CRC16_PRESET, "123456789", 9), 0x29B1);
}

TEST(an_mfm_id_gives_ca6f_and_then_zero)
{
    const uint16_t after_sync = fdc_crc16_first(true, 0xA1);

    assert_int_equal(after_sync, 0xCDB4);
    assert_int_equal(add_all(after_sync, "\xFE\x00\x00\x01\x02", 5), 0xCA6F);
    assert_int_equal(add_all(after_sync, "\xFE\x00\x00\x01\x02\xCA\x6F", 7), 0);
}

TEST(an_fm_id_gives_d2c3)
{
    assert_int_equal(add_all(fdc_crc16_first(false, 0xFE), "\x00\x00\x01\x00", 4), 0xD2C3);
}

RUN_TESTS(cmocka_unit_test(the_catalogue_check_string_gives_29b1),
          cmocka_unit_test(an_mfm_id_gives_ca6f_and_then_zero),
          cmocka_unit_test(an_fm_id_gives_d2c3))
