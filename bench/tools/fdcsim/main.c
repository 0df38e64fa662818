/* Runs the command that the command line names. */
#include "fdcsim/commands.h"
#include "parts/fdc_parts.h"

#include <limits.h>
#include <string.h>

static exit_status_t command_pins(const options_t *options)
{
    fdc_pin_name_t pins[FDC_MOST_PINS];

    fdc_part_pins(options_part(options), pins);
    for (const fdc_pin_name_t *pin = pins; pin->name; pin++)
        printf("%-12s %-3s 0..%X\n", pin->name, pin->pin & FDC_INPUT_PINS ? "in" : "out",
               fdc_pins_value(pin->pin, pin->pin));
    return EXIT_WELL;
}

static const struct {
    const char *name;
    exit_status_t (*run)(const options_t *options);
    int least_operands, most_operands;
    const char *operands;
} COMMANDS[] = {
    {"parts", command_parts, 0, INT_MAX, "scenario files, or none"},
    {"formats", command_formats, 0, 0, "no file"},
    {"pins", command_pins, 0, 0, "no file"},
    {"run", command_run, 1, INT_MAX, "one or more scenario files"},
    {"info", command_info, 1, 1, "one image"},
    {"read", command_read, 1, 1, "one image"},
    {"write", command_write, 1, 1, "one image"},
    {"convert", command_convert, 1, 1, "one image"},
    {"timing", command_timing, 0, 0, "no file"},
};

static void check_options(const options_t *options)
{
    const bool reads = strcmp(options->command, "read") == 0;
    const bool saves =
        strcmp(options->command, "write") == 0 || strcmp(options->command, "convert") == 0;

    if (options->read_option && !reads)
        die("fdcsim: --%s belongs to 'read' alone", options->read_option);
    if (options->output && !reads && !saves)
        die("fdcsim: -o belongs to 'read', 'write' and 'convert' alone");
    if (!options->output && saves)
        die("fdcsim: '%s' needs -o OUT", options->command);
}

int main(int argc, char **argv)
{
    static options_t options;

    options_parse(&options, argc, argv);
    check_options(&options);
    for (size_t i = 0; i < sizeof COMMANDS / sizeof COMMANDS[0]; i++) {
        if (strcmp(options.command, COMMANDS[i].name) != 0)
            continue;
        if (options.operand_count < COMMANDS[i].least_operands ||
            options.operand_count > COMMANDS[i].most_operands)
            die("fdcsim: '%s' takes %s; see 'fdcsim --help'", options.command,
                COMMANDS[i].operands);

        const exit_status_t status = COMMANDS[i].run(&options);
        if (fflush(stdout) != 0 || ferror(stdout))
            die("fdcsim: cannot write to standard output");
        return (int)status;
    }
    die("fdcsim: unknown command '%s'; see 'fdcsim --help'", options.command);
}
