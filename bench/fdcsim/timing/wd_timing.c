/* The experiments behind the WD core's timing tables. Command bytes have bit 3 set, which on every
 * part is harmless or means no waiting. */
#include "channel/fdc_encoder.h"
#include "cli/report.h"
#include "host/driver.h"
#include "host/wd_host.h"
#include "timing/timing_bench.h"

#include <string.h>

enum { SECTOR_BYTES = 128, FAST_RPM = 3000, MFM_CELL = 16 };

static uint64_t now(const timing_bench_t *bench)
{
    return bench->rig->board.now;
}

static bool high(const timing_bench_t *bench, fdc_pins_t pin)
{
    return rig_pins(bench->rig) & pin;
}

static bool has_row(const timing_bench_t *bench, const char *symbol, const char *condition)
{
    return timing_find(&bench->rig->timing, symbol, condition) != NULL;
}

static void issue(timing_bench_t *bench, uint8_t command)
{
    timing_listen(bench);
    host_write(bench->rig, FDC_WD_COMMAND, command);
}

static void await(timing_bench_t *bench, fdc_pins_t pin, bool level)
{
    rig_wait(bench->rig, pin, level, rig_ticks(bench->rig, HOST_PATIENCE_PS));
}

static uint8_t conclude(timing_bench_t *bench)
{
    await(bench, FDC_WD_INTRQ, true);
    await(bench, FDC_WD_WG, false);
    return rig_read(bench->rig, FDC_WD_STATUS);
}

static uint64_t rise(const timing_bench_t *bench, fdc_pins_t pin, uint64_t from)
{
    return timing_edge(bench, pin, true, from);
}

static uint64_t fall(const timing_bench_t *bench, fdc_pins_t pin, uint64_t from)
{
    return timing_edge(bench, pin, false, from);
}

static void stepping(timing_bench_t *bench, const char *density)
{
    static const char *const RATES[] = {"r1r0=00", "r1r0=01", "r1r0=10", "r1r0=11"};

    for (uint8_t rate = 0; rate < 4; rate++) {
        const bool inward = rate % 2 == 0; /* to and fro, so that DIRC has an edge each time */

        host_write(bench->rig, FDC_WD_DATA, inward ? 2 : 0);
        issue(bench, 0x18 | rate);
        conclude(bench);

        const uint64_t step = rise(bench, FDC_WD_STEP, 0);
        timing_measured(bench, "TDIR", density, timing_edge(bench, FDC_WD_DIRC, inward, 0), step);
        timing_measured(bench, "TSTP", density, step, fall(bench, FDC_WD_STEP, step));
        timing_measured(bench, "step-rate", RATES[rate], step, rise(bench, FDC_WD_STEP, step + 1));
    }
}

/* Write Track asks for its first byte at once, so it shows the E flag's delay. */
static void settling(timing_bench_t *bench)
{
    uint64_t delays[2];

    for (int settle = 0; settle < 2; settle++) {
        const uint64_t start = now(bench);
        issue(bench, settle ? 0xFC : 0xF8);
        conclude(bench);
        delays[settle] = rise(bench, FDC_WD_DRQ, 0) - start;
    }
    timing_measured(bench, "settle", "-", delays[0], delays[1]);
}

static void latest_first_byte(timing_bench_t *bench, const char *density)
{
    issue(bench, 0xF8);
    await(bench, FDC_WD_DRQ, true);
    rig_pass(bench->rig, timing_limit(bench, "first-byte", density) - 1);
    rig_write(bench->rig, FDC_WD_DATA, 0x00); /* lands after its tick */
    host_fill(bench->rig, 0x00);
    timing_driven(bench, "first-byte", density, !(conclude(bench) & FDC_WD_S_LOST_DATA));
}

/* DB 6D B6 holds early and late data pulses, 84 21 early and late clocks, and AA the longest gap.
 */
static void make_pattern(uint8_t bytes[SECTOR_BYTES])
{
    static const uint8_t UNIT[] = {0xDB, 0x6D, 0xB6, 0x84, 0x21, 0xAA, 0x00, 0xFF};
    for (size_t i = 0; i < SECTOR_BYTES; i++)
        bytes[i] = UNIT[i % sizeof UNIT];
}

