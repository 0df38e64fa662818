/* Looks for an ID field: the command's, any good one for Read ID, or the next for Read Diagnostic.
 * For a read it also finds the data mark. */
#include "765/fdc_765_core.h"

#include <string.h>

enum { ID_MARK = 0xFE, DATA_MARK = 0xFB, DELETED_MARK = 0xF8, ID_BYTES = 4, CRC_BYTES = 2 };
enum { BAD_CYLINDER = 0xFF };

static fdc_765_step_t hunt(fdc_765_t *fdc, fdc_decoded_t byte)
{
    fdc_765_logic_t *is = &fdc->is;
    const bool read_id = fdc_765_code(fdc) == FDC_765_READ_ID;
    const bool blank_is_no_data = read_id && fdc_765_has(fdc, FDC_765_BLANK_IS_NO_DATA);
    const bool id_begins = byte.ready && byte.mark && byte.data == ID_MARK;

    is->count = 0;
    if (!id_begins && is->search.indexes >= 2) {
        is->st1 |= is->search.seen_id ? 0 : FDC_765_ST1_MISSING_MARK;
        is->st1 |= is->search.seen_id || blank_is_no_data ? FDC_765_ST1_NO_DATA : 0;
        is->st2 |= is->search.cylinder_faults;
        return FDC_765_DONE;
    }
    /* Terminal count between sectors ends the command, or a write would blank the next. */
    if (is->tc && !read_id)
        return FDC_765_DONE;
    return id_begins ? FDC_765_ID : FDC_765_HUNT;
}

static fdc_765_step_t take_id_byte(fdc_765_t *fdc, uint8_t byte)
{
    const unsigned place = fdc->is.count++;

    if (place < ID_BYTES) {
        fdc->is.search.id[place] = byte;
        if (fdc_765_code(fdc) == FDC_765_READ_ID)
            fdc->operands[place] = byte;
    }
    return fdc->is.count == ID_BYTES + CRC_BYTES ? FDC_765_JUDGE_ID : FDC_765_ID;
}

static uint8_t cylinder_fault(const fdc_765_t *fdc, uint8_t cylinder)
{
    if (cylinder != BAD_CYLINDER)
        return FDC_765_ST2_WRONG_CYLINDER;
    if (fdc_765_has(fdc, FDC_765_BAD_CYLINDER_ALONE))
        return FDC_765_ST2_BAD_CYLINDER;
    return FDC_765_ST2_BAD_CYLINDER | FDC_765_ST2_WRONG_CYLINDER;
}

static fdc_765_step_t judge_id(fdc_765_t *fdc)
{
    fdc_765_logic_t *is = &fdc->is;
    const uint8_t cylinder = is->search.id[FDC_765_C];
    const bool good = is->crc == 0;
    const bool matches = memcmp(is->search.id, fdc->operands, ID_BYTES) == 0;

    is->count = 0;
    is->search.seen_id = true;
    if (fdc_765_code(fdc) == FDC_765_READ_ID)
        return good ? FDC_765_DONE : FDC_765_HUNT;
    if (good && cylinder != fdc->operands[FDC_765_C])
        is->search.cylinder_faults |= cylinder_fault(fdc, cylinder);
    if (fdc_765_code(fdc) == FDC_765_READ_DIAGNOSTIC) {
        is->st1 |= (matches ? 0 : FDC_765_ST1_NO_DATA) | (good ? 0 : FDC_765_ST1_DATA_ERROR);
        return FDC_765_GAP;
    }
    if (!matches)
        return FDC_765_HUNT;
    if (!good) {
        is->st1 |= FDC_765_ST1_DATA_ERROR;
        return FDC_765_DONE;
    }
    is->skipped = false;
    is->writer = (fdc_field_writer_t){.field = FDC_DATA_FIELD};
    return fdc_765_writes(fdc) ? FDC_765_WRITE : FDC_765_GAP;
}

static fdc_765_step_t take_data_mark(fdc_765_t *fdc, uint8_t mark)
{
    const unsigned code = fdc_765_code(fdc);
    const bool any_mark =
        code == FDC_765_READ_DIAGNOSTIC && !fdc_765_has(fdc, FDC_765_TRACK_FROM_1);
    const bool other_mark =
        !any_mark && mark != (code == FDC_765_READ_DELETED ? DELETED_MARK : DATA_MARK);

    if (other_mark)
        fdc->is.st2 |= FDC_765_ST2_CONTROL_MARK;
    fdc->is.skipped = other_mark && (fdc->is.command & FDC_765_WITH_SKIP);
    if (fdc->is.skipped)
        return FDC_765_NEXT;
    fdc_765_begin_read(fdc);
    return FDC_765_READ;
}

/* The bytes that must stand between an ID's CRC and its data mark. */
static unsigned least_gap(const fdc_765_t *fdc)
{
    if (fdc_765_has(fdc, FDC_765_DEAF_IN_GAPS))
        return fdc->is.mfm ? 24 : 12;
    return !fdc->is.mfm ? 11 : fdc->is.long_gap ? 41 : 22;
}

static fdc_765_step_t take_gap_byte(fdc_765_t *fdc, fdc_decoded_t byte)
{
    fdc_765_logic_t *is = &fdc->is;
    /* The data mark's place, counting the first byte after the ID's CRC as 1. */
    const unsigned earliest = least_gap(fdc) + 1;
    const unsigned latest = is->mfm ? 62 : 23;
    const unsigned place = ++is->count;

    if (byte.mark && (byte.data == DATA_MARK || byte.data == DELETED_MARK) && place >= earliest)
        return take_data_mark(fdc, byte.data);
    if (place < latest)
        return FDC_765_GAP;
    is->st1 |= FDC_765_ST1_MISSING_MARK;
    is->st2 |= FDC_765_ST2_MISSING_DATA_MARK;
    return FDC_765_DONE;
}

fdc_765_step_t fdc_765_search(fdc_765_t *fdc, const fdc_765_tick_t *tick)
{
    fdc_765_step_t step = fdc->is.step;

    /* These two judge the last sector alone. */
    fdc->is.st2 &= (uint8_t) ~(FDC_765_ST2_SCAN_HIT | FDC_765_ST2_SCAN_NOT_SATISFIED);
    if (step == FDC_765_HUNT)
        step = hunt(fdc, tick->byte);
    else if (step == FDC_765_JUDGE_ID)
        step = judge_id(fdc);
    else if (tick->byte.ready && step == FDC_765_ID)
        step = take_id_byte(fdc, tick->byte.data);
    else if (tick->byte.ready)
        step = take_gap_byte(fdc, tick->byte);
    if (tick->index && fdc->is.search.indexes < 2)
        fdc->is.search.indexes++;
    return step;
}
