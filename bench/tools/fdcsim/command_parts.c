/* fdcsim parts: the catalogue, or the parts that scenarios name. */
#include "fdcsim/commands.h"
#include "scenario/scenario.h"

static void put_names(const char *key, const fdc_part_t *const *parts, unsigned count)
{
    printf("\"%s\":[", key);
    for (unsigned i = 0; i < count; i++)
        printf("%s\"%s\"", i ? "," : "", parts[i]->name);
    fputs("],", stdout);
}

static void describe_scenario(const char *path, const options_t *options)
{
    scenario_t scenario;

    scenario_open(&scenario, path, options);
    const scenario_remarks_t remarks = scenario_remarks(&scenario);
    putchar('{');
    put_names("parts", scenario.parts, scenario.part_count);
    put_names("fails_on", remarks.fails_on, remarks.fails_on_count);
    printf("\"open\":%s}\n", remarks.open ? "true" : "false");
    scenario_free(&scenario);
}

exit_status_t command_parts(const options_t *options)
{
    const fdc_part_t *part = NULL;

    for (int i = 0; i < options->operand_count; i++)
        describe_scenario(options->operands[i], options);
    for (size_t i = 0; options->operand_count == 0 && (part = fdc_part_at(i)); i++)
        printf("%-14s %s\n", part->name, part->summary);
    return EXIT_WELL;
}
