/* Moves a field between the host and the disk: reads or writes one data field, or formats a track.
 */
#include "765/fdc_765_core.h"
#include "channel/fdc_crc16.h"
#include "channel/fdc_format_codes.h"

enum { CRC_BYTES = 2, EARLY_GATE_BYTES = 3 };

static unsigned field_length(const fdc_765_t *fdc)
{
    return 128U << fdc->is.size;
}

/* Whether the byte at that place in its field crosses the bus. */
static bool host_wants(const fdc_765_t *fdc, unsigned place)
{
    const bool has_dtl = fdc->is.size == 0 && fdc_765_code(fdc) != FDC_765_FORMAT;
    return !fdc_765_enough(fdc) && !(has_dtl && place >= fdc->operands[FDC_765_DTL]);
}

/* A byte's time is up, and so is the host's for the one before. */
static bool overruns(fdc_765_t *fdc)
{
    if (!fdc->is.port.request)
        return false;
    fdc->is.port.request = fdc->is.asked = false;
    fdc->is.st1 |= FDC_765_ST1_OVERRUN;
    return true;
}

static fdc_765_step_t read_byte(fdc_765_t *fdc, uint8_t byte)
{
    const unsigned place = fdc->is.count++;

    overruns(fdc);
    if (place < field_length(fdc) && host_wants(fdc, place))
        fdc_765_offer(fdc, byte);
    return fdc->is.count == field_length(fdc) + CRC_BYTES ? FDC_765_JUDGE_DATA : FDC_765_READ;
}

static void encode(fdc_765_t *fdc, fdc_field_byte_t byte, uint8_t body)
{
    fdc_765_logic_t *is = &fdc->is;
    const bool passes_gap = byte.run == FDC_RUN_GAP && fdc_765_code(fdc) != FDC_765_FORMAT &&
                            !(is->early_gate && byte.place >= EARLY_GATE_BYTES);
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
}

static fdc_765_step_t write_byte(fdc_765_t *fdc)
{
    fdc_765_logic_t *is = &fdc->is;
    uint8_t *operands = fdc->operands;
    const bool formats = fdc_765_code(fdc) == FDC_765_FORMAT;
    const bool in_id = fdc_field_writer_in_id(&is->writer);
    const bool from_host = formats ? in_id : is->writer.field == FDC_DATA_FIELD;
    const fdc_field_style_t style = {.mfm = is->mfm,
                                     .deleted = fdc_765_code(fdc) == FDC_765_WRITE_DELETED,
                                     .more = formats && operands[FDC_765_EOT] && !is->tc,
                                     .long_gap = is->long_gap,
                                     .sector_gap = operands[FDC_765_GPL],
                                     .length = (uint16_t)field_length(fdc)};
    const bool late = overruns(fdc);
    const uint8_t body = !from_host ? operands[FDC_765_DTL] : is->asked ? is->port.data : 0x00;
    const fdc_field_byte_t byte = fdc_field_writer_next(&is->writer, &style);

    encode(fdc, byte, body);
    if (in_id && byte.run == FDC_RUN_BODY)
        operands[byte.place] = body;
    if (in_id && byte.ends_field) {
        operands[FDC_765_R]++;
        operands[FDC_765_EOT]--;
    }
    is->asked = from_host && is->writer.run == FDC_RUN_BODY && host_wants(fdc, is->writer.count);
    if (is->asked)
        fdc_765_ask(fdc);
    if (formats)
        return late ? FDC_765_DONE : FDC_765_WRITE;
    return byte.run == FDC_RUN_LAST_GAP ? FDC_765_CLOSE_GATE : FDC_765_WRITE;
}

fdc_765_step_t fdc_765_fields(fdc_765_t *fdc, const fdc_765_tick_t *tick)
{
    if (fdc->is.step == FDC_765_READ)
        return tick->byte.ready ? read_byte(fdc, tick->byte.data) : FDC_765_READ;
    if (fdc->is.step == FDC_765_WRITE) {
        const fdc_765_step_t step = tick->take ? write_byte(fdc) : FDC_765_WRITE;
        return tick->index && fdc_765_code(fdc) == FDC_765_FORMAT ? FDC_765_DONE : step;
    }
    if (fdc->is.crc != 0) {
        fdc->is.st1 |= FDC_765_ST1_DATA_ERROR;
        fdc->is.st2 |= FDC_765_ST2_DATA_FIELD_ERROR;
    }
    return FDC_765_NEXT;
}
