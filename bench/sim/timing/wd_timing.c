/* The WD core's rows for write data, and the order of all its experiments. */
#include "timing/wd_timing.h"

enum { MFM_CELL = 16 };

static void format(timing_bench_t *bench, bool mfm)
{
    uint8_t zeros[TIMING_SECTOR_BYTES] = {0};
    fdc_sector_t sector = {
        {0, 0, 1, 0}, FDC_SECTOR_OK, .data = {.at = zeros, .size = sizeof zeros}};
    const fdc_sector_track_t track = {
        {mfm, bench->rig->board.tick_hz / host_tick_hz(mfm, 1)}, 1, &sector};

    driver_write_track(bench->rig, &track, bench->disk->rpm);
    await(bench, FDC_WD_WG, false);
}

/* Each family turns precompensation on in its own way. */
uint8_t wd_timing_write_sector(timing_bench_t *bench, unsigned precomp)
{
    rig_t *rig = bench->rig;
    const fdc_wd_family_t family = rig->setup.part->features.family;
    const fdc_pins_t enable = family == FDC_WD1773 ? FDC_WD_READY : rig->board.present & FDC_WD_ENP;

    if (family == FDC_MB89311 && precomp) {
        host_write(rig, FDC_WD_DATA, (uint8_t)(precomp << 2));
        issue(bench, 0xFE);
        conclude(bench);
    }
    issue(bench, fdc_part_has(rig->setup.part, FDC_WD_MOTOR) && !precomp ? 0xAA : 0xA8);
    host_send(rig, timing_pattern(0), false);
    await(bench, FDC_WD_WG, true);
    rig_set_pin(rig, enable, precomp);
    for (size_t i = 1; i < TIMING_SECTOR_BYTES; i++)
        host_send(rig, timing_pattern(i), false);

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

    wd_timing_write_sector(bench, 0);
    const uint64_t gate_on = rise(bench, FDC_WD_WG, 0);
    const uint64_t gate_off = fall(bench, FDC_WD_WG, 0);
    const uint64_t last = timing_edge_before(bench, FDC_WD_WD, true, gate_off);
    uint64_t pulse = rise(bench, FDC_WD_WD, 0);

    timing_measured(bench, "Twg", density, gate_on, pulse);
    timing_measured(bench, "Twf", density, last, gate_off);
    timing_measured(bench, "TWGH", density, fall(bench, FDC_WD_WD, last), gate_off);
    /* The first pulse is the first cell of the zeros. */
    const uint64_t field_bytes = (mfm ? 12 + 4 : 6 + 1) + TIMING_SECTOR_BYTES + 2;
    const uint64_t crc_end = pulse + field_bytes * FDC_BYTE_CELLS * MFM_CELL * (mfm ? 1 : 2);
    timing_measured(bench, "crc-to-intrq", density, crc_end, rise(bench, FDC_WD_INTRQ, 0));
    while (pulse < last) {
        const uint64_t next = rise(bench, FDC_WD_WD, pulse + 1);
        const uint64_t cells = (next - pulse + MFM_CELL / 2) / MFM_CELL;

        timing_measured(bench, "Twp", mfm ? "MFM nominal" : "FM", pulse,
                        fall(bench, FDC_WD_WD, pulse));
        timing_measured(bench, "Tbc",
                        mfm          ? GAPS[cells <= 2   ? 0
                                            : cells == 3 ? 1
                                                         : 2]
                        : cells <= 2 ? "FM 1 cell"
                                     : "FM 2 cells",
                        pulse, next);
        if (timing_has(bench, "Ts", density))
            flags_around(bench, pulse);
        pulse = next;
    }
}