static void format(timing_bench_t *bench, bool mfm)
{
    uint8_t zeros[SECTOR_BYTES] = {0};
    fdc_sector_t sector = {{0, 0, 1, 0}, FDC_SECTOR_OK, 0, {.at = zeros, .size = sizeof zeros}};
    const fdc_sector_track_t track = {
        {mfm, bench->rig->board.tick_hz / host_tick_hz(mfm, 1)}, 1, &sector};

    driver_write_track(bench->rig, &track, FAST_RPM);
    await(bench, FDC_WD_WG, false);
}

/* Each family turns precompensation on in its own way. */
static uint8_t write_sector(timing_bench_t *bench, bool precomp)
{
    rig_t *rig = bench->rig;
    const fdc_wd_family_t family = rig->setup.part->features.family;
    const fdc_pins_t enable = family == FDC_WD1773 ? FDC_WD_READY : rig->board.present & FDC_WD_ENP;
    uint8_t bytes[SECTOR_BYTES];

    if (family == FDC_MB89311 && precomp) {
        host_write(rig, FDC_WD_DATA, 0x04);
        issue(bench, 0xFE);
        conclude(bench);
    }
    make_pattern(bytes);
    issue(bench, family == FDC_WD177X && !precomp ? 0xAA : 0xA8);
    host_send(rig, bytes[0], false);
    await(bench, FDC_WD_WG, true);
    rig_set_pin(rig, enable, precomp);
    for (size_t i = 1; i < sizeof bytes; i++)
        host_send(rig, bytes[i], false);

    const uint8_t status = conclude(bench);
    fdc_board_release(&rig->board, enable);
    return status & (uint8_t)~FDC_WD_S_NOT_READY;
}

/* EARLY or LATE around a pulse that has one. */
static void flags_around(timing_bench_t *bench, uint64_t pulse)
{
    for (fdc_pins_t flag = FDC_WD_EARLY; flag <= FDC_WD_LATE; flag <<= 1) {
        const uint64_t on = timing_edge_before(bench, flag, true, pulse + 1);
        const uint64_t off = fall(bench, flag, on);

        if (on != FDC_NEVER && off > pulse) {
            timing_measured(bench, "Ts", "MFM", on, pulse);
            timing_measured(bench, "Th", "MFM", fall(bench, FDC_WD_WD, pulse), off);
        }
    }
}

static void plain_write_pulses(timing_bench_t *bench, const char *density, bool mfm)
{
    static const char *const GAPS[] = {"MFM 2 cells", "MFM 3 cells", "MFM 4 cells"};

    write_sector(bench, false);
    const uint64_t gate_on = rise(bench, FDC_WD_WG, 0);
    const uint64_t gate_off = fall(bench, FDC_WD_WG, 0);
    const uint64_t last = timing_edge_before(bench, FDC_WD_WD, true, gate_off);
    uint64_t pulse = rise(bench, FDC_WD_WD, 0);

    timing_measured(bench, "Twg", density, gate_on, pulse);
    timing_measured(bench, "Twf", density, last, gate_off);
    timing_measured(bench, "TWGH", density, fall(bench, FDC_WD_WD, last), gate_off);
    /* The last pulse is the sixteenth cell of the FF that follows the CRC. */
    timing_measured(bench, "crc-to-intrq", density, last - (uint64_t)15 * MFM_CELL * (mfm ? 1 : 2),
                    rise(bench, FDC_WD_INTRQ, 0));
    while (pulse < last) {
        const uint64_t next = rise(bench, FDC_WD_WD, pulse + 1);
        const uint64_t cells = (next - pulse + MFM_CELL / 2) / MFM_CELL;

        timing_measured(bench, "Twp", mfm ? "MFM nominal" : "FM", pulse,
                        fall(bench, FDC_WD_WD, pulse));
        if (mfm)
            timing_measured(bench, "Tbc", GAPS[cells <= 2 ? 0 : cells == 3 ? 1 : 2], pulse, next);
        if (has_row(bench, "Ts", density))
            flags_around(bench, pulse);
        pulse = next;
    }
}

