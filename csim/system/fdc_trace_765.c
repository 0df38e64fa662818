/* The trace of a 765: a command once it has all its bytes, and likewise its result. */
#include "765/fdc_765_core.h"
#include "parts/fdc_parts.h"
#include "system/fdc_trace.h"

enum { UNIT = 0x03, HEAD = 0x04, TRANSFER_RESULTS = 7 };

static fdc_line_t named(const fdc_trace_t *self)
{
    fdc_line_t line = {""};

    fdc_line_add(&line, fdc_command_name(self->part, self->command[0]));
    return line;
}

static void add_id(fdc_line_t *line, const uint8_t *id)
{
    fdc_line_add_number(line, "C", id[FDC_765_C]);
    fdc_line_add_number(line, "H", id[FDC_765_H]);
    fdc_line_add_number(line, "R", id[FDC_765_R]);
    fdc_line_add_number(line, "N", id[FDC_765_N]);
}

static void tell_command(const fdc_trace_t *self)
{
    const uint8_t *bytes = self->command;
    const unsigned code = bytes[0] % 32U;
    fdc_line_t line = named(self);

    fdc_line_add_bytes(&line, bytes, self->command_count);
    if (self->command_count > 1 && code != FDC_765_SPECIFY && code != FDC_765_CONFIG) {
        fdc_line_add_number(&line, "drive", bytes[1] & UNIT);
        fdc_line_add_number(&line, "head", (bytes[1] & HEAD) != 0);
    }
    if (code == FDC_765_SEEK && self->command_count > 2)
        fdc_line_add_number(&line, "to cylinder", bytes[2]);
    if (self->command_count == FDC_TRACE_BYTES) {
        add_id(&line, bytes + 2);
        fdc_line_add_number(&line, "EOT", bytes[2 + FDC_765_EOT]);
    }
    self->tracer(self->context, line.text);
}

void fdc_trace_765_write(fdc_trace_t *self, const fdc_chip_t *chip, unsigned address, uint8_t value)
{
    const fdc_765_t *fdc = fdc_chip_core(chip);
    const bool starts = fdc->is.phase == FDC_765_COMMAND;
    const bool goes_on = fdc->is.phase == FDC_765_PARAMETERS && self->command_count > 0;

    if (fdc_765_register_at(fdc, address) != FDC_765_DATA || !fdc->is.port.request ||
        !(starts || goes_on))
        return;
    if (starts)
        self->command_count = 0;
    self->result_count = 0;
    self->command[self->command_count++ % FDC_TRACE_BYTES] = value;
    if (self->command_count == 1 + fdc_765_parameters(self->command[0]))
        tell_command(self);
}

static void add_st0(fdc_line_t *line, unsigned st0)
{
    static const char *const TERMINATIONS[] = {", normal termination", ", abnormal termination",
                                               ", invalid command", ", ready changed"};
    static const char *const ST0[8] = {
        [3] = "not ready", [4] = "equipment check", [5] = "seek end"};

    fdc_line_add(line, TERMINATIONS[st0 >> 6]);
    fdc_line_add_bits(line, st0, ST0);
}

static void tell_result(const fdc_trace_t *self)
{
    static const char *const ST1[8] = {
        "missing address mark", "not writable", "no data",        NULL, "overrun",
        "data error",           NULL,           "end of cylinder"};
    static const char *const ST2[8] = {"missing data mark", "bad cylinder",   "scan not satisfied",
                                       "scan hit",          "wrong cylinder", "error in data field",
                                       "control mark"};
    static const char *const ST3[8] = {
        [3] = "two-sided", [4] = "track 0", [5] = "ready", [6] = "write protected", [7] = "fault"};
    const uint8_t *bytes = self->results;
    fdc_line_t line = named(self);

    fdc_line_add(&line, " gave");
    fdc_line_add_bytes(&line, bytes, self->result_count);
    if (self->command[0] % 32 == FDC_765_SENSE_DEVICE && self->command_count > 1)
        fdc_line_add_bits(&line, bytes[0], ST3);
    else
        add_st0(&line, bytes[0]);
    if (self->result_count == 2) {
        fdc_line_add_number(&line, "drive", bytes[0] & UNIT);
        fdc_line_add_number(&line, "cylinder", bytes[1]);
    }
    if (self->result_count == TRANSFER_RESULTS) {
        fdc_line_add_bits(&line, bytes[1], ST1);
        fdc_line_add_bits(&line, bytes[2], ST2);
        add_id(&line, bytes + 3);
    }
    self->tracer(self->context, line.text);
}

void fdc_trace_765_read(fdc_trace_t *self, const fdc_chip_t *chip, unsigned address)
{
    const fdc_765_t *fdc = fdc_chip_core(chip);
    const bool posts = fdc->is.phase == FDC_765_POST;

    if (fdc_765_register_at(fdc, address) != FDC_765_DATA || !fdc->is.port.request ||
        !(posts || fdc->is.phase == FDC_765_RESULT) || self->command_count == 0)
        return;
    self->results[self->result_count++ % FDC_TRACE_BYTES] = fdc->is.port.data;
    if (!posts && (!fdc->is.is_transfer || self->result_count == TRANSFER_RESULTS))
        tell_result(self);
}
