/* A drive's impairments as people write them, in scenarios and on the command line. */
#ifndef IMPAIRMENTS_H
#define IMPAIRMENTS_H

#include "disk/fdc_impair.h"

/* Takes NAME=VALUE, with blanks or commas between, up to the end of the line. Returns NULL, or
 * what it expected at `*at`. */
const char *impairments_take(const char **at, fdc_impairments_t *how);

#endif
