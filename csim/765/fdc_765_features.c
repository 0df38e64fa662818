/* doc/upd765a.md has the N items. Times are in ticks. */
#include "765/fdc_765_features.h"

/* clang-format off */
const uint16_t FDC_765_FEATURE_TABLE[FDC_765_FEATURES][FDC_765_FAMILIES] = {
    /* Commands                       8569   765  765A */
    [FDC_765_CONFIGURES]         = {     1,    1,    0}, /* N6 */
    [FDC_765_SCANS]              = {     0,    0,    1}, /* N26, N27 */
    [FDC_765_WHOLE_BYTE_CODES]   = {     0,    0,    1}, /* N6 */
    [FDC_765_SEEKS_REFUSE]       = {     1,    1,    0}, /* other commands; N14 */
    [FDC_765_SLOW_HANDSHAKE]     = {     0,    0,    1}, /* N7 */
    [FDC_765_RESET_FORGETS]      = {     1,    1,    0}, /* Specify's values; N5 */
    [FDC_765_PC_REGISTERS]       = {     1,    0,    0},
    /* Drives                         8569   765  765A */
    [FDC_765_SLOT_TICKS]         = {  4000, 4000, 4096}, /* a quarter of the step rate's unit (N11, N12) */
    [FDC_765_RECALIBRATE_STEPS]  = {   255,   77,   77}, /* Recalibrate Command; N13 */
    [FDC_765_MULTIPLEXED]        = {     0,    0,    1}, /* RW/SEEK (N2) */
    [FDC_765_HEAD_TIMERS]        = {     0,    0,    1}, /* N8 to N10 */
    [FDC_765_SAMPLES_READY]      = {     0,    0,    1}, /* N15 */
    [FDC_765_NEEDS_TWO_SIDES]    = {     0,    1,    0}, /* for head 1; N16 */
    /* Sectors                        8569   765  765A */
    [FDC_765_BAD_CYLINDER_ALONE] = {     0,    0,    1}, /* N17 */
    [FDC_765_BLANK_IS_NO_DATA]   = {     1,    1,    0}, /* to Read ID; N23 */
    [FDC_765_SIDE_BY_H]          = {     0,    0,    1}, /* N19 */
    [FDC_765_LARGEST_SIZE]       = {     7,    7,    8}, /* N20 */
    [FDC_765_SHORT_MFM_SIZE_0]   = {     0,    0,    1}, /* N21 */
    [FDC_765_TRACK_FROM_1]       = {     0,    0,    1}, /* Read Track, with SK and MT (N24) */
    [FDC_765_FORMATS_ALL]        = {     0,    0,    1}, /* N25 */
    [FDC_765_DEAF_IN_GAPS]       = {     0,    0,    1}, /* SYNC (N28) */
    /* The host's bytes               8569   765  765A */
    [FDC_765_T_DRQ]              = {    12,    0,    0}, /* tDDRQ, six core clocks */
    [FDC_765_T_WRITE_MFM]        = {   224,  224,  208}, /* Write Data Command; N22 */
    [FDC_765_T_WRITE_FM]         = {   464,  464,  432},
    [FDC_765_SPARES_LAST_BYTE]   = {     0,    0,    1}, /* these four: N22 */
    [FDC_765_CRC_HIDES_OVERRUN]  = {     0,    0,    1},
    [FDC_765_REPEATS_BYTE]       = {     0,    0,    1},
    [FDC_765_HOLDS_DRQ]          = {     0,    0,    1},
};
/* clang-format on */
