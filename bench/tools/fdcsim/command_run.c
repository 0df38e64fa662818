/* fdcsim run: scenarios, each on its parts. */
#include "fdcsim/commands.h"
#include "scenario/scenario.h"

#include <stdlib.h>

exit_status_t command_run(const options_t *options)
{
    scenario_t *scenarios = allocate((size_t)options->operand_count * sizeof *scenarios);
    unsigned runs = 0;
    unsigned failed = 0;

    /* A mistake in the last file should not have to wait for the others to run. */
    for (int i = 0; i < options->operand_count; i++) {
        scenario_load(&scenarios[i], options->operands[i], options);
        runs += scenarios[i].part_count;
    }
    if (options->trace.path && runs > 1)
        die("fdcsim: a waveform holds one run: give one scenario, and pick its part with --part");

    for (int i = 0; i < options->operand_count; i++) {
        for (unsigned p = 0; p < scenarios[i].part_count; p++) {
            const fdc_part_t *part = scenarios[i].parts[p];
            const bool passed = scenario_run(&scenarios[i], part, options);

            printf("%s %s on %s\n", passed ? "PASS" : "FAIL", scenarios[i].path,
                   fdc_part_name(part));
            failed += !passed;
        }
        scenario_free(&scenarios[i]);
    }
    printf("%u passed, %u failed\n", runs - failed, failed);
    free(scenarios);
    return failed ? EXIT_FAILED : EXIT_WELL;
}
