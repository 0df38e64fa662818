/* Each machine reads a sector of drive B with the values that its own disk system writes. */
#include "small_host.h"

static labelled_t labels[2];
static fdc_disk_t *disks[2];

static host_t power_up(fdc_machine_t machine, bool fm, uint32_t status, uint32_t sector,
                       uint32_t data)
{
    const host_t host = {fdc_machine_new(machine), true, status, sector, .data = data};

    for (int i = 0; i < 2; i++) {
        labels[i] = (labelled_t){'A' + i, fm};
        disks[i] = labelled_disk(&labels[i]);
        fdc_system_insert(host.fdc, i, disks[i], i == 1);
    }
    return host;
}

static void power_down(host_t *host)
{
    uint8_t value = 0;

    assert_false(fdc_machine_read(host->fdc, 0x86FE, &value));
    assert_false(fdc_machine_write(host->fdc, 0x86FE, 0));
    fdc_system_free(host->fdc);
    fdc_disk_free(disks[0]);
    fdc_disk_free(disks[1]);
}

static void read_wd(host_t *host, uint8_t command, char label, unsigned head)
{
    wait_us(host, 100000); /* for the Restore after reset */
    out(host, host->status, 0xD0);
    assert_int_equal(command_wd(host, command, 3) & 0x1F, 0);
    expect_sector(host, label, head, 3);
}

/* Leaves INTRQ high. */
static void restore(host_t *host)
{
    out(host, host->status, 0x08);
    wait_us(host, 10000);
}

TEST(beta_disk)
{
    host_t host = power_up(FDC_BETA_DISK, false, 0x1F, 0x5F, 0x7F);

    out(&host, 0xFF, 0x3C);
    read_wd(&host, 0x80, 'A', 0);
    out(&host, 0xFF, 0x2D);
    read_wd(&host, 0x80, 'B', 1);
    assert_int_equal(in(&host, 0xFF) & 0xC0, 0x00);
    restore(&host);
    assert_int_equal(in(&host, 0xFF) & 0xC0, 0x80);
    out(&host, 0xFF, 0x38);
    assert_int_equal(in(&host, 0x5F), 1); /* reset */
    power_down(&host);
}

TEST(atari_st)
{
    host_t host = power_up(FDC_ATARI_ST, false, 0x80, 0x84, 0x86);

    out(&host, 0x0E, 0x05);
    read_wd(&host, 0x88, 'A', 0);
    out(&host, 0x0E, 0x02);
    read_wd(&host, 0x88, 'B', 1);
    power_down(&host);
}

TEST(bbc_micro)
{
    host_t host = power_up(FDC_BBC_B_PLUS, true, 0xFE84, 0xFE86, 0xFE87);

    out(&host, 0xFE80, 0x29);
    read_wd(&host, 0x88, 'A', 0);
    out(&host, 0xFE80, 0x2E);
    read_wd(&host, 0x88, 'B', 1);
    power_down(&host);

    host = power_up(FDC_BBC_MASTER, false, 0xFE28, 0xFE2A, 0xFE2B);
    out(&host, 0xFE24, 0x05);
    read_wd(&host, 0x88, 'A', 0);
    out(&host, 0xFE24, 0x16);
    read_wd(&host, 0x88, 'B', 1);
    power_down(&host);
}

TEST(msx)
{
    host_t host = power_up(FDC_MSX_PHILIPS, false, 0x7FF8, 0x7FFA, 0x7FFB);

    assert_true(poll_status(&host) & FDC_WD_S_NOT_READY);
    out(&host, 0x7FFC, 1);
    out(&host, 0x7FFD, 0xC1);
    read_wd(&host, 0x80, 'B', 1);
    assert_int_equal(in(&host, 0x7FFC), 1);
    assert_int_equal(in(&host, 0x7FFD), 0x81);
    assert_int_equal(in(&host, 0x7FFF), 0xFF);
    restore(&host);
    assert_int_equal(in(&host, 0xBFFF), 0xBF);
    power_down(&host);
}

TEST(trs80)
{
    host_t host = power_up(FDC_TRS80_MODEL_1, true, 0x37EC, 0x37EE, 0x37EF);

    out(&host, 0x37E1, 0x02);
    read_wd(&host, 0x88, 'B', 0);
    restore(&host);
    assert_int_equal(in(&host, 0x37E0) & 0x40, 0x40);
    out(&host, 0x37E1, 0x02);
    wait_us(&host, 2999000);
    assert_false(poll_status(&host) & FDC_WD_S_NOT_READY);
    wait_us(&host, 2000);
    assert_true(poll_status(&host) & FDC_WD_S_NOT_READY);
    power_down(&host);

    host = power_up(FDC_TRS80_MODEL_3, false, 0xF0, 0xF2, 0xF3);
    out(&host, 0xF4, 0x92);
    read_wd(&host, 0x80, 'B', 1);
    assert_int_equal(in(&host, 0xE4), 0xFF);
    restore(&host);
    assert_int_equal(in(&host, 0xE4), 0x7F);
    power_down(&host);
}

static void try_amstrad(host_t host, uint32_t latch, uint8_t motor)
{
    start_765(&host);
    read_765(&host, 0, 0, 2);
    assert_true(host.results[0] & FDC_765_ST0_NOT_READY);
    out(&host, latch, motor);
    start_765(&host);
    read_765(&host, 3, 1, 2);
    expect_sector(&host, 'B', 1, 2);
    for (unsigned unit = 0; unit < 2; unit++) { /* N31: TS copies WP */
        COMMAND_765(&host, FDC_765_SENSE_DEVICE, unit);
        assert_int_equal(host.results[0], unit ? 0x79 : 0x30);
    }
    power_down(&host);
}

TEST(cpc_and_plus_3)
{
    try_amstrad(power_up(FDC_AMSTRAD_CPC, false, 0xFB7E, 0, 0xFB7F), 0xFA7E, 0x01);
    try_amstrad(power_up(FDC_SPECTRUM_PLUS_3, false, 0x2FFD, 0, 0x3FFD), 0x1FFD, 0x08);
}

TEST(pc_at)
{
    host_t host = power_up(FDC_PC_AT, false, 0x3F4, 0, 0x3F5);

    out(&host, 0x3F2, 0x2D);
    out(&host, 0x3F7, 0x02);
    start_765(&host);
    read_765(&host, 1, 1, 4);
    expect_sector(&host, 'B', 1, 4);
    power_down(&host);
}

TEST(a_plain_system_is_no_machine)
{
    fdc_system_t *fdc = fdc_system_new(fdc_part_find("wd1772"));

    assert_false(fdc_machine_write(fdc, 0x80, 0));
    assert_null(fdc_machine_new((fdc_machine_t)0));
    fdc_system_free(fdc);
}

RUN_TESTS(cmocka_unit_test(beta_disk), cmocka_unit_test(atari_st), cmocka_unit_test(bbc_micro),
          cmocka_unit_test(msx), cmocka_unit_test(trs80), cmocka_unit_test(cpc_and_plus_3),
          cmocka_unit_test(pc_at), cmocka_unit_test(a_plain_system_is_no_machine))
