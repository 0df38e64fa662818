/* The command byte, and its way from the host's write to the sequencer. */
#ifndef FDC_WD_COMMAND_H
#define FDC_WD_COMMAND_H

#include "wd/fdc_wd_core.h"

/* Flags */
enum {
    FDC_WD_RATE = 0x03,
    FDC_WD_DELETED_MARK = 0x01,
    FDC_WD_NO_PRECOMP = 0x02,
    FDC_WD_VERIFY = 0x04,
    FDC_WD_SETTLE_FIRST = 0x04,
    FDC_WD_NO_SPIN_UP = 0x08,
    FDC_WD_UPDATE = 0x10,
    FDC_WD_MULTIPLE = 0x10,
    FDC_WD_WRITES = 0x20,
    FDC_WD_LOAD_HEAD = 0x08,
    FDC_WD_COMPARE_SIDE = 0x02, /* C */
    FDC_WD_WANTED_SIDE = 0x08,  /* S */
    FDC_WD_SELECT_SIDE = 0x02,  /* U */
    FDC_WD_IBM_LENGTH = 0x08,   /* L, or the FD1771's b */
    FDC_WD_MARK_BITS = 0x03,    /* the FD1771's a1 and a0 */
    FDC_WD_NO_SYNC = 0x01,
    FDC_WD_LONG_READ = 0x01,
    FDC_WD_ON_READY = 0x01,
    FDC_WD_ON_NOT_READY = 0x02,
    FDC_WD_ON_INDEX = 0x04,
    FDC_WD_AT_ONCE = 0x08
};

/* Commands, with every flag clear */
typedef enum {
    FDC_WD_OP_RESTORE = 0x00,
    FDC_WD_OP_SEEK = 0x10,
    FDC_WD_OP_STEP = 0x20,
    FDC_WD_OP_STEP_IN = 0x40,
    FDC_WD_OP_STEP_OUT = 0x60,
    FDC_WD_OP_READ_SECTOR = 0x80,
    FDC_WD_OP_WRITE_SECTOR = 0xA0,
    FDC_WD_OP_READ_ADDRESS = 0xC0,
    FDC_WD_OP_FORCE_INTERRUPT = 0xD0,
    FDC_WD_OP_READ_TRACK = 0xE0,
    FDC_WD_OP_WRITE_TRACK = 0xF0
} fdc_wd_op_t;

static inline fdc_wd_op_t fdc_wd_op(uint8_t command)
{
    const bool bit4_is_flag = command >= FDC_WD_OP_STEP && command < FDC_WD_OP_READ_ADDRESS;
    return (fdc_wd_op_t)(command & (bit4_is_flag ? 0xE0 : 0xF0));
}

static inline bool fdc_wd_is_type1(uint8_t command)
{
    return command < FDC_WD_OP_READ_SECTOR;
}

enum { FDC_WD_SLOWEST_RESTORE = 0x03, FDC_WD_COMMAND_ADDRESS = 1 << FDC_WD_COMMAND };

/* Unless strict, such a command will be taken if the one before it is ending. */
static inline bool fdc_wd_command_on_its_way(const fdc_wd_t *wd)
{
    return !wd->strict &&
           (((wd->port.written_to | wd->port.seen) & FDC_WD_COMMAND_ADDRESS) || wd->port.offer);
}

void fdc_wd_command_after_reset(fdc_wd_t *wd);
void fdc_wd_command_write(fdc_wd_t *wd, uint8_t command);
/* The written command arrives, a bit after the beat that saw it (D30). */
void fdc_wd_command_arrive(fdc_wd_t *wd);

#endif
