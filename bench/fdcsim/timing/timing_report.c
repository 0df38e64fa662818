/* The table of rows, measurements and verdicts. */
#include "cli/text.h"
#include "timing/timing_bench.h"

#include <math.h>
#include <stdlib.h>

typedef enum { PASSED, FAILED, SKIPPED, VERDICTS } verdict_t;

#define COLUMNS "%-12s %4s %-17s %-18s %10s %10s %10s %23s %10s  %s\n"

timing_bench_t timing_open(const options_t *options, const fdc_part_t *part)
{
    timing_bench_t bench = {.rig = rig_open(options, part, NULL)};

    bench.results = allocate((bench.rig->timing.count + 1) * sizeof *bench.results);
    return bench;
}

static const char *cell(const timing_row_t *row, double value, char buffer[TIME_TEXT])
{
    if (isnan(value))
        return "-";
    if (row->kind != TIMING_ELECTRICAL)
        return time_text(value, buffer);
    snprintf(buffer, TIME_TEXT, "%g %.8s", value, row->unit);
    return buffer;
}

static verdict_t print_row(const char *part, const timing_row_t *row, const timing_result_t *result,
                           bool ran)
{
    const bool skipped = !result->exercised && (row->kind == TIMING_ELECTRICAL || !ran);
    char texts[7][TIME_TEXT];
    char seen[2 * TIME_TEXT + 4];
    char verdict[256] = "FAIL: not exercised";

    snprintf(texts[0], TIME_TEXT, "%u", row->line);
    snprintf(seen, sizeof seen, result->most > result->least ? "%s to %s" : "%s",
             cell(row, result->exercised ? result->least : NAN, texts[4]),
             cell(row, result->most, texts[5]));
    if (result->exercised)
        snprintf(verdict, sizeof verdict, "%s", result->failed ? "FAIL" : "ok");
    else if (row->kind == TIMING_ELECTRICAL)
        snprintf(verdict, sizeof verdict, "electrical: %s", row->note);
    else if (skipped)
        snprintf(verdict, sizeof verdict, "skipped: 'make timing' runs it");
    printf(COLUMNS, part, texts[0], row->symbol, row->condition, cell(row, row->min, texts[1]),
           cell(row, row->typ, texts[2]), cell(row, row->max, texts[3]), seen,
           !result->exercised          ? "-"
           : row->kind == TIMING_INPUT ? "driven"
                                       : cell(row, result->slack, texts[6]),
           verdict);
    return skipped ? SKIPPED : result->exercised && !result->failed ? PASSED : FAILED;
}

exit_status_t timing_close(timing_bench_t *bench, bool ran_tick_rows, bool ran_ns_rows)
{
    const timing_table_t *table = &bench->rig->timing;
    const fdc_part_t *part = bench->rig->setup.part;
    unsigned counts[VERDICTS] = {0};

    printf("%s:\n", table->path);
    printf(COLUMNS, "part", "line", "symbol", "condition", "min", "typ", "max", "at the pins",
           "slack", "verdict");
    for (size_t i = 0; i < table->count; i++)
        if (!fdc_part_is_board(part) || table->rows[i].names_part)
            counts[print_row(part->name, &table->rows[i], &bench->results[i],
                             table->rows[i].below_a_clock ? ran_ns_rows : ran_tick_rows)]++;
    counts[FAILED] += !rig_close(bench->rig);
    printf("%u passed, %u failed, %u skipped\n", counts[PASSED], counts[FAILED], counts[SKIPPED]);
    free(bench->results);
    fdc_disk_free(bench->disk);
    fdc_bytes_free(&bench->changes);
    return counts[FAILED] ? EXIT_FAILED : EXIT_WELL;
}
