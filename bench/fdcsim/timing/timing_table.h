/* A datasheet's timing rows, from vectors/timing; doc/timing-vectors.md gives the columns. */
#ifndef TIMING_TABLE_H
#define TIMING_TABLE_H

#include "fdc/chip.h"

typedef enum { TIMING_INPUT, TIMING_OUTPUT, TIMING_ELECTRICAL } timing_kind_t;

typedef struct {
    const char *symbol, *condition, *note;
    double min, typ, max; /* in ps; NAN where the datasheet gives none */
    timing_kind_t kind;
    bool below_a_clock; /* a clocked bench cannot reach it */
} timing_row_t;

typedef struct {
    char path[4096];
    char *text;
    timing_row_t *rows; /* those that hold for the part */
    size_t count;
} timing_table_t;

/* From FAMILY.tsv in `folder` or, if that is NULL, as built in. Dies on a bad file. */
void timing_table_load(timing_table_t *table, const fdc_part_t *part, const char *folder);
void timing_table_free(timing_table_t *table);
/* Where there is no such row the first returns NULL, and the second dies. */
const timing_row_t *timing_find(const timing_table_t *table, const char *symbol,
                                const char *condition);
const timing_row_t *timing_row(const timing_table_t *table, const char *symbol,
                               const char *condition);

/* Made from vectors/timing at build time; ends with a NULL family. */
typedef struct {
    const char *family;
    const char *text;
} timing_file_t;
extern const timing_file_t TIMING_FILES[];

#endif
