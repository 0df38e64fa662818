/* Messages, progress, and the ways for a program to die. */
#include "util/report.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void clear_progress(void)
{
    fflush(stdout);
    if (isatty(STDERR_FILENO))
        fputs("\r\033[K", stderr);
}

void show_progress(const char *what, unsigned done, unsigned total)
{
    static const char BAR[] = "##############################";
    const int width = (int)sizeof BAR - 1;

    clear_progress();
    if (isatty(STDERR_FILENO))
        fprintf(stderr, "%s [%-*.*s] track %u of %u", what, width, width * (int)done / (int)total,
                BAR, done + 1, total);
}

static void say_list(const char *format, va_list arguments)
{
    clear_progress();
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
}

void say(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    say_list(format, arguments);
    va_end(arguments);
}

void die(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    say_list(format, arguments);
    va_end(arguments);
    exit(EXIT_UNUSABLE);
}

void *allocate(size_t size)
{
    void *memory = calloc(1, size);
    if (!memory)
        die("fdcsim: out of memory");
    return memory;
}

FILE *create_or_die(const char *path)
{
    FILE *file = fopen(path, "w");
    if (!file)
        die("%s: cannot write: %s", path, strerror(errno));
    return file;
}
