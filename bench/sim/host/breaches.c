/* Holds each host access against the datasheet's limits. */
#include "host/breaches.h"

#include "util/report.h"
#include "util/text.h"
#include "wd/fdc_wd_command.h"

#include <math.h>

enum { REGISTERS = 4, CODE_CRC = 0xF7 };
/* The die's limits, in bits (D30, D33, D34). */
enum { LATCH_BITS = 2, READ_BITS = 7, WRITE_BITS = 6, FIRST_OF_SECTOR = 63, FIRST_OF_TRACK = 23 };

struct breaches {
    const engine_setup_t *setup;
    const fdc_board_t *board;
    const timing_table_t *timing;
    const char *subject;
    fdc_pins_t pins;

    uint64_t written_at[REGISTERS]; /* FDC_NEVER if not yet */
    unsigned last_written;          /* which of them */
    uint8_t command, last_byte;
    bool busy;

    uint64_t asked_at; /* FDC_NEVER unless a DRQ waits, and can be answered too late */
    uint64_t allowed;
};

static const char *const NAMES[REGISTERS] = {"command", "track", "sector", "data"};

static uint64_t ticks_of_bits(const breaches_t *self, unsigned bits)
{
    return (uint64_t)bits * (fdc_board_mfm(self->board) ? 32 : 64);
}

/* 0 if the datasheet has no such row. */
static uint64_t ticks_of_row(const breaches_t *self, const char *symbol)
{
    const timing_row_t *row =
        timing_find(self->timing, symbol, fdc_board_mfm(self->board) ? "MFM" : "FM");
    return row ? (uint64_t)floor(row->min * self->setup->part->sheet->table_hz / 1e12) : 0;
}

static void name_breach(const breaches_t *self, const char *what)
{
    char when[TIME_TEXT];

    say("%s: breach at %s: %s", self->subject ? self->subject : "fdcsim",
        time_text(timebase_ps(&self->setup->timebase, self->board->now), when), what);
}

/* `since` is what happened at the tick `then`, and `limit` says whether the time is a least or
 * most. */
static void name_time(const breaches_t *self, const char *what, const char *since, uint64_t then,
                      const char *limit, uint64_t ticks)
{
    const double ps_per_tick = self->setup->timebase.ps_per_tick;
    char taken[TIME_TEXT];
    char needed[TIME_TEXT];
    char text[200];

    snprintf(text, sizeof text, "%s %s after %s; %s %s", what,
             time_text((double)(self->board->now - then) * ps_per_tick, taken), since, limit,
             time_text((double)ticks * ps_per_tick, needed));
    name_breach(self, text);
}

static void need_pause(const breaches_t *self, const char *what, unsigned address,
                       const char *since, uint64_t ticks)
{
    const uint64_t then = self->written_at[address];

    if (then != FDC_NEVER && self->board->now - then < ticks)
        name_time(self, what, since, then, "it must wait", ticks);
}

static void start_afresh(breaches_t *self)
{
    for (unsigned address = 0; address < REGISTERS; address++)
        self->written_at[address] = FDC_NEVER;
    self->asked_at = FDC_NEVER;
    self->command = FDC_WD_SLOWEST_RESTORE;
    self->busy = fdc_part_has(self->setup->part, FDC_WD_RESTORE_AFTER_RESET);
}

breaches_t *breaches_open(const engine_setup_t *setup, const fdc_board_t *board,
                          const timing_table_t *timing, const char *subject)
{
    breaches_t *self = allocate(sizeof *self);

    *self = (breaches_t){setup, board, timing, subject, .pins = board->port->pins(board->port)};
    start_afresh(self);
    return self;
}

