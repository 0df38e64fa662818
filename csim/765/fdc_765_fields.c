/* Moves a field between the host and the disk: reads, scans or writes one data field, or formats a
 * track. */
#include "765/fdc_765_core.h"
#include "channel/fdc_crc16.h"
#include "channel/fdc_format_codes.h"

enum { CRC_BYTES = 2, EARLY_GATE_BYTES = 3, ID_BYTES = 4 };
enum { MOST_OF_MFM_SIZE_0 = 80 }; /* N21 */

static unsigned field_length(const fdc_765_t *fdc)
{
    return 128U << fdc->is.size;
}

/* How many of the field's bytes cross the bus. */
static inline unsigned host_length(const fdc_765_t *fdc)
{
    const bool shortened = fdc->is.mfm && fdc_765_has(fdc, FDC_765_SHORT_MFM_SIZE_0);
    const unsigned most = shortened ? MOST_OF_MFM_SIZE_0 : field_length(fdc);

    if (fdc_765_code(fdc) == FDC_765_FORMAT)
        return ID_BYTES;
    if (fdc->is.size != 0 || fdc_765_scans(fdc))
        return field_length(fdc);
    return fdc->operands[FDC_765_DTL] < most ? fdc->operands[FDC_765_DTL] : most;
}

static inline bool host_wants(const fdc_765_t *fdc, unsigned place)
{
    return !fdc_765_enough(fdc) && place < host_length(fdc);
}

/* Whether the host may miss the request that is waiting (N22). */
static bool is_spared(const fdc_765_t *fdc)
{
    const unsigned requests =
        fdc->is.step == FDC_765_READ ? fdc->is.count : fdc->is.writer.count + 1U;

    if (fdc_765_code(fdc) == FDC_765_FORMAT && fdc->operands[FDC_765_EOT] != 1)
        return false;
    return fdc_765_has(fdc, FDC_765_SPARES_LAST_BYTE) && !fdc_765_scans(fdc) &&
           requests == host_length(fdc);
}

/* The host's time is up with the next byte's or, if strict, with the datasheet's. Returns whether
 * it has missed a request. */
static inline bool expires(fdc_765_t *fdc, bool next_byte)
{
    fdc_765_logic_t *is = &fdc->is;

    if (!is->port.request ||
        !(next_byte || (fdc->strict && fdc->now >= is->port.late_at && !is_spared(fdc))))
        return false;
    if (!is_spared(fdc))
        is->st1 |= FDC_765_ST1_OVERRUN;
    is->port.request = false;
    is->port.missed |= is->port.by_dma && fdc->strict && fdc_765_has(fdc, FDC_765_HOLDS_DRQ);
    is->asked = false;
    return true;
}

static void ask_if_wanted(fdc_765_t *fdc, unsigned place)
{
    fdc->is.asked = host_wants(fdc, place);
    if (fdc->is.asked)
        fdc_765_ask(fdc);
}

void fdc_765_begin_read(fdc_765_t *fdc)
{
    fdc->is.count = 0;
    fdc->is.lower = false;
    fdc->is.higher = false;
    if (fdc_765_scans(fdc))
        ask_if_wanted(fdc, 0);
}

static fdc_765_step_t read_byte(fdc_765_t *fdc, uint8_t byte)
{
    fdc_765_logic_t *is = &fdc->is;
    const unsigned place = is->count++;

    if (fdc_765_scans(fdc)) {
        if (is->asked)
            fdc_765_scan_compare(fdc, byte, is->port.data);
        if (is->tc && is->count < field_length(fdc)) /* N27 */
            return FDC_765_NEXT;
        ask_if_wanted(fdc, is->count);
    } else if (host_wants(fdc, place)) {
        fdc_765_offer(fdc, byte);
    }
    return is->count == field_length(fdc) + CRC_BYTES ? FDC_765_JUDGE_DATA : FDC_765_READ;
}

bool fdc_765_passes_byte(fdc_765_t *fdc, uint8_t byte)
{
    if (fdc->is.port.request || fdc_765_scans(fdc) || !host_wants(fdc, fdc->is.count))
        return false;
    fdc->is.count++;
    fdc_765_offer(fdc, byte);
    return true;
}

static fdc_765_step_t judge_data(fdc_765_t *fdc)
{
    fdc_765_logic_t *is = &fdc->is;

    if (is->crc == 0)
        return FDC_765_NEXT;
    is->st1 |= FDC_765_ST1_DATA_ERROR;
    is->st2 |= FDC_765_ST2_DATA_FIELD_ERROR;
    if (!(is->st1 & FDC_765_ST1_OVERRUN) || !fdc_765_has(fdc, FDC_765_CRC_HIDES_OVERRUN))
        return FDC_765_NEXT;
    is->st1 &= (uint8_t)~FDC_765_ST1_OVERRUN;
    return FDC_765_DONE;
}

