/* Scenario files; doc/scenarios.md gives the language. */
#ifndef SCENARIO_H
#define SCENARIO_H

#include "cli/options.h"

enum { SCENARIO_MOST_PARTS = 64 };

typedef struct {
    const char *path;
    char *text;
    const fdc_part_t *parts[SCENARIO_MOST_PARTS];
    unsigned part_count;
} scenario_t;

/* Checks every line for every part that it will run on, and dies at the first mistake. */
void scenario_load(scenario_t *scenario, const char *path, const options_t *options);
/* False after a failed expectation or a mismatch, which it reports. */
bool scenario_run(const scenario_t *scenario, const fdc_part_t *part, const options_t *options);
void scenario_free(scenario_t *scenario);

#endif
