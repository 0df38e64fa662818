/* The WD core's rows for how far and how fast its separator locks. */
#include "timing/wd_timing.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { WINDOW_TICKS = 16, PULSE_TICKS = 4, READ_ADDRESS = 0xC0, FORCE_INTERRUPT = 0xD0 };

typedef struct {
    uint8_t pattern;
    double window; /* in ticks */
} preamble_t;

static void pulse_at(rig_t *rig, double tick)
{
    rig_pass(rig, (uint64_t)tick - rig->board.now);
    rig_set_pin(rig, rig->board.read_pin, false);
    rig_pass(rig, PULSE_TICKS);
    rig_set_pin(rig, rig->board.read_pin, true);
}

/* The FD179x takes a mark only after four bytes of sync (D15), which is more than a preamble has.
 */
static void open_read_gate(timing_bench_t *bench)
{
    enum { SYNC_BITS = 64, SILENT_BITS = 16 };
    const double start = (double)now(bench);

    for (unsigned bit = 0; bit < SYNC_BITS; bit++)
        pulse_at(bench->rig, start + 2 * WINDOW_TICKS * bit);
    pass_bits(bench, SILENT_BITS);
}

/* After silence, that many bits of the pattern and then an ID. From its second pulse on the ID
 * comes a quarter of a window early or late, so the loop must be within a quarter of a window by
 * then. */
static bool reads_id_after(timing_bench_t *bench, preamble_t preamble, unsigned bits,
                           unsigned phase)
{
    static const uint8_t ID[] = {0xA1, 0xA1, 0xA1, 0xFE, 0x00, 0x00,
                                 0x01, 0x02, 0xCA, 0x6F, 0x4E, 0x4E};
    rig_t *rig = bench->rig;
    const double displacement = preamble.window / (phase % 2 ? 4 : -4);
    uint32_t history = 0;

    issue(bench, READ_ADDRESS);
    open_read_gate(bench);
    const double mark = (double)now(bench) + 4 * WINDOW_TICKS + phase + 2 * bits * preamble.window;
    for (int byte = -(int)(bits + 7) / 8; byte < (int)sizeof ID; byte++) {
        history = history << 8 | (byte < 0 ? preamble.pattern : ID[byte]);
        for (int cell = 16 * byte; cell < 16 * byte + 16; cell++) {
            if (cell < -2 * (int)bits ||
                !fdc_cell_has_pulse(history, byte >= 0 && byte < 3 ? 0xFB : 0xFF,
                                    (unsigned)(16 * byte + 15 - cell), true))
                continue;
            pulse_at(rig, mark + cell * preamble.window + (cell <= 1 ? 0 : displacement));
        }
    }
    timing_mark(bench, 0, timebase_ps(&rig->setup.timebase, (uint64_t)mark));

    const bool found = high(bench, FDC_WD_INTRQ) && !(conclude(bench) & FDC_WD_S_CRC_ERROR);
    issue(bench, FORCE_INTERRUPT);
    return found;
}

static bool locks_in(timing_bench_t *bench, preamble_t preamble, unsigned bits)
{
    for (unsigned phase = 0; phase < WINDOW_TICKS; phase++)
        if (!reads_id_after(bench, preamble, bits, phase))
            return false;
    return true;
}

/* The condition is such as "MFM 00 -3%": the pattern, and how much too fast it comes. A longer
 * preamble can fail where a shorter one passed by luck, so the search starts at the limit. */
static void lock_time(timing_bench_t *bench, const timing_row_t *row)
{
    char *speed = NULL;
    const uint8_t pattern =
        (uint8_t)strtoul(row->condition + strcspn(row->condition, " "), &speed, 16);
    const preamble_t preamble = {pattern, WINDOW_TICKS /
                                              (1 + fmax(-50, fmin(50, strtod(speed, NULL))) / 100)};
    const double bit_ps = 2 * preamble.window * bench->rig->setup.timebase.ps_per_tick;
    unsigned bits = (unsigned)fmin(row->max / bit_ps, 256);
    double mark_ps = NAN;

    for (; locks_in(bench, preamble, bits); bits--) {
        mark_ps = bench->to_ps;
        if (bits == 0)
            break;
    }
    timing_took(bench, "lock-time", row->condition,
                mark_ps - (bits + (mark_ps != bench->to_ps)) * bit_ps, mark_ps);
}

static bool captures(timing_bench_t *bench, double ps)
{
    timing_mount(bench, true, 2 * WINDOW_TICKS * bench->rig->setup.timebase.ps_per_tick / ps);
    return timing_reads_disk(bench);
}

void wd_timing_separator(timing_bench_t *bench)
{
    rig_t *rig = bench->rig;

    timing_drive(bench, "sync-period", "MFM", captures);
    timing_mount(bench, fdc_part_has_mfm(rig->setup.part), 1); /* for READY */
    rig_set_pin(rig, rig->board.read_pin | FDC_WD_IP_N, true);
    for (const timing_row_t *row = NULL; (row = timing_next(&rig->timing, row, "lock-time", NULL));)
        lock_time(bench, row);
    fdc_board_release(&rig->board, rig->board.read_pin | FDC_WD_IP_N);
}
