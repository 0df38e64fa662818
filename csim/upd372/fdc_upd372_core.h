/* The state of a uPD372, and what its blocks offer each other. It sleeps between the edges of its
 * clocks that matter. */
#ifndef FDC_UPD372_CORE_H
#define FDC_UPD372_CORE_H

#include "base/fdc_archive.h"
#include "base/fdc_pins.h"
#include "channel/fdc_fm_splitter.h"
#include "channel/fdc_read_path.h"
#include "fdc/upd372.h"

#define FDC_372_UNIT_A (FDC_372_UA0 | FDC_372_UA1)
#define FDC_372_UNIT_B (FDC_372_UB0 | FDC_372_UB1)

/* From one edge of WCK to the next, where the ticks make it. */
enum { FDC_372_WCK_HALF_TICKS = 16 };

typedef enum {
    FDC_372_STOPPED,
    FDC_372_WAIT_INDEX,
    FDC_372_HUNT,
    FDC_372_READ,
    FDC_372_WRITE
} fdc_372_mode_t;

/* All that a reset clears. */
typedef struct {
    fdc_pins_t latches; /* the outputs that are only bits of a register */
    fdc_pins_t sampled; /* IDX, RCK and WCK at the last tick */
    uint8_t orders;     /* WR3's levels */
    bool wants_wck, wants_gate;
    uint8_t write_data, write_clocks, read_data;
    uint8_t requests; /* as in RR0 */
    uint16_t timer;

    uint8_t mode;  /* fdc_372_mode_t */
    uint8_t slots; /* of this byte so far: a clock and a data slot for each bit */
    uint8_t bits, clocks;
    uint8_t crc_bytes; /* in a row, this one included */
    uint8_t errors;    /* as in RR1 */
    uint8_t pulse_left;
    uint16_t crc;
    bool gate;
} fdc_372_logic_t;

typedef struct {
    fdc_pins_t present, inputs;
    uint64_t now;
    bool awake;
    uint8_t masked; /* the requests that do not reach REQ, as in RR0 */
    fdc_372_logic_t is;
    /* With the DPLL */
    fdc_read_path_t reader;
    fdc_fm_splitter_t splitter;
    uint8_t divider;
} fdc_372_t;

/* fdc_upd372_core.c */
void fdc_372_init(fdc_372_t *chip, fdc_pins_t present);
void fdc_372_set_inputs(fdc_372_t *chip, fdc_pins_t which, fdc_pins_t levels);
fdc_pins_t fdc_372_pins(const fdc_372_t *chip);
uint64_t fdc_372_run(fdc_372_t *chip, uint64_t ticks, fdc_flux_t *flux);
/* A cheaper run, for the bare part out of reset once it has run a tick. It takes one tick or all of
 * them, and says whether an output may have changed at the last. */
uint64_t fdc_372_run_bare(fdc_372_t *chip, uint64_t ticks, bool *stirred);
uint64_t fdc_372_next_event(const fdc_372_t *chip);

/* fdc_upd372_registers.c */
uint8_t fdc_372_read(const fdc_372_t *chip, unsigned address);
void fdc_372_write(fdc_372_t *chip, unsigned address, uint8_t value);

/* fdc_upd372_serial.c. `levels` has IDX, RCK, RD and WCK, and `changed` their edges. */
void fdc_372_serial_tick(fdc_372_logic_t *is, fdc_pins_t levels, fdc_pins_t changed);
void fdc_372_serial_stop(fdc_372_logic_t *is);
bool fdc_372_on_wck(const fdc_372_logic_t *is);

/* fdc_upd372_keep.c */
void fdc_keep_372(fdc_archive_t *archive, fdc_372_t *self);

#endif
