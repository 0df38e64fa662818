/* Machines whose processors, running real machine code, work a controller in lockstep. */
#ifndef MACHINES_H
#define MACHINES_H

#include "host/rig.h"
#include "util/report.h"

/* Each takes an image, and saves the disk that the machine leaves as options->output. */
exit_status_t machine_pc(const options_t *options);
exit_status_t machine_cpc(const options_t *options);
exit_status_t machine_z80(const options_t *options);

/* Dies if the file cannot be read or is longer. */
fdc_bytes_t machine_load(const char *path, size_t longest);
/* Lets the chip catch up with a processor. */
void machine_pass_until(rig_t *rig, double ps);

#endif
