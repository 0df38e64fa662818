/* The MB89311's settings, and its extended commands in terms of the usual ones.
 * The datasheet gives no operands: those here are this project's own. See doc/wd-family.md. */
#include "wd/fdc_wd_command.h"

enum { FORMAT = 0xF1, DELAY = 0xFC, ASSIGN_PARAMETER = 0xFD, ASSIGN_MODE = 0xFE, RESET = 0xFF };
enum { SETTLE_UNIT_MS = 15, FIRST_STEP_MS = 15 };

static void assign_mode(fdc_wd_t *wd, uint8_t operand)
{
    static const uint8_t SHIFTS[] = {0, 2, 4, 4};

    wd->extra.extended = operand & 1;
    fdc_wd_drive(wd, FDC_WD_DDEN_N, operand & 2);
    wd->extra.shift = SHIFTS[operand >> 2 & 3];
}

static void assign_parameter(fdc_wd_t *wd, uint8_t operand)
{
    wd->extra.step_ms = operand & 0x1F ? operand & 0x1F : 1;
    wd->extra.settle_ms = (uint8_t)(SETTLE_UNIT_MS * (1 + (operand >> 6)));
}

void fdc_wd_extensions_reset(fdc_wd_t *wd)
{
    if (fdc_wd_has(wd, FDC_WD_EXTENDED)) {
        assign_mode(wd, 0);
        assign_parameter(wd, FIRST_STEP_MS);
    }
}

void fdc_wd_assign(fdc_wd_t *wd)
{
    if (wd->extra.kind == FDC_WD_ASSIGN_MODE)
        assign_mode(wd, wd->data);
    if (wd->extra.kind == FDC_WD_ASSIGN_PARAMETER)
        assign_parameter(wd, wd->data);
}

bool fdc_wd_is_reset_command(const fdc_wd_t *wd, uint8_t written)
{
    return wd->extra.extended && written == RESET;
}

static uint8_t interpret_extended(uint8_t written, fdc_wd_kind_t *kind)
{
    static const uint8_t STEPS[] = {FDC_WD_OP_STEP, FDC_WD_OP_STEP_IN, FDC_WD_OP_STEP_OUT,
                                    FDC_WD_OP_STEP_OUT};
    const fdc_wd_op_t op = fdc_wd_op(written);

    if (op == FDC_WD_OP_STEP) /* with its direction in the rate's place */
        return STEPS[written & FDC_WD_RATE] | (written & 0x1F);
    if (op == FDC_WD_OP_STEP_IN || op == FDC_WD_OP_STEP_OUT) {
        *kind = FDC_WD_SEEK_FIRST;
        return (op == FDC_WD_OP_STEP_IN ? FDC_WD_OP_READ_SECTOR : FDC_WD_OP_WRITE_SECTOR) |
               (written & 0x0F);
    }
    if ((written & ~FDC_WD_SETTLE_FIRST) == FORMAT)
        *kind = FDC_WD_FORMATS;
    if (written == DELAY)
        *kind = FDC_WD_DELAY;
    return written == RESET ? FDC_WD_SLOWEST_RESTORE : written;
}

uint8_t fdc_wd_interpret(const fdc_wd_t *wd, uint8_t written, fdc_wd_kind_t *kind)
{
    *kind = FDC_WD_PLAIN;
    if (fdc_wd_has(wd, FDC_WD_EXTENDED) && (written == ASSIGN_PARAMETER || written == ASSIGN_MODE))
        *kind = written == ASSIGN_MODE ? FDC_WD_ASSIGN_MODE : FDC_WD_ASSIGN_PARAMETER;
    return wd->extra.extended ? interpret_extended(written, kind) : written;
}
