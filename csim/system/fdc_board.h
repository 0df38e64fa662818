/* The wiring between a chip and its drives. The chip stands behind a port, so that the same board
 * serves the C model, the RTL, and both in lockstep. */
#ifndef FDC_BOARD_H
#define FDC_BOARD_H

#include "channel/fdc_encoder.h"
#include "channel/fdc_fm_splitter.h"
#include "channel/fdc_rclk_windows.h"
#include "disk/fdc_drive.h"
#include "fdc/system.h"
#include "support/fdc_vco.h"
#include "support/fdc_wd9216.h"

/* Each function works as its fdc_chip_* namesake does. */
typedef struct fdc_port fdc_port_t;
struct fdc_port {
    void (*set_pins)(fdc_port_t *port, fdc_pins_t which, fdc_pins_t levels);
    fdc_pins_t (*pins)(const fdc_port_t *port);
    uint64_t (*run)(fdc_port_t *port, uint64_t ticks, fdc_flux_t *flux);
    /* The C model, if that alone stands behind the port, or NULL. A run of more than one tick may
     * then go straight to it. */
    fdc_chip_t *model;
};

enum { FDC_BOARD_BATCH = 512 };

typedef struct fdc_wiring fdc_wiring_t;

typedef struct {
    fdc_port_t *port;
    const fdc_wiring_t *wiring;
    fdc_pins_t read_pin, density_pin;
    fdc_pins_t present; /* the part's pins; none for a support chip, which has no drive */
    bool strides;       /* as fdc_part_strides() */
    bool set_to_mfm;    /* for a part with no density pin */
    uint64_t now;
    uint32_t clock_hz; /* in ticks, before any divider in the chip */
    uint32_t tick_hz;

    fdc_drive_t drives[FDC_DRIVES];
    unsigned absent; /* a bit for each drive that is not there */
    int latched;     /* these two are for a chip with no such pins */
    unsigned side;
    bool has_motor_latch;
    unsigned motors;          /* in that latch */
    uint64_t motors_until;    /* when a one-shot clears it, or FDC_NEVER */
    bool protect_is_two_side; /* one line of the cable feeds both inputs */
    int units[2][FDC_DRIVES]; /* the drive that each value of the unit lines reaches */
    int selected, stepped;    /* as the drives last saw it */

    fdc_pins_t forced;     /* inputs that do not follow the drive */
    fdc_pins_t cable;      /* the chip's outputs as the drives last saw them */
    uint64_t steady_until; /* the drive's outputs and `flux` hold until then */
    bool has_loop, external_vco;
    fdc_wd9216_t separator;
    fdc_vco_t vco;
    fdc_rclk_windows_t windows;
    fdc_fm_splitter_t splitter;
    fdc_flux_t flux;
    uint64_t batch[FDC_BOARD_BATCH];
} fdc_board_t;

extern const fdc_drive_type_t FDC_USUAL_DRIVE;

void fdc_board_init(fdc_board_t *board, fdc_port_t *port, const fdc_part_t *part);
/* Ejects every disk, which ends any write. */
void fdc_board_finish(fdc_board_t *board);

/* Call after changing a drive or a disk behind the board's back. */
void fdc_board_refresh(fdc_board_t *board);

/* Call after a bus write or ticks that did not pass through fdc_board_run(). */
void fdc_board_follow(fdc_board_t *board);

bool fdc_board_mfm(const fdc_board_t *board);
void fdc_board_set_clock(fdc_board_t *board, uint32_t clock_hz);
/* Replaces a drive, with its head at `cylinder`. The new one gets the old one's disk. */
void fdc_board_attach(fdc_board_t *board, int drive, fdc_drive_type_t type, unsigned cylinder);
void fdc_board_insert(fdc_board_t *board, int drive, fdc_disk_t *disk, bool write_protected);
void fdc_board_select(fdc_board_t *board, int drive, unsigned side);
/* Each works as its fdc_system_* namesake does. */
void fdc_board_set_motors(fdc_board_t *board, int motors);
bool fdc_board_wire_unit(fdc_board_t *board, fdc_unit_lines_t lines, unsigned unit, int drive);
void fdc_board_force(fdc_board_t *board, fdc_pins_t which, fdc_pins_t levels);
void fdc_board_release(fdc_board_t *board, fdc_pins_t which);
void fdc_board_swap_drives(fdc_board_t *one, fdc_board_t *other);

/* fdc_board_run.c */
uint64_t fdc_board_run(fdc_board_t *board, uint64_t ticks, fdc_pins_t watch);
/* As fdc_system_next_event(). It runs `copy`, which must equal the board's model. */
uint64_t fdc_board_foresee(const fdc_board_t *board, fdc_chip_t *copy, fdc_pins_t watch);

static inline bool fdc_board_writes(const fdc_board_t *board)
{
    return board->selected != FDC_NO_DRIVE && board->drives[board->selected].in.write_gate;
}

#endif
