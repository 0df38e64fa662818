/* Looks for an ID field: any for Read Address, one of this track for a verify, and one of this
 * track and sector for Type II. For Read Sector it also finds the data mark. */
#include "wd/fdc_wd_command.h"

/* Bits until the next state, some with the part's spare bit on top. */
enum { GIVE_UP_BITS_MFM = 4 };                          /* D8 */
enum { AFTER_VERIFY = 9 };                              /* D9 */
enum { TO_WRITE_REQUEST = 15 };                         /* D18 */
enum { AFTER_GOOD_ADDRESS = 3, AFTER_BAD_ADDRESS = 1 }; /* D20 */

enum { NO_DATA_MARK = 0x40 }; /* the MB89311's status bit */
enum { ID_TRACK, ID_SIDE, ID_SECTOR, ID_LENGTH, ID_CRC_HIGH, ID_CRC_LOW };

/* FC to FF open an ID, and F8 to FB a data field (D13). */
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

    if (fdc_wd_has(wd, FDC_WD_EXTENDED))
        return (code & 7) == 7 ? 8192 : 128U << (code & 7);
    if (fdc_wd_has(wd, FDC_WD_LENGTH_IN_SIXTEENS) && !ibm)
        return code ? 16U * code : 4096;
    return 128U << ((code + (wd->features.side == FDC_SIDE_BY_SSO && !ibm)) & 3);
}

static bool reads_address(const fdc_wd_t *wd)
{
    return wd->sought >= FDC_WD_OP_READ_ADDRESS;
}

static bool is_mark(const fdc_wd_t *wd, fdc_decoded_t byte)
{
    return byte.ready && byte.mark &&
           (!fdc_wd_has(wd, FDC_WD_NEEDS_ZEROS) ||
            fdc_read_gate_after_sync(&wd->channel.reader.decoder.gate));
}

static fdc_wd_outcome_t not_found(fdc_wd_t *wd, fdc_wd_tick_t *tick, unsigned bits)
{
    wd->results |= FDC_WD_S_NOT_FOUND;
    return fdc_wd_end_after(tick, bits, FDC_WD_ENDS_COMMAND);
}

static fdc_wd_outcome_t hunt(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    const fdc_decoded_t byte = tick->byte;

    if (tick->step && fdc_wd_search_over(wd))
        return not_found(wd, tick,
                         fdc_wd_mfm(wd) ? GIVE_UP_BITS_MFM
                                        : fdc_wd_feature(wd, FDC_WD_GIVE_UP_BITS_FM));
    if (is_mark(wd, byte) && byte.data >= FIRST_ID_MARK &&
        !(byte.four_a1 && fdc_wd_has(wd, FDC_WD_SKIPS_FOUR_A1))) {
        wd->sought = wd->command; /* it is read afresh at each ID mark (D31) */
        wd->count = 0;
        wd->state = SEARCH_ID;
    }
    return FDC_WD_WORKING;
}

static void take_id_byte(fdc_wd_t *wd, uint8_t byte)
{
    if (reads_address(wd))
        fdc_wd_deliver(wd, byte);
    if (reads_address(wd) && wd->count == fdc_wd_feature(wd, FDC_WD_ADDRESS_BYTE))
        wd->sector = byte;
    switch (wd->count++) {
    case ID_TRACK:
        wd->id_matches = byte == wd->track;
        break;
    case ID_SIDE:
        wd->id_matches &= fdc_wd_is_type1(wd->sought) || side_passes(wd, byte);
        break;
    case ID_SECTOR:
        wd->id_matches &= fdc_wd_is_type1(wd->sought) || byte == wd->sector;
        break;
    case ID_LENGTH:
        wd->length = (uint16_t)sector_length(wd, byte);
        break;
    case ID_CRC_LOW:
        wd->state = SEARCH_CHECK;
        break;
    default:
        break;
    }
}

