/* One pass over a scenario. Each statement's function reads its arguments and then, unless the pass
 * only checks the text (`rig` is NULL), acts. It returns false for a failed expectation. */
#ifndef SCRIPT_H
#define SCRIPT_H

#include "disk/fdc_engrave.h"
#include "host/rig.h"
#include "parts/fdc_parts.h"
#include "util/report.h"
#include "util/text.h"

/* Where the next `lay` goes on. */
typedef struct {
    int drive;
    unsigned cylinder, head;
    size_t offset;
    fdc_engraver_t last; /* all zero if it follows none */
} script_place_t;

typedef struct {
    const char *path;
    unsigned line;
    const char *at; /* in that line */
    const fdc_part_t *part;
    fdc_pin_name_t pins[FDC_MOST_PINS];
    rig_t *rig;
    const char *waveform; /* the path, or NULL */

    struct {
        bool loaded;
        fdc_disk_t *disk;
    } drives[FDC_DRIVES];
    int selected;
    fdc_bytes_t inputs, outputs;        /* the paths of the images so far, each ending in NUL */
    unsigned long edges[FDC_MOST_PINS]; /* for each pin, since it was last counted */
    script_place_t laid;
} script_t;

/* A byte of a list, with the mask or clock pattern that was written after it. */
typedef struct {
    uint8_t value, mask;
} script_byte_t;

typedef struct {
    fdc_bytes_t store;
    size_t count;
    const script_byte_t *at;
    bool open_ended; /* it ends with ... */
} script_bytes_t;

typedef enum { BYTES_PLAIN, BYTES_EXPECTED, BYTES_CLOCKED } script_bytes_kind_t;

/* scenario.c: the statement at `at`. */
bool script_perform(script_t *script);

/* script.c. Whatever does not find what it wants dies, naming the file and the line. */
_Noreturn void script_reject(const script_t *script, const char *format, ...) FDC_PRINTF(2, 3);
_Noreturn void script_wanted(script_t *script, const char *what);
bool script_fail(const script_t *script, const char *format, ...) FDC_PRINTF(2, 3);
/* Checks that the line has ended, and says whether to act on it. */
bool script_acts(script_t *script);
void script_needs_controller(const script_t *script);
unsigned script_number(script_t *script, const char *what, unsigned least, unsigned most);
/* Takes NAME=NUMBER if it comes next. */
bool script_setting(script_t *script, const char *name, unsigned least, unsigned most,
                    unsigned *value);
double script_time(script_t *script);
const fdc_pin_name_t *script_pin(script_t *script);

/* script_bytes.c */
script_bytes_t script_bytes(script_t *script, script_bytes_kind_t kind);
/* Prints what was read, and compares it with the expectation, if there is one. */
bool script_show_and_compare(const script_t *script, const char *label, const fdc_bytes_t *got,
                             const script_bytes_t *expected);

/* transcript.c */
void transcribe_events(const script_t *script, fdc_pins_t before, fdc_pins_t after);
void transcribe_disk(fdc_disk_t *disk);

/* board_statements.c */
bool statement_clock(script_t *script);
bool statement_density(script_t *script);
bool statement_drive(script_t *script);
bool statement_impair(script_t *script);
bool statement_insert(script_t *script);
bool statement_eject(script_t *script);
bool statement_save(script_t *script);
bool statement_select(script_t *script);
bool statement_motor(script_t *script);
bool statement_units(script_t *script);
bool statement_lay(script_t *script);

/* pin_statements.c */
void script_count_edges(void *script, uint64_t tick, fdc_pins_t before, fdc_pins_t after);
bool statement_set(script_t *script);
bool statement_release(script_t *script);
bool statement_expect(script_t *script);
bool statement_wait(script_t *script);
bool statement_count(script_t *script);
bool statement_reset(script_t *script);

/* bus_statements.c */
bool statement_write(script_t *script);
bool statement_poke(script_t *script);
bool statement_read(script_t *script);
bool statement_send(script_t *script);
bool statement_fill(script_t *script);
bool statement_receive(script_t *script);
bool statement_latency(script_t *script);
bool statement_command(script_t *script);
bool statement_result(script_t *script);

#endif
