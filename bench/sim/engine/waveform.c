/* Merges an engine's VCD text with the lanes of words. */
#include "engine/waveform.h"

#include "base/fdc_bytes.h"
#include "util/report.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NOTE = 32, LONGEST_LINE = 256 };

static const char *const LANE_NAMES[LANES] = {"command", "field", "byte", "host"};

typedef struct {
    double ps;
    lane_t lane;
    char words[LONGEST_NOTE];
} note_t;

struct waveform {
    trace_window_t window;
    FILE *file;
    fdc_bytes_t held;    /* text */
    fdc_bytes_t notes;   /* note_t, in order of time */
    note_t first[LANES]; /* what each lane shows as the window opens */
    note_t field;        /* its lane shows a field as one piece */
    double written_ps;   /* the file's last time; NAN before the first */
};

static _Noreturn void cannot_write(const waveform_t *self)
{
    die("%s: cannot write: %s", self->window.path, strerror(errno));
}

/* GTKWave's converter writes the FST. The shell gets the path as a variable, so any name is safe.
 */
static FILE *open_converter(const char *path)
{
    if (system("command -v vcd2fst >/dev/null") != 0)
        die("%s: FST needs vcd2fst, which comes with GTKWave", path);
    signal(SIGPIPE, SIG_IGN);
    setenv("FDC_FST", path, 1);
    return popen("exec vcd2fst --vcdname=- --fstname=\"$FDC_FST\" >/dev/null 2>&1", "w");
}

/* It does not notice a full disk, so the file is read back. */
static bool close_converter(FILE *pipe)
{
    return pclose(pipe) == 0 && system("exec fst2vcd --fstname=\"$FDC_FST\" >/dev/null 2>&1") == 0;
}

waveform_t *waveform_open(trace_window_t window)
{
    waveform_t *self = allocate(sizeof *self);

    self->window = window;
    self->written_ps = NAN;
    self->file = create_or_die(window.path);
    if (window.fst) {
        fclose(self->file);
        self->file = open_converter(window.path);
    }
    if (!self->file)
        cannot_write(self);
    for (lane_t lane = 0; lane < LANES; lane++)
        self->first[lane] = (note_t){.lane = lane, .words = "-"};
    return self;
}

void waveform_write(waveform_t *self, const char *text, size_t size)
{
    fdc_bytes_append(&self->held, text, size);
    if (self->held.failed)
        die("%s: out of memory", self->window.path);
}

void waveform_printf(waveform_t *self, const char *format, ...)
{
    char line[LONGEST_LINE];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    waveform_write(self, line, strlen(line));
}

static note_t *notes_of(const waveform_t *self)
{
    return (note_t *)self->notes.at;
}

static void enqueue(waveform_t *self, const note_t *note)
{
    size_t place = self->notes.size / sizeof *note;

    if (!fdc_bytes_extend(&self->notes, sizeof *note))
        die("%s: out of memory", self->window.path);
    for (; place > 0 && notes_of(self)[place - 1].ps > note->ps; place--)
        notes_of(self)[place] = notes_of(self)[place - 1];
    notes_of(self)[place] = *note;
}

void waveform_note(waveform_t *self, lane_t lane, double ps, const char *format, ...)
{
    note_t note = {.ps = round(ps), .lane = lane};
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(note.words, sizeof note.words, format, arguments);
    va_end(arguments);
    for (char *space = NULL; (space = strchr(note.words, ' '));)
        *space = '_'; /* a value in a VCD is one word */
    if (lane == LANE_FIELD && strcmp(note.words, self->field.words) == 0)
        return;
    if (lane == LANE_FIELD)
        self->field = note;
    if (ps <= self->window.from_ps)
        self->first[lane] = note;
    else if (ps <= self->window.to_ps)
        enqueue(self, &note);
}

/* The identifiers are longer than any that an engine gives its signals. */
static void put_lanes(waveform_t *self)
{
    fputs("$scope module story $end\n", self->file);
    for (lane_t lane = 0; lane < LANES; lane++)
        fprintf(self->file, "$var string 1 lane%u %s $end\n", lane, LANE_NAMES[lane]);
    fputs("$upscope $end\n", self->file);
}

static void put_note(waveform_t *self, const note_t *note)
{
    fprintf(self->file, "s%s lane%u\n", note->words, note->lane);
}

static void put_time(waveform_t *self, double ps)
{
    if (isnan(self->written_ps) || ps > self->written_ps) {
        fprintf(self->file, "#%.0f\n", ps);
        self->written_ps = ps;
    }
}

/* With the notes up to it, of which `used` are written already. Returns how many are now. */
static size_t move_to(waveform_t *self, double ps, size_t used)
{
    const size_t count = self->notes.size / sizeof(note_t);

    if (isnan(self->written_ps)) {
        put_time(self, ps);
        for (lane_t lane = 0; lane < LANES; lane++)
            put_note(self, &self->first[lane]);
    }
    for (; used < count && notes_of(self)[used].ps <= ps; used++) {
        put_time(self, notes_of(self)[used].ps);
        put_note(self, &notes_of(self)[used]);
    }
    put_time(self, ps);
    return used;
}

static void drop_front(fdc_bytes_t *bytes, size_t count)
{
    if (count > 0) {
        bytes->size -= count;
        memmove(bytes->at, bytes->at + count, bytes->size);
    }
}

void waveform_release(waveform_t *self, double ps)
{
    static const char END_OF_HEADER[] = "$enddefinitions";
    size_t notes = 0;
    size_t done = 0;

    while (done < self->held.size) {
        const char *line = (const char *)self->held.at + done;
        const char *end = memchr(line, '\n', self->held.size - done);

        if (!end || (line[0] == '#' && strtod(line + 1, NULL) >= ps))
            break;

        const size_t length = (size_t)(end + 1 - line);
        if (length >= sizeof END_OF_HEADER &&
            memcmp(line, END_OF_HEADER, sizeof END_OF_HEADER - 1) == 0)
            put_lanes(self);
        if (line[0] == '#')
            notes = move_to(self, strtod(line + 1, NULL), notes);
        else
            fwrite(line, 1, length, self->file);
        done += length;
    }
    drop_front(&self->held, done);
    drop_front(&self->notes, notes * sizeof(note_t));
    if (ferror(self->file))
        cannot_write(self);
}

void waveform_close(waveform_t *self)
{
    waveform_release(self, INFINITY);
    if (self->window.fst && !close_converter(self->file))
        die("%s: cannot write: vcd2fst left no whole file", self->window.path);
    if (!self->window.fst && fclose(self->file) != 0)
        cannot_write(self);
    fdc_bytes_free(&self->held);
    fdc_bytes_free(&self->notes);
    free(self);
}
