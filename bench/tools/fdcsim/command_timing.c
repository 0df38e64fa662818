/* fdcsim timing: a part against its timing table. */
#include "fdcsim/commands.h"
#include "timing/timing_bench.h"

exit_status_t command_timing(const options_t *options)
{
    const fdc_part_t *part = options_controller(options);
    if (part->features.bare)
        die("fdcsim: 'timing' measures a controller with its own separator, which %s is not",
            part->name);

    timing_bench_t bench = timing_open(options, part);
    timing_exercise(&bench);
    return timing_close(&bench, true, false);
}