/* The gate rises on the grid of unshifted pulses. */
static void shifted_write_pulses(timing_bench_t *bench, unsigned precomp)
{
    wd_timing_write_sector(bench, precomp);
    const uint64_t grid = rise(bench, FDC_WD_WG, 0);

    for (uint64_t pulse = rise(bench, FDC_WD_WD, 0); pulse != FDC_NEVER;
         pulse = rise(bench, FDC_WD_WD, pulse + 1)) {
        const uint64_t nominal = grid + (pulse - grid + MFM_CELL / 2) / MFM_CELL * MFM_CELL;
        const char *kind = precomp > 1 ? "MFM larger" : pulse < nominal ? "MFM early" : "MFM late";

        if (pulse == nominal)
            continue;
        timing_measured(bench, "Twp", kind, pulse, fall(bench, FDC_WD_WD, pulse));
        timing_measured(bench, "precomp", kind, pulse < nominal ? pulse : nominal,
                        pulse < nominal ? nominal : pulse);
    }
}

/* With precompensation a WD279x's pulse is three times the shift. */
static void widened_write_pulses(timing_bench_t *bench, unsigned wpw, const char *condition)
{
    rig_set_port(bench->rig, FDC_WD_WPW, wpw);
    wd_timing_write_sector(bench, 1);
    const uint64_t pulse =
        rise(bench, FDC_WD_WD, rise(bench, FDC_WD_DRQ, rise(bench, FDC_WD_WG, 0)));

    timing_measured(bench, "WPW", condition, pulse, fall(bench, FDC_WD_WD, pulse));
    fdc_board_release(&bench->rig->board, FDC_WD_WPW);
}

/* Each pulse must straddle an edge of CLK. `ce` stands for that pin and does not show its phase, so
 * the first pulse fixes it, a tick after its own start. Every other pulse must then keep to it. */
static void write_pulses_against_clk(timing_bench_t *bench, uint32_t clk_hz, const char *condition)
{
    const unsigned ticks_per_clk = bench->rig->setup.part->sheet->ticks_per_clk;
    const unsigned half_cycle = ticks_per_clk / 2;

    rig_set_clock(bench->rig, clk_hz * ticks_per_clk);
    timing_mount(bench, fdc_part_has_mfm(bench->rig->setup.part), 1);
    wd_timing_write_sector(bench, 0);

    const uint64_t first = rise(bench, FDC_WD_WD, 0);
    for (uint64_t pulse = first; pulse != FDC_NEVER; pulse = rise(bench, FDC_WD_WD, pulse + 1)) {
        const uint64_t edge = pulse + (first + 1 - pulse) % half_cycle;

        timing_measured(bench, "Twd1", condition, pulse, edge);
        timing_measured(bench, "Twd2", condition, edge, fall(bench, FDC_WD_WD, pulse));
    }
}

void timing_exercise_wd(timing_bench_t *bench)
{
    rig_t *rig = bench->rig;

    rig_set_clock(rig, rig->setup.part->sheet->table_hz);
    timing_mount(bench, false, 0);
    /* A circuit's own rows are those of its separator. */
    if (fdc_part_is_controller_circuit(rig->setup.part)) {
        wd_timing_separator(bench);
        return;
    }
    for (int mfm = 0; mfm <= fdc_part_has_mfm(rig->setup.part); mfm++) {
        host_set_density(rig, mfm);
        wd_timing_steps(bench, mfm == fdc_part_has_mfm(rig->setup.part));
        format(bench, mfm);
        plain_write_pulses(bench, wd_density(rig), mfm);
        wd_timing_host(bench);
    }
    if (timing_has(bench, "precomp", "MFM early"))
        shifted_write_pulses(bench, 1);
    if (timing_has(bench, "precomp", "MFM larger"))
        shifted_write_pulses(bench, 2);
    if (timing_has(bench, "WPW", NULL)) {
        widened_write_pulses(bench, 2, "MFM precomp 100");
        widened_write_pulses(bench, 5, "MFM precomp 300");
    }
    if (timing_has(bench, "Twd1", NULL)) {
        write_pulses_against_clk(bench, 1000000, "CLK 1 MHz");
        write_pulses_against_clk(bench, 2000000, "CLK 2 MHz");
    }
    wd_timing_pins(bench);
    wd_timing_separator(bench);
}
