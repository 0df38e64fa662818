/* Parses a timing table, and finds its rows. */
#include "host/timing_table.h"

#include "parts/fdc_parts.h"
#include "util/report.h"
#include "util/text.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    SYMBOL,
    CONDITION,
    MIN,
    TYP,
    MAX,
    UNIT,
    KIND,
    TABLE,
    PARTS,
    RESOLUTION,
    ROLE,
    NOTE,
    INSTEAD, /* a table may lack this one */
    COLUMNS
};
enum { MOST_CELLS = 32 };

static const char *const HEADINGS[COLUMNS] = {
    "symbol", "condition", "min",        "typ",  "max",  "unit",   "kind",
    "table",  "parts",     "resolution", "role", "note", "instead"};

typedef struct {
    const char *path;
    unsigned number;
    const char *cells[COLUMNS];
    int columns[COLUMNS]; /* of each heading in the file */
} line_t;

/* Without the blanks and quotes that a spreadsheet may put round it. An empty cell reads as "-". */
static const char *trim(char *cell)
{
    size_t length = strlen(cell);

    while (length > 0 && (isspace((unsigned char)cell[length - 1]) || cell[length - 1] == '"'))
        cell[--length] = '\0';
    cell += strspn(cell, " \"");
    return *cell ? cell : "-";
}

static void split(char *text, const char *cells[MOST_CELLS])
{
    for (int column = 0; column < MOST_CELLS; column++) {
        char *cell = text;
        text += strcspn(text, "\t");
        if (*text)
            *text++ = '\0';
        cells[column] = trim(cell);
    }
}

static void find_headings(const char *cells[MOST_CELLS], line_t *line)
{
    for (int heading = 0; heading < COLUMNS; heading++) {
        int column = 0;
        while (column < MOST_CELLS && strcasecmp(cells[column], HEADINGS[heading]) != 0)
            column++;
        if (column == MOST_CELLS && heading != INSTEAD)
            die("%s:%u: expected the headings, with tabs between them, but none is '%s'",
                line->path, line->number, HEADINGS[heading]);
        line->columns[heading] = column;
    }
}

static _Noreturn void refuse(const line_t *line, int column, const char *wanted)
{
    die("%s:%u: column %d (%s): expected %s, not '%.40s'", line->path, line->number,
        line->columns[column] + 1, HEADINGS[column], wanted, line->cells[column]);
}

static bool is(const line_t *line, int column, const char *word)
{
    return strcasecmp(line->cells[column], word) == 0;
}

static bool in_hertz(const line_t *line)
{
    return is(line, UNIT, "kHz") || is(line, UNIT, "MHz");
}

/* A frequency becomes its period. An electrical row may have any unit. */
static double limit(const line_t *line, int column)
{
    const char *at = line->cells[column];
    const char *unit_name = line->cells[UNIT];
    double value = 0;
    double unit = 0;

    if (strcmp(at, "-") == 0)
        return NAN;
    if (!text_take_number(&at, &value) || *at)
        refuse(line, column, "a number or -");
    if (is(line, KIND, "electrical"))
        return value;
    if (in_hertz(line) && value == 0)
        refuse(line, column, "a frequency above 0");
    if (in_hertz(line))
        return (is(line, UNIT, "kHz") ? 1e9 : 1e6) / value;
    if (!text_take_time_unit(&unit_name, &unit) || *unit_name)
        refuse(line, UNIT, "ns, us, ms, s, kHz or MHz");
    return value * unit;
}

/* TYP or MIN..MAX in the row's unit, which take the place of the datasheet's. */
static void take_deviation(const line_t *line, timing_row_t *row)
{
    const char *unit_name = line->cells[UNIT];
    const char *at = line->cells[INSTEAD];
    double unit = 0;
    double first = 0;
    double last = NAN;

    if (!text_take_number(&at, &first) || (text_take(&at, "..") && !text_take_number(&at, &last)) ||
        *at || first > last)
        refuse(line, INSTEAD, "a number, MIN..MAX or -");
    if (row->kind == TIMING_ELECTRICAL || !text_take_time_unit(&unit_name, &unit))
        refuse(line, INSTEAD, "- in a row that is no time");
    if (is(line, NOTE, "-"))
        refuse(line, NOTE, "the reason why it deviates");
    row->deviates = true;
    row->min = isnan(last) ? NAN : first * unit;
    row->typ = isnan(last) ? first * unit : NAN;
    row->max = last * unit;
}

