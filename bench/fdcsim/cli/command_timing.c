#include "cli/commands.h"
#include "cli/text.h"
#include "timing/timing_bench.h"

#include <math.h>
#include <stdlib.h>

typedef enum { PASSED, FAILED, SKIPPED, VERDICTS } verdict_t;

static const char *cell(double ps, char buffer[TIME_TEXT])
{
    return isnan(ps) ? "-" : time_text(ps, buffer);
}

static verdict_t print_row(const char *part, const timing_row_t *row, const timing_result_t *result)
{
    char texts[5][TIME_TEXT];
    const bool electrical = row->kind == TIMING_ELECTRICAL;
    const bool skipped = !result->exercised && (electrical || row->below_a_clock);
    const char *verdict = result->failed ? "FAIL" : "ok";

    if (!result->exercised)
        verdict = electrical ? "skipped: electrical"
                  : skipped  ? "skipped: finer than a clock"
                             : "FAIL: not exercised";
    printf("%-8s %-16s %-12s %9s %9s %9s %11s", part, row->symbol, row->condition,
           cell(row->min, texts[0]), cell(row->typ, texts[1]), cell(row->max, texts[2]),
           cell(result->exercised ? result->least : NAN, texts[3]));
    if (result->most > result->least)
        printf(" to %s", cell(result->most, texts[4]));
    printf("  %s\n", verdict);
    return skipped ? SKIPPED : result->exercised && !result->failed ? PASSED : FAILED;
}

exit_status_t command_timing(const options_t *options)
{
    const fdc_part_t *part = options_controller(options);
    if (part->circuit || part->features.bare || !part->sheet->timing)
        die("fdcsim: 'timing' measures a controller with its own separator, which %s is not",
            part->name);

    timing_bench_t bench = {.rig = rig_open(options, part, NULL)};
    const timing_table_t *table = &bench.rig->timing;
    unsigned counts[VERDICTS] = {0};

    bench.results = allocate((table->count + 1) * sizeof *bench.results);
    timing_exercise_wd(&bench);
    printf("%-8s %-16s %-12s %9s %9s %9s %11s\n", "part", "symbol", "condition", "min", "typ",
           "max", "at the pins");
    for (size_t i = 0; i < table->count; i++)
        counts[print_row(fdc_part_name(part), &table->rows[i], &bench.results[i])]++;
    counts[FAILED] += !rig_close(bench.rig);
    printf("%u passed, %u failed, %u skipped\n", counts[PASSED], counts[FAILED], counts[SKIPPED]);
    free(bench.results);
    fdc_bytes_free(&bench.changes);
    return counts[FAILED] ? EXIT_FAILED : EXIT_WELL;
}
