/* Public. A chip wired to up to four drives; doc/library.md has an example. */
#ifndef FDC_SYSTEM_H
#define FDC_SYSTEM_H

#include "fdc/chip.h"
#include "fdc/disk.h"

FDC_BEGIN_API

enum { FDC_DRIVES = 4, FDC_NO_DRIVE = -1 };

typedef struct fdc_system fdc_system_t;

/* Starts at the part's usual clock, in MFM if it has that, with drive 0 selected and empty. Every
 * drive has 84 cylinders and two heads and turns at 300 rpm. NULL if `part` is NULL or a support
 * chip, or if memory runs out. A TC8569AF is strapped as in a PC/AT, with READY tied active. */
fdc_system_t *fdc_system_new(const fdc_part_t *part);
void fdc_system_free(fdc_system_t *system);

/* For fdc_chip_now() and a core's own settings, such as fdc_372_set_requests(). Ask for it anew
 * after each run. Run it and drive its pins only through the system. */
fdc_chip_t *fdc_system_chip(fdc_system_t *system);
/* As fdc_chip_set_separator() and fdc_chip_set_strict(). */
bool fdc_system_set_separator(fdc_system_t *system, fdc_separator_t separator);
bool fdc_system_set_strict(fdc_system_t *system, bool strict);

uint8_t fdc_system_read(fdc_system_t *system, unsigned address);
uint8_t fdc_system_peek(const fdc_system_t *system, unsigned address);
void fdc_system_write(fdc_system_t *system, unsigned address, uint8_t value);
/* As fdc_chip_set_pins(). Any input, such as READY, HLT or DDEN, then keeps that level... */
void fdc_system_set_pins(fdc_system_t *system, fdc_pins_t which, fdc_pins_t levels);
/* ...until it is handed back to the board. One that the board does not drive stays as it is. */
void fdc_system_release_pins(fdc_system_t *system, fdc_pins_t which);
fdc_pins_t fdc_system_pins(const fdc_system_t *system);

/* The rate at the chip's clock pin. False unless it makes 0.1 to 128 million ticks a second. */
bool fdc_system_set_clock(fdc_system_t *system, uint32_t clk_hz);
/* Ticks in a second. On the TC8569AF it follows the data rate that the host has chosen. */
uint32_t fdc_system_tick_hz(const fdc_system_t *system);
/* Runs for `ticks`, or until a pin in `watch` changes, and returns how many passed. */
uint64_t fdc_system_run(fdc_system_t *system, uint64_t ticks, fdc_pins_t watch);
/* The same in cycles of a host's clock, through the one in which a pin changes. No fraction of a
 * tick is lost between calls. */
bool fdc_system_set_host_clock(fdc_system_t *system, uint32_t hz);
uint64_t fdc_system_run_cycles(fdc_system_t *system, uint64_t cycles, fdc_pins_t watch);
/* For a scheduler: if the host does nothing, no pin in `watch` changes until this many ticks or
 * cycles have run. It is at least 1, or FDC_NEVER. It may be early, so ask again then. */
uint64_t fdc_system_next_event(fdc_system_t *system, fdc_pins_t watch);
uint64_t fdc_system_next_event_cycles(fdc_system_t *system, fdc_pins_t watch);
/* Makes a command's waits up to 1000 times shorter, and waits for a host that is late for a byte.
 * 1 turns it off. False for a circuit or the uPD372. */
bool fdc_system_set_turbo(fdc_system_t *system, unsigned times);
/* Gives each command and each result as a line of words. The tracer must not call the system; NULL
 * ends the trace. False for a circuit or the uPD372. */
typedef void fdc_tracer_t(void *context, const char *line);
bool fdc_system_set_trace(fdc_system_t *system, fdc_tracer_t *tracer, void *context);
/* Whether the drive gives a flux pulse at the next tick; for feeding RTL beside the model. */
bool fdc_system_pulse(const fdc_system_t *system);

/* Up to 256 cylinders and 2 heads, at 30 to 6000 rpm, or false. The head starts on cylinder 0. */
bool fdc_system_set_drive(fdc_system_t *system, int drive, unsigned cylinders, unsigned heads,
                          unsigned rpm);
/* What else a drive may have; doc/disks.md describes each. It has none of it at first, and after
 * fdc_system_set_drive(). False for a spin-up of over 10 s. The head starts on cylinder 0. */
enum { FDC_DRIVE_SENSES_SIDES = 1, FDC_DRIVE_DOUBLE_STEP = 2 };
bool fdc_system_set_mechanics(fdc_system_t *system, int drive, unsigned spin_up_ms, unsigned flags);
unsigned fdc_system_cylinder(const fdc_system_t *system, int drive);
/* The disk stays the caller's: it must outlive its time in the drive. NULL ejects. */
void fdc_system_insert(fdc_system_t *system, int drive, fdc_disk_t *disk, bool write_protected);
/* The latch for what the chip has no pins to choose. */
void fdc_system_select(fdc_system_t *system, int drive, unsigned side);
/* The latch for the motors, with a bit for each drive. Without it they follow the chip's motor
 * pins, or always run. */
enum { FDC_NO_MOTOR_LATCH = -1 };
void fdc_system_set_motors(fdc_system_t *system, int motors);
/* Which drive, or FDC_NO_DRIVE, a value of the chip's unit lines reaches; at first, the drive of
 * that number. Only the uPD372 has a unit B. */
typedef enum { FDC_UNIT_A, FDC_UNIT_B } fdc_unit_lines_t;
bool fdc_system_wire_unit(fdc_system_t *system, fdc_unit_lines_t lines, unsigned unit, int drive);
/* For two controllers that share a cable, as with a TRS-80's doubler: call it when the host changes
 * from one to the other. The drives move with their disks, their angles and the latches above. */
void fdc_system_swap_drives(fdc_system_t *one, fdc_system_t *other);

/* As fdc_chip_save(), with the drives and the tracks that have been written. */
size_t fdc_system_save(fdc_system_t *system, void *buffer, size_t capacity);
/* Into a system of the same part, whose drives hold the same images; another image is a warning.
 * Tracks written since go back to what they were, and a drive that was empty ejects its disk.
 * On failure nothing changes. */
bool fdc_system_load(fdc_system_t *system, const void *state, size_t size, fdc_message_t *message);

FDC_END_API
#endif
