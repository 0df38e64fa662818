/* A drive's mechanics: spindle, index, stepping, sides, write protect, and the head on the flux.
 * Time is in ticks of `tick_hz`, and never goes back. doc/disks.md describes its behaviour. */
#ifndef FDC_DRIVE_H
#define FDC_DRIVE_H

#include "disk/fdc_disk.h"
#include "disk/fdc_impair.h"

enum { FDC_FEWEST_TURN_TICKS = 50 }; /* leaves one for the index pulse */
enum { FDC_LONGEST_SPIN_UP_MS = 10000, FDC_INDEXES_TO_READY = 2 };

typedef struct {
    unsigned cylinders, heads, rpm;
    unsigned holes;      /* for hard sectors, beside the index hole */
    unsigned spin_up_ms; /* 0 for a drive that is at speed and ready at once */
    bool senses_sides;   /* its two-sided line follows the disk, as an 8-inch drive's does */
    bool double_step;    /* each track of the disk is two steps wide */
} fdc_drive_type_t;

/* The cable, with every line active high. */
typedef struct {
    bool selected, motor, head_load, inward, step, write_gate, write_data;
    unsigned side;
} fdc_drive_in_t;

typedef struct {
    bool index, track0, write_protected, ready, write_fault, two_sided, disk_changed;
    uint64_t valid_until; /* unless the inputs change */
} fdc_drive_out_t;

typedef struct {
    fdc_drive_type_t type;
    uint32_t tick_hz;
    fdc_drive_in_t in;
    unsigned cylinder;

    fdc_disk_t *disk;
    uint64_t swap_shows_until;
    bool write_protected;
    bool two_sided_disk;
    bool has_stepped; /* with this disk in */

    bool turning;           /* the spindle, with or without a disk... */
    uint64_t turning_until; /* ...or standing until then; FDC_NEVER while it stays so */
    uint64_t at_speed_from;
    unsigned indexes; /* since the motor started or the disk came, up to those that READY needs */

    unsigned turns;      /* chooses among a capture's revolutions */
    uint32_t angle;      /* in 2^-32 turns, while the spindle stands */
    uint64_t turn_start; /* while it turns; may lie before tick 0, modulo 2^64 */
    uint64_t turn_ticks; /* 0 while it stands */

    bool writing;
    fdc_splice_t written;

    fdc_impairments_t impairments;
    fdc_pulses_t heard; /* this turn, if they are not the disk's own pulses... */
    bool has_heard;     /* ...and have been worked out */
} fdc_drive_t;

/* A moment, as one clock counts it. */
typedef struct {
    uint64_t tick;
    uint32_t hz;
} fdc_moment_t;

uint64_t fdc_moved_deadline(uint64_t deadline, fdc_moment_t from, fdc_moment_t to);

/* Needs all-zero memory or a drive that has been emptied. Keeps the impairments. */
void fdc_drive_init(fdc_drive_t *drive, fdc_drive_type_t type, unsigned cylinder, uint32_t tick_hz);
/* Goes over to another clock, on which `now` is that moment. */
void fdc_drive_move(fdc_drive_t *drive, uint64_t now, fdc_moment_t to);
void fdc_drive_impair(fdc_drive_t *drive, uint64_t now, fdc_impairments_t impairments);
/* NULL ejects. The disk stays the caller's, and its image may protect it too. */
void fdc_drive_insert(fdc_drive_t *drive, uint64_t now, fdc_disk_t *disk, bool write_protected);
/* Empties the drive, and drops any write that is under way. */
void fdc_drive_forget(fdc_drive_t *drive);
/* Puts a write that is still under way on the disk, as far as it has come. Also call
 * it after changing the disk behind the drive's back. */
void fdc_drive_flush(fdc_drive_t *drive, uint64_t now);

/* Call it when an input changes and, while the drive is selected, at the latest at the
 * `valid_until` that it last gave. */
fdc_drive_out_t fdc_drive_update(fdc_drive_t *drive, uint64_t now, fdc_drive_in_t in);

/* For pulses of write data that fdc_drive_update() has not seen, before its `valid_until`. */
void fdc_drive_write(fdc_drive_t *drive, const uint64_t *ticks, size_t count);

/* Stores the ticks of the next read pulses, from `now` on. Returns how many, and lowers `*until`
 * to the first tick that they do not cover. */
size_t fdc_drive_flux(fdc_drive_t *drive, uint64_t now, uint64_t *ticks, size_t capacity,
                      uint64_t *until);

/* In 2^-32 turns from the index. */
uint32_t fdc_drive_angle(const fdc_drive_t *drive, uint64_t now);

#endif