static void encode(fdc_765_t *fdc, fdc_field_byte_t byte, uint8_t body)
{
    fdc_765_logic_t *is = &fdc->is;
    const bool behind_id = byte.run == FDC_RUN_GAP && fdc_765_code(fdc) != FDC_765_FORMAT;
    const bool passes_gap = behind_id && !(is->early_gate && byte.place >= EARLY_GATE_BYTES);
    fdc_encoder_byte_t out = {byte.code, 0xFF, !passes_gap};
    bool first = false;

    if (byte.run == FDC_RUN_BODY)
        out.data = body;
    else if (byte.run == FDC_RUN_CRC)
        out.data = (uint8_t)(is->crc >> 8);
    else
        first = fdc_format_code(&out, is->mfm, true);
    is->crc = first ? fdc_crc16_first(is->mfm, out.data) : fdc_crc16_add(is->crc, out.data);
    fdc_encoder_take(&is->encoder, out);
    if (behind_id && byte.place == 0) /* the gap makes up for the separator's delay */
        is->encoder.cell = (uint8_t)fdc_dpll_delay(&is->reader.dpll);
}

/* Format leaves an ID in C H R N, and counts its sectors down in EOT. */
static void note_id_byte(fdc_765_t *fdc, fdc_field_byte_t byte, uint8_t body)
{
    if (byte.run == FDC_RUN_BODY &&
        (byte.place == FDC_765_C || !fdc_765_has(fdc, FDC_765_FORMATS_ALL)))
        fdc->operands[byte.place] = body;
    if (byte.ends_field) {
        fdc->operands[FDC_765_R]++;
        fdc->operands[FDC_765_EOT]--;
    }
}

/* Returns whether it was a byte of the last gap. */
static bool write_byte(fdc_765_t *fdc, bool starved)
{
    fdc_765_logic_t *is = &fdc->is;
    const uint8_t *operands = fdc->operands;
    const bool formats = fdc_765_code(fdc) == FDC_765_FORMAT;
    const bool in_id = fdc_field_writer_in_id(&is->writer);
    const bool from_host = formats ? in_id : is->writer.field == FDC_DATA_FIELD;
    /* So SC = 0 is 256 (N25). */
    const bool first_sector =
        is->writer.field == FDC_INDEX_FIELD && fdc_765_has(fdc, FDC_765_FORMATS_ALL);
    const fdc_field_style_t style = {.mfm = is->mfm,
                                     .deleted = fdc_765_code(fdc) == FDC_765_WRITE_DELETED,
                                     .more = formats && (operands[FDC_765_EOT] || first_sector) &&
                                             !is->tc,
                                     .long_gap = is->long_gap,
                                     .sector_gap = operands[FDC_765_GPL],
                                     .length = (uint16_t)field_length(fdc)};
    const bool has_byte = is->asked || (starved && fdc_765_has(fdc, FDC_765_REPEATS_BYTE));
    const uint8_t body = !from_host ? operands[FDC_765_DTL] : has_byte ? is->port.data : 0x00;
    const fdc_field_byte_t byte = fdc_field_writer_next(&is->writer, &style);

    encode(fdc, byte, body);
    if (in_id)
        note_id_byte(fdc, byte, body);
    is->asked = false;
    if (from_host && is->writer.run == FDC_RUN_BODY)
        ask_if_wanted(fdc, is->writer.count);
    return byte.run == FDC_RUN_LAST_GAP;
}

static fdc_765_step_t write_field(fdc_765_t *fdc, const fdc_765_tick_t *tick)
{
    const bool may_end =
        fdc->is.writer.run == FDC_RUN_LAST_GAP || !fdc_765_has(fdc, FDC_765_FORMATS_ALL);
    const bool missed = expires(fdc, tick->take);
    const bool overran = fdc->is.st1 & FDC_765_ST1_OVERRUN;
    const bool in_last_gap = tick->take && write_byte(fdc, missed || overran);

    if (fdc_765_code(fdc) == FDC_765_FORMAT)
        return overran || (tick->index && may_end) ? FDC_765_DONE : FDC_765_WRITE;
    return in_last_gap ? FDC_765_CLOSE_GATE : FDC_765_WRITE;
}

fdc_765_step_t fdc_765_fields(fdc_765_t *fdc, const fdc_765_tick_t *tick)
{
    if (fdc->is.step == FDC_765_WRITE)
        return write_field(fdc, tick);
    if (fdc->is.step == FDC_765_JUDGE_DATA)
        return judge_data(fdc);
    expires(fdc, tick->byte.ready);
    return tick->byte.ready ? read_byte(fdc, tick->byte.data) : FDC_765_READ;
}
