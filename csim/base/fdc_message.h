/* The library's errors and warnings. */
#ifndef FDC_MESSAGE_H
#define FDC_MESSAGE_H

#include "fdc/api.h"

#include <stdio.h>

/* To MinGW, plain "printf" means Microsoft's old one, which has no %zu. */
#ifdef __MINGW_PRINTF_FORMAT
#define FDC_PRINTF(format_at, arguments_at)                                                        \
    __attribute__((format(__MINGW_PRINTF_FORMAT, format_at, arguments_at)))
#elif defined(__GNUC__)
#define FDC_PRINTF(format_at, arguments_at) __attribute__((format(printf, format_at, arguments_at)))
#else
#define FDC_PRINTF(format_at, arguments_at)
/* Here, as above, `message` may be NULL. */
void fdc_message_clear(fdc_message_t *message);

#endif

/* Sets the message to "path: ...". Returns false, so that a failing function can return it. */
bool fdc_say(fdc_message_t *message, const char *path, const char *format, ...) FDC_PRINTF(3, 4);
/* Adds to the warnings that the message holds, unless it has this one already. */
void fdc_warn(fdc_message_t *message, const char *path, const char *format, ...) FDC_PRINTF(3, 4);

/* Here, as above, `message` may be NULL. */
void fdc_message_clear(fdc_message_t *message);

#endif
