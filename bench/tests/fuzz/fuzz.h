/* What the libFuzzer targets share. */
#ifndef FUZZ_H
#define FUZZ_H

#include "fdc/system.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool holds)
{
    if (!holds)
        abort();
}

#endif