/* Where the datasheet gives Write Track until the index, only the command's end shows a miss. */
static uint64_t time_to_answer(const breaches_t *self)
{
    const fdc_wd_op_t op = fdc_wd_op(self->command);
    const bool has_byte = self->written_at[FDC_WD_DATA] != FDC_NEVER &&
                          self->written_at[FDC_WD_DATA] > self->written_at[FDC_WD_COMMAND];

    if (op == FDC_WD_OP_WRITE_SECTOR)
        return ticks_of_bits(self, self->pins & FDC_WD_WG ? WRITE_BITS : FIRST_OF_SECTOR);
    if (op != FDC_WD_OP_WRITE_TRACK)
        return ticks_of_bits(self, READ_BITS);
    if (has_byte)
        return ticks_of_bits(self,
                             WRITE_BITS + (self->last_byte == CODE_CRC ? FDC_WD_BYTE_BITS : 0));
    if (fdc_part_has(self->setup->part, FDC_WD_WAITS_FOR_INDEX))
        return FDC_NEVER;
    return ticks_of_bits(self, FIRST_OF_TRACK);
}

static void judge_request(breaches_t *self, const char *what)
{
    if (self->asked_at != FDC_NEVER && self->board->now - self->asked_at >= self->allowed)
        name_time(self, what, "DRQ", self->asked_at, "it must come within", self->allowed);
    self->asked_at = FDC_NEVER;
}

void breaches_follow_pins(breaches_t *self)
{
    const fdc_pins_t pins = self->board->port->pins(self->board->port);
    const fdc_pins_t risen = pins & ~self->pins;

    self->pins = pins;
    if (!(pins & FDC_WD_MR_N))
        start_afresh(self);
    if (!(pins & FDC_WD_DRQ))
        self->asked_at = FDC_NEVER;
    if (risen & FDC_WD_DRQ) {
        self->asked_at = self->board->now;
        self->allowed = time_to_answer(self);
    }
    if (risen & FDC_WD_INTRQ) {
        if (self->asked_at != FDC_NEVER && self->allowed == FDC_NEVER)
            name_breach(self, "no byte for Write Track by the index pulse");
        judge_request(self, "the command ended with no answer");
        self->busy = false;
    }
}

static void judge_read(const breaches_t *self, unsigned address)
{
    /* A datasheet that gives Busy a time of its own gives the other registers none. */
    const uint64_t to_busy = ticks_of_row(self, "write-to-busy");
    const uint64_t to_read = ticks_of_row(self, "write-to-read");

    if (address == FDC_WD_STATUS)
        need_pause(self, "status read", address, "a command", to_busy ? to_busy : to_read);
    else
        need_pause(self, "register read", address, "its write",
                   to_busy ? ticks_of_bits(self, LATCH_BITS) : to_read);
}

static void judge_write(breaches_t *self, unsigned address, uint8_t value)
{
    const bool forces = address == FDC_WD_COMMAND && fdc_wd_op(value) == FDC_WD_OP_FORCE_INTERRUPT;
    char what[64];

    snprintf(what, sizeof what, "%s %02X written", NAMES[address], value);
    if (address == FDC_WD_COMMAND && fdc_wd_op(self->command) == FDC_WD_OP_FORCE_INTERRUPT)
        need_pause(self, what, address, "Force Interrupt", ticks_of_row(self, "force-to-command"));
    if (address != self->last_written)
        need_pause(self, what, self->last_written, "another register",
                   ticks_of_bits(self, LATCH_BITS));
    if (self->busy && address != FDC_WD_DATA && !forces) {
        snprintf(what, sizeof what, "%s %02X written while Busy", NAMES[address], value);
        name_breach(self, what);
    } else if (address == FDC_WD_COMMAND) {
        self->command = value;
        self->busy = !forces;
    }
    if (address == FDC_WD_DATA)
        self->last_byte = value;
    self->last_written = address;
    self->written_at[address] = self->board->now + 1; /* a write comes after its tick */
}

void breaches_access(breaches_t *self, bus_access_t access)
{
    /* Beyond them lies a circuit's DMA controller. */
    if (access.address >= REGISTERS || !(self->pins & FDC_WD_MR_N))
        return;
    if (access.address == FDC_WD_DATA)
        judge_request(self, access.write ? "data written" : "data read");
    if (access.write)
        judge_write(self, access.address, access.value);
    else
        judge_read(self, access.address);
}
