/* Loads a Verilated model's shared object. */
#include "engine/verilated_top.h"

#include "engine/waveform.h"
#include "util/report.h"

#include <dlfcn.h>

/* The program's run path names the folders: beside it in a build, and lib/fdc once installed. */
verilated_top_t verilated_top_load(const char *name, uint32_t seed, waveform_t *waveform)
{
    verilated_top_t top = {0};
    verilated_opener_t *open_top = NULL;
    char file[128];

    snprintf(file, sizeof file, "%s.so", name);
    void *object = dlopen(file, RTLD_NOW);
    if (object)
        *(void **)&open_top = dlsym(object, "verilated_top_open");
    if (!open_top)
        die("fdcsim: %s; 'make' builds the RTL where Verilator is installed, and --engine c needs "
            "none",
            dlerror());
    open_top(&top, seed, waveform, waveform_write);
    return top;
}
