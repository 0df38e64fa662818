/* What the simulated computers share: loading a program, and passing time. */
#include "machines.h"

#include "image/fdc_file.h"

fdc_bytes_t machine_load(const char *path, size_t longest)
{
    fdc_bytes_t bytes = {0};
    fdc_message_t message;

    if (!fdc_file_read(path, longest, &bytes, &message))
        die("%s", message.text);
    return bytes;
}

void machine_pass_until(rig_t *rig, double ps)
{
    if (ps > rig_now_ps(rig))
        rig_pass(rig, rig_ticks(rig, ps - rig_now_ps(rig)));
}
