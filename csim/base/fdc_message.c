#include "base/fdc_message.h"

#include <stdarg.h>
#include <stdio.h>

bool fdc_say(fdc_message_t *message, const char *path, const char *format, ...)
{
    /* However long the path, the cause has room. */
    const int used = snprintf(message->text, sizeof message->text, "%.700s: ", path);
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(message->text + used, sizeof message->text - (size_t)used, format, arguments);
    va_end(arguments);
    return false;
}
