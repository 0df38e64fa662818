/* Errors, and the arguments that many statements take. */
#include "scenario/script.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static void say_at_line(const script_t *script, const char *format, va_list arguments)
{
    char cause[1024];

    vsnprintf(cause, sizeof cause, format, arguments);
    say("%s:%u: %s", script->path, script->line, cause);
}

void script_reject(const script_t *script, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    say_at_line(script, format, arguments);
    va_end(arguments);
    exit(EXIT_UNUSABLE);
}

bool script_fail(const script_t *script, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    say_at_line(script, format, arguments);
    va_end(arguments);
    return false;
}

void script_wanted(script_t *script, const char *what)
{
    enum { LONGEST_QUOTE = 40 };

    if (text_at_end(&script->at))
        script_reject(script, "expected %s, but the line ends", what);
    const size_t length = strcspn(script->at, " \t");
    script_reject(script, "expected %s, not '%.*s'", what,
                  length < LONGEST_QUOTE ? (int)length : LONGEST_QUOTE, script->at);
}

bool script_acts(script_t *script)
{
    if (!text_at_end(&script->at))
        script_wanted(script, "the end of the line");
    return script->rig != NULL;
}

void script_needs_controller(const script_t *script)
{
    if (!fdc_part_is_controller(script->part))
        script_reject(script, "this needs a controller, and the %s is a support chip",
                      script->part->name);
}

unsigned script_number(script_t *script, const char *what, unsigned least, unsigned most)
{
    const char *next = script->at;
    unsigned long value = 0;

    if (!text_take_unsigned(&next, &value) || value < least || value > most) {
        char wanted[80];
        snprintf(wanted, sizeof wanted, "%s from %u to %u", what, least, most);
        script_wanted(script, wanted);
    }
    script->at = next;
    return (unsigned)value;
}

bool script_setting(script_t *script, const char *name, unsigned least, unsigned most,
                    unsigned *value)
{
    if (!text_take_word(&script->at, name))
        return false;
    if (!text_take(&script->at, "="))
        script_wanted(script, "'='");
    *value = script_number(script, name, least, most);
    return true;
}

double script_time(script_t *script)
{
    const double longest = 86400e12;
    double ps = 0;

    if (!text_take_time(&script->at, &ps))
        script_wanted(script, "a time in ns, us, ms or s");
    if (ps > longest)
        script_reject(script, "a time cannot exceed a day");
    return ps;
}

const fdc_pin_name_t *script_pin(script_t *script)
{
    char wanted[512];
    int used = snprintf(wanted, sizeof wanted, "a pin of the %s (", script->part->name);

    for (const fdc_pin_name_t *pin = script->pins; pin->name; pin++) {
        if (text_take_word(&script->at, pin->name))
            return pin;
        used += snprintf(wanted + used, sizeof wanted - (size_t)used, "%s%c", pin->name,
                         pin[1].name ? ' ' : ')');
    }
    script_wanted(script, wanted);
}
