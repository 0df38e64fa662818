/* The rows of the host bus that every part with one has. */
#include "host/tc_host.h"
#include "host/upd372_host.h"
#include "rows.h"
#include "support/fdc_dm1883.h"

/* The last cycle each way, for markers. */
static bus_cycle_t last[2];

bus_cycle_t measured_cycle(timing_bench_t *bench, bus_cycle_t cycle)
{
    const lines_t reply = PINS(fdc_part_pin(bench->rig->setup.part, "reply_out_n"));
    const char *way = cycle.access.write ? "write" : "read";

    bus_run(bench->rig, &cycle);
    last[cycle.access.write] = cycle;
    if (!cycle.access.write) {
        const double floats = log_edge(BUS(LINE_DRIVEN), false, cycle.start_ps);
        timing_took(bench, "data-access", way, cycle.start_ps,
                    log_change_before(BUS(LINE_DRIVEN | LINE_DATA_OUT), floats));
        timing_took(bench, "data-float", way, cycle.end_ps, floats);
    }
    timing_took(bench, "reply-delay", way, cycle.start_ps, log_edge(reply, false, cycle.start_ps));
    timing_took(bench, "reply-delay", way, cycle.end_ps, log_edge(reply, true, cycle.start_ps));
    return cycle;
}

void measure_from_ticks(timing_bench_t *bench, const char *role, fdc_pins_t pins, double from_ps,
                        int level)
{
    double at = log_change(PINS(pins), from_ps);

    while (!isnan(at)) {
        if (level & (log_levels(at).pins & pins ? RISING : FALLING))
            timing_took(bench, role, "-", async_tick_before(at), at);
        at = log_change(PINS(pins), at + 1);
    }
}

/* Each of these has the part keep a byte, or as much of it as it can, and give it back. */
static bool echoes_register(timing_bench_t *bench, unsigned address, uint8_t value)
{
    measured_cycle(bench, WRITE_OF(address, value));
    measured_cycle(bench, WRITE_OF(address ^ 3, ~value)); /* which a wrong address would reach */
    return measured_cycle(bench, READ_OF(address)).access.value == value;
}

/* A drive that is not ready ends a read at once, with the command's ID as its result. */
static bool echoes_765(timing_bench_t *bench, uint8_t value)
{
    const uint8_t command[] = {FDC_765_READ_DATA, 0, value, (uint8_t)~value, 0, 0, 0, 0, 0};
    const uint8_t result[] = {0x48, 0, 0, value, (uint8_t)~value, 0, 0};
    const unsigned pause =
        fdc_part_has_765(bench->rig->setup.part, FDC_765_SLOW_HANDSHAKE) ? 256 : 0;
    bool right = true;

    tc_restart(bench->rig);
    rig_set_pin(bench->rig, FDC_765_RDY_N, true);
    for (size_t i = 0; i < sizeof command; i++) {
        measured_cycle(bench, WRITE_OF(FDC_765_DATA, command[i]));
        rig_pass(bench->rig, pause);
    }
    rig_pass(bench->rig, 1024);
    for (size_t i = 0; i < sizeof result; i++) {
        right &= measured_cycle(bench, READ_OF(FDC_765_STATUS)).access.value == 0xD0;
        right &= measured_cycle(bench, READ_OF(FDC_765_DATA)).access.value == result[i];
        rig_pass(bench->rig, pause);
    }
    rig_set_pin(bench->rig, FDC_765_RDY_N, false);
    return right;
}

static bool echoes_372(timing_bench_t *bench, uint8_t value)
{
    measured_cycle(bench, WRITE_OF(WR1, value | FDC_372_WR1_UAS));
    measured_cycle(bench, WRITE_OF(WR4, value >> 2 | FDC_372_WR4_UBS));

    const unsigned unit_a = measured_cycle(bench, READ_OF(RR1)).access.value & 3U;
    return (unit_a | (measured_cycle(bench, READ_OF(RR0)).access.value >> 2 & 12U)) ==
           (value & 15U);
}

static bool echoes(timing_bench_t *bench, uint8_t value)
{
    const fdc_part_t *part = bench->rig->setup.part;

    if (!fdc_part_is_controller(part))
        return echoes_register(bench, 8 + FDC_DM_ID_CODE, value);
    if (part->sheet->core == FDC_CORE_WD)
        return echoes_register(bench, FDC_WD_SECTOR, value);
    return part->sheet->core == FDC_CORE_765 ? echoes_765(bench, value) : echoes_372(bench, value);
}

bool rows_of_bus(timing_bench_t *bench)
{
    static const struct {
        const char *role;
        bool from_end, before;
    } INPUTS[] = {
        {"address-setup", false, true}, {"address-hold", true, false},
        {"select-setup", false, true},  {"select-hold", true, false},
        {"enable-setup", false, true},  {"enable-hold", true, false},
        {"strobe-width", false, false}, {"data-setup", true, true},
        {"data-lead", false, true},     {"data-hold", true, false},
    };
    bool coped = true;

    FOR_EACH_PHASE(bench)
    {
        for (unsigned value = 0x5A; value < 0x100; value += 0x4B)
            coped = coped && echoes(bench, (uint8_t)(value + swept->phase));
    }
    for (size_t i = 0; i < 2 * sizeof INPUTS / sizeof INPUTS[0]; i++) {
        const char *way = i % 2 ? "read" : "write";
        const bus_cycle_t *cycle = &last[i % 2 == 0];
        const timing_row_t *row = timing_find(&bench->rig->timing, INPUTS[i / 2].role, way);

        if (row)
            timing_drove(bench, INPUTS[i / 2].role, way, coped,
                         (INPUTS[i / 2].from_end ? cycle->end_ps : cycle->start_ps) -
                             (INPUTS[i / 2].before ? row->min : 0));
    }
    return coped;
}
