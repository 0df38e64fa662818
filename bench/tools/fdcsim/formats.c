/* Prints the table of image formats as the manual has it. */
#include "fdcsim/commands.h"
#include "image/fdc_formats.h"

#include <ctype.h>
#include <string.h>

static void print_signature(const char *signature)
{
    putchar('`');
    for (const unsigned char *at = (const unsigned char *)signature; *at; at++)
        printf(isprint(*at) ? "%c" : "\\x%02X", *at);
    printf("` ");
}

static void print_start(const fdc_format_t *format)
{
    printf("| %s | ", format->name);
    for (size_t i = 0; i < FDC_MOST_SIGNATURES && format->signatures[i]; i++)
        print_signature(format->signatures[i]);
    if (format->looks_like)
        printf("%s ", format->known_by ? format->known_by : "its structure");
    printf("| ");
}

static void print_extensions(const char *list)
{
    for (; *list; list = strchr(list, ' ') + 1)
        printf("`%.*s` ", (int)strcspn(list, " "), list);
}

exit_status_t command_formats(const options_t *options)
{
    const fdc_format_t *format = NULL;

    (void)options;
    puts("| Format | Recognised by | Saved as |\n|---|---|---|");
    for (size_t i = 0; (format = fdc_format_at(i)); i++) {
        if (format->load) {
            print_start(format);
            print_extensions(format->save ? format->extensions : "");
            puts("|");
        }
    }
    puts("\n| Refused | Recognised by | What to do |\n|---|---|---|");
    for (size_t i = 0; (format = fdc_format_at(i)); i++) {
        if (!format->load) {
            print_start(format);
            printf("%s |\n", format->advice);
        }
    }
    return EXIT_WELL;
}