static timing_row_t parse_row(const line_t *line)
{
    const bool inverted = in_hertz(line) && !is(line, KIND, "electrical");
    timing_row_t row = {
        .line = line->number,
        .symbol = line->cells[SYMBOL],
        .condition = line->cells[CONDITION],
        .roles = line->cells[is(line, ROLE, "-") ? SYMBOL : ROLE],
        .unit = line->cells[UNIT],
        .note = line->cells[NOTE],
        .min = limit(line, inverted ? MAX : MIN),
        .typ = limit(line, TYP),
        .max = limit(line, inverted ? MIN : MAX),
        .kind = is(line, KIND, "input")    ? TIMING_INPUT
                : is(line, KIND, "output") ? TIMING_OUTPUT
                                           : TIMING_ELECTRICAL,
        .below_a_clock = is(line, RESOLUTION, "ns"),
    };

    if (row.kind == TIMING_ELECTRICAL && !is(line, KIND, "electrical"))
        refuse(line, KIND, "input, output or electrical");
    if (row.kind == TIMING_ELECTRICAL && is(line, NOTE, "-"))
        refuse(line, NOTE, "the reason why it is not modelled");
    if (row.min > row.max)
        refuse(line, MAX, "no less than the min");
    if (isnan(row.min) && isnan(row.typ) && isnan(row.max))
        refuse(line, TYP, "a min, a typ or a max");
    if (!row.below_a_clock && !is(line, RESOLUTION, "tick"))
        refuse(line, RESOLUTION, "tick or ns");
    row.printed = (timing_limits_t){row.min, row.typ, row.max};
    if (!is(line, INSTEAD, "-"))
        take_deviation(line, &row);
    return row;
}

static const fdc_part_t *take_part(const line_t *line, const char **at, const char *table)
{
    const fdc_part_t *part = NULL;

    for (size_t i = 0; (part = fdc_part_at(i)); i++)
        if (part->sheet->timing && strcmp(part->sheet->timing, table) == 0 &&
            text_take_word(at, part->name))
            return part;
    die("%s:%u: column %d (parts): expected a part of this datasheet, bare or -, not '%.*s'",
        line->path, line->number, line->columns[PARTS] + 1, (int)strcspn(*at, " ,"), *at);
}

static bool names(const line_t *line, const fdc_part_t *part)
{
    const char *at = is(line, PARTS, "-") ? "" : line->cells[PARTS];
    bool named = false;

    for (; !text_at_end(&at); text_take(&at, ","))
        named |= text_take_word(&at, "bare") ? part->features.bare
                                             : take_part(line, &at, part->sheet->timing) == part;
    return named;
}

static bool holds_for(const line_t *line, const fdc_part_t *part)
{
    if (strncasecmp(line->cells[CONDITION], "MFM", 3) == 0 && !fdc_part_has_mfm(part))
        return false;
    return names(line, part) || is(line, PARTS, "-");
}

static char *built_in(const char *family)
{
    const timing_file_t *file = TIMING_FILES;

    while (file->family && strcmp(file->family, family) != 0)
        file++;
    if (!file->family)
        die("fdcsim: built without vectors/timing/%s.tsv", family);
    return memcpy(allocate(strlen(file->text) + 1), file->text, strlen(file->text));
}

void timing_table_load(timing_table_t *table, const fdc_part_t *part, const char *folder)
{
    line_t line = {.path = table->path};
    bool headed = false;

    *table = (timing_table_t){.count = 0};
    if (!part->sheet->timing)
        return;
    snprintf(table->path, sizeof table->path, "%s/%s.tsv", folder ? folder : "vectors/timing",
             part->sheet->timing);
    table->text = folder ? text_load(table->path) : built_in(part->sheet->timing);
    table->rows = allocate((strlen(table->text) / 2 + 1) * sizeof *table->rows);

    char *rest = table->text;
    for (char *text = NULL; (text = text_next_line(&rest));) {
        const char *first = text + strspn(text, "\"");
        line.number++;
        if (text_at_end(&first))
            continue;

        const char *cells[MOST_CELLS];
        split(text, cells);
        if (!headed)
            find_headings(cells, &line);
        for (int heading = 0; heading < COLUMNS; heading++)
            line.cells[heading] =
                line.columns[heading] < MOST_CELLS ? cells[line.columns[heading]] : "-";
        if (headed) {
            table->rows[table->count] = parse_row(&line);
            table->rows[table->count].names_part = names(&line, part);
            table->count += holds_for(&line, part);
        }
        headed = true;
    }
}

void timing_table_free(timing_table_t *table)
{
    free(table->rows);
    free(table->text);
}

/* Case counts here: a datasheet has both Tbc and TBC. */
static bool has_role(const timing_row_t *row, const char *role)
{
    const size_t length = strlen(role);

    for (const char *at = row->roles; *at; at += strspn(at, " ")) {
        if (strcspn(at, " ") == length && strncmp(at, role, length) == 0)
            return true;
        at += strcspn(at, " ");
    }
    return false;
}

const timing_row_t *timing_next(const timing_table_t *table, const timing_row_t *after,
                                const char *role, const char *condition)
{
    for (size_t i = after ? (size_t)(after - table->rows) + 1 : 0; i < table->count; i++) {
        const timing_row_t *row = &table->rows[i];
        if (row->kind != TIMING_ELECTRICAL && has_role(row, role) &&
            (!condition || strcmp(row->condition, "-") == 0 ||
             strcasecmp(row->condition, condition) == 0))
            return row;
    }
    return NULL;
}

const timing_row_t *timing_row(const timing_table_t *table, const char *role, const char *condition)
{
    const timing_row_t *row = timing_find(table, role, condition);

    if (!row || isnan(row->min))
        die("%s: no row gives a min for '%s' with condition '%s'", table->path, role, condition);
    return row;
}
