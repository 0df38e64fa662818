/* However a host cuts up time, a system gives the pins, the registers, the state and the disk that
 * single ticks give. */
#include "unit.h"

#include "fdc/765.h"
#include "fdc/system.h"
#include "fdc/track.h"
#include "fdc/upd372.h"
#include "parts/fdc_parts.h"

#include <string.h>

/* A short track keeps the waits short. */
enum { RPM = 2000, SHORT = 500000, LONG = 1000000 };

static const fdc_part_t *part;
static fdc_system_t *systems[2]; /* the first strides */
static unsigned bytes_moved;

static unsigned roll(unsigned count)
{
    static uint32_t random = 1;
    random = random * 1664525 + 1013904223;
    return (random >> 8) % count;
}

static void supply(void *kbps, unsigned cylinder, unsigned head, fdc_track_t *track)
{
    static uint8_t data[128];
    fdc_track_sector_t sector = {.c = cylinder, .h = head, .r = 1, .data = data, .size = 128};

    for (size_t i = 0; i < sizeof data; i++)
        data[i] = i * i * 7 >> 2;
    sector.fm = *(unsigned *)kbps % 2;
    assert_true(fdc_track_put_sectors(track, *(unsigned *)kbps / 2 * 2, &sector, 1));
}

static void write_both(unsigned address, unsigned value)
{
    for (int i = 0; i < 2; i++)
        fdc_system_write(systems[i], address, part->features.inverted_bus ? ~value : value);
}

static uint8_t read_both(unsigned address)
{
    const uint8_t value = fdc_system_read(systems[0], address);

    assert_int_equal(value, fdc_system_read(systems[1], address));
    return part->features.inverted_bus ? ~value : value;
}

static void host_wd(void)
{
    static const uint8_t COMMANDS[] = {0x88, 0x88, 0xA8, 0xA8, 0xAA, 0xC0, 0xE0, 0xF0};
    static uint8_t command;
    const uint8_t status = read_both(FDC_WD_STATUS);

    if (roll(8000) == 0) {
        write_both(FDC_WD_COMMAND, 0xD0);
    } else if (!(status & FDC_WD_S_BUSY) && roll(8) == 0) {
        command = COMMANDS[roll(COUNT(COMMANDS))] | (fdc_part_pin(part, "mo") ? 8 : 0);
        write_both(FDC_WD_SECTOR, 1);
        write_both(FDC_WD_COMMAND, command);
    } else if ((status & FDC_WD_S_DRQ) && command >= 0xF0) {
        write_both(FDC_WD_DATA, roll(8) ? roll(256) : 0xF5 + roll(10));
    } else if ((status & FDC_WD_S_DRQ) && (command & 0xE0) == 0xA0) {
        write_both(FDC_WD_DATA, roll(256));
    } else if (status & FDC_WD_S_DRQ) {
        read_both(FDC_WD_DATA);
    }
    bytes_moved += (status & FDC_WD_S_DRQ) != 0;
}

static void set_both(fdc_pins_t which, fdc_pins_t levels)
{
    for (int i = 0; i < 2; i++)
        fdc_system_set_pins(systems[i], which, levels);
}

static bool fm;

static void host_765(void)
{
    /* Each starts with its length. */
    static const uint8_t COMMANDS[][10] = {{3, 0x03, 0xF1, 0x03},
                                           {3, 0x03, 0xF1, 0x02},
                                           {1, 0x08},
                                           {2, 0x4A, 0},
                                           {6, 0x4D, 0, 0, 1, 0x10, 0xE5},
                                           {9, 0x46, 0, 0, 0, 1, 0, 1, 0x1B, 0x80},
                                           {9, 0x46, 0, 0, 0, 1, 0, 1, 0x1B, 0x70},
                                           {9, 0x45, 0, 0, 0, 1, 0, 1, 0x1B, 0x80}};
    static const uint8_t *command;
    static unsigned left, opcode, place;
    const unsigned status = read_both(FDC_765_STATUS) & 0xF0;
    const bool dma = fdc_system_pins(systems[1]) & FDC_765_DRQ;

    if (status == 0x80) {
        command = COMMANDS[roll(COUNT(COMMANDS))];
        left = *command++ - 1U;
        opcode = *command++;
        place = 0;
        write_both(FDC_765_DATA, fm ? opcode & ~0x40U : opcode);
    } else if (status == 0x90) {
        write_both(FDC_765_DATA, left ? *command++ : 0U);
        left -= left > 0;
    } else if (status == 0xD0) {
        read_both(FDC_765_DATA);
    } else if (dma || (status & 0x80)) {
        if (dma)
            set_both(FDC_765_DACK_N, 0);
        if (opcode == 0x46)
            read_both(FDC_765_DATA);
        else
            write_both(FDC_765_DATA, opcode == 0x4D ? ++place == 3 : roll(256));
        if (dma)
            set_both(FDC_765_DACK_N | FDC_765_TC, FDC_765_DACK_N | (roll(200) ? 0 : FDC_765_TC));
        if (dma)
            set_both(FDC_765_TC, 0);
        bytes_moved++;
    }
}

