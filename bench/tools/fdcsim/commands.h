/* fdcsim's commands. */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "host/options.h"
#include "util/report.h"

exit_status_t command_parts(const options_t *options);
exit_status_t command_formats(const options_t *options);
exit_status_t command_run(const options_t *options);
exit_status_t command_info(const options_t *options);
exit_status_t command_read(const options_t *options);
exit_status_t command_write(const options_t *options);
exit_status_t command_convert(const options_t *options);
exit_status_t command_timing(const options_t *options);

#endif
