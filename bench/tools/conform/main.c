/* conform_bench CLOCKS keep|ignore pins|blocks run SCENARIO, with fdcsim's options; judge.py calls
 * it. It prints a transcript of the model (--engine c) or of the user's RTL. */
#include "conform.h"
#include "fdcsim/commands.h"

#include <stdlib.h>
#include <string.h>

static unsigned clocks_per_tick;
static bool has_blocks;

static engine_t *model_or_adapter(engine_kind_t kind, engine_setup_t *setup)
{
    return kind == ENGINE_C ? engine_model(setup)
                            : engine_adapter(setup, clocks_per_tick, has_blocks);
}

int main(int argc, char **argv)
{
    static options_t options;

    clocks_per_tick = argc > 5 ? (unsigned)strtoul(argv[1], NULL, 10) : 0;
    if (clocks_per_tick == 0)
        die("conform_bench: run this through 'make conform' or fdc-conform");
    options_parse(&options, argc - 3, argv + 3);
    has_blocks = strcmp(argv[3], "blocks") == 0;
    options.patience_s = has_blocks ? 4 : 1; /* an image turns at its real speed */
    options.open_engine = model_or_adapter;
    options.transcribes = true;
    options.ignores_times = strcmp(argv[2], "ignore") == 0;
    return (int)command_run(&options);
}
