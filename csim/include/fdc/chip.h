/* Public. A controller chip alone, at its pins. fdc/system.h adds drives.
 *
 * Time is counted in ticks; see doc/timing-contract.md. A chip's state is plain data in the
 * caller's memory. Use one chip from one thread at a time. */
#ifndef FDC_CHIP_H
#define FDC_CHIP_H

#include "fdc/api.h"

FDC_BEGIN_API

/* A set of pins, or their levels. Each family's header and fdc_part_pin() name them. */
typedef uint64_t fdc_pins_t;

typedef struct fdc_part fdc_part_t;
typedef struct fdc_chip fdc_chip_t;

/* The ticks at which flux pulses reach the read pin, ascending and not before fdc_chip_now().
 * fdc_chip_run() moves `next` past those that it has used. */
typedef struct {
    const uint64_t *next;
    const uint64_t *end;
} fdc_flux_t;

#define FDC_NEVER UINT64_MAX

/* Both return NULL where there is no such part. Names are lower case, such as "wd1772".
 * Any function takes that NULL: it has no pins and no size, and makes no chip or system. */
const fdc_part_t *fdc_part_find(const char *name);
const fdc_part_t *fdc_part_at(size_t index);
const char *fdc_part_name(const fdc_part_t *part);
/* By its name in the RTL; 0 if the part lacks it. A port of several bits has adjacent ones. */
fdc_pins_t fdc_part_pin(const fdc_part_t *part, const char *name);

/* Bytes to set aside for a chip, aligned as malloc() would. */
size_t fdc_chip_size(const fdc_part_t *part);
/* Leaves the chip just out of reset, at tick 0, with every input pin inactive. */
void fdc_chip_init(fdc_chip_t *chip, const fdc_part_t *part);

/* The RTL's COMPENSATED parameter; see doc/separator.md. A chip starts plain. A change spoils a
 * field that is being read. False if the part has no DPLL. */
typedef enum { FDC_SEPARATOR_PLAIN, FDC_SEPARATOR_COMPENSATED } fdc_separator_t;
bool fdc_chip_set_separator(fdc_chip_t *chip, fdc_separator_t separator);

/* The RTL's STRICT parameter: a host that breaks the datasheet gets what the real chip gives, and
 * is not forgiven; see the part's page in doc/. A chip starts with it off. False if the part has no
 * switch.
 */
bool fdc_chip_set_strict(fdc_chip_t *chip, bool strict);

/* Bus accesses take no time, and carry the levels of the pins, also on an inverted bus. A peek is a
 * read with no side effect. The support chips have only pins, and ignore these three. */
uint8_t fdc_chip_read(fdc_chip_t *chip, unsigned address);
uint8_t fdc_chip_peek(const fdc_chip_t *chip, unsigned address);
void fdc_chip_write(fdc_chip_t *chip, unsigned address, uint8_t value);

/* Gives the input pins in `which` the levels that they have in `levels`. */
void fdc_chip_set_pins(fdc_chip_t *chip, fdc_pins_t which, fdc_pins_t levels);
fdc_pins_t fdc_chip_pins(const fdc_chip_t *chip);

/* Runs for `ticks`, or through the first tick that changes an output pin, and returns how many
 * passed. `flux` may be NULL. */
uint64_t fdc_chip_run(fdc_chip_t *chip, uint64_t ticks, fdc_flux_t *flux);
uint64_t fdc_chip_now(const fdc_chip_t *chip);
/* The earliest fdc_chip_now() at which an output may differ if only flux arrives, or FDC_NEVER. */
uint64_t fdc_chip_next_event(const fdc_chip_t *chip);

/* Returns the size of the saved state, which is in `buffer` if that is no more than `capacity`. */
size_t fdc_chip_save(const fdc_chip_t *chip, void *buffer, size_t capacity);
/* Into a chip that was initialised as the same part. On failure the chip stays as it was. */
bool fdc_chip_load(fdc_chip_t *chip, const void *state, size_t size, fdc_message_t *message);

FDC_END_API
#endif
