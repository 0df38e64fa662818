/* Bus cycles with every time at its datasheet limit. Each line is wrong until its set-up time
 * begins, and again from the moment that its hold time ends. */
#include "765/fdc_765_core.h"
#include "engine_async.h"
#include "host/pin_bus.h"

#include <math.h>
#include <stdio.h>

/* The part's logic acts within this many clocks of a strobe's end. */
enum { RECOVERY_CLOCKS = 6 };

typedef struct {
    double setup, hold;
} window_t;

typedef struct {
    window_t address, select, enable, dack, data;
    double width, data_lead, longest_answer;
} cycle_times_t;

static struct {
    const fdc_part_t *part;
    cycle_times_t times[2]; /* of a read and of a write */
    /* Of a part whose bus is plain pins */
    fdc_pins_t cs_n, re_n, we_n, a, d_in, d_out, d_oe;
} bus;

static double limit(const timing_table_t *table, const char *role, const char *way, bool max)
{
    const timing_row_t *row = timing_find(table, role, way);
    return row ? fmax(0, max ? row->max : row->min) : 0;
}

static window_t window(const timing_table_t *table, const char *line, const char *way)
{
    char setup[32];
    char hold[32];

    snprintf(setup, sizeof setup, "%s-setup", line);
    snprintf(hold, sizeof hold, "%s-hold", line);
    return (window_t){limit(table, setup, way, false), limit(table, hold, way, false)};
}

void bus_begin(const fdc_part_t *part, const timing_table_t *table)
{
    bus.part = part;
    for (int write = 0; write < 2; write++) {
        const char *way = write ? "write" : "read";
        bus.times[write] = (cycle_times_t){
            window(table, "address", way),
            window(table, "select", way),
            window(table, "enable", way),
            window(table, "dack", way),
            window(table, "data", way),
            limit(table, "strobe-width", way, false),
            limit(table, "data-lead", way, false),
            fmax(limit(table, "data-float", way, true), limit(table, "reply-delay", way, true))};
    }
    if (pin_bus_fitted(part)) {
        bus.cs_n = fdc_part_pin(part, "cs_n");
        bus.re_n = fdc_part_pin(part, "re_n");
        bus.we_n = fdc_part_pin(part, "we_n");
        bus.a = fdc_part_pin(part, "a");
        bus.d_in = fdc_part_pin(part, "d_in");
        bus.d_out = fdc_part_pin(part, "d_out");
        bus.d_oe = fdc_part_pin(part, "d_oe");
    }
}

bool bus_has_pin(fdc_pins_t pin)
{
    return pin & (bus.cs_n | bus.re_n | bus.we_n | bus.a | bus.d_in | bus.d_out | bus.d_oe);
}

lines_t bus_as_pins(lines_t lines)
{
    if (!bus.a)
        return lines;
    return PINS((lines.pins & ~(bus.cs_n | bus.re_n | bus.we_n | bus.a | bus.d_in)) |
                fdc_pin_if(!(lines.bus & LINE_SELECTED), bus.cs_n) |
                fdc_pin_if(!(lines.bus & LINE_READING), bus.re_n) |
                fdc_pin_if(!(lines.bus & LINE_WRITING), bus.we_n) |
                (fdc_pins_of_value(fdc_pins_value(lines.bus, LINE_ADDRESS), bus.a) & bus.a) |
                fdc_pins_of_value(fdc_pins_value(lines.bus, LINE_DATA_IN), bus.d_in));
}

lines_t bus_from_pins(lines_t lines)
{
    if (lines.pins & bus.d_oe)
        lines.bus = LINE_DRIVEN | (uint32_t)fdc_pins_of_value(fdc_pins_value(lines.pins, bus.d_out),
                                                              LINE_DATA_OUT);
    return lines;
}

static void plan_window(double from, double to, lines_t which, lines_t levels, bool wrong_before)
{
    const lines_t wrong = {~levels.pins, ~levels.bus};

    if (wrong_before)
        async_plan_levels(0, which, wrong);
    async_plan_levels(from, which, levels);
    async_plan_levels(to, which, wrong);
}

void bus_plan(bus_cycle_t *cycle)
{
    const bool write = cycle->access.write;
    const cycle_times_t *times = &bus.times[write];
    const fdc_bus_t kind = bus.part->sheet->bus;
    const bool has_direction = kind == FDC_BUS_CS_RW || kind == FDC_BUS_372;
    const double width = times->width + cycle->longer_ps;
    const double data_lead = times->data_lead ? times->data_lead : times->data.setup - width;
    const double lead = cycle->dma ? times->dack.setup
                                   : fmax(fmax(times->address.setup, times->select.setup),
                                          fmax(times->enable.setup, data_lead));
    const double soonest = async_place(async_place(0, 0) + lead, width);
    const double start = cycle->at_once ? async_moment() + lead : fmax(cycle->start_ps, soonest);
    const double end = start + width;

    plan_window(start - times->address.setup, end + times->address.hold, BUS(LINE_ADDRESS),
                BUS(cycle->access.address), true);
    if (!cycle->dma && !cycle->acknowledged) {
        plan_window(start - times->select.setup, end + times->select.hold, BUS(LINE_SELECTED),
                    BUS(has_direction && write ? 0 : LINE_SELECTED), true);
        plan_window(start - times->enable.setup, end + times->enable.hold, BUS(LINE_ENABLED),
                    BUS(LINE_ENABLED), false);
    }
    if (cycle->dma)
        plan_window(start - times->dack.setup, end + times->dack.hold, PINS(FDC_765_DACK_N),
                    PINS(0), false);
    if (write)
        plan_window(start - data_lead, end + times->data.hold, BUS(LINE_DATA_IN),
                    BUS((uint32_t)fdc_pins_of_value(cycle->access.value, LINE_DATA_IN)), true);
    plan_window(start, end, BUS(write ? LINE_WRITING : LINE_READING), BUS(~0U), false);

    cycle->start_ps = start;
    cycle->end_ps = end;
    cycle->over_ps = end + fmax(fmax(times->data.hold, times->longest_answer),
                                RECOVERY_CLOCKS * async_clock_ps());
}

uint8_t bus_read_value(const bus_cycle_t *cycle)
{
    const double floats = log_edge(BUS(LINE_DRIVEN), false, cycle->start_ps);
    return isnan(floats) ? 0xFF
                         : (uint8_t)fdc_pins_value(log_levels(floats - 1).bus, LINE_DATA_OUT);
}

void bus_run(rig_t *rig, bus_cycle_t *cycle)
{
    const uint8_t inversion = rig->setup.part->features.inverted_bus ? 0xFF : 0x00;

    cycle->access.value ^= inversion;
    bus_plan(cycle);
    async_pass_until(rig, cycle->over_ps);
    cycle->access.value =
        (cycle->access.write ? cycle->access.value : bus_read_value(cycle)) ^ inversion;
}
