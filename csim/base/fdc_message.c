/* Writes the library's errors and warnings into the caller's message. */
#include "base/fdc_message.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void fdc_message_clear(fdc_message_t *message)
{
    if (message)
        message->text[0] = '\0';
}

bool fdc_say(fdc_message_t *message, const char *path, const char *format, ...)
{
    if (!message)
        return false;

    /* However long the path, the cause has room. */
    const int used = snprintf(message->text, sizeof message->text, "%.700s: ", path);
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(message->text + used, sizeof message->text - (size_t)used, format, arguments);
    va_end(arguments);
    return false;
}

void fdc_warn(fdc_message_t *message, const char *path, const char *format, ...)
{
    if (!message)
        return;

    const size_t used = strlen(message->text);
    char warning[sizeof message->text];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(warning, sizeof warning, format, arguments);
    va_end(arguments);
    if (used == 0)
        fdc_say(message, path, "%s", warning);
    else if (!strstr(message->text, warning) && used + sizeof "; " < sizeof message->text)
        snprintf(message->text + used, sizeof message->text - used, "; %.*s",
                 (int)(sizeof message->text - used - sizeof "; "), warning);
}
