/* A system's scheduler, pins, turbo, trace and shared drives. */
#include "small_host.h"

#include <stdio.h>
#include <string.h>

static labelled_t label = {'A', false};
static fdc_disk_t *disk;

static bool is_765(const host_t *host)
{
    return host->status == FDC_765_STATUS;
}

static host_t power_up(const char *name)
{
    const bool wd = fdc_part_pin(fdc_part_find(name), "ip_n");
    host_t host = {fdc_system_new(fdc_part_find(name)), false, wd ? FDC_WD_STATUS : FDC_765_STATUS,
                   FDC_WD_SECTOR, .data = wd ? FDC_WD_DATA : FDC_765_DATA};

    disk = labelled_disk(&label);
    fdc_system_insert(host.fdc, 0, disk, false);
    if (strcmp(name, "tc8569af") == 0) {
        out(&host, FDC_765_CR0, 0x1C);
        out(&host, FDC_765_CR2, 0x02);
    }
    wait_us(&host, 1000);
    if (!wd)
        start_765(&host);
    return host;
}

static void power_down(host_t *host)
{
    fdc_system_free(host->fdc);
    fdc_disk_free(disk);
}

static void read_sector(host_t *host, uint8_t r)
{
    if (is_765(host))
        read_765(host, 0, 0, r);
    else
        command_wd(host, 0x80, r);
}

/* Returns how often the scheduler was called before the command ended. */
static unsigned schedule(const char *part, uint8_t command, unsigned turbo)
{
    const fdc_pins_t requests = FDC_WD_DRQ | FDC_WD_INTRQ;
    host_t host = power_up(part);
    unsigned calls = 0;

    assert_true(fdc_system_set_turbo(host.fdc, turbo));
    fdc_system_set_host_clock(host.fdc, 3546900);
    out(&host, FDC_WD_SECTOR, 2);
    out(&host, FDC_WD_COMMAND, command);
    for (; !(fdc_system_pins(host.fdc) & FDC_WD_INTRQ); calls++) {
        const uint64_t cycles = fdc_system_next_event_cycles(host.fdc, requests);

        assert_in_range(cycles, 1, 3546900);
        assert_int_equal(fdc_system_run_cycles(host.fdc, cycles, requests), cycles);
        if (!(fdc_system_pins(host.fdc) & FDC_WD_DRQ))
            continue;
        if (command == 0xA0)
            out(&host, FDC_WD_DATA, host.count < 4 ? "W\0\0\2"[host.count] : (int)host.count);
        else
            host.bytes[host.count] = in(&host, FDC_WD_DATA);
        host.count++;
    }
    if (command == 0xA0)
        read_sector(&host, 2);
    expect_sector(&host, command == 0xA0 ? 'W' : 'A', 0, 2);
    power_down(&host);
    return calls;
}

TEST(the_next_event_is_never_late_and_seldom_early)
{
    assert_in_range(schedule("fd1793", 0x80, 1), SECTOR, 2 * SECTOR);
    assert_in_range(schedule("fd1793", 0xA0, 1), SECTOR, 2 * SECTOR);
    assert_in_range(schedule("fd1793", 0x80, 50), SECTOR, 2 * SECTOR);
    assert_in_range(schedule("fd1793_bare", 0x80, 1), SECTOR, 2 * SECTOR);

    host_t host = power_up("wd1772");
    wait_us(&host, 1000000);
    assert_true(fdc_system_next_event(host.fdc, ~(fdc_pins_t)0) == FDC_NEVER);
    power_down(&host);
}

TEST(an_input_can_be_driven_and_handed_back)
{
    host_t host = power_up("fd1793");

    fdc_system_set_pins(host.fdc, FDC_WD_READY, 0);
    assert_int_equal(command_wd(&host, 0x80, 1), FDC_WD_S_NOT_READY);
    fdc_system_release_pins(host.fdc, FDC_WD_READY);
    assert_int_equal(command_wd(&host, 0x80, 1), 0);

    /* Also at the level that it has. */
    fdc_system_set_pins(host.fdc, FDC_WD_READY, FDC_WD_READY);
    fdc_system_insert(host.fdc, 0, NULL, false);
    assert_true(fdc_system_pins(host.fdc) & FDC_WD_READY);
    fdc_system_release_pins(host.fdc, FDC_WD_READY);
    assert_false(fdc_system_pins(host.fdc) & FDC_WD_READY);
    power_down(&host);
}

/* Backwards, so that each sector costs most of a turn. */
static uint64_t us_to_read_a_track(const char *part, unsigned turbo, unsigned pause_us)
{
    host_t host = power_up(part);
    const uint64_t start = host.us;

    assert_true(fdc_system_set_turbo(host.fdc, turbo));
    fdc_system_set_strict(host.fdc, true);
    host.pause_us = pause_us;
    for (uint8_t r = SECTORS; r > 0; r--) {
        read_sector(&host, r);
        expect_sector(&host, 'A', 0, r);
    }
    power_down(&host);
    return host.us - start;
}

TEST(turbo_cuts_the_waits_and_loses_no_byte)
{
    static const char *const PARTS[] = {"wd1772", "fd1793", "upd765a", "tc8569af"};

    for (size_t i = 0; i < COUNT(PARTS); i++) {
        const uint64_t plain = us_to_read_a_track(PARTS[i], 1, 24);

        assert_in_range(us_to_read_a_track(PARTS[i], 100, 24), 1, plain / 8);
        us_to_read_a_track(PARTS[i], 1000, 300);
    }
}