static fdc_wd_outcome_t check_id(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    const unsigned spare = fdc_wd_feature(wd, FDC_WD_SPARE_BIT);
    const bool good = wd->channel.crc == 0;

    if (wd->id_matches || reads_address(wd))
        wd->results =
            good ? wd->results & (uint8_t)~FDC_WD_S_CRC_ERROR : wd->results | FDC_WD_S_CRC_ERROR;
    if (reads_address(wd))
        return fdc_wd_end_after(tick, good ? AFTER_GOOD_ADDRESS : AFTER_BAD_ADDRESS + spare,
                                FDC_WD_ENDS_COMMAND);

    wd->count = 0;
    wd->state = SEARCH_HUNT;
    if (!wd->id_matches || !good) {
        const bool gives_up = good && fdc_wd_is_type1(wd->sought) && fdc_wd_has(wd, FDC_WD_ONE_TRY);
        return gives_up ? not_found(wd, tick, 1) : FDC_WD_WORKING;
    }
    if (fdc_wd_is_type1(wd->command))
        return fdc_wd_end_after(tick, AFTER_VERIFY + spare, FDC_WD_ENDS_COMMAND);
    if (wd->command & FDC_WD_WRITES)
        return fdc_wd_end_after(tick, TO_WRITE_REQUEST, FDC_WD_FOUND_TO_WRITE);
    wd->state = SEARCH_GAP;
    return FDC_WD_WORKING;
}

static void record_mark(fdc_wd_t *wd, uint8_t mark)
{
    enum { RECORD_TYPE = 0x60, PLAIN_MARK = 0xFB };

    if (fdc_wd_has(wd, FDC_WD_FOUR_MARKS))
        wd->results = (uint8_t)((wd->results & ~RECORD_TYPE) | (PLAIN_MARK - mark) << 5);
    else if (mark <= LAST_DELETED_MARK)
        wd->results |= FDC_WD_S_DELETED;
}

static fdc_wd_outcome_t take_gap_byte(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    const fdc_decoded_t byte = tick->byte;
    const bool mfm = fdc_wd_mfm(wd);
    const unsigned place = ++wd->count; /* the first byte after the ID's CRC is 1 */

    if (is_mark(wd, byte) && byte.data >= FIRST_DATA_MARK && byte.data < FIRST_ID_MARK &&
        place >= fdc_wd_feature(wd, mfm ? FDC_WD_FIRST_MARK_MFM : FDC_WD_FIRST_MARK_FM)) {
        record_mark(wd, byte.data);
        return FDC_WD_FOUND_TO_READ;
    }
    if (wd->features.side == FDC_SIDE_BY_SSO) /* VFOE follows the count */
        fdc_wd_wake_at(wd, wd->now + 1);
    if (place < fdc_wd_feature(wd, mfm ? FDC_WD_LAST_MARK_MFM : FDC_WD_LAST_MARK_FM))
        return FDC_WD_WORKING;

    wd->state = SEARCH_HUNT;
    if (wd->extra.extended)
        wd->results |= NO_DATA_MARK;
    if (wd->extra.extended || fdc_wd_has(wd, FDC_WD_ONE_TRY))
        return not_found(wd, tick, 1);
    return FDC_WD_WORKING;
}

fdc_wd_outcome_t fdc_wd_search(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    switch (wd->state) {
    case SEARCH_HUNT:
        return hunt(wd, tick);
    case SEARCH_ID:
        if (tick->byte.ready)
            take_id_byte(wd, tick->byte.data);
        return FDC_WD_WORKING;
    case SEARCH_CHECK:
        return tick->step ? check_id(wd, tick) : FDC_WD_WORKING;
    default:
        return tick->byte.ready ? take_gap_byte(wd, tick) : FDC_WD_WORKING;
    }
}

fdc_wd_needs_t fdc_wd_search_needs(const fdc_wd_t *wd)
{
    /* These parts rest VFOE until eight bytes (FM: four) before a mark in its standard place. */
    enum { EARLY_GAP_MFM = 29, EARLY_GAP_FM = 13 };
    const bool hunts = wd->state == SEARCH_HUNT || wd->state == SEARCH_GAP;
    const bool resting = wd->features.side == FDC_SIDE_BY_SSO && wd->state == SEARCH_GAP &&
                         wd->count < (fdc_wd_mfm(wd) ? EARLY_GAP_MFM : EARLY_GAP_FM);

    return (fdc_wd_needs_t){.reading = true,
                            .listening = !resting,
                            .gate = true,
                            .hunt = hunts,
                            .hold = !hunts,
                            .marks_only = wd->state == SEARCH_HUNT};
}
