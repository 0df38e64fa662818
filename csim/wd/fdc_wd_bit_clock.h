/* The chip does one thing in each bit time. The bit clock runs freely, and follows the disk while
 * the chip reads. */
#ifndef FDC_WD_BIT_CLOCK_H
#define FDC_WD_BIT_CLOCK_H

#include "wd/fdc_wd_core.h"

enum { FDC_WD_MFM_BIT = 32, FDC_WD_FM_BIT = 64, FDC_WD_CLOCK_WRAPS = 512 };
enum { FDC_WD_PATIENCE = 128 }; /* ticks, with a separator outside */
/* So that the first beat comes at once. */
enum { FDC_WD_CLOCK_AFTER_RESET = FDC_WD_FM_BIT - 2 };

/* TEST's steps are no slower in FM, so a serial adder needs short bits there too. */
static inline unsigned fdc_wd_bit_ticks(const fdc_wd_t *wd)
{
    const bool hurried =
        wd->phase == FDC_WD_POSITION && fdc_wd_hurried(wd) && fdc_wd_has(wd, FDC_WD_SERIAL_ADDER);
    return fdc_wd_mfm(wd) || hurried ? FDC_WD_MFM_BIT : FDC_WD_FM_BIT;
}

/* From the coming tick to that place in a bit of `bit_ticks`. */
static inline unsigned fdc_wd_ticks_until(const fdc_wd_t *wd, unsigned place, unsigned bit_ticks)
{
    return (place - wd->clock.ticks) & (bit_ticks - 1);
}

/* By one CLK cycle of the 40-pin parts. */
static inline unsigned fdc_wd_ticks_until_before_beat(const fdc_wd_t *wd)
{
    enum { CLK_CYCLE = 8 };
    const unsigned bit_ticks = fdc_wd_bit_ticks(wd);
    return fdc_wd_ticks_until(wd, bit_ticks - 1 - CLK_CYCLE, bit_ticks);
}

/* Every eighth beat. */
static inline bool fdc_wd_byte_ends(const fdc_wd_t *wd)
{
    return wd->clock.ticks / fdc_wd_bit_ticks(wd) % FDC_WD_BYTE_BITS == FDC_WD_BYTE_BITS - 1;
}

static inline void fdc_wd_bit_clock_run_freely(fdc_wd_t *wd, uint64_t ticks, unsigned bit_ticks)
{
    const bool just_beat = wd->clock.beat && ticks == 1;

    wd->clock.ticks = (uint16_t)((wd->clock.ticks + ticks) % FDC_WD_CLOCK_WRAPS);
    wd->clock.beat = fdc_wd_ticks_until(wd, bit_ticks - 1, bit_ticks) == 0 && !just_beat;
}

/* A separator outside may stop, and then the beats come slowly. It needs single ticks. */
static inline void fdc_wd_bit_clock_follow_disk(fdc_wd_t *wd, uint64_t ticks)
{
    const bool outside = fdc_wd_separator_is_outside(wd);
    const bool stalled = outside && wd->clock.ticks % FDC_WD_PATIENCE == FDC_WD_PATIENCE - 1;
    const bool just_beat = wd->clock.beat && ticks == 1;

    wd->clock.ticks =
        (uint16_t)(outside && !just_beat ? (wd->clock.ticks + 1) % FDC_WD_CLOCK_WRAPS : 0);
    wd->clock.beat = (wd->channel.reader.bit_ended || stalled) && !just_beat;
}

#endif