TEST(turbo_lets_a_host_ignore_its_bytes)
{
    host_t host = power_up("fd1793");

    assert_false(fdc_system_set_turbo(host.fdc, 0));
    assert_false(fdc_system_set_turbo(host.fdc, 1001));
    fdc_system_set_turbo(host.fdc, 100);
    out(&host, FDC_WD_COMMAND, 0x80);
    wait_us(&host, 49000);
    assert_int_equal(poll_status(&host), FDC_WD_S_BUSY | FDC_WD_S_DRQ);
    wait_us(&host, 20000);
    assert_int_equal(poll_status(&host), FDC_WD_S_LOST_DATA | FDC_WD_S_DRQ);
    power_down(&host);
}

enum { TRACE_SIZE = 1024 };

static void collect(void *context, const char *line)
{
    char *text = context;
    size_t used = strlen(text);

    (void)snprintf(text + used, TRACE_SIZE - used, "%s\n", line);
}

TEST(the_trace_of_a_wd_part)
{
    char text[TRACE_SIZE] = "";
    host_t host = power_up("fd1793");

    assert_true(fdc_system_set_trace(host.fdc, collect, text));
    read_sector(&host, 9);
    out(&host, FDC_WD_DATA, 2);
    command_wd(&host, 0x18, 1);
    out(&host, FDC_WD_COMMAND, 0xC0);
    out(&host, FDC_WD_COMMAND, 0xD0);
    assert_string_equal(text, "Read Sector (80), track 0, sector 9\n"
                              "Read Sector ended (10), record not found\n"
                              "Seek (18), track 0, to track 2\n"
                              "Seek ended (20), track 2\n"
                              "Read Address (C0), track 2\n"
                              "Force Interrupt (D0)\n");
    power_down(&host);
}

TEST(the_trace_of_a_765)
{
    char text[TRACE_SIZE] = "";
    host_t host = power_up("upd765a");

    assert_true(fdc_system_set_trace(host.fdc, collect, text));
    read_sector(&host, 9);
    COMMAND_765(&host, FDC_765_SEEK, 0, 2);
    wait_us(&host, 50000);
    COMMAND_765(&host, FDC_765_SENSE_INTERRUPT);
    COMMAND_765(&host, FDC_765_SENSE_DEVICE, 0);
    COMMAND_765(&host, 0x1F);
    assert_string_equal(
        text,
        "Read Data (46 00 00 00 09 01 09 1B FF), drive 0, head 0, C 0, H 0, R 9, N 1, EOT 9\n"
        "Read Data gave (40 04 00 00 00 09 01), abnormal termination, no data, C 0, H 0, R 9, N 1\n"
        "Seek (0F 00 02), drive 0, head 0, to cylinder 2\n"
        "Sense Interrupt Status (08)\n"
        "Sense Interrupt Status gave (20 02), normal termination, seek end, drive 0, cylinder 2\n"
        "Sense Device Status (04 00), drive 0, head 0\n"
        "Sense Device Status gave (28), two-sided, ready\n"
        "Invalid (1F)\n"
        "Invalid gave (80), invalid command\n");
    power_down(&host);
}

TEST(two_controllers_share_drives)
{
    host_t one = power_up("fd1793");
    host_t other = one;

    other.fdc = fdc_system_new(fdc_part_find("wd2793"));
    fdc_system_set_clock(other.fdc, 2000000);
    wait_us(&other, 12345);
    fdc_system_select(one.fdc, 0, 1);
    out(&one, FDC_WD_DATA, 3);
    command_wd(&one, 0x18, 1);
    while (!(poll_status(&one) & FDC_WD_S_INDEX))
        continue;
    wait_us(&one, 50000);

    fdc_system_swap_drives(one.fdc, other.fdc);
    assert_true(poll_status(&one) & FDC_WD_S_NOT_READY);
    assert_int_equal(fdc_system_cylinder(other.fdc, 0), 3);
    out(&other, FDC_WD_COMMAND, 0xD0);
    other.us = 0;
    while (!(poll_status(&other) & FDC_WD_S_INDEX))
        continue;
    assert_in_range(other.us, 150000 - 16, 150000 + 16); /* the disk has kept its angle */

    fdc_system_swap_drives(other.fdc, one.fdc);
    read_sector(&one, 4);
    assert_memory_equal(one.bytes, ((uint8_t[]){'A', 3, 1, 4}), 4);
    fdc_system_free(other.fdc);
    power_down(&one);
}

TEST(no_part_is_no_crash)
{
    const fdc_part_t *none = fdc_part_find("wd9999");

    assert_null(fdc_part_find(NULL));
    assert_null(fdc_system_new(none));
    assert_string_equal(fdc_part_name(none), "no part");
    assert_int_equal(fdc_part_pin(none, "drq"), 0);
    assert_int_equal(fdc_chip_size(none), 0);
    fdc_chip_init(NULL, none);
}

RUN_TESTS(cmocka_unit_test(the_next_event_is_never_late_and_seldom_early),
          cmocka_unit_test(an_input_can_be_driven_and_handed_back),
          cmocka_unit_test(turbo_cuts_the_waits_and_loses_no_byte),
          cmocka_unit_test(turbo_lets_a_host_ignore_its_bytes),
          cmocka_unit_test(the_trace_of_a_wd_part), cmocka_unit_test(the_trace_of_a_765),
          cmocka_unit_test(two_controllers_share_drives), cmocka_unit_test(no_part_is_no_crash))
