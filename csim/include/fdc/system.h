/* Public. A chip wired to up to four drives; doc/library.md has an example. */
#ifndef FDC_SYSTEM_H
#define FDC_SYSTEM_H

#include "fdc/chip.h"
#include "fdc/disk.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { FDC_DRIVES = 4, FDC_NO_DRIVE = -1 };

typedef struct fdc_system fdc_system_t;

/* Starts at the part's usual clock, in MFM if it has that, with drive 0 selected and empty. Every
 * drive has 80 cylinders and two heads and turns at 300 rpm. NULL if `part` is NULL or a support
 * chip, or if memory runs out. A TC8569AF is strapped as in a PC/AT, with READY tied active. */
fdc_system_t *fdc_system_new(const fdc_part_t *part);
void fdc_system_free(fdc_system_t *system);

/* As fdc_chip_set_separator(). */
bool fdc_system_set_separator(fdc_system_t *system, fdc_separator_t separator);

uint8_t fdc_system_read(fdc_system_t *system, unsigned address);
void fdc_system_write(fdc_system_t *system, unsigned address, uint8_t value);
/* As fdc_chip_set_pins(). A pin that is set here no longer follows the drive. */
void fdc_system_set_pins(fdc_system_t *system, fdc_pins_t which, fdc_pins_t levels);
fdc_pins_t fdc_system_pins(const fdc_system_t *system);

/* Ticks in a second. On the TC8569AF it follows the data rate that the host has chosen. */
uint32_t fdc_system_tick_hz(const fdc_system_t *system);
/* Runs for `ticks`, or until a pin in `watch` changes, and returns how many passed. */
uint64_t fdc_system_run(fdc_system_t *system, uint64_t ticks, fdc_pins_t watch);

/* The disk stays the caller's: it must outlive its time in the drive. NULL ejects. */
void fdc_system_insert(fdc_system_t *system, int drive, fdc_disk_t *disk, bool write_protected);
/* The latch for what the chip has no pins to choose. */
void fdc_system_select(fdc_system_t *system, int drive, unsigned side);

#ifdef __cplusplus
}
#endif
#endif
