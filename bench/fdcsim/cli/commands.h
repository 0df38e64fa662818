#ifndef COMMANDS_H
#define COMMANDS_H

#include "cli/options.h"
#include "cli/report.h"

exit_status_t command_run(const options_t *options);
exit_status_t command_read(const options_t *options);
exit_status_t command_write(const options_t *options);
exit_status_t command_convert(const options_t *options);
exit_status_t command_timing(const options_t *options);

#endif