static void host_372(void)
{
    static const uint8_t ORDERS[] = {0x00, 0xA0, 0xA0, 0xA0, 0x70, 0x78, 0x21};

    if (roll(300) == 0) {
        write_both(0, FDC_372_WR0_HLD);
        write_both(1, roll(256) & 0xF8);
        write_both(2, roll(256));
        write_both(3, ORDERS[roll(COUNT(ORDERS))]);
    } else if (fdc_system_pins(systems[1]) & FDC_372_REQ) {
        read_both(2);
        write_both(6, 7);
        bytes_moved++;
    }
}

static void compare_states(void)
{
    static uint8_t states[2][200000];
    const size_t size = fdc_system_save(systems[0], states[0], sizeof states[0]);

    assert_in_range(size, 1, sizeof states[0]);
    assert_int_equal(fdc_system_save(systems[1], states[1], sizeof states[1]), size);
    assert_memory_equal(states[0], states[1], size);
}

/* As a host that polls, or as one that waits for a request, or for any other pins. */
static uint64_t pass_time(bool polls)
{
    const fdc_pins_t others = roll(16) ? 0 : (fdc_pins_t)roll(1 << 17) << 32;
    const fdc_pins_t watch = others | (polls ? 0 : FDC_WD_DRQ | FDC_WD_INTRQ);
    const fdc_pins_t before = fdc_system_pins(systems[1]);
    const bool asked = before & (FDC_WD_DRQ | FDC_WD_INTRQ);
    const uint64_t ticks = 1 + roll(polls || asked ? 100 : 3000);
    const uint64_t passed = fdc_system_run(systems[0], ticks, watch);

    for (uint64_t tick = 0; tick < passed; tick++) {
        assert_true(!((fdc_system_pins(systems[1]) ^ before) & watch));
        assert_int_equal(fdc_system_run(systems[1], 1, 0), 1);
        fdc_system_chip(systems[1]); /* which keeps it from putting ticks off */
    }
    assert_int_equal(fdc_system_pins(systems[0]), fdc_system_pins(systems[1]));
    assert_true(passed == ticks || ((fdc_system_pins(systems[0]) ^ before) & watch));
    return passed;
}

static void compare(const char *name, uint64_t length, bool in_fm, bool strict,
                    fdc_separator_t separator)
{
    static void (*const HOSTS[])(void) = {host_wd, host_765, host_372};
    fdc_disk_t *disks[2];
    bool polls = false;

    part = fdc_part_find(name);
    fm = in_fm || !fdc_part_has_mfm(part);
    bytes_moved = 0;

    unsigned kbps = (fdc_part_tick_hz(part) / 32000) + fm; /* odd for FM */
    for (int i = 0; i < 2; i++) {
        systems[i] = fdc_system_new(part);
        disks[i] = fdc_disk_with_callbacks(RPM, &(fdc_disk_callbacks_t){&kbps, supply, NULL});
        fdc_system_set_strict(systems[i], strict);
        fdc_system_set_separator(systems[i], separator);
        fdc_system_set_drive(systems[i], 0, 80, 2, RPM);
        fdc_system_insert(systems[i], 0, disks[i], false);
    }
    set_both(fdc_part_pin(part, "dden_n"), fm ? ~(fdc_pins_t)0 : 0);
    if (part->sheet->bus == FDC_BUS_PC_AT)
        write_both(FDC_765_CR0, 0x1C);
    for (uint64_t ticks = 0; ticks < length; ticks += pass_time(polls)) {
        HOSTS[part->sheet->core]();
        polls ^= roll(polls ? 1000 : 200) == 0;
        if (roll(500) == 0)
            compare_states();
    }
    compare_states();
    for (int i = 0; i < 2; i++) {
        fdc_system_free(systems[i]);
        fdc_disk_free(disks[i]);
    }
}

TEST(every_controller_in_its_usual_way)
{
    const fdc_part_t *each = NULL;
    unsigned busy_parts = 0;

    for (size_t i = 0; (each = fdc_part_at(i)); i++) {
        if (fdc_part_is_controller(each))
            compare(each->name, SHORT, false, false, FDC_SEPARATOR_PLAIN);
        busy_parts += fdc_part_is_controller(each) && bytes_moved > 50;
    }
    assert_in_range(busy_parts, 30, 100);
}

/* Any two switches meet in all four ways. */
TEST(each_core_with_each_switch)
{
    static const char *const NAMES[] = {"wd1772", "fd1793", "fd1793_bare", "upd765a", "tc8569af"};

    for (size_t i = 0; i < COUNT(NAMES); i++) {
        compare(NAMES[i], LONG, true, true, FDC_SEPARATOR_PLAIN);
        compare(NAMES[i], LONG, true, false, FDC_SEPARATOR_COMPENSATED);
        compare(NAMES[i], LONG, false, true, FDC_SEPARATOR_COMPENSATED);
        compare(NAMES[i], LONG, false, false, FDC_SEPARATOR_PLAIN);
    }
}

RUN_TESTS(cmocka_unit_test(every_controller_in_its_usual_way),
          cmocka_unit_test(each_core_with_each_switch))
