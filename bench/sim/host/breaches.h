/* Names each breach of a WD controller's datasheet by the host, on standard error. It knows only
 * the pins and the accesses, so it works with every engine. */
#ifndef BREACHES_H
#define BREACHES_H

#include "engine/engine.h"
#include "host/timing_table.h"

/* It must hear of every change of these at once. */
#define BREACHES_WATCH (FDC_WD_DRQ | FDC_WD_INTRQ)

typedef struct breaches breaches_t;

/* For a chip just out of reset. `subject` may be NULL. Release it with free(). */
breaches_t *breaches_open(const engine_setup_t *setup, const fdc_board_t *board,
                          const timing_table_t *timing, const char *subject);
void breaches_follow_pins(breaches_t *self);
/* Just before it is made. */
void breaches_access(breaches_t *self, bus_access_t access);

#endif
