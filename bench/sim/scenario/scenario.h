/* Scenario files; doc/scenarios.md gives the language. */
#ifndef SCENARIO_H
#define SCENARIO_H

#include "host/options.h"

enum { SCENARIO_MOST_PARTS = 64 };

typedef struct {
    const char *path;
    char *text;
    const fdc_part_t *parts[SCENARIO_MOST_PARTS];
    unsigned part_count;
    bool strict;
} scenario_t;

/* What its comments tell the regression and the conformance kit. */
typedef struct {
    const fdc_part_t *fails_on[SCENARIO_MOST_PARTS];
    unsigned fails_on_count;
    bool open;
} scenario_remarks_t;

/* Reads the file, and finds its parts. */
void scenario_open(scenario_t *scenario, const char *path, const options_t *options);
scenario_remarks_t scenario_remarks(const scenario_t *scenario);
/* Opens it, checks every line for every part that it will run on, and dies at the first mistake. */
void scenario_load(scenario_t *scenario, const char *path, const options_t *options);
/* False after a failed expectation or a mismatch, which it reports. */
bool scenario_run(const scenario_t *scenario, const fdc_part_t *part, const options_t *options);
void scenario_free(scenario_t *scenario);

#endif
