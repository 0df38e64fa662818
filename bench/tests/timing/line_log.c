/* Every change of every line, and the waveform that they make. */
#include "engine/vcd.h"
#include "engine_async.h"
#include "util/report.h"

#include <math.h>

typedef struct {
    double ps;
    lines_t levels;
} entry_t;

static fdc_bytes_t store;

static const entry_t *entries(void)
{
    return (const entry_t *)store.at;
}

static size_t count(void)
{
    return store.size / sizeof(entry_t);
}

void log_note(double ps, lines_t levels)
{
    if (count() > 0 && entries()[count() - 1].ps == ps)
        store.size -= sizeof(entry_t);
    fdc_bytes_append(&store, &(entry_t){ps, levels}, sizeof(entry_t));
    if (store.failed)
        die("timing: out of memory");
}

/* Times are rounded to the picosecond on their way here. Never returns 0, which has no before. */
static size_t first_from(double ps)
{
    size_t low = 1;

    for (size_t high = count(); low < high;) {
        const size_t middle = (low + high) / 2;
        if (entries()[middle].ps < ps - 0.75)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

lines_t log_levels(double ps)
{
    return entries()[first_from(ps + 1.5) - 1].levels;
}

static bool any(lines_t levels, lines_t lines)
{
    return (levels.pins & lines.pins) || (levels.bus & lines.bus);
}

/* `level` is 0, 1, or -1 for any change. */
static double find(lines_t lines, int level, double ps, bool before)
{
    for (size_t i = first_from(ps) - before; !isnan(ps) && i > 0 && i < count();
         i = before ? i - 1 : i + 1) {
        const lines_t now = entries()[i].levels;
        const lines_t was = entries()[i - 1].levels;

        if (any((lines_t){now.pins ^ was.pins, now.bus ^ was.bus}, lines) &&
            (level < 0 || any(now, lines) == level))
            return entries()[i].ps;
    }
    return NAN;
}

double log_edge(lines_t line, bool high, double from_ps)
{
    return find(line, high, from_ps, false);
}

double log_edge_before(lines_t line, bool high, double ps)
{
    return find(line, high, ps, true);
}

double log_change(lines_t lines, double from_ps)
{
    return find(lines, -1, from_ps, false);
}

double log_change_before(lines_t lines, double ps)
{
    return find(lines, -1, ps, true);
}

typedef struct {
    const char *name;
    lines_t lines;
} signal_t;

static const signal_t BUS_SIGNALS[] = {
    {"address", {0, LINE_ADDRESS}},   {"selected", {0, LINE_SELECTED}},
    {"enabled", {0, LINE_ENABLED}},   {"reading", {0, LINE_READING}},
    {"writing", {0, LINE_WRITING}},   {"data_in", {0, LINE_DATA_IN}},
    {"data_out", {0, LINE_DATA_OUT}}, {"driven", {0, LINE_DRIVEN}},
    {"rd7en", {0, LINE_RD7EN}},       {"rd7", {0, LINE_RD7}}};

enum {
    BUS_SIGNAL_COUNT = sizeof BUS_SIGNALS / sizeof BUS_SIGNALS[0],
    ID_CLOCK = '!',
    ID_FIRST = '%'
};

static void put_value(FILE *file, unsigned value, int width, char id)
{
    char line[VCD_LINE];
    fputs(vcd_value(line, value, width, id), file);
}

static void put_levels(FILE *file, const signal_t *signals, size_t signal_count, lines_t levels,
                       lines_t changed)
{
    for (size_t i = 0; i < signal_count; i++) {
        const fdc_pins_t port = signals[i].lines.pins | signals[i].lines.bus;
        if (any(changed, signals[i].lines))
            put_value(file, fdc_pins_value(signals[i].lines.pins ? levels.pins : levels.bus, port),
                      vcd_width(port), (char)(ID_FIRST + i));
    }
}

static size_t list_signals(const engine_setup_t *setup, signal_t *signals)
{
    const fdc_part_t *part = setup->part;
    const bool has_bus = fdc_part_is_controller(part) || fdc_part_pin(part, "we_n");
    size_t used = 0;

    for (size_t i = 0; has_bus && i < BUS_SIGNAL_COUNT; i++)
        if (part->sheet->bus == FDC_BUS_PC_AT ||
            !(BUS_SIGNALS[i].lines.bus & (LINE_ENABLED | LINE_RD7EN | LINE_RD7)))
            signals[used++] = BUS_SIGNALS[i];
    for (const fdc_pin_name_t *pin = setup->pins; pin->name; pin++)
        if (!bus_has_pin(pin->pin))
            signals[used++] = (signal_t){pin->name, PINS(pin->pin)};
    return used;
}

void log_write_vcd(const char *path, const engine_setup_t *setup, double from_ps, double to_ps,
                   double margin_ps)
{
    enum { MOST_CLOCK_EDGES = 20000 };
    const double half = async_clock_ps() / 2;
    const double start = fmax(0, from_ps - margin_ps);
    const double end = to_ps + margin_ps;
    const bool with_clock = (end - start) / half < MOST_CLOCK_EDGES;
    signal_t signals[BUS_SIGNAL_COUNT + FDC_MOST_PINS];
    const size_t signal_count = list_signals(setup, signals);
    FILE *file = create_or_die(path);

    fprintf(file, "$comment markers %.0f %.0f $end\n$timescale 1ps $end\n$scope module rtl $end\n",
            from_ps, to_ps);
    if (with_clock)
        fprintf(file, "$var wire 1 %c clk $end\n", ID_CLOCK);
    for (size_t i = 0; i < signal_count; i++) {
        const int width = vcd_width(signals[i].lines.pins | signals[i].lines.bus);
        fprintf(file, width > 1 ? "$var wire %d %c %s [%d:0] $end\n" : "$var wire %d %c %s $end\n",
                width, (char)(ID_FIRST + i), signals[i].name, width - 1);
    }
    fprintf(file, "$upscope $end\n$enddefinitions $end\n#%.0f\n", start);

    size_t i = first_from(start + 1.5);
    put_levels(file, signals, signal_count, entries()[i - 1].levels,
               (lines_t){~(fdc_pins_t)0, ~0U});
    for (uint64_t edge = (uint64_t)(start / half) + 1;;) {
        const double edge_ps = with_clock ? round((double)edge * half) : INFINITY;
        const double change_ps = i < count() ? round(entries()[i].ps) : INFINITY;

        if (fmin(edge_ps, change_ps) >= end)
            break;
        fprintf(file, "#%.0f\n", fmin(edge_ps, change_ps));
        if (edge_ps <= change_ps)
            put_value(file, edge++ % 2 == 0, 1, ID_CLOCK);
        if (change_ps <= edge_ps) {
            const lines_t now = entries()[i].levels;
            const lines_t was = entries()[i++ - 1].levels;
            put_levels(file, signals, signal_count, now,
                       (lines_t){now.pins ^ was.pins, now.bus ^ was.bus});
        }
    }
    fprintf(file, "#%.0f\n", end);
    if (fclose(file) != 0)
        die("%s: cannot write the waveform", path);
}
