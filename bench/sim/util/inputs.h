/* Which files an input consists of. */
#ifndef INPUTS_H
#define INPUTS_H

#include <stdbool.h>

/* Whether `path` is that input under any name, or another file of its KryoFlux set. */
bool input_includes(const char *input, const char *path);

#endif
