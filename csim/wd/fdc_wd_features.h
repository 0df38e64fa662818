/* What differs between the parts of the Western Digital core. rtl/wd/fdc_wd_core.v has the same
 * table, and doc/wd177x.md the D items. */
#ifndef FDC_WD_FEATURES_H
#define FDC_WD_FEATURES_H

#include <stdbool.h>
#include <stdint.h>

/* The table's columns */
typedef enum {
    FDC_FD1771,
    FDC_FD179X,
    FDC_WD1770,
    FDC_WD1772,
    FDC_WD1773,
    FDC_WD279X,
    FDC_MB887X,
    FDC_MB89311,
    FDC_WD_FAMILIES
} fdc_wd_family_t;

/* Its rows */
typedef enum {
    /* Starting */
    FDC_WD_MOTOR,
    FDC_WD_RESTORE_AFTER_RESET,
    FDC_WD_TYPE1_SETS_BIT5,
    FDC_WD_SPARE_BIT,
    FDC_WD_DISPATCH_BITS,
    FDC_WD_HLT_NEEDS_E,
    FDC_WD_EXTENDED,
    /* Stepping */
    FDC_WD_TIMER_MS,
    FDC_WD_FREE_TIMER,
    FDC_WD_RATE_0,
    FDC_WD_RATE_1,
    FDC_WD_RATE_2,
    FDC_WD_RATE_3,
    FDC_WD_SLOWER_RATE,
    FDC_WD_ONE_TEST_RATE,
    FDC_WD_PULSE_BITS,
    FDC_WD_SETTLE_PERIODS,
    FDC_WD_ALWAYS_SETTLES,
    FDC_WD_SERIAL_ADDER,
    FDC_WD_RESTORE_CAN_FAIL,
    /* Reading */
    FDC_WD_SEARCH_INDEXES,
    FDC_WD_GIVE_UP_BITS_FM,
    FDC_WD_ONE_TRY,
    FDC_WD_NEEDS_ZEROS,
    FDC_WD_SKIPS_FOUR_A1,
    FDC_WD_LOOSE_FM_IDS,
    FDC_WD_FIRST_MARK_MFM,
    FDC_WD_LAST_MARK_MFM,
    FDC_WD_FIRST_MARK_FM,
    FDC_WD_LAST_MARK_FM,
    FDC_WD_FOUR_MARKS,
    FDC_WD_LENGTH_IN_SIXTEENS,
    FDC_WD_OPTIONAL_SYNC,
    FDC_WD_ADDRESS_BYTE,
    /* Writing */
    FDC_WD_WATCHES_PROTECT,
    FDC_WD_END_BITS_MFM,
    FDC_WD_END_BITS_FM,
    FDC_WD_WAITS_FOR_INDEX,
    FDC_WD_FORGIVES_TO_INDEX,
    FDC_WD_BLIND_IN_CRC,
    FDC_WD_SYNC_CODES,
    FDC_WD_GATE,
    FDC_WD_T_NOMINAL,
    FDC_WD_MFM_PULSE,
    FDC_WD_FM_PULSE,
    FDC_WD_COMMON_END,
    FDC_WD_PULSE_BY_SHIFT,
    FDC_WD_FEATURES
} fdc_wd_feature_t;

typedef enum { FDC_SIDE_IGNORED, FDC_SIDE_BY_FLAGS, FDC_SIDE_BY_SSO } fdc_wd_side_t;

/* A part's column, and what its package adds. */
typedef struct {
    uint8_t family; /* fdc_wd_family_t */
    uint8_t side;   /* fdc_wd_side_t */
    bool inverted_bus;
    bool bare;            /* no DPLL */
    uint8_t idle_indexes; /* until MO or HLD falls; 0 for never */
} fdc_wd_features_t;

extern const uint8_t FDC_WD_FEATURE_TABLE[FDC_WD_FEATURES][FDC_WD_FAMILIES];

static inline unsigned fdc_wd_feature_of(const fdc_wd_features_t *part, fdc_wd_feature_t feature)
{
    return FDC_WD_FEATURE_TABLE[feature][part->family];
}

#endif
