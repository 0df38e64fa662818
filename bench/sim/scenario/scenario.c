/* Reads a scenario, checks it, and runs it statement by statement. */
#include "scenario/scenario.h"

#include "scenario/script.h"

#include <stdlib.h>
#include <string.h>

/* These two are read before any pass, by find_settings(). */
static bool statement_part(script_t *script)
{
    (void)script;
    return true;
}

static bool statement_strict(script_t *script)
{
    script_acts(script);
    if (!fdc_part_has_strict_switch(script->part))
        script_reject(script, "the %s has no strict switch", script->part->name);
    return true;
}

static const struct {
    const char *name;
    bool (*perform)(script_t *script);
} STATEMENTS[] = {
    {"part", statement_part},       {"clock", statement_clock},     {"drive", statement_drive},
    {"insert", statement_insert},   {"eject", statement_eject},     {"save", statement_save},
    {"select", statement_select},   {"density", statement_density}, {"lay", statement_lay},
    {"set", statement_set},         {"release", statement_release}, {"expect", statement_expect},
    {"wait", statement_wait},       {"count", statement_count},     {"reset", statement_reset},
    {"write", statement_write},     {"poke", statement_poke},       {"read", statement_read},
    {"send", statement_send},       {"fill", statement_fill},       {"receive", statement_receive},
    {"latency", statement_latency}, {"command", statement_command}, {"result", statement_result},
    {"impair", statement_impair},   {"strict", statement_strict},   {"motor", statement_motor},
    {"units", statement_units},
};

bool script_perform(script_t *script)
{
    for (size_t i = 0; i < sizeof STATEMENTS / sizeof STATEMENTS[0]; i++)
        if (text_take_word(&script->at, STATEMENTS[i].name))
            return STATEMENTS[i].perform(script) && !(script->rig && rig_mismatched(script->rig));
    script_wanted(script, "a statement");
}

static bool perform_line(script_t *script, void *unused)
{
    (void)unused;
    if (script->rig && script->rig->options->transcribes)
        printf("statement: @%.0f\n", rig_now_ps(script->rig) / 1e6);
    return script_perform(script);
}

static const fdc_part_t *take_part(script_t *script)
{
    const fdc_part_t *part = NULL;

    for (size_t i = 0; (part = fdc_part_at(i)); i++)
        if (text_take_word(&script->at, part->name))
            return part;
    script_wanted(script, "a part that 'fdcsim parts' lists");
}

static void take_parts(script_t *script, const fdc_part_t **parts, unsigned *count)
{
    do {
        if (*count == SCENARIO_MOST_PARTS)
            script_reject(script, "more than %d parts", SCENARIO_MOST_PARTS);
        parts[(*count)++] = take_part(script);
    } while (!text_at_end(&script->at));
}

static bool find_settings(script_t *script, void *context)
{
    scenario_t *scenario = context;

    if (text_take_word(&script->at, "part"))
        take_parts(script, scenario->parts, &scenario->part_count);
    else if (text_take_word(&script->at, "strict"))
        scenario->strict = true;
    return true;
}

/* Visits each line that holds a statement, until a visit returns false. Returns how many it met. */
static unsigned for_each_statement(const scenario_t *scenario, script_t *script,
                                   bool (*visit)(script_t *, void *), void *context, bool *good)
{
    const size_t size = strlen(scenario->text) + 1;
    char *copy = memcpy(allocate(size), scenario->text, size);
    char *rest = copy;
    unsigned count = 0;

    script->path = scenario->path;
    if (script->part)
        fdc_part_pins(script->part, script->pins);
    *good = true;
    while (*good && (script->at = text_next_line(&rest))) {
        script->line++;
        if (!text_at_end(&script->at)) {
            count++;
            *good = visit(script, context);
        }
    }
    free(copy);
    fdc_bytes_free(&script->inputs);
    fdc_bytes_free(&script->outputs);
    return count;
}

void scenario_open(scenario_t *scenario, const char *path, const options_t *options)
{
    bool good = true;

    *scenario = (scenario_t){.path = path, .text = text_load(path)};
    if (for_each_statement(scenario, &(script_t){0}, find_settings, scenario, &good) == 0)
        die("%s:1: the scenario has no statement", path);
    if (options->part || scenario->part_count == 0) {
        scenario->parts[0] = options_part(options);
        scenario->part_count = 1;
    }
}

scenario_remarks_t scenario_remarks(const scenario_t *scenario)
{
    const size_t size = strlen(scenario->text) + 1;
    char *copy = memcpy(allocate(size), scenario->text, size);
    scenario_remarks_t remarks = {0};
    script_t script = {.path = scenario->path};

    for (char *rest = copy; (script.at = text_next_line(&rest));) {
        script.line++;
        remarks.open |= text_take(&script.at, "# open:");
        if (text_take(&script.at, "# fails on:"))
            take_parts(&script, remarks.fails_on, &remarks.fails_on_count);
    }
    free(copy);
    return remarks;
}

void scenario_load(scenario_t *scenario, const char *path, const options_t *options)
{
    bool good = true;

    scenario_open(scenario, path, options);
    for (unsigned i = 0; i < scenario->part_count; i++) {
        script_t check = {.part = scenario->parts[i], .waveform = options->trace.path};
        for_each_statement(scenario, &check, perform_line, NULL, &good);
    }
}

bool scenario_run(const scenario_t *scenario, const fdc_part_t *part, const options_t *options)
{
    options_t own = *options;

    own.strict |= scenario->strict;
    script_t script = {.part = part, .rig = rig_open(&own, part, scenario->path)};
    bool good = true;

    script.rig->board.absent = ~1U;
    rig_observe(script.rig, script_count_edges, &script);
    for_each_statement(scenario, &script, perform_line, NULL, &good);
    if (rig_mismatched(script.rig))
        script_fail(&script, "RTL and model parted during this statement");
    if (options->transcribes)
        printf("end: @%.0f\n", rig_now_ps(script.rig) / 1e6);
    good = rig_close(script.rig) && good;
    if (options->transcribes && script.drives[0].disk)
        transcribe_disk(script.drives[0].disk);
    for (int drive = 0; drive < FDC_DRIVES; drive++)
        fdc_disk_free(script.drives[drive].disk);
    return good;
}

void scenario_free(scenario_t *scenario)
{
    free(scenario->text);
}
