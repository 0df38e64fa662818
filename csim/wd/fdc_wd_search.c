/* Looks for an ID field: any for Read Address, one of this track for a verify, and one of this
 * track and sector for Type II. For Read Sector it also finds the data mark. */
#include "wd/fdc_wd_command.h"

enum { HUNT, ID, CHECK, GAP, LINGER, FOUND, NOT_FOUND };
enum { NO_DATA_MARK = 0x40 }; /* the MB89311's status bit */
enum { ID_TRACK, ID_SIDE, ID_SECTOR, ID_LENGTH, ID_CRC_HIGH, ID_CRC_LOW };

/* The chip decodes marks loosely: FC to FF open an ID, F8 to FB a data field. */
enum { FIRST_DATA_MARK = 0xF8, LAST_DELETED_MARK = 0xF9, FIRST_ID_MARK = 0xFC };

static bool side_passes(const fdc_wd_t *wd, uint8_t side)
{
    const bool bit1 = wd->command & FDC_WD_COMPARE_SIDE;

    if (wd->features.side == FDC_SIDE_BY_SSO)
        return (side & 1) == bit1;
    return wd->features.side == FDC_SIDE_IGNORED || !bit1 ||
           (side & 1) == ((wd->command & FDC_WD_WANTED_SIDE) != 0);
}

static unsigned sector_length(const fdc_wd_t *wd, uint8_t code)
{
    const bool ibm = wd->command & FDC_WD_IBM_LENGTH;

    if (fdc_wd_is(wd, FDC_MB89311))
        return (code & 7) == 7 ? 8192 : 128U << (code & 7);
    if (fdc_wd_is(wd, FDC_FD1771) && !ibm)
        return code ? 16U * code : 4096;
    return 128U << ((code + (wd->features.side == FDC_SIDE_BY_SSO && !ibm)) & 3);
}

static void take_id_byte(fdc_wd_t *wd, uint8_t byte)
{
    const bool read_address = fdc_wd_op(wd->command) == FDC_WD_OP_READ_ADDRESS;

    if (read_address)
        fdc_wd_deliver(wd, byte);
    if (read_address && wd->count == (fdc_wd_is(wd, FDC_FD1771) ? ID_SECTOR : ID_TRACK))
        wd->sector = byte;
    switch (wd->count++) {
    case ID_TRACK:
        wd->id_matches = byte == wd->track;
        break;
    case ID_SIDE:
        wd->id_matches &= fdc_wd_is_type1(wd->command) || side_passes(wd, byte);
        break;
    case ID_SECTOR:
        wd->id_matches &= fdc_wd_is_type1(wd->command) || byte == wd->sector;
        break;
    case ID_LENGTH:
        wd->length = (uint16_t)sector_length(wd, byte);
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
    else if (good && fdc_wd_is(wd, FDC_FD1771) && fdc_wd_is_type1(wd->command))
        wd->state = NOT_FOUND;
    else
        wd->state = HUNT;
}

static void record_mark(fdc_wd_t *wd, uint8_t mark)
{
    enum { RECORD_TYPE = 0x60, PLAIN_MARK = 0xFB };

    if (fdc_wd_is(wd, FDC_FD1771))
        wd->results = (uint8_t)((wd->results & ~RECORD_TYPE) | (PLAIN_MARK - mark) << 5);
    else if (mark <= LAST_DELETED_MARK)
        wd->results |= FDC_WD_S_DELETED;
}

static void take_gap_byte(fdc_wd_t *wd, fdc_decoded_t byte)
{
    /* The data mark's place, counting the first byte after the ID's CRC as 1. */
    const unsigned earliest = fdc_wd_mfm(wd) ? 29 : 12;
    const unsigned latest = fdc_wd_mfm(wd) ? 43 : fdc_wd_is(wd, FDC_FD1771) ? 28 : 30;
    const unsigned place = ++wd->count;

    if (byte.mark && byte.data >= FIRST_DATA_MARK && byte.data < FIRST_ID_MARK &&
        place >= earliest) {
        record_mark(wd, byte.data);
        wd->state = FOUND;
    } else if (place >= latest) {
        wd->state = fdc_wd_is(wd, FDC_FD1771) || wd->extra.extended ? NOT_FOUND : HUNT;
        if (wd->extra.extended)
            wd->results |= NO_DATA_MARK;
    }
    if (wd->features.side == FDC_SIDE_BY_SSO) /* VFOE follows the count */
        fdc_wd_wake_at(wd, wd->now + 1);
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
    /* These parts rest VFOE until eight bytes (FM: four) before a mark in its standard place. */
    const bool resting = wd->features.side == FDC_SIDE_BY_SSO && wd->state == GAP &&
                         wd->count < (fdc_wd_mfm(wd) ? 29 : 13);

    return (fdc_wd_needs_t){.reading = true,
                            .listening = !resting,
                            .gate = true,
                            .hunt = hunt,
                            .hold = !hunt,
                            .marks_only = wd->state == HUNT};
}
