/* The rows of the read pins, on the WD and 765 cores: each sends an ID field with one time at its
 * limit, and with the phase against the clock moving on from byte to byte. */
#include "host/wd_host.h"
#include "rows.h"
#include "timing/tc_timing.h"

#include <string.h>

typedef struct {
    bool mfm;
    bool two_lines;    /* the FD1771's external separation */
    double windows[2]; /* with RCLK high, for a clock, and low */
    double width;
    double lead, lag; /* from a window's start to its pulse, or from that to its end; else midway */
} style_t;

static void plan_pulse(const rig_t *rig, const style_t *style, double window_start, bool data)
{
    const double window = style->windows[data];
    const fdc_pins_t pin = style->two_lines && !data ? FDC_WD_FDCLOCK : rig->board.read_pin;
    const bool active = rig->setup.part->sheet->core == FDC_CORE_WD && pin != FDC_WD_RD_N;
    double at = window_start + (style->lead  ? style->lead
                                : style->lag ? window - style->lag
                                             : window / 2);

    if (style->two_lines && !data)
        at = window_start;
    async_plan(at, PINS(pin), active);
    async_plan(at + style->width, PINS(pin), !active);
}

/* Returns when the mark's first window starts. */
static double send_id(timing_bench_t *bench, const style_t *style)
{
    enum { ZEROS = 12 };
    static const uint8_t MFM[] = {[ZEROS] = 0xA1, 0xA1, 0xA1, 0xFE, 0x00, 0x00,
                                  0x01,           0x02, 0xCA, 0x6F, 0x4E, 0x4E};
    static const uint8_t FM[] = {
        [ZEROS / 2] = 0xFE, 0x00, 0x00, 0x01, 0x00, 0xD2, 0xC3, 0xFF, 0xFF};
    rig_t *rig = bench->rig;
    const fdc_pins_t rclk = fdc_part_pin(rig->setup.part, "rclk");
    const uint8_t *field = style->mfm ? MFM : FM;
    double nominal = async_place(0, 0);
    double mark = 0;
    uint32_t bits = 0;

    for (size_t i = 0; i < (style->mfm ? sizeof MFM : sizeof FM); i++) {
        const uint8_t clocks = style->mfm         ? (field[i] == 0xA1 ? 0xFB : 0xFF)
                               : field[i] == 0xFE ? 0xC7
                                                  : 0xFF;
        const double shift = async_clock_ps() * (double)i / 10;

        bits = bits << 8 | field[i];
        mark = field[i] == 0xFE ? nominal + shift : mark;
        for (unsigned index = 16; index-- > 0;) {
            async_plan(nominal + shift, PINS(rclk), index % 2);
            if (fdc_cell_has_pulse(bits, clocks, index, style->mfm))
                plan_pulse(rig, style, nominal + shift, index % 2 == 0);
            nominal += style->windows[index % 2 == 0];
        }
    }
    async_pass_until(rig, nominal + style->width + 4 * async_clock_ps());
    return mark;
}

static bool reads_id(timing_bench_t *bench, const style_t *style, double *mark)
{
    rig_t *rig = bench->rig;

    if (rig->setup.part->sheet->core == FDC_CORE_765) {
        TC_COMMAND(rig, FDC_765_READ_ID | (style->mfm ? FDC_765_WITH_MFM : 0), 0);
        tc_timing_await_search(bench);
        *mark = send_id(bench, style);
        const bool found = rig_wait(rig, FDC_765_INTRQ, true, 1024) && tc_conclude(rig).id.r == 1;
        tc_restart(rig);
        return found;
    }
    host_set_density(rig, style->mfm);
    rig_set_pin(rig, rig->board.present & FDC_WD_XTDS_N, !style->two_lines);
    host_write(rig, FDC_WD_COMMAND, fdc_part_has(rig->setup.part, FDC_WD_MOTOR) ? 0xC8 : 0xC0);
    rig_pass(rig, 512);
    *mark = send_id(bench, style);

    const bool found = high(bench, FDC_WD_INTRQ) &&
                       !(wd_conclude(rig) & (FDC_WD_S_CRC_ERROR | FDC_WD_S_NOT_FOUND));
    host_write(rig, FDC_WD_COMMAND, 0xD0);
    return found;
}

/* Puts the row's time into the style, and returns where it starts within the first window. */
static double apply(const char *role, double ps, style_t *style)
{
    const double middle = style->two_lines ? 0 : style->windows[0] / 2;

    if (strcmp(role, "read-pulse") == 0) {
        style->width = ps;
        return middle;
    }
    if (strcmp(role, "read-rest") == 0) {
        style->width = (style->mfm ? 2 : 1) * style->windows[0] - ps;
        return middle + style->width;
    }
    if (strcmp(role, "straddling-pulse") == 0) {
        style->width = ps;
        style->lag = ps / 2;
        return style->windows[0] - style->lag;
    }
    if (strcmp(role, "rclk-hold") == 0) {
        style->lag = ps;
        return (style->two_lines ? 2 : 1) * style->windows[0] - ps;
    }
    if (strcmp(role, "rclk-setup") == 0)
        style->lead = ps;
    else if (strcmp(role, "read-cycle") == 0)
        style->windows[0] = style->windows[1] = ps / 2;
    else
        style->windows[strcmp(role, "rclk-low") == 0] = ps;
    return strcmp(role, "rclk-low") == 0                          ? style->windows[0]
           : strcmp(role, "read-cycle") == 0 && !style->two_lines ? ps / 4
                                                                  : 0;
}

static bool at_limit(timing_bench_t *bench, double ps)
{
    const char *condition = bench->row->condition;
    bool coped = true;

    for (int mfm = 0; mfm <= fdc_part_has_mfm(bench->rig->setup.part); mfm++) {
        const double window = (mfm ? 16 : 32) * bench->rig->setup.timebase.ps_per_tick;
        style_t style = {mfm, strstr(condition, "external") != NULL, {window, window}, 200e3, 0, 0};
        const double offset = apply(bench->row->roles, ps, &style);
        double mark = 0;

        if (strncmp(condition, mfm ? "FM" : "MFM", 2) == 0)
            continue;
        coped &= reads_id(bench, &style, &mark);
        /* In MFM the mark's first pulse is in its data window, and in FM in its clock window. */
        const bool of_pulse = strstr(bench->row->roles, "rclk-high") == NULL &&
                              strstr(bench->row->roles, "rclk-low") == NULL;
        mark += offset + (mfm && of_pulse ? style.windows[0] : 0);
        timing_mark(bench, mark, mark + ps);
    }
    return coped;
}

void rows_of_read_data(timing_bench_t *bench)
{
    static const char *const ROLES[] = {"read-pulse", "read-rest", "read-cycle", "straddling-pulse",
                                        "rclk-setup", "rclk-hold", "rclk-high",  "rclk-low"};
    rig_t *rig = bench->rig;
    const fdc_part_t *part = rig->setup.part;
    const fdc_pins_t index = fdc_part_pin(part, "ip_n") | fdc_part_pin(part, "idx_n");
    const fdc_pins_t lines =
        rig->board.read_pin | fdc_part_pin(part, "rclk") | fdc_part_pin(part, "fdclock");

    rig_set_pin(rig, index, true);
    fdc_board_force(&rig->board, lines, engine_idle_inputs(part));
    for (size_t i = 0; i < sizeof ROLES / sizeof ROLES[0]; i++)
        timing_drive(bench, ROLES[i], NULL, at_limit);
    async_plan_levels(0, PINS(lines), PINS(engine_idle_inputs(part)));
    fdc_board_release(&rig->board, lines | index);
}
