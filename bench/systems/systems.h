/* Machines whose processors, running real machine code, work a controller in lockstep. */
#ifndef SYSTEMS_H
#define SYSTEMS_H

#include "cli/report.h"
#include "host/rig.h"

/* Each takes an image, and saves the disk that the machine leaves as options->output. */
exit_status_t system_pc(const options_t *options);
exit_status_t system_z80(const options_t *options);

/* Dies if the file cannot be read or is longer. */
fdc_bytes_t system_load(const char *path, size_t longest);
/* Lets the chip catch up with a processor. */
void system_pass_until(rig_t *rig, double ps);

#endif
