/* Takes words, numbers and quantities from a line. */
#include "util/text.h"

#include "image/fdc_file.h"
#include "util/report.h"

#include <ctype.h>
#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const char *name;
    double scale;
} unit_t;

static const unit_t TIME_UNITS[] = {{"s", 1e12}, {"ms", 1e9},        {"us", 1e6},
                                    {"ns", 1e3}, {"\xC2\xB5s", 1e6}, {"\xCE\xBCs", 1e6},
                                    {NULL, 0}};
static const unit_t FREQUENCY_UNITS[] = {{"Hz", 1}, {"kHz", 1e3}, {"MHz", 1e6}, {NULL, 0}};

/* Text is UTF-8. Released versions also took UTF-16 behind a byte-order mark, so that must stay. */
static void convert_utf16(fdc_bytes_t *file, const char *path)
{
    if (file->size < 2 || (fdc_le16(file->at) != 0xFEFF && fdc_le16(file->at) != 0xFFFE))
        return;

    fdc_bytes_t text = {0};
    size_t left = file->size - file->size % 2;
    size_t room = 2 * file->size;
    char *in = (char *)file->at;
    char *out = (char *)fdc_bytes_make_room(&text, room);
    iconv_t converter = iconv_open("UTF-8", "UTF-16");

    if (!out || iconv(converter, &in, &left, &out, &room) == (size_t)-1)
        die("%s: offset %td: not UTF-16 text: %s", path, in - (char *)file->at, strerror(errno));
    iconv_close(converter);
    text.size -= room;
    fdc_bytes_free(file);
    *file = text;
}

char *text_load(const char *path)
{
    enum { LARGEST = 16 << 20, DOS_END_OF_FILE = 0x1A };
    fdc_message_t message;
    fdc_bytes_t file = {0};

    if (!fdc_file_read(path, LARGEST, &file, &message))
        die("%s", message.text);
    convert_utf16(&file, path);
    if (file.size && file.at[file.size - 1] == DOS_END_OF_FILE)
        file.size--;

    char *text = allocate(file.size + 1);
    char *out = text;
    for (size_t i = 0; i < file.size; i++) {
        const size_t left = file.size - i;
        if (file.at[i] == '\0')
            die("%s: offset %zu: not a text file", path, i);
        if (left >= 3 && memcmp(file.at + i, "\xEF\xBB\xBF", 3) == 0) {
            i += 2;
        } else if (left >= 2 && memcmp(file.at + i, "\xC2\xA0", 2) == 0) { /* a no-break space */
            *out++ = ' ';
            i++;
        } else if (left < 2 || memcmp(file.at + i, "\r\n", 2) != 0) {
            *out++ = (char)(file.at[i] == '\r' ? '\n' : file.at[i]);
        }
    }
    fdc_bytes_free(&file);
    return text;
}

char *text_next_line(char **rest)
{
    char *line = *rest;

    if (*line == '\0')
        return NULL;
    *rest += strcspn(line, "\n");
    if (**rest == '\n')
        *(*rest)++ = '\0';
    return line;
}

static const char *after_blanks(const char *at)
{
    while (isspace((unsigned char)*at))
        at++;
    return at;
}

bool text_at_end(const char **at)
{
    *at = after_blanks(*at);
    return **at == '\0' || **at == '#';
}

bool text_take(const char **at, const char *symbol)
{
    const char *start = after_blanks(*at);

    if (strncasecmp(start, symbol, strlen(symbol)) != 0)
        return false;
    *at = start + strlen(symbol);
    return true;
}

bool text_take_word(const char **at, const char *word)
{
    const char *end = *at;

    if (!text_take(&end, word) || isalnum((unsigned char)*end) || *end == '_')
        return false;
    *at = end;
    return true;
}

bool text_take_unsigned(const char **at, unsigned long *value)
{
    const char *start = after_blanks(*at);
    char *end = NULL;

    if (!isdigit((unsigned char)*start))
        return false;
    *value = strtoul(start, &end, 10);
    if (isalpha((unsigned char)*end))
        return false;
    *at = end;
    return true;
}

/* Plain decimals only: strtod() would also take "inf", and the first dot of "1..2ms". */
bool text_take_number(const char **at, double *value)
{
    const char *next = after_blanks(*at);
    double scale = 1;

    if (!isdigit((unsigned char)next[next[0] == '.']))
        return false;
    for (*value = 0; isdigit((unsigned char)*next); next++)
        *value = *value * 10 + (*next - '0');
    if (next[0] == '.' && isdigit((unsigned char)next[1])) {
        for (next++; isdigit((unsigned char)*next); next++) {
            *value = *value * 10 + (*next - '0');
            scale *= 10;
        }
    }
    *value /= scale;
    *at = next;
    return true;
}

static bool take_unit(const char **at, const unit_t *units, double *value)
{
    for (; units->name; units++) {
        if (text_take_word(at, units->name)) {
            *value *= units->scale;
            return true;
        }
    }
    return false;
}

static bool take_quantity(const char **at, const unit_t *units, double *value)
{
    const char *next = *at;

    if (!text_take_number(&next, value) || !take_unit(&next, units, value))
        return false;
    *at = next;
    return true;
}

bool text_take_time_unit(const char **at, double *ps)
{
    *ps = 1;
    return take_unit(at, TIME_UNITS, ps);
}

bool text_take_time(const char **at, double *ps)
{
    return take_quantity(at, TIME_UNITS, ps);
}

bool text_take_frequency(const char **at, double *hz)
{
    return take_quantity(at, FREQUENCY_UNITS, hz);
}

const char *time_text(double ps, char buffer[TIME_TEXT])
{
    const unit_t *unit = TIME_UNITS;

    while (ps < unit->scale && unit->scale > 1e3)
        unit++;
    snprintf(buffer, TIME_TEXT, "%.6g %s", ps / unit->scale, unit->name);
    return buffer;
}
