/* timing_bench MODULE-MHZ all|fine [MHZ [LINE]] [--vectors DIR] [--vcd FILE]
 *
 * Checks the timing table of one top's asynchronous form: all of it, or the rows that are finer
 * than a tick. With --vcd it writes the worst occurrence of the row on that line of the table's
 * file. */
#include "rows.h"
#include "util/text.h"

#include <stdlib.h>
#include <string.h>

static options_t options;
static const fdc_part_t *part;

static unsigned operand(int place, unsigned otherwise)
{
    const char *text = place < options.operand_count ? options.operands[place] : NULL;
    unsigned long value = otherwise;

    if (text && (!text_take_unsigned(&text, &value) || *text || value == 0 || value > 1000))
        die("%s: expected a number from 1 to 1000, not '%s'", options.program,
            options.operands[place]);
    return (unsigned)value;
}

static const fdc_part_t *part_of_module(const char *name, size_t length)
{
    const fdc_part_t *found = NULL;

    for (size_t i = 0; (found = fdc_part_at(i)); i++)
        if (strlen(found->module) == length && strncmp(found->module, name, length) == 0)
            return found;
    die("%s: no part has the module of '%s'", options.program, name);
}

const fdc_part_t *bench_prepare(int argc, char **argv, verilated_top_t *top, double *clock_ps)
{
    options_parse(&options, argc, argv);
    options.open_engine = engine_async;

    const char *dash = strchr(options.command, '-');
    if (!dash || options.operand_count == 0)
        die("usage: %s MODULE-MHZ all|fine [MHZ [LINE]]", options.program);

    const unsigned built_for_mhz = (unsigned)strtoul(dash + 1, NULL, 10);
    part = part_of_module(options.command, (size_t)(dash - options.command));
    *top = verilated_top_load(options.command, 1, NULL);
    *clock_ps = 1e6 / operand(1, built_for_mhz);
    async_set_clock(built_for_mhz, *clock_ps);
    return part;
}

static bool exercise_fine_rows(timing_bench_t *bench)
{
    static void (*const BY_CORE[FDC_CORES])(timing_bench_t *) = {rows_of_wd, rows_of_765,
                                                                 rows_of_372};

    if (fdc_part_is_controller(part)) {
        rig_set_clock(bench->rig, part->sheet->table_hz);
        if (!rows_of_bus(bench))
            return false;
        timing_mount(bench, fdc_part_has_mfm(part), 0);
        BY_CORE[part->sheet->core](bench);
    } else if (part->circuit == &FDC_DM1883) {
        if (!rows_of_bus(bench))
            return false;
        rows_of_dm1883(bench);
    } else {
        (part->circuit == &FDC_WD1691   ? rows_of_wd1691
         : part->circuit == &FDC_WD2143 ? rows_of_wd2143
                                        : rows_of_wd9216)(bench);
    }
    return true;
}

static void write_waveform(const timing_bench_t *bench, const char *path, unsigned line)
{
    for (size_t i = 0; i < bench->rig->timing.count; i++) {
        const timing_result_t *result = &bench->results[i];
        const double to_ps = isnan(result->to_ps) ? result->from_ps : result->to_ps;

        if (bench->rig->timing.rows[i].line == line && result->exercised &&
            !isnan(result->from_ps)) {
            log_write_vcd(path, &bench->rig->setup, result->from_ps, to_ps,
                          fmax(1.5e6, 4 * (to_ps - result->from_ps)));
            return;
        }
    }
    die("%s:%u: no row that was run is on this line", bench->rig->timing.path, line);
}

/* A repeat would need fdcsim's engines, so this reports it instead of the rig. */
static bool report_mismatch(engine_setup_t *setup)
{
    const mismatch_t found = setup->mismatch;

    if (found.found)
        say("mismatch: part %s, near tick %llu, pin %s%s: model %X, RTL %X", part->name,
            (unsigned long long)found.tick, found.pin, found.circumstance, found.model, found.rtl);
    setup->mismatch.found = false;
    return found.found;
}

int bench_run(void)
{
    const bool all = strcmp(options.operands[0], "all") == 0;
    const char *vcd = options.trace.path;
    timing_table_t table;

    timing_table_load(&table, part, options.vectors);
    bus_begin(part, &table);
    timing_table_free(&table);
    options.trace.path = NULL;

    timing_bench_t bench = timing_open(&options, part);
    if (exercise_fine_rows(&bench) && all)
        timing_exercise(&bench);
    if (vcd)
        write_waveform(&bench, vcd, operand(2, 2));

    const bool mismatched = report_mismatch(&bench.rig->setup);
    return timing_close(&bench, all, true) != EXIT_WELL || mismatched;
}