/* The gate rises on the grid of unshifted pulses. */
static void shifted_write_pulses(timing_bench_t *bench)
{
    write_sector(bench, true);
    const uint64_t grid = rise(bench, FDC_WD_WG, 0);

    for (uint64_t pulse = rise(bench, FDC_WD_WD, 0); pulse != FDC_NEVER;
         pulse = rise(bench, FDC_WD_WD, pulse + 1)) {
        const uint64_t nominal = grid + (pulse - grid + MFM_CELL / 2) / MFM_CELL * MFM_CELL;
        const char *kind = pulse < nominal ? "MFM early" : "MFM late";

        if (pulse == nominal)
            continue;
        timing_measured(bench, "Twp", kind, pulse, fall(bench, FDC_WD_WD, pulse));
        timing_measured(bench, "precomp", kind, pulse < nominal ? pulse : nominal,
                        pulse < nominal ? nominal : pulse);
    }
}

static void slowest_host(timing_bench_t *bench, const char *density)
{
    rig_t *rig = bench->rig;
    uint8_t pattern[SECTOR_BYTES];
    fdc_bytes_t got = {0};

    rig->latency_ps =
        (double)timing_limit(bench, "service", density) * rig->setup.timebase.ps_per_tick;
    const uint8_t written = write_sector(bench, false);
    issue(bench, 0x88);
    host_receive_all(rig, &got);
    make_pattern(pattern);
    timing_driven(bench, "service", density,
                  (written | (conclude(bench) & 0x7F)) == 0 && got.size == sizeof pattern &&
                      memcmp(got.at, pattern, sizeof pattern) == 0);
    rig->latency_ps = 0;
    fdc_bytes_free(&got);
}

static void quickest_host(timing_bench_t *bench, const char *density)
{
    rig_t *rig = bench->rig;

    /* The search for a missing sector must have replaced Type I status, where track 0 showed. */
    issue(bench, 0x08);
    conclude(bench);
    host_write(rig, FDC_WD_SECTOR, 0x77);
    const bool reads_back = rig_read(rig, FDC_WD_SECTOR) == 0x77;
    issue(bench, 0x88);
    timing_driven(bench, "write-to-read", density,
                  reads_back && (rig_read(rig, FDC_WD_STATUS) & 0x7F) == FDC_WD_S_BUSY);

    /* Only if Force Interrupt has ended that search will the chip take the Restore. */
    issue(bench, 0xD0);
    issue(bench, 0x08);
    timing_driven(bench, "force-to-command", density, (conclude(bench) & 0x15) == FDC_WD_S_TRACK0);
    host_write(rig, FDC_WD_SECTOR, 1);
}

/* An access lasts one tick. A write counts from its start, and a read from its end. */
static void resets_by_access(timing_bench_t *bench)
{
    for (int write = 0; write < 2; write++) {
        issue(bench, 0xC8);
        await(bench, FDC_WD_INTRQ, true); /* with the last byte still on offer */

        const uint64_t at_data = now(bench) + !write;
        write ? rig_write(bench->rig, FDC_WD_DATA, 0) : (void)rig_read(bench->rig, FDC_WD_DATA);
        const uint64_t at_status = now(bench) + !write;
        write ? host_write(bench->rig, FDC_WD_COMMAND, 0xD0)
              : (void)rig_read(bench->rig, FDC_WD_STATUS);
        timing_measured(bench, write ? "TDRW" : "TDRR", "-", at_data,
                        fall(bench, FDC_WD_DRQ, at_data));
        timing_measured(bench, write ? "TIRW" : "TIRR", "-", at_status,
                        fall(bench, FDC_WD_INTRQ, at_status));
    }
}

static void pulse_low(timing_bench_t *bench, fdc_pins_t pin, uint64_t width)
{
    rig_set_pin(bench->rig, pin, false);
    rig_pass(bench->rig, width);
    rig_set_pin(bench->rig, pin, true);
}

