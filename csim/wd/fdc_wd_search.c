/* Looks for an ID field: any for Read Address, one of this track for a verify, and one of this
 * track and sector for Type II. For Read Sector it also finds the data mark. */
#include "wd/fdc_wd_command.h"

enum { HUNT, ID, CHECK, GAP, LINGER, FOUND, NOT_FOUND };
enum { ID_TRACK, ID_SIDE, ID_SECTOR, ID_LENGTH, ID_CRC_HIGH, ID_CRC_LOW };

/* The chip decodes marks loosely: FC to FF open an ID, F8 to FB a data field. */
enum { FIRST_DATA_MARK = 0xF8, LAST_DELETED_MARK = 0xF9, FIRST_ID_MARK = 0xFC };

static void take_id_byte(fdc_wd_t *wd, uint8_t byte)
{
    const bool read_address = fdc_wd_op(wd->command) == FDC_WD_OP_READ_ADDRESS;

    if (read_address)
        fdc_wd_deliver(wd, byte);
    switch (wd->count++) {
    case ID_TRACK:
        wd->id_matches = byte == wd->track;
        if (read_address)
            wd->sector = byte;
        break;
    case ID_SECTOR:
        wd->id_matches &= fdc_wd_is_type1(wd->command) || byte == wd->sector;
        break;
    case ID_LENGTH:
        wd->length = (uint16_t)(128 << (byte & 3));
        break;
    case ID_CRC_LOW:
        wd->state = CHECK;
        break;
    default:
        break;
    }
}

static void check_id(fdc_wd_t *wd)
{
    const fdc_wd_op_t op = fdc_wd_op(wd->command);
    const bool good = wd->channel.crc == 0;

    if (wd->id_matches || op == FDC_WD_OP_READ_ADDRESS)
        wd->results =
            good ? wd->results & (uint8_t)~FDC_WD_S_CRC_ERROR : wd->results | FDC_WD_S_CRC_ERROR;
    wd->count = 0;
    if (op == FDC_WD_OP_READ_ADDRESS)
        wd->state = LINGER;
    else if (wd->id_matches && good)
        wd->state = op == FDC_WD_OP_READ_SECTOR ? GAP : FOUND;
    else
        wd->state = HUNT;
}

static void take_gap_byte(fdc_wd_t *wd, fdc_decoded_t byte)
{
    /* The data mark's place, counting the first byte after the ID's CRC as 1. */
    const unsigned earliest = fdc_wd_mfm(wd) ? 29 : 12;
    const unsigned latest = fdc_wd_mfm(wd) ? 43 : 30;
    const unsigned place = ++wd->count;

    if (byte.mark && byte.data >= FIRST_DATA_MARK && byte.data < FIRST_ID_MARK &&
        place >= earliest) {
        if (byte.data <= LAST_DELETED_MARK)
            wd->results |= FDC_WD_S_DELETED;
        wd->state = FOUND;
    } else if (place >= latest) {
        wd->state = HUNT;
    }
}

fdc_wd_outcome_t fdc_wd_search(fdc_wd_t *wd, const fdc_wd_tick_t *tick)
{
    const fdc_decoded_t byte = tick->byte;

    switch (wd->state) {
    case HUNT:
        wd->count = 0;
        if (byte.ready && byte.mark && byte.data >= FIRST_ID_MARK)
            wd->state = ID;
        else if (fdc_wd_search_over(wd))
            wd->state = NOT_FOUND;
        break;
    case ID:
        if (byte.ready)
            take_id_byte(wd, byte.data);
        break;
    case CHECK:
        check_id(wd);
        break;
    case GAP:
        if (byte.ready)
            take_gap_byte(wd, byte);
        break;
    case LINGER: /* Busy outlasts the sixth DRQ by a byte, or a polling host would miss it. */
        if (byte.ready)
            wd->state = FOUND;
        break;
    case FOUND:
        return FDC_WD_DONE;
    default:
        wd->results |= FDC_WD_S_NOT_FOUND;
        return FDC_WD_FAILED;
    }
    return FDC_WD_WORKING;
}

fdc_wd_needs_t fdc_wd_search_needs(const fdc_wd_t *wd)
{
    const bool hunt = wd->state == HUNT || wd->state == GAP;
    return (fdc_wd_needs_t){
        .reading = true, .hunt = hunt, .hold = !hunt, .marks_only = wd->state == HUNT};
}
