/* Picks the simulated computer that the command line names. */
#include "machines.h"

#include <string.h>

int main(int argc, char **argv)
{
    static options_t options;

    options_parse(&options, argc, argv);
    if (options.operand_count == 1 && options.output && strcmp(options.command, "pc") == 0)
        return (int)machine_pc(&options);
    if (options.operand_count == 1 && options.output && strcmp(options.command, "z80") == 0)
        return (int)machine_z80(&options);
    if (options.operand_count == 1 && options.output && strcmp(options.command, "cpc") == 0)
        return (int)machine_cpc(&options);
    die("usage: %s pc|z80|cpc IMAGE -o OUT, with fdcsim's options for engine, seed and waveform",
        argv[0]);
}