/* An ID field sent by hand, with the narrowest pulses at the closest spacing. */
static void fastest_read_data(timing_bench_t *bench)
{
    enum { ZEROS = 12 };
    static const uint8_t FIELD[] = {[ZEROS] = 0xA1, 0xA1, 0xA1, 0xFE, 0x00, 0x00,
                                    0x01,           0x02, 0xCA, 0x6F, 0x4E, 0x4E};
    const uint64_t width = timing_limit(bench, "TPW", "MFM");
    const uint64_t cell = timing_limit(bench, "TBC", "MFM") / 2;
    uint32_t bits = 0;

    rig_set_pin(bench->rig, FDC_WD_RD_N, true);
    issue(bench, 0xC8);
    for (size_t i = 0; i < sizeof FIELD; i++) {
        bits = bits << 8 | FIELD[i];
        for (unsigned index = 16; index-- > 0;) {
            const bool pulse =
                fdc_cell_has_pulse(bits, FIELD[i] == 0xA1 ? 0xFB : 0xFF, index, true);
            if (pulse)
                pulse_low(bench, FDC_WD_RD_N, width);
            rig_pass(bench->rig, pulse && width < cell ? cell - width : cell);
        }
    }
    const bool read =
        high(bench, FDC_WD_INTRQ) && !(conclude(bench) & (FDC_WD_S_CRC_ERROR | FDC_WD_S_NOT_FOUND));
    timing_driven(bench, "TPW", "MFM", read);
    timing_driven(bench, "TBC", "MFM", read);
}

static void shortest_write_fault(timing_bench_t *bench)
{
    issue(bench, 0xF8);
    host_send(bench->rig, 0x00, false);
    await(bench, FDC_WD_WG, true);
    pulse_low(bench, FDC_WD_WF_N, timing_limit(bench, "TWF", "-"));
    timing_driven(bench, "TWF", "-", conclude(bench) & FDC_WD_S_WRITE_FAULT);
}

static void shortest_index_and_reset(timing_bench_t *bench)
{
    rig_set_pin(bench->rig, FDC_WD_IP_N, true);
    issue(bench, 0xD4);
    const bool quiet_before = !high(bench, FDC_WD_INTRQ);
    pulse_low(bench, FDC_WD_IP_N, timing_limit(bench, "TIP", "-"));
    timing_driven(bench, "TIP", "-", quiet_before && high(bench, FDC_WD_INTRQ));

    host_write(bench->rig, FDC_WD_SECTOR, 0x77);
    host_reset(bench->rig);
    timing_driven(bench, "TMR", "-", rig_read(bench->rig, FDC_WD_SECTOR) == 1);
}

void timing_exercise_wd(timing_bench_t *bench)
{
    fdc_disk_t *disk = fdc_disk_blank(FAST_RPM);
    if (!disk)
        die("fdcsim: out of memory");

    rig_set_clock(bench->rig, bench->rig->setup.part->sheet->table_hz);
    driver_mount(bench->rig, disk);
    issue(bench, 0x68); /* leaves DIRC low */
    conclude(bench);
    for (int mfm = 0; mfm <= fdc_part_has_mfm(bench->rig->setup.part); mfm++) {
        host_set_density(bench->rig, mfm);
        const char *density = wd_density(bench->rig);

        stepping(bench, density);
        settling(bench);
        if (has_row(bench, "first-byte", density))
            latest_first_byte(bench, density);
        format(bench, mfm);
        plain_write_pulses(bench, density, mfm);
        if (has_row(bench, "service", density))
            slowest_host(bench, density);
        quickest_host(bench, density);
    }
    if (has_row(bench, "precomp", "MFM early"))
        shifted_write_pulses(bench);
    resets_by_access(bench);
    if (has_row(bench, "TBC", "MFM"))
        fastest_read_data(bench);
    if (has_row(bench, "TWF", "-"))
        shortest_write_fault(bench);
    shortest_index_and_reset(bench);
    fdc_board_insert(&bench->rig->board, 0, NULL, false);
    fdc_disk_free(disk);
}
