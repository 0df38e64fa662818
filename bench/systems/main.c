#include "systems.h"

#include "image/fdc_file.h"

#include <string.h>

fdc_bytes_t system_load(const char *path, size_t longest)
{
    fdc_bytes_t bytes = {0};
    fdc_message_t message;

    if (!fdc_file_read(path, longest, &bytes, &message))
        die("%s", message.text);
    return bytes;
}

void system_pass_until(rig_t *rig, double ps)
{
    if (ps > rig_now_ps(rig))
        rig_pass(rig, rig_ticks(rig, ps - rig_now_ps(rig)));
}

int main(int argc, char **argv)
{
    static options_t options;

    options_parse(&options, argc, argv);
    if (options.operand_count == 1 && options.output && strcmp(options.command, "pc") == 0)
        return (int)system_pc(&options);
    if (options.operand_count == 1 && options.output && strcmp(options.command, "z80") == 0)
        return (int)system_z80(&options);
    die("usage: %s pc|z80 IMAGE -o OUT, with fdcsim's options for engine, seed and waveform",
        argv[0]);
}
