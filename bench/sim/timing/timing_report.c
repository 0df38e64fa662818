/* The table of rows, measurements and verdicts. */
#include "timing/timing_bench.h"
#include "util/text.h"

#include <math.h>
#include <stdlib.h>

typedef enum { PASSED, DEVIATES, FAILED, SKIPPED, VERDICTS } verdict_t;

enum { LONGEST_VERDICT = 256 };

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

static verdict_t worded(verdict_t verdict, const char *word, const char *reason,
                        char words[LONGEST_VERDICT])
{
    snprintf(words, LONGEST_VERDICT, "%s%s%s", word, *reason ? ": " : "", reason);
    return verdict;
}

static verdict_t judge(const timing_row_t *row, const timing_result_t *result, bool ran,
                       char words[LONGEST_VERDICT])
{
    if (row->kind == TIMING_ELECTRICAL)
        return worded(SKIPPED, "electrical", row->note, words);
    if (!result->exercised)
        return ran ? worded(FAILED, "FAIL", "not exercised", words)
                   : worded(SKIPPED, "skipped", "'make timing' runs it", words);
    if (result->failed)
        return worded(FAILED, "FAIL", "", words);
    if (!row->deviates)
        return worded(PASSED, "ok", "", words);
    return result->misses_printed ? worded(DEVIATES, "deviates", row->note, words)
                                  : worded(FAILED, "FAIL", "it no longer deviates", words);
}

static verdict_t print_row(const char *part, const timing_row_t *row, const timing_result_t *result,
                           bool ran)
{
    char texts[7][TIME_TEXT];
    char seen[2 * TIME_TEXT + 4];
    char words[LONGEST_VERDICT];
    const verdict_t verdict = judge(row, result, ran, words);

    snprintf(texts[0], TIME_TEXT, "%u", row->line);
    snprintf(seen, sizeof seen, result->most > result->least ? "%s to %s" : "%s",
             cell(row, result->exercised ? result->least : NAN, texts[4]),
             cell(row, result->most, texts[5]));
    printf(COLUMNS, part, texts[0], row->symbol, row->condition,
           cell(row, row->printed.min, texts[1]), cell(row, row->printed.typ, texts[2]),
           cell(row, row->printed.max, texts[3]), seen,
           !result->exercised          ? "-"
           : row->kind == TIMING_INPUT ? "driven"
                                       : cell(row, result->slack, texts[6]),
           words);
    return verdict;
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
        if (!fdc_part_is_controller_circuit(part) || table->rows[i].names_part)
            counts[print_row(part->name, &table->rows[i], &bench->results[i],
                             table->rows[i].below_a_clock ? ran_ns_rows : ran_tick_rows)]++;
    counts[FAILED] += !rig_close(bench->rig);
    if (counts[DEVIATES])
        printf("%u known to deviate\n", counts[DEVIATES]);
    printf("%u passed, %u failed, %u skipped\n", counts[PASSED], counts[FAILED], counts[SKIPPED]);
    free(bench->results);
    fdc_disk_free(bench->disk);
    fdc_bytes_free(&bench->changes);
    return counts[FAILED] ? EXIT_FAILED : EXIT_WELL;
}
