/* The trace of a WD controller: a command with its registers, and the status once Busy falls. */
#include "parts/fdc_parts.h"
#include "system/fdc_trace.h"
#include "wd/fdc_wd_command.h"

static fdc_line_t named(const fdc_trace_t *self, uint8_t command)
{
    fdc_line_t line = {""};

    fdc_line_add(&line, fdc_command_name(self->part, command));
    return line;
}

void fdc_trace_wd_write(fdc_trace_t *self, const fdc_chip_t *chip, unsigned address, uint8_t value)
{
    if (address % 4 != FDC_WD_COMMAND)
        return;

    const fdc_wd_t *wd = fdc_chip_core(chip);
    const uint8_t command = wd->features.inverted_bus ? (uint8_t)~value : value;
    const fdc_wd_op_t op = fdc_wd_op(command);
    const bool forces = op == FDC_WD_OP_FORCE_INTERRUPT;
    fdc_line_t line = named(self, command);

    fdc_line_add_bytes(&line, &command, 1);
    if (!forces)
        fdc_line_add_number(&line, "track", wd->track);
    if (op == FDC_WD_OP_SEEK)
        fdc_line_add_number(&line, "to track", wd->data);
    if (op == FDC_WD_OP_READ_SECTOR || op == FDC_WD_OP_WRITE_SECTOR)
        fdc_line_add_number(&line, "sector", wd->sector);
    if (!forces && (fdc_wd_status(wd) & FDC_WD_S_BUSY)) {
        fdc_line_add(&line, ", while busy");
    } else {
        self->command[0] = command;
        self->running = !forces;
        self->was_busy = false;
    }
    self->tracer(self->context, line.text);
}

static void add_status(fdc_line_t *line, const fdc_wd_t *wd, uint8_t command)
{
    static const char *const TYPE1[8] = {[3] = "CRC error", [4] = "seek error"};
    static const char *const READ[8] = {
        [2] = "lost data", [3] = "CRC error", [4] = "record not found", [5] = "deleted mark"};
    static const char *const WRITE[8] = {[2] = "lost data",
                                         [3] = "CRC error",
                                         [4] = "record not found",
                                         [5] = "write fault",
                                         [6] = "write protect"};
    const fdc_wd_op_t op = fdc_wd_op(command);
    const bool writes = op == FDC_WD_OP_WRITE_SECTOR || op == FDC_WD_OP_WRITE_TRACK;
    const uint8_t status = fdc_wd_status(wd);
    const char *const *names = writes ? WRITE : READ;

    fdc_line_add_bytes(line, &status, 1);
    if (fdc_wd_is_type1(command)) {
        fdc_line_add_number(line, "track", wd->track);
        fdc_line_add_bits(line, status, TYPE1);
    } else if (op == FDC_WD_OP_READ_SECTOR && wd->features.family == FDC_FD1771) {
        static const char *const MARKS[] = {"", ", mark FA", ", mark F9", ", mark F8"};

        fdc_line_add_bits(line, status & ~(unsigned)FDC_WD_S_DELETED, names);
        fdc_line_add(line, MARKS[status >> 5 & 3]);
    } else {
        fdc_line_add_bits(line, status, names);
    }
    if ((status & FDC_WD_S_NOT_READY) && !fdc_wd_has(wd, FDC_WD_MOTOR))
        fdc_line_add(line, ", not ready");
}

void fdc_trace_wd_follow(fdc_trace_t *self, const fdc_chip_t *chip)
{
    const fdc_wd_t *wd = fdc_chip_core(chip);
    const bool busy = fdc_wd_status(wd) & FDC_WD_S_BUSY;

    /* A strict chip is slow to show Busy, and a long run may pass all of it. */
    self->was_busy |= busy || fdc_wd_high(wd, FDC_WD_INTRQ);
    if (!self->running || busy || !self->was_busy)
        return;

    fdc_line_t line = named(self, self->command[0]);

    self->running = false;
    fdc_line_add(&line, fdc_wd_high(wd, FDC_WD_MR_N) ? " ended" : " was reset");
    add_status(&line, wd, self->command[0]);
    self->tracer(self->context, line.text);
}
