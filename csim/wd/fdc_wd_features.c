/* The table of features, by family. */
#include "wd/fdc_wd_features.h"

/* clang-format off */
const uint8_t FDC_WD_FEATURE_TABLE[FDC_WD_FEATURES][FDC_WD_FAMILIES] = {
    /* Starting                    1771 179x 1770 1772 1773 279x 887x 89311 */
    [FDC_WD_MOTOR]               = { 0,   0,   1,   1,   0,   0,   0,   0}, /* MO and the P flag; no HLD (D1, D10) */
    [FDC_WD_RESTORE_AFTER_RESET] = { 1,   1,   0,   0,   1,   1,   1,   1}, /* D28 */
    [FDC_WD_TYPE1_SETS_BIT5]     = { 0,   0,   1,   1,   0,   0,   0,   1}, /* D11; MB89311 status summary */
    [FDC_WD_SPARE_BIT]           = { 1,   1,   0,   0,   1,   1,   1,   1}, /* several paths take a bit more (D1, D9) */
    [FDC_WD_DISPATCH_BITS]       = {15,  15,   6,   6,  15,  15,  15,  15}, /* from HLT to the test of WPRT (D2) */
    [FDC_WD_HLT_NEEDS_E]         = { 1,   0,   0,   0,   0,   0,   0,   0}, /* FD1771, Type II */
    [FDC_WD_EXTENDED]            = { 0,   0,   0,   0,   0,   0,   0,   1}, /* more commands, and longer sectors */
    /* Stepping                    1771 179x 1770 1772 1773 279x 887x 89311 */
    [FDC_WD_TIMER_MS]            = { 2,   2,   2,   1,   2,   2,   2,   2}, /* a period, at 8 million ticks a second (D4) */
    [FDC_WD_FREE_TIMER]          = { 0,   1,   1,   1,   1,   1,   1,   1}, /* D4 */
    [FDC_WD_RATE_0]              = { 6,   3,   3,   6,   3,   3,   3,   3}, /* periods of a step (stepping rate tables; D4) */
    [FDC_WD_RATE_1]              = { 6,   6,   6,  12,   6,   6,   6,   6},
    [FDC_WD_RATE_2]              = {10,  10,  10,   2,  10,  10,  10,  10},
    [FDC_WD_RATE_3]              = {20,  15,  15,   3,  15,  15,  15,  15},
    [FDC_WD_SLOWER_RATE]         = { 0,   0,   2,   2,   0,   0,   0,   0}, /* D5 */
    [FDC_WD_ONE_TEST_RATE]       = { 1,   0,   0,   0,   0,   0,   0,   0}, /* stepping rate tables */
    [FDC_WD_PULSE_BITS]          = { 1,   1,   1,   1,   1,   1,   1,   3}, /* TSTP */
    [FDC_WD_SETTLE_PERIODS]      = {11,  15,  15,  15,  15,  15,  15,  15}, /* the first is partly gone (D7) */
    [FDC_WD_ALWAYS_SETTLES]      = { 1,   0,   0,   0,   0,   0,   0,   0}, /* FD1771, Head Positioning */
    [FDC_WD_SERIAL_ADDER]        = { 0,   1,   1,   1,   1,   1,   1,   1}, /* D1, D17 */
    [FDC_WD_RESTORE_CAN_FAIL]    = { 1,   0,   0,   0,   0,   1,   0,   0}, /* their Restore sections; D6 */
    /* Reading                     1771 179x 1770 1772 1773 279x 887x 89311 */
    [FDC_WD_SEARCH_INDEXES]      = { 3,   6,   6,   6,   6,   6,   6,   6}, /* D8 */
    [FDC_WD_GIVE_UP_BITS_FM]     = { 4,   4,   3,   3,   4,   4,   4,   4}, /* after that index; D8 */
    [FDC_WD_ONE_TRY]             = { 1,   0,   0,   0,   0,   0,   0,   0}, /* at a data mark or a verify */
    [FDC_WD_NEEDS_ZEROS]         = { 0,   1,   0,   0,   1,   1,   1,   1}, /* D15 */
    [FDC_WD_SKIPS_FOUR_A1]       = { 0,   0,   1,   1,   0,   0,   0,   0}, /* D15 */
    [FDC_WD_LOOSE_FM_IDS]        = { 0,   1,   1,   1,   1,   1,   1,   1}, /* D13 */
    [FDC_WD_FIRST_MARK_MFM]      = {25,  25,  32,  32,  25,  25,  25,  25}, /* D14; Read Sector in each datasheet */
    [FDC_WD_LAST_MARK_MFM]       = {48,  48,  47,  47,  48,  43,  48,  48},
    [FDC_WD_FIRST_MARK_FM]       = {12,   7,  15,  15,   7,   7,   7,   7},
    [FDC_WD_LAST_MARK_FM]        = {28,  30,  30,  30,  30,  30,  30,  30},
    [FDC_WD_FOUR_MARKS]          = { 1,   0,   0,   0,   0,   0,   0,   0}, /* FD1771: a1 and a0 */
    [FDC_WD_LENGTH_IN_SIXTEENS]  = { 1,   0,   0,   0,   0,   0,   0,   0}, /* FD1771: b = 0 */
    [FDC_WD_OPTIONAL_SYNC]       = { 1,   0,   0,   0,   0,   0,   0,   0}, /* FD1771: Read Track's s */
    [FDC_WD_ADDRESS_BYTE]        = { 2,   0,   0,   0,   0,   0,   0,   0}, /* of the ID, for the sector register */
    /* Writing                     1771 179x 1770 1772 1773 279x 887x 89311 */
    [FDC_WD_WATCHES_PROTECT]     = { 0,   0,   0,   0,   0,   0,   1,   0}, /* throughout a write */
    [FDC_WD_END_BITS_MFM]        = { 8,  13,  13,  13,  13,   8,  13,  13}, /* D19; Write Sector in two datasheets */
    [FDC_WD_END_BITS_FM]         = { 6,  13,  13,  13,  13,   6,  13,  13},
    [FDC_WD_WAITS_FOR_INDEX]     = { 1,   0,   0,   0,   0,   1,   0,   0}, /* for Write Track's first byte (D34)... */
    [FDC_WD_FORGIVES_TO_INDEX]   = { 1,   1,   0,   0,   1,   1,   1,   1}, /* ...and unless strict */
    [FDC_WD_BLIND_IN_CRC]        = { 0,   1,   1,   1,   1,   1,   1,   1}, /* D24 */
    [FDC_WD_SYNC_CODES]          = { 0,   1,   1,   1,   1,   1,   1,   1}, /* F5 and F6 */
    [FDC_WD_GATE]                = { 1,   2,   2,   2,   2,   0,   2,   0}, /* as the encoder names it (D19; Twg, Twf) */
    [FDC_WD_T_NOMINAL]           = { 3,   3,   2,   2,   2,   6,   3,   6}, /* leaves room for precompensation */
    [FDC_WD_MFM_PULSE]           = { 3,   3,   6,   6,   6,   4,   4,   4}, /* ticks (Twp) */
    [FDC_WD_FM_PULSE]            = { 8,   8,  11,  11,  11,   8,   8,   8},
    [FDC_WD_COMMON_END]          = { 0,   0,   1,   1,   1,   0,   0,   0}, /* early and late pulses end together */
    [FDC_WD_PULSE_BY_SHIFT]      = { 0,   0,   0,   0,   0,   1,   0,   0}, /* three times WPW */
};
/* clang-format on */
